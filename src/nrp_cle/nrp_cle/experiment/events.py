"""The `events` section: what happens at set times, with no code."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from nrp_cle.experiment.trials import read_scopes
from nrp_cle.experiment.world_edits import WORLD_EDITS, read_edit
from nrp_core.errors import Location
from nrp_core.files.settings import Setting
from nrp_core.time import describe
from nrp_core.world.edits import WorldEdit

_ACTIONS = (*WORLD_EDITS, "stimulate", "reset", "end_trial", "group")


@dataclass(frozen=True)
class Stimulus:
    """A Poisson `rate` (Hz) or a direct current of `amplitude` (nA) into some neurons."""

    neurons: Any  # a selection: its text, or a path from nrp.brain
    parameters: dict[str, Any]


@dataclass(frozen=True)
class Reset:
    scopes: frozenset[str]


@dataclass(frozen=True)
class EndTrial:
    outcome: str


@dataclass(frozen=True, eq=False)
class Event:
    """The times of a group's members count from each start of the group."""

    action: WorldEdit | Stimulus | Reset | EndTrial | tuple[Event, ...]
    at_ns: int = 0
    for_ns: int | None = None  # then it is undone
    every_ns: int | None = None
    times: int | None = 1  # None is for ever
    name: str = ""
    where: Location | None = None
    simulation_only: bool = False

    def leaves(self) -> Iterator[Event]:
        if isinstance(self.action, tuple):
            for member in self.action:
                yield from member.leaves()
        else:
            yield self


def read_event(setting: Setting, step_ns: int) -> Event:
    fields = setting.fields("at", "for", "every", "times", "name", "simulation_only", *_ACTIONS)
    actions = [name for name in fields if name in _ACTIONS]
    if len(actions) != 1:
        raise setting.error(f"an event has exactly one of: {', '.join(_ACTIONS)}. Use 'group' for several.")
    for_ns, every_ns = (fields[key].duration_ns() if key in fields else None for key in ("for", "every"))
    for key, span_ns in (("for", for_ns), ("every", every_ns)):
        if span_ns is not None and span_ns < step_ns:
            raise fields[key].error(f"{describe(span_ns)} is shorter than the step, {describe(step_ns)}.")
    if "times" in fields and every_ns is None:
        raise fields["times"].error("needs 'every', the time between repeats.")
    if for_ns and actions[0] in ("reset", "end_trial"):
        raise fields["for"].error(f"'{actions[0]}' cannot be undone. Remove 'for'.")
    if for_ns and every_ns and for_ns > every_ns:
        raise fields["for"].error("is longer than 'every', so the event would overlap itself. Shorten it.")
    return Event(
        _read_action(actions[0], fields[actions[0]], step_ns),
        fields["at"].duration_ns(zero=True) if "at" in fields else 0,
        for_ns,
        every_ns,
        fields["times"].integer(minimum=1) if "times" in fields else None if every_ns else 1,
        fields["name"].text() if "name" in fields else actions[0],
        setting.where,
        "simulation_only" in fields and fields["simulation_only"].flag(),
    )


def _read_action(name: str, setting: Setting, step_ns: int) -> Any:
    if name == "group":
        return tuple(read_event(member, step_ns) for member in setting.items())
    if name == "reset":
        return Reset(read_scopes(setting))
    if name == "end_trial":
        return EndTrial(setting.text())
    if name == "stimulate":
        fields = setting.fields("rate", "amplitude", "weight", "receptor_type", required=["neurons"])
        neurons = fields.pop("neurons").text()
        return Stimulus(
            neurons, {k: v.text() if k == "receptor_type" else v.number() for k, v in fields.items()}
        )
    return read_edit(name, setting)
