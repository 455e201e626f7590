"""What the World port has besides, for worlds that are not simulated: a real robot, or a recording of one."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

from nrp_core.codec import plain
from nrp_core.errors import Location
from nrp_core.files.settings import Setting

HARDWARE, BAG = "hardware", "bag"  # their names as simulators
END_OF_BAG = "end_of_bag"  # an outcome


@plain
@dataclass(frozen=True)
class Limit:
    """Bounds on one number of a command."""

    topic: str
    part: str  # as 'linear.x', or a joint's name
    least: float
    most: float
    where: Location | None = None


@plain
@dataclass(frozen=True)
class HardwareSpec:
    """Topics go by their names in the experiment. Only the world knows which there are, so it checks them."""

    remap: dict[str, Setting] = field(default_factory=dict)  # to the robot's own names
    limits: tuple[Limit, ...] = ()
    stale_after: dict[str, Setting] = field(default_factory=dict)  # by topic; '' is for all others
    command_timeout_ns: int = 150_000_000  # without a step, after which the robot is stopped
    wait_ns: int = 30_000_000_000  # for the robot: at load, and while a sensor is stale
    network: bool = False


@plain
@dataclass(frozen=True)
class BagSpec:
    path: str | None = None  # absolute
    remap: dict[str, Setting] = field(default_factory=dict)  # to the names in the bag
    start_ns: int = 0  # how much of it to skip
    where: Location | None = None


@plain
@dataclass(frozen=True)
class WorldReport:
    """What such a world has to say after a step."""

    notices: tuple[str, ...] = ()
    metrics: dict[str, float] = field(default_factory=dict)
    failure: str = ""  # halts the run, or pauses an interactive one
    outcome: str = ""  # ends the trial


class Unsimulated(Protocol):
    """The further methods of a world whose WorldInfo has `is_simulated` false."""

    def expect(self, reads: frozenset[str], writes: frozenset[str]) -> tuple[str, ...]:
        """Takes note of the topics that the loop depends on, and says what is now wrong with each."""

    def rest(self, reason: str) -> None:
        """Stops the robot. No step will come for a while."""
