"""Joint motors, as constraints that MuJoCo's solver settles together with the contacts.

MuJoCo's own servos are forces, which chatter on a light wheel once they saturate. A joint's dry friction,
though, is a constraint that holds a velocity of 0 with a bounded force. Shifting its reference between
`mj_step1` and `mj_step2` makes it hold any velocity: this is ODE's joint motor, which robots made for Gazebo
expect. Softening it to a finite gain makes it a PID controller that is stable at any gain.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import mujoco
import numpy as np
from numpy.typing import NDArray

from nrp_worlds.mujoco.compiled import Compiled
from nrp_worlds.physics import SERVO_TIME_S, Key, Motor

_STRONGEST = 1e9


class _Running:
    """A motor, and what it remembers."""

    def __init__(self, motor: Motor, velocity: float) -> None:
        self.motor = motor
        self.set_point = velocity
        self.integral = 0.0
        self.qpos = self.dof = self.row = -1  # `row` is among the friction constraints


class Motors:
    def __init__(self, step_s: float) -> None:
        self._step_s = step_s
        self._servo_s = max(SERVO_TIME_S, 2 * step_s)
        self._running: dict[Key, _Running] = {}

    def bind(self, compiled: Compiled, data: Any) -> None:
        """Call this when the model or the set of motors has changed, and then `mj_step1`."""
        self._compiled, self._data = compiled, data
        self._qpos, self._qvel, self._applied = data.qpos, data.qvel, data.qfrc_applied
        m = compiled.model
        m.dof_frictionloss[:] = compiled.friction
        self._applied[:] = 0
        for key, running in self._running.items():
            running.qpos, running.dof = compiled.axes[key]
            if running.motor.mode != "effort":
                m.dof_frictionloss[running.dof] = min(max(running.motor.max_effort, 1e-12), _STRONGEST)
        held = np.flatnonzero(m.dof_frictionloss).tolist()
        servos = [running for running in self._running.values() if running.motor.mode != "effort"]
        for running in servos:
            running.row = held.index(running.dof)
        self._shifts = np.zeros(len(held) if servos else 0)
        self._servo_axes = np.array([list(compiled.axes).index(r.motor.joint) for r in servos], np.intp)
        self._servo_rows = np.array([running.row for running in servos], np.intp)
        self._pids = [running for running in servos if running.motor.pid]
        self._live = dict.fromkeys(self._running.values())  # those that need work at each physics step
        islands = int(mujoco.mjtDisableBit.mjDSBL_ISLAND)  # they copy the gains before `press` sets them
        m.opt.disableflags = m.opt.disableflags & ~islands | (islands if self._pids else 0)

    def command(self, motors: Iterable[Motor]) -> bool:
        """Returns whether the constraints have changed."""
        rebind = False
        for motor in motors:
            running = self._running.get(motor.joint)
            if running is None or running.motor.mode != motor.mode:
                velocity = self._qvel.item(self._compiled.axes[motor.joint][1])
                running = self._running[motor.joint] = _Running(motor, velocity)
                rebind = True
            rebind |= running.motor.max_effort != motor.max_effort or running.motor.pid is not motor.pid
            running.motor = motor
            self._live[running] = None
        if rebind:
            self.bind(self._compiled, self._data)
        return rebind

    def drop(self, model: str) -> None:
        self._running = {key: running for key, running in self._running.items() if key[0] != model}

    def advance(self) -> None:
        """Before each `mj_step2`."""
        for running in list(self._live):
            if not self._update(running):
                del self._live[running]
        self.press(self._data)

    def coast(self, steps: int) -> int:
        """Makes that many whole physics steps, or none if a motor needs work in them. Gives how many."""
        if self._live:
            return 0
        m, data = self._compiled.model, self._data
        for _ in range(steps):
            self.press(data)
            mujoco.mj_step2(m, data)
            mujoco.mj_step1(m, data)
        return steps

    def press(self, data: Any) -> None:
        """Writes the set points into the constraints that `mj_step1` made."""
        if count := len(self._shifts):
            first = data.ne
            references = data.efc_aref[first : first + count]
            references += self._shifts
            for running in self._pids:
                firmness = self._gain(running.motor) * self._step_s
                data.efc_D[first + running.row], data.efc_R[first + running.row] = firmness, 1 / firmness

    def efforts(self) -> NDArray[np.float64]:
        """Of every axis. Right after `mj_step2`."""
        efforts: NDArray[np.float64] = self._applied[self._compiled.axis_dofs]
        if len(self._shifts):
            efforts[self._servo_axes] = self._data.efc_force[self._data.ne :][self._servo_rows]
        return efforts

    def _update(self, running: _Running) -> bool:
        """Returns whether it will need another update without a new command."""
        _, mode, target, _, fastest, acceleration, pid = running.motor
        if mode == "effort":
            too_fast = math.copysign(1, target) * self._qvel.item(running.dof) > fastest
            self._applied[running.dof] = 0.0 if too_fast else target
            return bool(target)
        if mode == "velocity":
            most = acceleration * self._step_s
            velocity = running.set_point = min(
                max(target, running.set_point - most), running.set_point + most
            )
            if pid:
                error = velocity - self._qvel.item(running.dof)
                velocity += self._integral(running, error) / self._gain(running.motor)
        else:
            error = target - self._qpos.item(running.qpos)
            if pid:
                velocity = (pid.p * error + self._integral(running, error)) / self._gain(running.motor)
            else:
                velocity = min(max(error / self._servo_s, -fastest), fastest)
        if pid and abs(now := self._qvel.item(running.dof)) > fastest and (velocity - now) * now > 0:
            velocity = now
        self._shifts[running.row] = velocity / self._step_s
        return mode == "position" or pid is not None or velocity != target

    def _integral(self, running: _Running, error: float) -> float:
        pid = running.motor.pid
        assert pid
        running.integral = min(
            max(running.integral + pid.i * error * self._step_s, -pid.i_limit), pid.i_limit
        )
        return running.integral

    def _gain(self, motor: Motor) -> float:
        """How much a PID's effort falls for each unit of velocity that the joint has after the step."""
        assert motor.pid
        gain = motor.pid.p if motor.mode == "velocity" else motor.pid.d + motor.pid.p * self._step_s
        return max(gain, 1e-6)
