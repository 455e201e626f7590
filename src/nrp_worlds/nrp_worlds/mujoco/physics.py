"""The Physics protocol on MuJoCo.

Between calls the MjData has been through `mj_step1`, and a physics step is `mj_step2` and then `mj_step1`.
That costs the same as `mj_step`, but leaves poses and contacts that belong to the present state, where
`mj_step` leaves those of the step before.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import mujoco
import numpy as np

from nrp_core import stopwatch
from nrp_core.errors import Fault
from nrp_core.world_state import Vector
from nrp_robots.model import Light, Model, World
from nrp_robots.publishers import CameraPublisher, RayPublisher
from nrp_robots.sensors import Camera, Lidar
from nrp_robots.shapes import Visual
from nrp_robots.transform import Transform, vector
from nrp_worlds.motion import Motion
from nrp_worlds.mujoco import placing
from nrp_worlds.mujoco.bodies import unsupported
from nrp_worlds.mujoco.colliders import Colliders
from nrp_worlds.mujoco.compiled import Compiled
from nrp_worlds.mujoco.contacts import ease_overlaps, solve_touches
from nrp_worlds.mujoco.motors import Motors
from nrp_worlds.mujoco.poses import transform
from nrp_worlds.mujoco.rays import Scanner
from nrp_worlds.mujoco.renderer import Renderer
from nrp_worlds.physics import Glide, Key, Loaded, Push, Request, Snapshot, Touch
from nrp_worlds.two_phase import TwoPhasePhysics

_NO_SENSORS = int(mujoco.mjtDisableBit.mjDSBL_SENSOR)
_OVERFLOWS = (int(mujoco.mjtWarning.mjWARN_CONTACTFULL), int(mujoco.mjtWarning.mjWARN_CNSTRFULL))


class MujocoPhysics(TwoPhasePhysics):
    # Edits replace these two and never change them, which is how the renderer notices.
    _models: dict[str, Model]
    _lights: tuple[Light, ...]
    _scratch: Any
    _overlapping: bool
    _stepped: Snapshot  # of the step that has begun, without its frames
    _is_drawing: bool

    def __init__(self) -> None:
        self._renderer: Renderer | None = None

    def load(self, world: World) -> Loaded:
        mujoco.set_mju_user_warning(_ignore)
        self._world = world
        self._step_s = world.physics.step_ns / 1e9
        lidars, cameras = _sensors(world, RayPublisher, Lidar), _sensors(world, CameraPublisher, Camera)
        self._colliders = Colliders(self._step_s, rays=bool(lidars))
        self._as_loaded = Compiled(world.models, world.physics, self._colliders)
        self.reset()
        self._scanners = {key: Scanner(*mount, self._compiled, self._data) for key, mount in lidars.items()}
        warnings = [warning for model in world.models for warning in unsupported(model)]
        if cameras:
            self._renderer = Renderer(world, cameras)
            warnings += self._renderer.warnings
        return Loaded(tuple(warnings), {"mujoco": mujoco.__version__})

    def begin_step(self, request: Request) -> None:
        changed = self._motors.command(request.motors)
        if request.glides:
            self._glides.update((glide.model, glide) for glide in request.glides)
            self._glide()
        try:
            if changed or request.glides:
                self._refresh()
            self._advance(request.physics_steps, request.pushes)
        except mujoco.FatalError as error:
            raise Fault(f"MuJoCo failed: {' '.join(str(error).split())}. Has the physics blown up?") from None
        self._stepped, self._is_drawing = self._snapshot(), False
        if request.shots or request.scans or request.loads or request.touches:
            self._measure(request)

    def collect_step(self) -> Snapshot:
        if not (self._is_drawing and self._renderer):
            return self._stepped
        frames = self._renderer.collect(self._compiled, self._data)
        stopwatch.lap("world: cameras")
        return self._stepped._replace(frames=frames)

    def observe(self) -> Snapshot:
        return self._snapshot()._replace(touches=self._touches())

    def add(self, model: Model) -> None:
        self._rebuild(self._models | {model.name: model})

    def remove(self, name: str) -> None:
        self._motors.drop(name)
        self._glides.pop(name, None)
        self._rebuild({other: model for other, model in self._models.items() if other != name})

    def restore(self, model: Model) -> None:
        self._glides.pop(model.name, None)
        self._motors.drop(model.name)
        self._motors.bind(self._compiled, self._data)
        self._efforts[[key[0] == model.name for key in self._compiled.axes]] = 0
        placing.restore(self._compiled, self._data, model)
        self._refresh()

    def set_pose(self, name: str, pose: Transform) -> None:
        placing.move(self._compiled.places[name], self._data, pose @ self._frame(name).inverse())
        self._refresh()

    def set_velocity(self, name: str, linear: Vector, angular: Vector) -> None:
        placing.set_velocity(
            self._compiled.places[name], self._data, Motion(self._frame(name), linear, angular)
        )
        self._refresh()

    def set_visual(self, link: Key, visual: Visual) -> None:
        model = self._models[link[0]]
        old = model.link(link[1])
        new = replace(old, visuals=tuple(visual if v.name == visual.name else v for v in old.visuals))
        links = tuple(new if other is old else other for other in model.links)
        self._models = self._models | {model.name: replace(model, links=links)}

    def set_light(self, light: Light) -> None:
        self._lights = tuple(light if other.name == light.name else other for other in self._lights)

    def reset(self) -> None:
        self._models = {model.name: model for model in self._world.models}
        self._lights = self._world.lights
        self._motors = Motors(self._step_s)
        self._glides: dict[str, Glide] = {}
        self._install(self._as_loaded)
        for model in self._world.models:
            placing.restore(self._compiled, self._data, model)
        self._refresh()

    def close(self) -> None:
        if self._renderer:
            self._renderer.close()
            self._renderer = None

    def _advance(self, steps: int, pushes: tuple[Push, ...]) -> None:
        m, data, motors = self._compiled.model, self._data, self._motors
        if steps > 1:
            m.opt.disableflags |= _NO_SENSORS
        step, last = 0, steps - 1
        while step < steps:
            if pushes or self._pushed:
                self._push([push for push in pushes if step < push.physics_steps])
            motors.advance()
            if self._overlapping:
                self._overlapping = ease_overlaps(data)
            if step == last and step:
                m.opt.disableflags &= ~_NO_SENSORS
            mujoco.mj_step2(m, data)
            if step == last:
                self._efforts = motors.efforts()
            if self._glides:
                self._glide()
            mujoco.mj_step1(m, data)
            step += 1
            if step < last and not (self._pushed or self._overlapping or self._glides):
                step += motors.coast(last - step)
        if self._warnings.item(_OVERFLOWS[0]) or self._warnings.item(_OVERFLOWS[1]):
            raise Fault(
                "MuJoCo has no room for so many contacts. Look for models that are inside each other."
            )

    def _push(self, pushes: list[Push]) -> None:
        self._data.xfrc_applied[:] = 0
        for push in pushes:
            placing.push(self._compiled, self._data, push)
        self._pushed = bool(pushes)

    def _glide(self) -> None:
        for name, glide in self._glides.items():
            placing.glide(self._compiled, self._data, self._models[name], glide)

    def _snapshot(self) -> Snapshot:
        compiled = self._compiled
        joints = np.array((self._qpos[compiled.axis_qpos], self._qvel[compiled.axis_dofs], self._efforts))
        return Snapshot(self._sensordata.take(compiled.row_index), joints.T)

    def _measure(self, request: Request) -> None:
        if not math.isfinite(np.vdot(self._stepped.rows, self._stepped.rows)):
            return  # the world reports the blow-up
        compiled, data = self._compiled, self._data
        stopwatch.lap("world: physics")
        if self._renderer and request.shots:
            self._renderer.begin(request.shots, self._models, self._lights, compiled, data)
            self._is_drawing = True
            stopwatch.lap("world: cameras")
        scans = tuple([self._scanners[key].scan(compiled, data) for key in request.scans])
        wrenches = [-self._sensordata[at : at + 6] for at in map(compiled.loads.__getitem__, request.loads)]
        loads = tuple([(vector(wrench[:3]), vector(wrench[3:])) for wrench in wrenches])
        touches = self._touches() if request.touches else ()
        stopwatch.lap("world: rays and contacts")
        self._stepped = self._stepped._replace(scans=scans, loads=loads, touches=touches)

    def _touches(self) -> tuple[Touch, ...]:
        """The forces are solved for in a copy, so that asking cannot change what follows."""
        if not self._data.ncon:
            return ()
        m = self._compiled.model
        data = self._scratch = self._scratch or mujoco.MjData(m)
        mujoco.mj_copyData(data, m, self._data)
        self._motors.press(data)
        if self._overlapping:
            ease_overlaps(data)
        return solve_touches(self._compiled, data)

    def _rebuild(self, models: dict[str, Model]) -> None:
        compiled = Compiled(list(models.values()), self._world.physics, self._colliders)
        old, before = self._compiled, self._data
        efforts = dict(zip(old.axes, self._efforts, strict=True))
        self._models = models
        self._install(compiled)
        self._efforts[:] = [efforts.get(key, 0.0) for key in compiled.axes]
        for name, model in models.items():
            if name in old.places:
                placing.carry_over(old.places[name], before, compiled.places[name], self._data)
            else:
                placing.restore(compiled, self._data, model)
        self._refresh()

    def _install(self, compiled: Compiled) -> None:
        self._compiled = compiled
        compiled.model.opt.disableflags &= ~_NO_SENSORS  # a step that failed may have left it set
        self._data = data = mujoco.MjData(compiled.model)
        self._qpos, self._qvel, self._sensordata = data.qpos, data.qvel, data.sensordata
        self._warnings = data.warning.number
        self._scratch = None
        self._pushed = False
        self._efforts = np.zeros(len(compiled.axes))
        self._motors.bind(compiled, data)

    def _refresh(self) -> None:
        mujoco.mj_step1(self._compiled.model, self._data)
        self._overlapping = self._data.ncon > 0  # an edit may have put one thing inside another

    def _frame(self, name: str) -> Transform:
        site = self._data.site(name)
        quaternion = np.empty(4)
        mujoco.mju_mat2Quat(quaternion, site.xmat)
        return transform(site.xpos, quaternion)


def _sensors(world: World, publisher: Any, kind: Any) -> dict[Key, tuple[Key, Any]]:
    """The sensors of a kind that have a topic, each with its link."""
    return {
        (model.name, sensor.name): ((model.name, link.name), sensor)
        for model in world.models
        for link in model.links
        for sensor in link.sensors
        if isinstance(sensor, kind)
        and any(isinstance(p, publisher) and p.sensor == sensor.name for p in model.publishers)
    }


def _ignore(warning: str) -> None:
    """MuJoCo would write MUJOCO_LOG.TXT into the user's folder. What matters is raised as a Fault."""
