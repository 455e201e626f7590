"""The present scene. It asks the world only when someone wants it, and only for what has changed."""

from __future__ import annotations

import numpy as np

from nrp_cle.engine.engine import Engine
from nrp_cle.engine.observer import Observer
from nrp_cle.scene import encoding, topics
from nrp_cle.stepping.step import Step
from nrp_core.world import edits
from nrp_core.world.scene import Placement, Scene, ScenePart
from nrp_core.world_state import WorldState

_Frames = tuple[
    list[str], list[tuple[int, Placement]]
]  # all, and each sensor's link's row and its pose there


class CurrentScene(Observer):
    """It comes before the observers that read it. Like them, it is used on the engine's thread only."""

    def __init__(self, engine: Engine) -> None:
        self.version = 0  # rises whenever anything may have moved or changed
        self._engine = engine
        spec = engine.experiment.world
        self._robots = [robot.name for robot in spec.robots] if spec else []
        self._scenes: dict[ScenePart, tuple[Scene, bytes]] = {}
        self._state: WorldState | None = None
        self._frames: _Frames | None = None

    @property
    def looks(self) -> dict[str, str]:
        """The type of each topic that `look` gives. There are none if the world has no scene."""
        return topics.look_topics(self._engine.assembly)

    def stepped(self, step: Step) -> None:
        self._state = step.state
        self.version += 1

    def edited(self, edit: edits.WorldEdit) -> None:
        if isinstance(edit, edits.SetColor | edits.SetImage | edits.SetMaterial):
            self._scenes.pop("robots" if edit.target.partition("::")[0] in self._robots else "world", None)
        elif isinstance(edit, edits.Spawn | edits.Delete):
            self._scenes.pop("world", None)
        self._state = self._frames = None
        self.version += 1

    def was_reset(self, scopes: frozenset[str]) -> None:
        self._scenes, self._state, self._frames = {}, None, None
        self.version += 1

    def look(self, topic: str) -> bytes:
        for part, markers in topics.MARKERS.items():
            if topic == markers:
                return self._scene(part)[1]
        return encoding.string(self._scene("robots")[0].urdf[topic.split("/")[1]])

    def poses(self) -> tuple[list[str], encoding.Rows]:
        """Every frame, in the world's."""
        if self._state is None:
            self._state = self._engine.ports.world.state()
        names, rows = self._state.names, self._state.rows[:, :7]
        if self._frames is None:
            self._frames = self._find_frames(names)
        frames, mounts = self._frames
        carried = [_carried(rows[row].tolist(), pose) for row, pose in mounts]
        return frames, np.concatenate([rows, carried]) if carried else rows

    def _find_frames(self, names: tuple[str, ...]) -> _Frames:
        frames = [topics.frame_of(name) for name in names]
        sensors = self._scene("world")[0].sensor_frames | self._scene("robots")[0].sensor_frames
        mounted = {
            frame: (names.index(link), pose)
            for frame, (link, pose) in sensors.items()
            if frame not in frames and frame != topics.FIXED_FRAME and link in names
        }
        return [*frames, *mounted], list(mounted.values())

    def _scene(self, part: ScenePart) -> tuple[Scene, bytes]:
        if part not in self._scenes:
            scene = self._engine.ports.world.scene(part)
            self._scenes[part] = scene, encoding.marker_array(scene.visuals)
        return self._scenes[part]


def _carried(link: Placement, pose: Placement) -> list[float]:
    """A pose in a link's frame, in the frame that the link's own pose is in."""
    x, y, z, w = turn = link[3:]
    offset = _product(_product(turn, (*pose[:3], 0.0)), (-x, -y, -z, w))
    return [*(link[axis] + offset[axis] for axis in range(3)), *_product(turn, pose[3:])]


def _product(first: Placement, second: Placement) -> Placement:
    (ax, ay, az, aw), (bx, by, bz, bw) = first, second
    return (
        aw * bx + ax * bw + ay * bz - az * by,
        aw * by - ax * bz + ay * bw + az * bx,
        aw * bz + ax * by - ay * bx + az * bw,
        aw * bw - ax * bx - ay * by - az * bz,
    )
