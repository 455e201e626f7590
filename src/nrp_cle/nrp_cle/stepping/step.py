"""What one step leaves behind: the record of it, and what waits for the next."""

from __future__ import annotations

from dataclasses import dataclass, field

from nrp_core.brain.port import DeviceValues
from nrp_core.functions.port import FunctionOutputs
from nrp_core.messages import Message
from nrp_core.world.hardware import WorldReport
from nrp_core.world_state import WorldState


@dataclass(slots=True)
class Queued:
    """What waits for the next step."""

    stimuli: DeviceValues = field(default_factory=dict)
    published: list[Message] = field(default_factory=list)  # by TFs, and already seen by observers
    from_machines: list[Message] = field(default_factory=list)  # by state machines
    outside: list[Message] = field(default_factory=list)  # by other ROS nodes

    @property
    def messages(self) -> list[Message]:
        """What came from outside is last, so that teleoperation wins."""
        return self.published + self.from_machines + self.outside


@dataclass(slots=True)
class Step:
    """All that went into and came out of a step, as observers and the protocol see it."""

    time_ns: int  # at its end
    from_machines: list[Message]
    outside: list[Message]
    readings: DeviceValues
    samples: tuple[Message, ...]
    state: WorldState
    outputs: FunctionOutputs
    report: WorldReport | None = None

    @property
    def messages(self) -> list[Message]:
        return [*self.from_machines, *self.outside, *self.samples, *self.outputs.messages]
