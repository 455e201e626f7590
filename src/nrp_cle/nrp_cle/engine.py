"""The Closed Loop Engine: loads an experiment into the ports, steps it, resets it and edits it."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable
from dataclasses import replace
from time import monotonic
from typing import Any

from nrp_cle import actions
from nrp_cle.assembly import Assembler, Assembly
from nrp_cle.director import Director
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.heartbeat import Heartbeat
from nrp_cle.loop import Loop, Queued, Step
from nrp_cle.observer import Observer
from nrp_cle.ports import Ports
from nrp_cle.revisions import revised
from nrp_cle.trace import Trace
from nrp_cle.trials import TrialLog
from nrp_core import stopwatch
from nrp_core.cores import usable_cores
from nrp_core.errors import BadInput, Fault, Location, NrpError
from nrp_core.hardware import WorldReport
from nrp_core.world import World
from nrp_core.world_edits import WorldEdit
from nrp_core.world_state import WorldState

_GLANCE_S = 1 / 30
_log = logging.getLogger("nrp")


class Engine:
    """It has no thread and no life cycle of its own: the controller calls it, between steps."""

    def __init__(self, experiment: Experiment, ports: Ports, paths: Paths, heartbeat: Heartbeat) -> None:
        self.ports, self.paths = ports, paths
        self.assembly = Assembly(experiment)
        self.loop = Loop(ports, experiment.step_ns, self._observe, self._do_chores)
        self.director = Director(self)
        self.observers: list[Observer] = []
        self.watched: Callable[[], frozenset[str]] = frozenset  # the topics that they want in the coming step
        # Done within each step, so they must not use a port. They are told whether a batch is due.
        self.chores: list[Callable[[bool], None]] = []
        self.trace = Trace()
        self.trials = TrialLog()
        self.metrics: dict[str, Any] = {}
        self.total_steps = 0  # since the run began: no reset takes it back
        self.clock_offset_ns = 0  # what /clock and stamps are ahead of the experiment's time
        self._assembler = Assembler(ports)
        self._heartbeat = heartbeat
        self._state: WorldState | None = None
        self._poses: WorldState | None = None
        self._failures: list[NrpError] = []
        self._glance_at = self._batch_at = 0.0
        # Work costs less in batches, as each step pushes its code out of the CPU's caches. But while other
        # cores are busy with the step, a little fits into the wait for those.
        self._batch_s = 0.002 if usable_cores() > 1 else 0.03

    @property
    def experiment(self) -> Experiment:
        return self.assembly.experiment

    @property
    def seed(self) -> int:
        return self.experiment.seed + self.trials.full_resets

    @property
    def clock_ns(self) -> int:
        return self.loop.time_ns + self.clock_offset_ns

    @property
    def is_due(self) -> bool:
        """Whether the protocol is over. Only one that ran out of time, without trials, can be stepped on."""
        return self.trials.ended or self._is_out_of_time()

    @property
    def world(self) -> World:
        if self.ports.world is None:
            raise BadInput("this experiment has no world. Give it 'world' or 'robots'.")
        return self.ports.world

    def world_state(self) -> WorldState:
        if self._state is None or not self.assembly.is_simulated:  # without a simulator, the world refuses
            self._state = self.world.state()
        return self._state

    def world_poses(self) -> WorldState:
        """The same, but it may lack the contacts, which cost more."""
        return self._poses or self.world_state()

    def load(self) -> None:
        self._adopt(self._assembler.load(self.experiment))
        self._begin_trial()
        if failures := self._take_failures():
            raise BadInput(failures[0].message, failures[0].where, failures[0].trace)

    def step(self) -> list[NrpError]:
        """Gives what user code raised in this step, which is complete all the same."""
        stopwatch.skip()
        watched = self.watched()
        with self._heartbeat:
            self.loop.step(watched)
        if self.director.outcome or (self.experiment.trials and self._is_out_of_time()):
            self._end_trial()
            stopwatch.lap("engine: resets between trials")
        return self._take_failures()

    def apply(self, action: actions.Action) -> None:
        """After BadInput, nothing has changed."""
        match action:
            case actions.Reset(scopes, keep_clock):
                self.reset(scopes, keep_clock)
            case actions.EditWorld(edit):
                self.edit_world(edit)
            case actions.Publish(message):
                self.loop.queued.outside.append(message)
            case _:
                self._revise(revised(self.experiment, self.assembly.wiring, self.paths, action))
        for observer in self.observers:
            observer.acted(action)

    def edit_world(self, edit: WorldEdit, where: Location | None = None) -> None:
        try:
            with self._heartbeat.rest():
                self.world.edit(edit)
        except BadInput as error:
            raise BadInput(error.message, error.where or where, error.trace) from None
        self._state = self._poses = None
        for observer in self.observers:
            observer.edited(edit)

    def reset(self, scopes: Iterable[str], keep_clock: bool = False) -> None:
        scopes = frozenset(scopes)
        if "all" in scopes:
            self.trace.begin_run()
            self.trials = TrialLog()
        self._rewind(scopes, keep_clock)
        if "all" in scopes:
            self._begin_trial()

    def _rewind(self, scopes: frozenset[str], keep_clock: bool) -> None:
        try:
            with self._heartbeat.rest():
                self._rewind_all(keep_clock) if "all" in scopes else self._rewind_parts(scopes)
        except BadInput as error:  # some parts are already reset, so there is no going back
            raise Fault(f"the reset failed: {error.message}", error.where, error.trace) from None
        self._state = self._poses = None
        self._glance_at = 0.0
        self.director.rewound(scopes)
        for observer in self.observers:
            observer.rewound(scopes)

    def _rewind_all(self, keep_clock: bool) -> None:
        self.director.close()
        assembly = self._assembler.rewind(self.assembly, self.seed)
        self.clock_offset_ns = self.clock_offset_ns + self.loop.time_ns if keep_clock else 0
        self.loop.time_ns, self.loop.queued, self.metrics = 0, Queued(), {}
        self._adopt(assembly)

    def _rewind_parts(self, scopes: frozenset[str]) -> None:
        queued = self.loop.queued
        queued.published, queued.scripted, queued.outside = [], [], []
        if self.ports.world and "environment" in scopes:
            self.ports.world.reset("environment")
        if self.ports.world and "robots" in scopes:
            self.ports.world.reset("robots")
        self.ports.functions.forget("messages")
        if "brain" in scopes:
            self._assembler.rebuild_brain(self.assembly, self.seed, self.loop.time_ns)
            queued.stimuli = {}

    def _revise(self, experiment: Experiment) -> None:
        before = self.assembly
        after = self._assembler.revise(before, experiment, self.seed, self.loop.time_ns)
        self._adopt(after)
        kept = {device.id for device in after.devices} if after.brain_loads == before.brain_loads else set()
        self.loop.queued.stimuli = {
            key: value for key, value in self.loop.queued.stimuli.items() if key in kept
        }

    def _adopt(self, assembly: Assembly) -> None:
        for warning in assembly.warnings:
            if warning not in self.assembly.warnings:
                _log.warning(warning)
        self.assembly = assembly
        self.loop.routes = assembly.routes
        self._glance_at = 0.0
        self.director.adopt(assembly.script)
        for observer in self.observers:
            observer.rewired()

    def _do_chores(self) -> None:
        if is_due := (now := monotonic()) >= self._batch_at:
            self._batch_at = now + self._batch_s
            self.trace.catch_up()
            stopwatch.lap("engine: trace")
        for chore in self.chores:
            chore(is_due)
        stopwatch.lap("engine: topics and recording")

    def _observe(self, step: Step) -> None:
        self.total_steps += 1
        stopwatch.lap("engine: loop")
        self.trace.add(step)
        if step.outputs.metrics:
            self.metrics = self.metrics | step.outputs.metrics  # a new one, as other threads read it
        if step.report:
            self._heed(step.report)
        self._poses = step.state if step.state.names else None
        self._state = self._poses if self.loop.routes.contacts else None
        for observer in self.observers:
            observer.stepped(step)
        if (now := monotonic()) >= self._glance_at:
            self._glance_at = now + _GLANCE_S
            for observer in self.observers:
                observer.glanced()
        stopwatch.lap("engine: topics and recording")
        for failure in step.outputs.failures:
            self._failures.append(failure.fault())
        for request in step.outputs.edits:
            try:
                self.edit_world(request.edit, request.where)
            except BadInput as error:
                self._failures.append(Fault(error.message, error.where, error.trace))
        self._failures += self.director.advance(step)
        if step.outputs.resets:
            self.reset(step.outputs.resets)
        stopwatch.lap("engine: events, state machines and edits")

    def _heed(self, report: WorldReport) -> None:
        for notice in report.notices:
            _log.warning(notice)
        self.metrics = self.metrics | report.metrics
        if report.failure:
            self._failures.append(Fault(report.failure))
        if report.outcome:
            self.director.end_trial(report.outcome)

    def _is_out_of_time(self) -> bool:
        duration_ns = self.experiment.duration_ns
        return duration_ns is not None and self.director.time_ns >= duration_ns

    def _begin_trial(self) -> None:
        with self._heartbeat:
            self._failures += self.director.begin()

    def _end_trial(self) -> None:
        plan = self.experiment.trials
        outcome = self.director.outcome or "timeout"
        self.trials.record(plan, self.seed, outcome, self.director.time_ns, self.metrics, self.trace.of_trial)
        if plan is None or self.trials.ended:
            return
        self.trace.begin_trial()
        self.trials.full_resets += "all" in plan.reset
        self._rewind(plan.reset, keep_clock=True)
        if "all" not in plan.reset:
            self._adopt(replace(self.assembly, script=self._assembler.fresh_script(self.assembly, self.seed)))
        self._begin_trial()

    def _take_failures(self) -> list[NrpError]:
        failures, self._failures = self._failures, []
        return failures
