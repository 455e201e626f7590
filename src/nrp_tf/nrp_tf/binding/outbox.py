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
        self._messages_before = self._edits_before = self._resets_before = 0  # the TF that is running

    def begin_function(self) -> None:
        self._messages_before = len(self.messages)
        self._edits_before = len(self.edits)
        self._resets_before = len(self.resets)

    def retract(self) -> None:
        """Drops what a failed TF sent. Stimuli, metrics and rows are added only once a TF has succeeded."""
        del self.messages[self._messages_before :]
        del self.edits[self._edits_before :]
        del self.resets[self._resets_before :]

    def note_share(self, function: str) -> None:
        """For merging with other nodes: what was added since the last call is this TF's."""
        self._counts_after[function] = self._counts()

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

    def _counts(self) -> OutputCounts:
        return OutputCounts(
            stimuli=len(self.stimuli),
            messages=len(self.messages),
            metrics=len(self.metrics),
            edits=len(self.edits),
            rows=len(self.rows),
            log=len(self.log),
            failures=len(self.failures),
            resets=len(self.resets),
        )
