"""What a simulator must do to serve as a world. `SimulatedWorld` builds the World port on top of it.

The world above has already checked all that arrives here: names exist, numbers are finite and within their
limits. It also does the drives, odometry, schedules, noise and messages, so a simulator ignores a model's
`drives` and `publishers`. An IMU is worked out from the rows of two snapshots, and a bumper from `touches`.

Models arrive welded (`nrp_robots.weld`). Units are SI, and vectors are in the world's axes. Calls come from
one thread at a time, but not always the same one. A simulator that fails raises Fault, naming the cause.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from nrp_core.world_state import Vector
from nrp_robots.drives import Pid
from nrp_robots.model import Light, Model, World
from nrp_robots.shapes import Visual
from nrp_robots.transform import Transform

Key = tuple[str, str]  # a model, and one of its links, joints or sensors
SERVO_TIME_S = 0.01  # of an ideal position servo; two physics steps, if that is longer


class Motor(NamedTuple):
    """What drives a revolute or prismatic joint, at every physics step, until it is replaced.

    A joint starts with no motor, which is the same as an effort of 0. With `dt` the physics step:

    - 'effort': applies `target`, but nothing while the joint moves that way faster than `max_velocity`.
    - 'velocity': a set point moves to `target` by at most `max_acceleration * dt` a step. It starts from the
      last set point, or from the joint's velocity if the joint was in another mode. Without `pid`, a
      constraint gives the joint that velocity with at most `max_effort` (ODE's joint motor), in place of
      the joint's own friction.
    - 'position': without `pid`, that same constraint, with a set point of `(target - position) /
      SERVO_TIME_S` kept within `max_velocity`.
    - With `pid`, the effort is `p * error + clamp(i * integral of error, i_limit) - d * rate`, kept within
      `max_effort` and then applied as in 'effort'. `rate` is the joint's velocity in 'position', and 0 in
      'velocity'. The integral is cleared when the mode changes.

    A joint with a `mimic` never has a motor: the simulator ties it to its leader.
    """

    joint: Key
    mode: Literal["effort", "velocity", "position"]
    target: float  # already within the limits
    max_effort: float = math.inf
    max_velocity: float = math.inf
    max_acceleration: float = math.inf
    pid: Pid | None = None


class Glide(NamedTuple):
    """Planar move. Until it is replaced, before every physics step, the model's frame is given this velocity
    along its heading, to its left and about the vertical. It keeps its vertical velocity, and stops rolling
    and pitching. Its joints go on moving as they were."""

    model: str
    forward: float
    left: float
    turn: float


class Push(NamedTuple):
    """Acts on a link for the first `physics_steps` of this step only. Pushes on one link add up."""

    link: Key
    point: Vector  # where the force acts, in the link's frame
    force: Vector
    torque: Vector
    physics_steps: int


class Shot(NamedTuple):
    """Asks for a frame from a Camera, of the visuals as they are at the end of the step."""

    sensor: Key
    color: bool
    depth: bool


class Frame(NamedTuple):
    """Rows run from the top. The optical axis meets the image at (width / 2, height / 2), counted from the
    corner of the first pixel. There is no noise. Nobody writes to these arrays again."""

    color: NDArray[np.uint8] | None  # height x width x RGB
    depth: NDArray[np.float32] | None  # height x width, along the optical axis; +inf where nothing is


class Touch(NamedTuple):
    """One point of contact. Two links that cannot move never touch."""

    first: tuple[str, str, str]  # model, link, collision
    second: tuple[str, str, str]
    position: Vector
    force: float  # along the normal, 0 or more


@dataclass(slots=True)
class Request:
    """One step. What it asks to have measured never changes what happens, now or later."""

    physics_steps: int
    motors: tuple[Motor, ...] = ()  # only the new ones; of two for one joint, the later holds
    glides: tuple[Glide, ...] = ()  # only the new ones
    pushes: tuple[Push, ...] = ()
    shots: tuple[Shot, ...] = ()
    scans: tuple[Key, ...] = ()  # of Lidar sensors
    loads: tuple[Key, ...] = ()  # of joints that a WrenchPublisher names
    touches: bool = False
    meanwhile: Callable[[], object] | None = None  # always None; released simulators may read it


class Snapshot(NamedTuple):
    """The end of a step, in arrays that nobody writes to again.

    Models come in the order in which they were loaded or added. For each, `rows` has a row for each of
    `layout.anchors(model)`, and `joints` one for each of `layout.axes(model)`.
    """

    rows: NDArray[np.float64]  # as in WorldState: position, quaternion xyzw, linear and angular velocity
    joints: NDArray[np.float64]  # position (never wrapped), velocity, its motor's last effort
    frames: tuple[Frame, ...] = ()  # one for each shot
    # For each scan, the distance from the sensor along each of `layout.ray_directions` to the first
    # collision shape. A ray starts at `min_range`, so what is nearer is not seen. No hit in range is +inf.
    scans: tuple[NDArray[np.float64], ...] = ()
    loads: tuple[tuple[Vector, Vector], ...] = ()  # force and torque, as WrenchPublisher defines them
    touches: tuple[Touch, ...] = ()  # in an order that repeats from run to run


@dataclass(frozen=True)
class Loaded:
    warnings: tuple[str, ...] = ()  # what this simulator cannot honour, each with its file and line
    versions: dict[str, str] = field(default_factory=dict)


class Physics(Protocol):
    """An edit shows in the very next `observe`, frame and scan. One that raises BadInput changed nothing."""

    def load(self, world: World) -> Loaded:
        """Called once. `world` includes the robots, and `world.physics.step_ns` is final.

        Only the sensors of these models are ever asked for. If one is a Camera and nothing can be rendered,
        this raises, naming the cure.
        """

    def step(self, request: Request) -> Snapshot:
        """If the physics blows up, either raise Fault or return the numbers: the world checks them."""

    def observe(self) -> Snapshot:
        """The present rows, joints and touches. Changes nothing. Touches may be the last physics step's."""

    def add(self, model: Model) -> None:
        """It comes last, as `restore` would leave it. All else goes on as it was."""

    def remove(self, name: str) -> None: ...

    def restore(self, model: Model) -> None:
        """Gives a model the pose, velocity and initial joint positions that it was loaded with. Its joints
        are at rest, with no motor, and it has no glide. Its visuals stay as they are."""

    def set_pose(self, name: str, pose: Transform) -> None:
        """Moves a model's frame, and all its links rigidly with it, even if it is static or fixed to the
        world. All its links are then at rest. Motors and glides stay."""

    def set_velocity(self, name: str, linear: Vector, angular: Vector) -> None:
        """Makes a free model move as one rigid body. `linear` is of the origin of the model's frame."""

    def set_visual(self, link: Key, visual: Visual) -> None:
        """Gives the link's visual of this name the new `material`. Nothing else differs.

        A material replaces all of a mesh's own colours, and None brings them back. A texture covers each
        face of a box, or a plane, once. It is upright on the four sides of a box, and mirrored on none.
        """

    def set_light(self, light: Light) -> None:
        """Replaces the light of this name. Only its pose, colour and intensity differ."""

    def reset(self) -> None:
        """Undoes every step and edit. What follows is bit for bit what would follow `load`."""

    def close(self) -> None:
        """May be called twice, or without `load`."""
