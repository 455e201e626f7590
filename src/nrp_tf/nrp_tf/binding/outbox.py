"""Gathers what the TFs of one node do in one step."""

from __future__ import annotations

from typing import Any, Literal

from nrp_core.brain.port import DeviceValues
from nrp_core.functions.port import CsvRows, Failure, FunctionOutputs, LogLine, OutputCounts, RequestedEdit
from nrp_core.messages import Message


class Outbox:
    def __init__(self) -> None:
        self.stimuli: DeviceValues = {}
        self.messages: list[Message] = []
        self.metrics: dict[str, Any] = {}
        self.edits: list[RequestedEdit] = []
        self.rows: list[CsvRows] = []
        self.log: list[LogLine] = []
        self.failures: list[Failure] = []
        self.resets: list[Literal["robots"]] = []
        self._counts_after: dict[str, OutputCounts] = {}
        self._counts = OutputCounts()  # before the TF that is running

    def end_function(self, name: str) -> None:
        """What was added since the last call is the share of the TF `name`."""
        counts = OutputCounts(
            stimuli=len(self.stimuli),
            messages=len(self.messages),
            metrics=len(self.metrics),
            edits=len(self.edits),
            rows=len(self.rows),
            log=len(self.log),
            failures=len(self.failures),
            resets=len(self.resets),
        )
        if counts != self._counts:
            self._counts = self._counts_after[name] = counts

    def retract(self) -> None:
        """Drops what a failed TF sent. Stimuli and metrics are added only once a TF has succeeded."""
        del self.messages[self._counts.messages :]
        del self.edits[self._counts.edits :]
        del self.rows[self._counts.rows :]
        del self.resets[self._counts.resets :]

    def outputs(self) -> FunctionOutputs:
        return FunctionOutputs(
            stimuli=self.stimuli,
            messages=tuple(self.messages),
            metrics=self.metrics,
            edits=tuple(self.edits),
            rows=tuple(self.rows),
            log=tuple(self.log),
            failures=tuple(self.failures),
            resets=tuple(self.resets),
            counts_after=self._counts_after,
        )
