"""Models and worlds, free of any file format or simulator. SI units. `dataclasses.replace` changes one."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

from nrp_core.world.edits import Color
from nrp_core.world_state import Vector
from nrp_robots.drives import Drive
from nrp_robots.publishers import Publisher
from nrp_robots.sensors import Sensor
from nrp_robots.shapes import Collision, Declared, Visual
from nrp_robots.transform import IDENTITY, Transform

WORLD = "world"  # as a joint's parent
JointKind = Literal["fixed", "revolute", "prismatic", "ball"]


@dataclass(frozen=True)
class Inertial(Declared):
    """Always physically possible: readers repair what is not, with a warning."""

    mass: float
    center: Vector  # of mass, in the link's frame
    inertia: tuple[
        float, float, float, float, float, float
    ]  # xx, yy, zz, xy, xz, yz; about `center`, link axes


@dataclass(frozen=True)
class Link(Declared):
    name: str  # that of a nested model's link is 'nested::link'
    pose: Transform = IDENTITY  # in the model's frame, with every joint at 0
    inertial: Inertial | None = (
        None  # None only if the model is static, or the link is fixed to one with mass
    )
    visuals: tuple[Visual, ...] = ()
    collisions: tuple[Collision, ...] = ()
    sensors: tuple[Sensor, ...] = ()
    gravity: bool = True
    self_collide: bool = False  # whether it touches links of its own model, other than those jointed to it


@dataclass(frozen=True)
class Mimic(Declared):
    """This joint's position is `multiplier` times that of `joint`, plus `offset`."""

    joint: str  # never a mimic itself
    multiplier: float = 1.0
    offset: float = 0.0


@dataclass(frozen=True)
class Joint(Declared):
    """A continuous joint is a revolute one without limits. Readers build other kinds from these four."""

    name: str
    kind: JointKind
    parent: str  # a link, or WORLD
    child: str
    pose: Transform = IDENTITY  # in the child's frame
    axis: Vector = (0.0, 0.0, 1.0)  # of length 1, in the joint's frame
    lower: float = -math.inf
    upper: float = math.inf
    max_effort: float = math.inf
    max_velocity: float = math.inf
    damping: float = 0.0
    friction: float = 0.0
    stiffness: float = 0.0  # of a spring whose rest position is `spring_reference`
    spring_reference: float = 0.0
    initial_position: float = 0.0  # within the limits, and true to `mimic`
    mimic: Mimic | None = None
    closes_loop: bool = False  # the other joints form a tree without this one


@dataclass(frozen=True)
class Frame(Declared):
    """A link that `weld` merged into another."""

    name: str
    link: str
    pose: Transform  # in that link's frame


@dataclass(frozen=True)
class Model(Declared):
    """Links come parents first, so `links[0]` is a root. A link that is no joint's child moves freely."""

    name: str
    links: tuple[Link, ...] = ()
    joints: tuple[Joint, ...] = ()  # in the order of their children, then those that close loops
    pose: Transform = IDENTITY  # in the world
    static: bool = False
    drives: tuple[Drive, ...] = ()
    publishers: tuple[Publisher, ...] = ()
    frames: tuple[Frame, ...] = ()
    linear_velocity: Vector = (0.0, 0.0, 0.0)  # at the start, of the root link's origin, in world axes
    angular_velocity: Vector = (0.0, 0.0, 0.0)
    warnings: tuple[str, ...] = field(default=(), compare=False)  # for the user, each with file and line
    ignored: tuple[str, ...] = field(default=(), compare=False)  # tags without effect, for `describe`

    def link(self, name: str) -> Link:
        return {link.name: link for link in self.links}[name]

    def joint(self, name: str) -> Joint:
        return {joint.name: joint for joint in self.joints}[name]

    def sensor(self, name: str) -> tuple[Link, Sensor]:
        """The sensor, and the link that carries it."""
        return {sensor.name: (link, sensor) for link in self.links for sensor in link.sensors}[name]


@dataclass(frozen=True)
class Light(Declared):
    name: str  # that of a model's light is 'model::light'; it stays where the model starts
    kind: Literal["directional", "point", "spot"] = "point"
    pose: Transform = IDENTITY  # in the world
    direction: Vector = (0.0, 0.0, -1.0)  # of length 1, in the light's frame
    color: Color = (1.0, 1.0, 1.0, 1.0)  # diffuse
    specular: Color = (0.1, 0.1, 0.1, 1.0)
    intensity: float = 1.0  # scales both colours
    range: float = 10.0
    attenuation: Vector = (1.0, 0.0, 0.0)  # constant, linear, quadratic
    inner_angle: float = 0.0  # of a spot: the full width of the cone
    outer_angle: float = 0.0
    falloff: float = 0.0
    cast_shadows: bool = False


@dataclass(frozen=True)
class Physics(Declared):
    step_ns: int = 1_000_000  # <max_step_size>
    gravity: Vector = (0.0, 0.0, -9.8)
    iterations: int | None = None  # of ODE's solver, for Gazebo; None is its default


@dataclass(frozen=True)
class Scene(Declared):
    ambient: Color = (0.4, 0.4, 0.4, 1.0)
    background: Color = (0.7, 0.7, 0.7, 1.0)
    shadows: bool = True


@dataclass(frozen=True)
class World(Declared):
    name: str
    models: tuple[Model, ...] = ()  # each one's topics are under its name
    lights: tuple[Light, ...] = ()
    physics: Physics = Physics()
    scene: Scene = Scene()
    warnings: tuple[str, ...] = field(default=(), compare=False)  # those of its models too
    ignored: tuple[str, ...] = field(default=(), compare=False)
