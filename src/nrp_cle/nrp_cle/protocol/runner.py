"""Takes a run through its trials, and gives events and state machines their turn at each step boundary."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from nrp_cle.experiment.model import Experiment
from nrp_cle.protocol.context import EngineAccess, ProtocolContext
from nrp_cle.protocol.loading import LoadedProtocol
from nrp_cle.protocol.timeline import Timeline
from nrp_cle.protocol.trials import TrialLog
from nrp_cle.stepping.step import Step
from nrp_core.errors import BadInput, Fault, NrpError

if TYPE_CHECKING:
    from nrp_cle.protocol.machines.machine import Machine


class ProtocolRunner:
    """`begin_trial` and `act` give what went wrong in the user's events and code. They do not raise it."""

    def __init__(self, experiment: Experiment, engine: EngineAccess) -> None:
        self.context = ProtocolContext(engine)
        self.trials = TrialLog()
        self.acting: Machine | None = None
        self._plan, self._duration_ns = experiment.trials, experiment.duration_ns
        self._loaded = LoadedProtocol()
        self._timeline = Timeline((), {}, self.context)

    @property
    def trial_is_over(self) -> bool:
        return bool(self.context.outcome or (self._plan and self._is_out_of_time()))

    @property
    def is_over(self) -> bool:
        """Only a protocol that ran out of time, without trials, can be stepped on."""
        return self.trials.ended or self._is_out_of_time()

    def adopt(self, loaded: LoadedProtocol) -> None:
        """Machines that are not in `loaded` end. New ones start at the next boundary."""
        for machine in self._loaded.machines:
            if machine not in loaded.machines:
                machine.close()
        self._loaded, self.context.needs = loaded, loaded.needs

    def begin_trial(self) -> list[NrpError]:
        context = self.context
        self._timeline.undo_all()
        self._timeline = Timeline(self._loaded.events, self._loaded.switches, context)
        context.trial_start_ns, context.outcome = context.engine.time_ns, None
        return self._play(None)

    def act(self, step: Step) -> list[NrpError]:
        """After a step: the TFs' edits, then events, then state machines, then the TFs' resets."""
        failures: list[NrpError] = []
        if step.report and step.report.outcome:
            self.context.end_trial(step.report.outcome)
        for request in step.outputs.edits:
            try:
                self.context.engine.edit_world(request.edit, request.where)
            except BadInput as error:
                failures.append(Fault(error.message, error.where, error.trace))
        failures += self._play(step)
        if step.outputs.resets:
            self.context.engine.reset(step.outputs.resets)
        return failures

    def end_trial(self, seed: int, metrics: dict[str, Any], trace_hash: str) -> frozenset[str] | None:
        """Scores the trial. If another is to follow, it gives the scopes to reset before that one."""
        outcome = self.context.outcome or "timeout"
        self.trials.record(self._plan, seed, outcome, self.context.time_ns, metrics, trace_hash)
        if self._plan is None or self.trials.ended:
            return None
        self.trials.full_resets += "all" in self._plan.reset
        return self._plan.reset

    def forget_trials(self) -> None:
        self.trials = TrialLog()

    def was_reset(self, scopes: frozenset[str]) -> None:
        self.context.step = None
        if "environment" in scopes:
            self._timeline.forget_edits()

    def close(self) -> None:
        self.adopt(LoadedProtocol())
        self._timeline = Timeline((), {}, self.context)

    def _play(self, step: Step | None) -> list[NrpError]:
        if not (self._loaded.events or self._loaded.machines):
            return []
        self.context.step = step
        failures = self._timeline.advance(self.context.time_ns)
        for machine in self._loaded.machines:
            self.acting = machine
            failures += machine.advance(self.context)
        self.acting = None
        return failures

    def _is_out_of_time(self) -> bool:
        return self._duration_ns is not None and self.context.time_ns >= self._duration_ns
