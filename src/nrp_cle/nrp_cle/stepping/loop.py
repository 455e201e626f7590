"""The closed loop: one step of brain, world and transfer functions."""

from __future__ import annotations

import logging
from typing import Protocol

from nrp_cle.stepping.ports import Ports
from nrp_cle.stepping.routes import Routes
from nrp_cle.stepping.step import Queued, Step
from nrp_core import stopwatch
from nrp_core.brain.port import BrainInputs, BrainOutputs
from nrp_core.errors import Fault
from nrp_core.functions.port import FunctionInputs
from nrp_core.messages import Message
from nrp_core.port import Inputs, Outputs, Port
from nrp_core.time import describe
from nrp_core.world.port import WorldInputs, WorldOutputs


class Phases(Protocol):
    """The parts of a step that the loop leaves to the engine."""

    def do_chores(self) -> None:
        """Hashes and records earlier steps. The ports are busy, so it must not use them."""

    def observe(self, step: Step) -> None:
        """Shows the step to the trace, the topics and the recording, none of which changes the run."""

    def run_protocol(self, step: Step) -> None:
        """Makes the TFs' world edits, plays events and state machines, and ends a trial that is over."""


class Loop:
    def __init__(self, ports: Ports, step_ns: int, phases: Phases) -> None:
        self.time_ns = 0
        self.routes = Routes()
        self.queued = Queued()
        self.time_s = {"brain": 0.0, "world": 0.0, "tf": 0.0}  # wall time spent in each part
        self._ports, self._step_ns, self._phases = ports, step_ns, phases
        self._last_refusal = ""

    def step(self, watched: frozenset[str]) -> None:
        """`watched` are the topics that observers would like to see. They never change the result."""
        ports, routes, end_ns = self._ports, self.routes, self.time_ns + self._step_ns

        # 1. Take what was queued.
        queued, sent = self.queued, self.queued.messages
        commands = _on(routes.commands, sent)
        from_outside = len(_on(routes.commands, queued.outside)) if queued.outside else 0
        stopwatch.lap("engine: loop")

        # 2. Begin the brain and the world, each on the previous step's results.
        ports.brain.begin_step(BrainInputs(queued.stimuli))
        ports.world.begin_step(WorldInputs(commands, routes.needed | watched, routes.contacts, from_outside))

        # 3. While they work, do the chores of the last step.
        self._phases.do_chores()

        # 4. Collect both.
        brain = self._collect("brain", ports.brain)
        world = self._collect("world", ports.world)
        self._check(end_ns, brain, world)

        # 5. Run the transfer functions, and queue their results for the next step.
        heard = _on(routes.needed, [*sent, *world.samples])
        ports.functions.begin_step(FunctionInputs(end_ns, brain.readings, heard, world.state))
        outputs = self._collect("tf", ports.functions)
        self.time_ns, self.queued = end_ns, Queued(dict(outputs.stimuli), list(outputs.messages))

        # 6. Let the observers see the step.
        step = Step(
            end_ns,
            queued.from_machines,
            queued.outside,
            brain.readings,
            world.samples,
            world.state,
            outputs,
            world.report,
        )
        self._phases.observe(step)

        # 7. Let the protocol act on the world, and on what is queued.
        self._phases.run_protocol(step)

    def _collect(self, part: str, port: Port[Inputs, Outputs]) -> Outputs:
        stepped = port.collect_step()
        self.time_s[part] += stepped.busy_s
        return stepped.outputs

    def _check(self, end_ns: int, brain: BrainOutputs, world: WorldOutputs) -> None:
        if brain.time_ns not in (end_ns, None) or world.time_ns not in (end_ns, None):
            clocks = {"the engine is": end_ns, "the brain": brain.time_ns, "the world": world.time_ns}
            times = [f"{name} at {describe(ns)}" for name, ns in clocks.items() if ns is not None]
            raise Fault(f"the clocks have come apart: {', '.join(times[:-1])} and {times[-1]}.")
        if world.refusal and world.refusal != self._last_refusal:  # a joystick repeats itself
            self._last_refusal = world.refusal
            logging.getLogger("nrp").warning(f"a command from outside was dropped: {world.refusal}")


def _on(topics: frozenset[str], messages: list[Message]) -> tuple[Message, ...]:
    return tuple([message for message in messages if message.topic in topics])
