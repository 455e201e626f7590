"""The Closed Loop Engine: loads an experiment into the ports, steps it and resets it."""

from __future__ import annotations

import contextlib
import logging
from collections.abc import Callable, Iterable
from time import monotonic
from typing import Any

from nrp_cle.engine.assembly import Assembler, Assembly
from nrp_cle.engine.heartbeat import Heartbeat
from nrp_cle.engine.observer import Observer
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.protocol.runner import ProtocolRunner
from nrp_cle.stepping.loop import Loop
from nrp_cle.stepping.ports import Ports
from nrp_cle.stepping.step import Queued, Step
from nrp_cle.stepping.trace import Trace
from nrp_core import stopwatch
from nrp_core.brain.port import DeviceValues
from nrp_core.errors import BadInput, Fault, Location, NrpError
from nrp_core.host.cores import usable_cores
from nrp_core.messages import Message
from nrp_core.world.edits import WorldEdit
from nrp_core.world.hardware import WorldReport
from nrp_core.world_state import WorldState

_DISPLAY_PERIOD_S = 1 / 30
_log = logging.getLogger("nrp")


class Engine:
    """A plain object, with no thread, ROS graph or life cycle. One thread at a time may call it.

    The graph and the recording attach through `observers`, `chores` and `watched`, and a watchdog through
    `heartbeat`.
    """

    def __init__(self, experiment: Experiment, ports: Ports, paths: Paths, heartbeat: Heartbeat) -> None:
        self.ports, self.paths, self.heartbeat = ports, paths, heartbeat
        self.assembler, self.assembly = Assembler(ports), Assembly(experiment)
        self.protocol = ProtocolRunner(experiment, self)
        self.observers: list[Observer] = []
        self.watched: Callable[[], frozenset[str]] = frozenset  # the topics that they want in the coming step
        # Done within each step, so they must not use a port. They are told whether a batch is due.
        self.chores: list[Callable[[bool], None]] = []
        self.trace = Trace()
        self.metrics: dict[str, Any] = {}
        self.total_steps = 0  # since the run began: no reset takes it back
        self.clock_offset_ns = 0  # what /clock and stamps are ahead of the experiment's time
        self._loop = Loop(ports, experiment.step_ns, self)
        self._state: WorldState | None = None
        self._poses: WorldState | None = None
        self._failures: list[NrpError] = []
        self._display_at = self._batch_at = 0.0
        # Work costs less in batches, as each step pushes its code out of the CPU's caches. But while other
        # cores are busy with the step, a little fits into the wait for those.
        self._batch_s = 0.002 if usable_cores() > 1 else 0.03

    @property
    def experiment(self) -> Experiment:
        return self.assembly.experiment

    @property
    def seed(self) -> int:
        return self.experiment.seed + self.protocol.trials.full_resets

    @property
    def time_ns(self) -> int:
        """Since the start or the last full reset."""
        return self._loop.time_ns

    @property
    def clock_ns(self) -> int:
        return self._loop.time_ns + self.clock_offset_ns

    @property
    def busy_s(self) -> dict[str, float]:
        """The wall time spent in 'brain', 'world' and 'tf'."""
        return dict(self._loop.time_s)

    @property
    def command_topics(self) -> frozenset[str]:
        return self.assembly.routes.commands

    # Between steps

    def load(self) -> None:
        self._adopt(self.assembler.load(self.experiment))
        self._begin_trial()
        if failures := self._take_failures():
            raise BadInput(failures[0].message, failures[0].where, failures[0].trace)

    def step(self) -> list[NrpError]:
        """Gives what user code raised in this step, which is complete all the same."""
        stopwatch.skip()
        watched = self.watched()
        with self.heartbeat:
            self._loop.step(watched)
        return self._take_failures()

    def reset(self, scopes: Iterable[str], keep_clock: bool = False) -> None:
        scopes = frozenset(scopes)
        if "all" in scopes:
            self.trace.begin_run()
            self.protocol.forget_trials()
        self._reset(scopes, keep_clock)
        if "all" in scopes:
            self._begin_trial()

    def switch_to(self, assembly: Assembly) -> None:
        """Goes on with an edited experiment, which the ports already hold."""
        is_same_brain = assembly.brain_loads == self.assembly.brain_loads
        self._adopt(assembly)
        kept = {device.id for device in assembly.devices if is_same_brain}
        queued = self._loop.queued
        queued.stimuli = {device: values for device, values in queued.stimuli.items() if device in kept}

    def world_state(self) -> WorldState:
        if self._state is None or not self.assembly.is_simulated:  # without a simulator, the world refuses
            self._state = self.ports.world.state()
        return self._state

    def world_poses(self) -> WorldState:
        """The same, but it may lack the contacts, which cost more."""
        return self._poses or self.world_state()

    def edit_world(self, edit: WorldEdit, where: Location | None = None) -> None:
        try:
            with self.heartbeat.suspended():
                self.ports.world.edit(edit)
        except BadInput as error:
            raise BadInput(error.message, error.where or where, error.trace) from None
        self._state = self._poses = None
        for observer in self.observers:
            observer.edited(edit)

    def undoing(self, edit: WorldEdit) -> tuple[WorldEdit, ...]:
        """The edits that would put back what `edit` is about to change."""
        return self.ports.world.undoing(edit)

    def publish(self, message: Message) -> None:
        """Queues a state machine's message for the next step."""
        self._loop.queued.from_machines.append(message)

    def publish_from_outside(self, message: Message) -> None:
        self._loop.queued.outside.append(message)

    def stimulate(self, stimuli: DeviceValues) -> None:
        """Queues values for the protocol's own devices."""
        self._loop.queued.stimuli.update(stimuli)

    def close(self) -> None:
        self.protocol.close()
        for port in (self.ports.brain, self.ports.world, self.ports.functions):
            with contextlib.suppress(NrpError):
                port.close()

    # Within a step: the loop's `Phases`

    def do_chores(self) -> None:
        if is_due := (now := monotonic()) >= self._batch_at:
            self._batch_at = now + self._batch_s
            self.trace.catch_up()
            stopwatch.lap("engine: trace")
        for chore in self.chores:
            chore(is_due)
        stopwatch.lap("engine: topics and recording")

    def observe(self, step: Step) -> None:
        stopwatch.lap("engine: loop")
        self._take_results(step)
        for observer in self.observers:
            observer.stepped(step)
        if (now := monotonic()) >= self._display_at:
            self._display_at = now + _DISPLAY_PERIOD_S
            for observer in self.observers:
                observer.refresh_display()
        stopwatch.lap("engine: topics and recording")

    def run_protocol(self, step: Step) -> None:
        self._failures += self.protocol.act(step)
        stopwatch.lap("engine: events, state machines and edits")
        if self.protocol.trial_is_over:
            self._end_trial()
            stopwatch.lap("engine: resets between trials")

    def _take_results(self, step: Step) -> None:
        self.total_steps += 1
        self.trace.add(step)
        if step.outputs.metrics:
            self.metrics = self.metrics | step.outputs.metrics  # a new one, as other threads read it
        if step.report:
            self._take_report(step.report)
        for failure in step.outputs.failures:
            self._failures.append(failure.fault())
        self._poses = step.state if step.state.names else None
        self._state = self._poses if self._loop.routes.contacts else None

    def _take_report(self, report: WorldReport) -> None:
        for notice in report.notices:
            _log.warning(notice)
        self.metrics = self.metrics | report.metrics
        if report.failure:
            self._failures.append(Fault(report.failure))

    def _begin_trial(self) -> None:
        with self.heartbeat:
            self._failures += self.protocol.begin_trial()

    def _end_trial(self) -> None:
        scopes = self.protocol.end_trial(self.seed, self.metrics, self.trace.of_trial)
        if scopes is None:
            return
        self.trace.begin_trial()
        with self.heartbeat.suspended():
            self._reset(scopes, keep_clock=True)
            if "all" not in scopes:
                self._adopt(self.assembler.with_new_machines(self.assembly, self.seed))
        self._begin_trial()

    def _reset(self, scopes: frozenset[str], keep_clock: bool) -> None:
        try:
            with self.heartbeat.suspended():
                self._reset_all(keep_clock) if "all" in scopes else self._reset_parts(scopes)
        except BadInput as error:  # some parts are already reset, so there is no going back
            raise Fault(f"the reset failed: {error.message}", error.where, error.trace) from None
        self._state = self._poses = None
        self._display_at = 0.0
        self.protocol.was_reset(scopes)
        for observer in self.observers:
            observer.was_reset(scopes)

    def _reset_all(self, keep_clock: bool) -> None:
        self.protocol.close()
        assembly = self.assembler.reset_all(self.assembly, self.seed)
        self.clock_offset_ns = self.clock_ns if keep_clock else 0
        self._loop.time_ns, self._loop.queued, self.metrics = 0, Queued(), {}
        self._adopt(assembly)

    def _reset_parts(self, scopes: frozenset[str]) -> None:
        self._loop.queued = Queued({} if "brain" in scopes else self._loop.queued.stimuli)
        if "environment" in scopes:
            self.ports.world.reset("environment")
        if "robots" in scopes:
            self.ports.world.reset("robots")
        self.ports.functions.forget("messages")
        if "brain" in scopes:
            self.assembler.reset_brain(self.assembly, self.seed, self.time_ns)

    def _adopt(self, assembly: Assembly) -> None:
        for warning in assembly.warnings:
            if warning not in self.assembly.warnings:
                _log.warning(warning)
        self.assembly = assembly
        self._loop.routes = assembly.routes
        self._display_at = 0.0
        self.protocol.adopt(assembly.protocol)
        for observer in self.observers:
            observer.rewired()

    def _take_failures(self) -> list[NrpError]:
        failures, self._failures = self._failures, []
        return failures
