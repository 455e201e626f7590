"""How the world looks, for viewers. It holds no motion: that is in WorldState."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from nrp_core.codec import plain
from nrp_core.world.edits import Color
from nrp_core.world_state import Vector

Placement = tuple[float, ...]  # position x y z, quaternion x y z w
ScenePart = Literal["world", "robots"]


@plain
@dataclass(frozen=True, eq=False)
class Form:
    """A primitive of some `size`, or triangles. An image comes twice: as colours, and as a texture."""

    kind: Literal["box", "sphere", "cylinder", "triangles"]
    color: Color
    size: Vector = (1.0, 1.0, 1.0)  # full extents
    points: NDArray[np.float32] | None = None  # three rows a triangle
    colors: NDArray[np.float32] | None = None  # RGBA, a row a point
    uv: NDArray[np.float32] | None = None  # from the bottom left, a row a point
    png: bytes = b""


@plain
@dataclass(frozen=True)
class Drawn:
    name: str  # 'model::link::visual'
    link: str  # 'model::link'
    pose: Placement  # in the link's frame
    forms: tuple[Form, ...]


@plain
@dataclass(frozen=True)
class Scene:
    visuals: tuple[Drawn, ...] = ()
    urdf: dict[str, str] = field(default_factory=dict)  # by robot
    sensor_frames: dict[str, tuple[str, Placement]] = field(default_factory=dict)  # by frame_id: on a link
