"""Plays timed events. Each happens at the first step boundary at or after its time."""

from __future__ import annotations

import heapq
import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from nrp_cle.experiment.events import EndTrial, Event, Reset, Stimulus
from nrp_cle.protocol.context import ProtocolContext
from nrp_cle.protocol.needs import SwitchedSource
from nrp_core.errors import BadInput, Fault, NrpError, located
from nrp_core.world.edits import ApplyWrench, WorldEdit

_NEVER = 2**63


@dataclass(order=True)
class _Start:
    time_ns: int
    order: tuple[int, ...]  # the event's place in the file
    event: Event = field(compare=False)
    left: int | None = field(compare=False)  # starts, this one included
    last_ns: int = field(compare=False, default=_NEVER)  # its group ends or starts again then
    undo_ns: int = field(compare=False, default=_NEVER)  # its group is undone then


@dataclass(eq=False)
class _InForce:
    """An event that is to be undone."""

    until_ns: int
    event: Event
    undo: tuple[WorldEdit, ...] = ()

    @property
    def subject(self) -> object:
        edit = self.event.action
        return type(edit), getattr(edit, "target", None) or getattr(edit, "name", id(self))


class Timeline:
    def __init__(
        self, events: Sequence[Event], switches: Mapping[Event, SwitchedSource], context: ProtocolContext
    ) -> None:
        self._switches, self._context = switches, context
        self._starts = sorted(_Start(event.at_ns, (i,), event, event.times) for i, event in enumerate(events))
        self._in_force: list[_InForce] = []

    def advance(self, time_ns: int) -> list[NrpError]:
        failures: list[NrpError] = []
        if self._in_force:
            self._undo_until(time_ns)
        while self._starts and self._starts[0].time_ns <= time_ns:
            start = heapq.heappop(self._starts)
            try:
                self._start(start)
            except BadInput as error:
                failures.append(Fault(f"{start.event.name}: {error.message}", start.event.where))
        return failures

    def undo_all(self) -> None:
        self._undo_until(_NEVER)

    def forget_edits(self) -> None:
        """After the environment is reset, there is nothing in it to put back."""
        self._in_force = [entry for entry in self._in_force if isinstance(entry.event.action, Stimulus)]

    def _start(self, start: _Start) -> None:
        event = start.event
        next_ns = start.time_ns + event.every_ns if event.every_ns and start.left != 1 else _NEVER
        if next_ns < start.last_ns:
            left = start.left and start.left - 1
            heapq.heappush(
                self._starts, _Start(next_ns, start.order, event, left, start.last_ns, start.undo_ns)
            )
        until_ns = min(start.undo_ns, start.time_ns + event.for_ns if event.for_ns else _NEVER)
        if not isinstance(event.action, tuple):
            return self._act(event, until_ns)
        last_ns = min(start.last_ns, next_ns, until_ns)
        for index, member in enumerate(event.action):
            if (time_ns := start.time_ns + member.at_ns) < until_ns:
                order = (*start.order, index)
                heapq.heappush(self._starts, _Start(time_ns, order, member, member.times, last_ns, until_ns))

    def _act(self, event: Event, until_ns: int) -> None:
        action, context, undo = event.action, self._context, tuple[WorldEdit, ...]()
        assert not isinstance(action, tuple)
        if isinstance(action, Reset):
            return context.reset(action.scopes)
        if isinstance(action, EndTrial):
            return context.end_trial(action.outcome)
        if isinstance(action, Stimulus):
            context.switch(self._switches[event], on=True)
        elif isinstance(action, ApplyWrench) and until_ns < _NEVER:
            span_ns = max(1, until_ns - context.time_ns)
            return context.engine.edit_world(ApplyWrench(action.target, action.force, action.torque, span_ns))
        else:
            undo = context.engine.undoing(action) if until_ns < _NEVER else ()
            context.engine.edit_world(action)
        if until_ns < _NEVER or (isinstance(action, Stimulus) and event.every_ns is None):
            self._in_force.append(_InForce(until_ns, event, undo))

    def _undo_until(self, time_ns: int) -> None:
        for entry in [entry for entry in reversed(self._in_force) if entry.until_ns <= time_ns]:
            index = self._in_force.index(entry)
            del self._in_force[index]
            covering = [other for other in self._in_force[index:] if other.subject == entry.subject]
            if isinstance(entry.event.action, Stimulus):
                self._context.switch(self._switches[entry.event], on=False)
            elif covering:  # a later event has changed the same thing, and will put back the original
                covering[0].undo = entry.undo
            else:
                self._put_back(entry)

    def _put_back(self, entry: _InForce) -> None:
        try:
            for edit in entry.undo:
                self._context.engine.edit_world(edit)
        except BadInput as error:  # its subject has been deleted since
            text = f"{entry.event.name} could not be undone: {error.message}"
            logging.getLogger("nrp").warning(located(entry.event.where, text))
