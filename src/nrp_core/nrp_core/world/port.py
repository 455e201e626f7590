"""The World port: commands in, sensor samples out."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, Protocol

from nrp_core.codec import plain
from nrp_core.errors import Location
from nrp_core.messages import Message, TopicUse
from nrp_core.port import Port
from nrp_core.world.edits import WorldEdit
from nrp_core.world.hardware import BagSpec, HardwareSpec, WorldReport
from nrp_core.world.scene import Scene, ScenePart
from nrp_core.world_state import WorldState


@plain
@dataclass(frozen=True)
class RobotSpec:
    name: str  # its model's name in the world; its topics are under /name
    model: str  # a library name, a path (relative to WorldSpec.folder) or a URI
    pose: tuple[float, ...] = (0.0,) * 6  # x, y, z, roll, pitch, yaw
    arguments: dict[str, str] = field(default_factory=dict)  # for xacro
    fixed: bool = False  # bolt its root link to the world
    where: Location | None = None


@plain
@dataclass(frozen=True)
class WorldSpec:
    world: str | None  # a library name, a path or a URI; None is a lit ground plane
    robots: tuple[RobotSpec, ...]
    step_ns: int
    seed: int
    folder: str  # the experiment's
    physics_step_ns: int | None = None  # None is the world file's, shortened if need be to divide the step
    where: Location | None = None
    step_where: Location | None = None
    hardware: HardwareSpec = field(default_factory=HardwareSpec)
    bag: BagSpec = field(default_factory=BagSpec)


@plain
@dataclass(frozen=True)
class WorldInfo:
    sensors: tuple[TopicUse, ...] = ()
    commands: tuple[TopicUse, ...] = ()
    warnings: tuple[str, ...] = ()
    versions: dict[str, str] = field(default_factory=dict)
    has_scene: bool = False  # whether it answers `scene`
    is_simulated: bool = True  # if not, it has no true state, takes no edits, and is `hardware.Unsimulated`
    robot_topics: frozenset[str] = frozenset()  # a real robot's, which the engine must keep off


@plain
@dataclass(slots=True)
class WorldInputs:
    commands: tuple[Message, ...] = ()  # new ones, in order. A command holds until it is replaced.
    wanted: frozenset[str] = frozenset()  # the topics to sample if due. It never changes a result.
    contacts: bool = False  # whether the state should list contacts
    from_outside: int = 0  # how many of the last commands are other nodes'. A bad one must not end the run.


@plain
@dataclass(slots=True)
class WorldOutputs:
    time_ns: int | None  # by the world's own count; None if there is no world
    samples: tuple[Message, ...]
    state: WorldState
    refusal: str = ""  # why the commands from outside were dropped, if they were
    report: WorldReport | None = None


class World(Port[WorldInputs, WorldOutputs], Protocol):
    """A simulator registers a function that returns one of these as an entry point in `nrp.worlds`.

    A step with a command that is refused raises BadInput, naming its topic, before anything has changed.
    """

    def load(self, spec: WorldSpec) -> WorldInfo: ...

    def state(self) -> WorldState:
        """The present state, with contacts. Asking changes nothing."""

    def scene(self, part: ScenePart) -> Scene:
        """How the robots, or all else, look now. Asking changes nothing."""

    def edit(self, edit: WorldEdit) -> None:
        """Applies it now. An edit that raises BadInput has changed nothing."""

    def undoing(self, edit: WorldEdit) -> tuple[WorldEdit, ...]:
        """Asked before `edit` is applied: the edits that will put back what it changes.

        Changes nothing, and raises the BadInput that `edit` would."""

    def reset(self, scope: Literal["robots", "environment", "all"], seed: int | None = None) -> None:
        """'robots': their poses, joints and velocities, with held commands dropped. 'environment': all else
        as the world file has it. 'all': both, and time; what follows is bit for bit as after `load`,
        with `seed` in place of the spec's if it is given. The other scopes take no seed."""

    def export(self) -> str:
        """The present world, less its robots, as SDF that loads again."""
