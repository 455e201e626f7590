"""A skid-steer robot's physics steps, straight on MuJoCo."""

from __future__ import annotations

from typing import Any

import numpy as np
from setting import experiment, open_mujoco


class Wheels:
    """Its motors are the engine's: a joint's dry friction, with a shifted reference, holds a speed."""

    def __init__(self, physics: Any, track_m: float, radius_m: float, torque: float) -> None:
        self._mujoco, self._model, self._data = open_mujoco(physics)
        dofs = {dof: joint for (_, joint), (_, dof) in physics._compiled.axes.items()}
        self._model.dof_frictionloss[list(dofs)] = torque
        self._arms = np.array([-track_m / 2 if "left" in dofs[dof] else track_m / 2 for dof in sorted(dofs)])
        self._radius_m, self._step_s = radius_m, self._model.opt.timestep
        self._steps = round(experiment.step_ns / 1e9 / self._step_s)
        self._mujoco.mj_step1(self._model, self._data)

    def drive(self, forward: float, turn: float) -> None:
        """One step of the loop."""
        model, data, step1, step2 = self._model, self._data, self._mujoco.mj_step1, self._mujoco.mj_step2
        shifts = (forward + turn * self._arms) / self._radius_m / self._step_s
        for _ in range(self._steps):
            references = data.efc_aref[:4]
            references += shifts
            step2(model, data)
            step1(model, data)
