"""The closed loop: one step of brain, world and transfer functions."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import dataclass, field
from time import perf_counter

from nrp_cle.pair import Pair
from nrp_cle.ports import Ports
from nrp_cle.routes import Routes
from nrp_core import stopwatch
from nrp_core.brain import BrainInputs, DeviceValues
from nrp_core.errors import Fault
from nrp_core.functions import FunctionInputs, FunctionOutputs
from nrp_core.hardware import WorldReport
from nrp_core.messages import Message
from nrp_core.time import describe
from nrp_core.world import WorldInputs
from nrp_core.world_state import WorldState

_NO_WORLD = ((), WorldState(), None)


@dataclass(slots=True)
class Queued:
    """What waits for the next step."""

    stimuli: DeviceValues = field(default_factory=dict)
    published: list[Message] = field(default_factory=list)  # by TFs, and already seen by observers
    scripted: list[Message] = field(default_factory=list)  # by state machines
    outside: list[Message] = field(default_factory=list)  # by other ROS nodes


@dataclass(slots=True)
class Step:
    time_ns: int  # at its end
    scripted: list[Message]
    outside: list[Message]
    readings: DeviceValues
    samples: tuple[Message, ...]
    state: WorldState
    outputs: FunctionOutputs
    report: WorldReport | None = None

    @property
    def messages(self) -> list[Message]:
        return [*self.scripted, *self.outside, *self.samples, *self.outputs.messages]


class Loop:
    def __init__(
        self, ports: Ports, step_ns: int, observe: Callable[[Step], None], chores: Callable[[], None]
    ) -> None:
        self.time_ns = 0
        self.routes = Routes()
        self.queued = Queued()
        self.time_s = {"brain": 0.0, "world": 0.0, "tf": 0.0}  # wall time spent in each part
        self._step_ns, self._observe = step_ns, observe
        self._step_both, self._functions = Pair(ports.brain, ports.world, chores).step, ports.functions
        self._last_refusal = ""

    def step(self, watched: frozenset[str]) -> None:
        """`watched` are the topics that observers would like to see. They never change the result."""
        routes, end_ns = self.routes, self.time_ns + self._step_ns

        # 1. Take what was queued. What came from outside is last, so that teleoperation wins.
        queued = self.queued
        sent = queued.published + queued.scripted + queued.outside
        commands = _on(routes.commands, sent)
        from_outside = len(_on(routes.commands, queued.outside)) if queued.outside else 0

        # 2. Step the brain and the world, each on the previous step's results.
        wanted = routes.needed | watched if watched else routes.needed
        stopwatch.lap("engine: loop")
        (brain, brain_s), (world, world_s) = self._step_both(
            BrainInputs(queued.stimuli), WorldInputs(commands, wanted, routes.contacts, from_outside)
        )
        if (brain and brain.time_ns != end_ns) or (world and world.time_ns != end_ns):
            raise _clocks_apart(
                end_ns, brain.time_ns if brain else end_ns, world.time_ns if world else end_ns
            )
        if world and world.refusal:
            self._refused(world.refusal)
        readings = brain.readings if brain else {}
        samples, state, report = (world.samples, world.state, world.report) if world else _NO_WORLD

        # 3. Run the transfer functions, whose results wait for the next step.
        started = perf_counter()
        heard = _on(routes.needed, [*sent, *samples])
        outputs = self._functions.step(FunctionInputs(end_ns, readings, heard, state))
        self.queued = Queued({**outputs.stimuli}, [*outputs.messages], [], [])
        time_s = self.time_s
        time_s["brain"] += brain_s
        time_s["world"] += world_s
        time_s["tf"] += perf_counter() - started

        # 4. Hand the step to its observers: the trace, topics, recording, events and state machines.
        self.time_ns = end_ns
        self._observe(
            Step(end_ns, queued.scripted, queued.outside, readings, samples, state, outputs, report)
        )

    def _refused(self, reason: str) -> None:
        if reason != self._last_refusal:  # a joystick repeats itself
            logging.getLogger("nrp").warning(f"a command from outside was dropped: {reason}")
        self._last_refusal = reason


def _clocks_apart(engine_ns: int, brain_ns: int, world_ns: int) -> Fault:
    return Fault(
        f"the clocks have come apart: the engine is at {describe(engine_ns)}, the brain at "
        f"{describe(brain_ns)} and the world at {describe(world_ns)}."
    )


def _on(topics: frozenset[str], messages: list[Message]) -> tuple[Message, ...]:
    found = []
    for message in messages:  # a comprehension is one more call
        if message.topic in topics:
            found.append(message)
    return tuple(found)
