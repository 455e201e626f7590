"""What a link looks like and what it touches with. SI units; a shape is centred on its pose."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from nrp_core.errors import Location
from nrp_core.world.edits import Color
from nrp_core.world_state import Vector
from nrp_robots.transform import IDENTITY, Transform


@dataclass(frozen=True, kw_only=True)
class Declared:
    """Something from a user's file. Where it was written plays no part in comparisons."""

    where: Location | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Box(Declared):
    size: Vector  # full edge lengths


@dataclass(frozen=True)
class Sphere(Declared):
    radius: float


@dataclass(frozen=True)
class Cylinder(Declared):
    radius: float
    length: float  # along z


@dataclass(frozen=True)
class Capsule(Declared):
    radius: float
    length: float  # along z, without the two caps


@dataclass(frozen=True)
class Ellipsoid(Declared):
    radii: Vector


@dataclass(frozen=True)
class Plane(Declared):
    """Faces along +z: readers fold any other normal into the pose. As a collision it has no edge."""

    size: tuple[float, float] = (100.0, 100.0)


@dataclass(frozen=True)
class Mesh(Declared):
    """A file that exists and can be read. `load_mesh` gives its triangles, with all of this applied."""

    path: Path  # absolute
    scale: Vector = (1.0, 1.0, 1.0)  # on top of the file's own unit; a negative factor mirrors
    submesh: str | None = None  # use only the part with this name
    center: bool = False  # move that part's centre to the origin


Geometry = Box | Sphere | Cylinder | Capsule | Ellipsoid | Plane | Mesh


@dataclass(frozen=True)
class Material(Declared):
    color: Color = (1.0, 1.0, 1.0, 1.0)  # diffuse; alpha is the opacity. It multiplies the texture.
    ambient: Color | None = None  # None is the same as `color`
    specular: Color = (0.0, 0.0, 0.0, 1.0)
    emission: Color = (0.0, 0.0, 0.0, 1.0)  # light of its own, as a screen has
    texture: Path | None = None  # an image file that exists, in any format that Pillow reads
    texture_repeat: tuple[float, float] = (1.0, 1.0)  # multiplies the texture coordinates


@dataclass(frozen=True)
class Visual(Declared):
    name: str  # unique among its link's visuals
    geometry: Geometry
    pose: Transform = IDENTITY  # in the link's frame
    material: Material | None = None  # None is a mesh's own colours, or else plain white
    cast_shadows: bool = True


@dataclass(frozen=True)
class Surface(Declared):
    """As in Gazebo, two surfaces in contact have the lower of their friction coefficients."""

    mu: float = 1.0
    mu2: float = 1.0  # across `friction_direction`
    friction_direction: Vector | None = None  # in the collision's frame
    slip: tuple[float, float] = (0.0, 0.0)  # force-dependent slip, in m/s/N
    restitution: float = 0.0
    stiffness: float | None = None  # kp, in N/m. None, here and below, is the simulator's default.
    damping: float | None = None  # kd, in N s/m
    min_depth: float | None = None
    max_velocity: float | None = None  # at which an overlap is corrected
    bitmask: int = 0xFFFF  # two collisions touch if their masks share a bit


@dataclass(frozen=True)
class Collision(Declared):
    name: str  # unique among its link's collisions
    geometry: Geometry
    pose: Transform = IDENTITY  # in the link's frame
    surface: Surface = Surface()
