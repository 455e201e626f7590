"""Changes to a running world. A target is a model, 'model::link' or 'model::link::visual'."""

from __future__ import annotations

from dataclasses import dataclass

from nrp_core.codec import plain
from nrp_core.world_state import Vector

Color = tuple[float, float, float, float]  # red, green, blue and alpha, from 0 to 1


@plain
@dataclass(frozen=True)
class Spawn:
    name: str
    model: str  # 'box', 'sphere', 'cylinder', a library object, a path or URI, or SDF text
    pose: tuple[float, ...]  # x, y, z, roll, pitch, yaw
    size: tuple[float, ...] | None = None  # of a primitive: a box's x, y, z; a radius; a radius and a length
    mass: float | None = None  # of a primitive
    color: Color | None = None
    static: bool | None = None  # None is as the model says


@plain
@dataclass(frozen=True)
class Delete:
    name: str


@plain
@dataclass(frozen=True)
class SetPose:
    name: str  # a model. It arrives at rest.
    pose: tuple[float, ...]


@plain
@dataclass(frozen=True)
class SetVelocity:
    name: str
    linear: Vector
    angular: Vector


@plain
@dataclass(frozen=True)
class SetColor:
    target: str
    color: Color  # a visual that glows goes on glowing, in this colour


@plain
@dataclass(frozen=True)
class SetImage:
    target: str
    image: str  # a path (relative to the experiment's folder) or a URI


@plain
@dataclass(frozen=True)
class SetMaterial:
    """All of a visual's look at once. This is how a SetColor or a SetImage is undone."""

    target: str
    color: Color | None = None  # None is the look of a visual with no material: a mesh's own colours
    ambient: Color | None = None
    specular: Color = (0.0, 0.0, 0.0, 1.0)
    emission: Color = (0.0, 0.0, 0.0, 1.0)
    image: str | None = None
    image_repeat: tuple[float, float] = (1.0, 1.0)


@plain
@dataclass(frozen=True)
class SetLight:
    name: str
    color: Color | None = None  # diffuse; None leaves it
    intensity: float | None = None  # scales the colour; 0 is off
    pose: tuple[float, ...] | None = None


@plain
@dataclass(frozen=True)
class ApplyWrench:
    target: str  # a link, or a model for its root link
    force: Vector  # in the world frame, at the centre of mass
    torque: Vector
    duration_ns: int | None = None  # None is one step


WorldEdit = (
    Spawn | Delete | SetPose | SetVelocity | SetColor | SetImage | SetMaterial | SetLight | ApplyWrench
)
