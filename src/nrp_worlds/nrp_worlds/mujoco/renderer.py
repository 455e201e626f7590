"""Camera frames."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import mujoco
import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import located
from nrp_robots.model import Light, Model, World
from nrp_robots.sensors import Camera
from nrp_robots.transform import Transform
from nrp_worlds.mujoco.compiled import Compiled
from nrp_worlds.mujoco.gl import cannot_render, headless_context
from nrp_worlds.mujoco.poses import transform, wxyz
from nrp_worlds.mujoco.render_model import MOST_LIGHTS, RenderModel
from nrp_worlds.mujoco.visuals import DrawnVisuals
from nrp_worlds.physics import Frame, Key, Shot

_HIDDEN = 5  # a geom group that is not drawn
_LAMP_SPACING_M = 0.5
_PAST_BACKDROP = 2.0  # how much farther than the backdrop the far plane is


class Renderer:
    """The context is current only during a call, since the next call may come from another thread."""

    def __init__(self, world: World, cameras: Mapping[Key, tuple[Key, Camera]]) -> None:
        self._cameras, self._setting = cameras, world.scene
        lamps = any(light.kind != "directional" for light in world.lights)
        self._visuals = DrawnVisuals(_LAMP_SPACING_M if lamps else math.inf)
        self._outline: object = None
        self._compiled: Compiled | None = None
        self._context: Any = None
        self._options, self._viewer = mujoco.MjvOption(), mujoco.MjvCamera()
        self.warnings = [
            located(light.where, f"MuJoCo shows {MOST_LIGHTS} lights at most, so '{light.name}' is left out.")
            for light in world.lights[MOST_LIGHTS:]
        ]
        self._gl = headless_context(max(camera.width * camera.height for _, camera in cameras.values()))
        with self._gl.as_current():
            self._update_looks({model.name: model for model in world.models}, world.lights)

    def begin(
        self,
        shots: Sequence[Shot],
        models: dict[str, Model],
        lights: Sequence[Light],
        compiled: Compiled,
        data: Any,
    ) -> None:
        """Starts the first frame. It is drawn while the caller goes on: leaving a context flushes it."""
        self._shots = shots
        with self._gl.as_current():
            if models is not self._models or lights is not self._lights:
                self._update_looks(models, lights)
            self._pose(compiled, data)
            self._draw(shots[0], compiled, data)

    def collect(self, compiled: Compiled, data: Any) -> tuple[Frame, ...]:
        """The frames that `begin` was asked for. All cameras share one buffer, so the rest are drawn now."""
        with self._gl.as_current():
            frames = [self._read(self._shots[0])]
            for shot in self._shots[1:]:
                self._draw(shot, compiled, data)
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

    def _update_looks(self, models: dict[str, Model], lights: Sequence[Light]) -> None:
        self._visuals.update(models.values())
        if (outline := self._visuals.outline()) != self._outline:
            self._build(lights)
            self._outline = outline
        self._drawn.paint(self._visuals, lights, self._context)
        self._models, self._lights = models, lights

    def _build(self, lights: Sequence[Light]) -> None:
        cameras = [camera for _, camera in self._cameras.values()]
        self._drawn, self._compiled = RenderModel(self._visuals, lights, self._setting, cameras), None
        if self._context:
            self._context.free()
            self._context = None
        try:
            self._context = mujoco.MjrContext(self._drawn.model, mujoco.mjtFontScale.mjFONTSCALE_50)
        except mujoco.FatalError as error:
            raise cannot_render(str(error)) from None
        mujoco.mjr_setBuffer(mujoco.mjtFramebuffer.mjFB_OFFSCREEN, self._context)
        self._context.readDepthMap = mujoco.mjtDepthMap.mjDEPTH_ZEROFAR
        self._scene = mujoco.MjvScene(self._drawn.model, self._drawn.model.ngeom + 1)
        self._scene.flags[:] = 0
        self._scene.flags[mujoco.mjtRndFlag.mjRND_CULL_FACE] = 1

    def _pose(self, compiled: Compiled, data: Any) -> None:
        drawn = self._drawn
        if compiled is not self._compiled:
            self._compiled = compiled
            self._bodies = np.array([compiled.bodies[link] for link in drawn.links], np.intp)
        drawn.data.mocap_pos[:-1] = data.xpos[self._bodies]
        drawn.data.mocap_quat[:-1] = data.xquat[self._bodies]

    def _draw(self, shot: Shot, compiled: Compiled, data: Any) -> None:
        link, camera = self._cameras[shot.sensor]
        body, drawn = compiled.bodies[link], self._drawn
        pose = transform(data.xpos[body], data.xquat[body]) @ camera.pose
        drawn.data.mocap_pos[-1], drawn.data.mocap_quat[-1] = pose.apply((camera.far, 0, 0)), wxyz(pose)
        mujoco.mj_kinematics(drawn.model, drawn.data)
        drawn.model.geom_group[:] = _HIDDEN * _out_of_view(drawn, pose, camera)
        everything = mujoco.mjtCatBit.mjCAT_ALL
        mujoco.mjv_updateScene(
            drawn.model, drawn.data, self._options, None, self._viewer, everything, self._scene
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


def _out_of_view(drawn: RenderModel, pose: Transform, camera: Camera) -> NDArray[np.bool_]:
    """MuJoCo draws even what is behind the camera, and without a GPU each triangle costs."""
    wide = math.tan(camera.horizontal_fov / 2)
    high = wide * camera.height / camera.width
    ahead, left, up = ((drawn.data.geom_xpos - pose.position) @ pose.rotation).T
    beside = (np.abs(left) - wide * ahead) / math.hypot(1, wide)
    above = (np.abs(up) - high * ahead) / math.hypot(1, high)
    hidden: NDArray[np.bool_] = (
        np.maximum(np.maximum(beside, above), camera.near - ahead) > drawn.model.geom_rbound
    )
    return hidden


def _metres(buffer: NDArray[np.float32], camera: Camera) -> NDArray[np.float32]:
    """The depth buffer runs from 1 at the near plane to 0 at the far one."""
    near, far = camera.near, camera.far * _PAST_BACKDROP
    depth = (near * far / (near + buffer * (far - near))).astype(np.float32)
    depth[depth > 0.999 * camera.far] = np.inf  # the backdrop
    return depth
