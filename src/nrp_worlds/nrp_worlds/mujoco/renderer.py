"""Camera frames."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import mujoco
import numpy as np
from numpy.typing import NDArray

from nrp_core import stopwatch
from nrp_core.errors import located
from nrp_robots.model import Light, Model, World
from nrp_robots.sensors import Camera
from nrp_robots.transform import Transform
from nrp_worlds.mujoco.compiled import Compiled
from nrp_worlds.mujoco.gl import cannot_render, find_flush, headless_context
from nrp_worlds.mujoco.poses import transform, wxyz
from nrp_worlds.mujoco.props import Props
from nrp_worlds.mujoco.stage import MOST_LIGHTS, Stage
from nrp_worlds.physics import Frame, Key, Shot

_HIDDEN = 5  # a geom group that is not drawn
_LAMP_SPACING_M = 0.5
_PAST_BACKDROP = 2.0  # how much farther than the backdrop the far plane is


class Renderer:
    """The context is current only during a call, since the next call may come from another thread."""

    def __init__(self, world: World, cameras: Mapping[Key, tuple[Key, Camera]]) -> None:
        self._cameras, self._setting = cameras, world.scene
        lamps = any(light.kind != "directional" for light in world.lights)
        self._dressing = Props(_LAMP_SPACING_M if lamps else math.inf)
        self._outline: object = None
        self._compiled: Compiled | None = None
        self._context: Any = None
        self._options, self._viewer = mujoco.MjvOption(), mujoco.MjvCamera()
        self.warnings = [
            located(light.where, f"MuJoCo shows {MOST_LIGHTS} lights at most, so '{light.name}' is left out.")
            for light in world.lights[MOST_LIGHTS:]
        ]
        self._gl = headless_context(max(camera.width * camera.height for _, camera in cameras.values()))
        self._flush = find_flush()
        with self._gl.as_current():
            self._dress({model.name: model for model in world.models}, world.lights)

    def render(
        self,
        shots: Sequence[Shot],
        models: dict[str, Model],
        lights: Sequence[Light],
        compiled: Compiled,
        data: Any,
        meanwhile: Callable[[], object] | None = None,
    ) -> tuple[Frame, ...]:
        """`meanwhile` is called while the first frame is being drawn."""
        with self._gl.as_current():
            if models is not self._models or lights is not self._lights:
                self._dress(models, lights)
            self._pose(compiled, data)
            frames: list[Frame] = []
            for shot in shots:
                self._draw(shot, compiled, data)
                if meanwhile and not frames:
                    self._flush()
                    stopwatch.lap("world: cameras")
                    meanwhile()
                frames.append(self._read(shot))
            return tuple(frames)

    def close(self) -> None:
        if self._context:
            with self._gl.as_current():
                self._context.free()
            self._gl.free()
            self._context = None

    def __del__(self) -> None:
        """Left to itself, an MjrContext frees the objects of whichever context is current."""
        self.close()

    def _dress(self, models: dict[str, Model], lights: Sequence[Light]) -> None:
        self._dressing.update(models.values())
        if (outline := self._dressing.outline()) != self._outline:
            self._build(lights)
            self._outline = outline
        self._stage.paint(self._dressing, lights, self._context)
        self._models, self._lights = models, lights

    def _build(self, lights: Sequence[Light]) -> None:
        cameras = [camera for _, camera in self._cameras.values()]
        self._stage, self._compiled = Stage(self._dressing, lights, self._setting, cameras), None
        if self._context:
            self._context.free()
            self._context = None
        try:
            self._context = mujoco.MjrContext(self._stage.model, mujoco.mjtFontScale.mjFONTSCALE_50)
        except mujoco.FatalError as error:
            raise cannot_render(str(error)) from None
        mujoco.mjr_setBuffer(mujoco.mjtFramebuffer.mjFB_OFFSCREEN, self._context)
        self._context.readDepthMap = mujoco.mjtDepthMap.mjDEPTH_ZEROFAR
        self._scene = mujoco.MjvScene(self._stage.model, self._stage.model.ngeom + 1)
        self._scene.flags[:] = 0
        self._scene.flags[mujoco.mjtRndFlag.mjRND_CULL_FACE] = 1

    def _pose(self, compiled: Compiled, data: Any) -> None:
        stage = self._stage
        if compiled is not self._compiled:
            self._compiled = compiled
            self._bodies = np.array([compiled.bodies[link] for link in stage.links], np.intp)
        stage.data.mocap_pos[:-1] = data.xpos[self._bodies]
        stage.data.mocap_quat[:-1] = data.xquat[self._bodies]

    def _draw(self, shot: Shot, compiled: Compiled, data: Any) -> None:
        link, camera = self._cameras[shot.sensor]
        body, stage = compiled.bodies[link], self._stage
        pose = transform(data.xpos[body], data.xquat[body]) @ camera.pose
        stage.data.mocap_pos[-1], stage.data.mocap_quat[-1] = pose.apply((camera.far, 0, 0)), wxyz(pose)
        mujoco.mj_kinematics(stage.model, stage.data)
        stage.model.geom_group[:] = _HIDDEN * _out_of_view(stage, pose, camera)
        everything = mujoco.mjtCatBit.mjCAT_ALL
        mujoco.mjv_updateScene(
            stage.model, stage.data, self._options, None, self._viewer, everything, self._scene
        )
        for eye in self._scene.camera:
            _aim(eye, pose, camera)
        mujoco.mjr_render(mujoco.MjrRect(0, 0, camera.width, camera.height), self._scene, self._context)

    def _read(self, shot: Shot) -> Frame:
        _, camera = self._cameras[shot.sensor]
        viewport = mujoco.MjrRect(0, 0, camera.width, camera.height)
        color = np.empty((camera.height, camera.width, 3), np.uint8) if shot.color else None
        depth = np.empty((camera.height, camera.width), np.float32) if shot.depth else None
        mujoco.mjr_readPixels(color, depth, viewport, self._context)
        return Frame(
            None if color is None else color[::-1].copy(),
            None if depth is None else _metres(depth[::-1], camera),
        )


def _aim(eye: Any, pose: Transform, camera: Camera) -> None:
    top = camera.near * math.tan(camera.horizontal_fov / 2) * camera.height / camera.width
    eye.pos, eye.forward, eye.up = pose.position, pose.rotate((1, 0, 0)), pose.rotate((0, 0, 1))
    eye.frustum_center = eye.frustum_width = 0
    eye.frustum_top, eye.frustum_bottom = top, -top
    eye.frustum_near, eye.frustum_far = camera.near, camera.far * _PAST_BACKDROP


def _out_of_view(stage: Stage, pose: Transform, camera: Camera) -> NDArray[np.bool_]:
    """MuJoCo draws even what is behind the camera, and without a GPU each triangle costs."""
    wide = math.tan(camera.horizontal_fov / 2)
    high = wide * camera.height / camera.width
    ahead, left, up = ((stage.data.geom_xpos - pose.position) @ pose.rotation).T
    beside = (np.abs(left) - wide * ahead) / math.hypot(1, wide)
    above = (np.abs(up) - high * ahead) / math.hypot(1, high)
    hidden: NDArray[np.bool_] = (
        np.maximum(np.maximum(beside, above), camera.near - ahead) > stage.model.geom_rbound
    )
    return hidden


def _metres(buffer: NDArray[np.float32], camera: Camera) -> NDArray[np.float32]:
    """The depth buffer runs from 1 at the near plane to 0 at the far one."""
    near, far = camera.near, camera.far * _PAST_BACKDROP
    depth = (near * far / (near + buffer * (far - near))).astype(np.float32)
    depth[depth > 0.999 * camera.far] = np.inf  # the backdrop
    return depth
