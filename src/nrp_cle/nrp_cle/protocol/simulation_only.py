"""Without a simulator: leaves out what is marked as needing one, and names all else that does."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nrp_cle.experiment.events import Event, Reset
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.protocol.loading import LoadedProtocol
from nrp_cle.protocol.needs import ProtocolNeeds
from nrp_core.errors import BadInput, Location, located, suggestion
from nrp_core.functions.port import Wiring
from nrp_core.world.edits import WorldEdit

_WORLD_CALL = re.compile(r"^[^#\n]*\bworld\.(?:\w+\(|models\b)", re.MULTILINE)  # of `states.world`


def without_marked(experiment: Experiment) -> Experiment:
    paths = Paths(experiment.folder)
    marks = [mark.text().strip() for mark in experiment.simulation_only]
    files = {paths.name_of(str(paths.resolve(mark))) for mark in marks if _is_file(mark)}
    return replace(
        experiment,
        functions=tuple(
            file for file in experiment.functions if paths.name_of(file.source.path) not in files
        ),
        machines=tuple(source for source in experiment.machines if paths.name_of(source.path) not in files),
        disabled=experiment.disabled | {mark for mark in marks if not _is_file(mark)},
        events=_unmarked(experiment.events),
        figures=None if experiment.figures in files else experiment.figures,
    )


def unknown_marks(experiment: Experiment, wiring: Wiring) -> Iterator[BadInput]:
    paths = Paths(experiment.folder)
    files = [paths.name_of(source.path) for kind, source in experiment.sources if kind != "brain"]
    known = [*files, *filter(None, [experiment.figures]), *(function.name for function in wiring.functions)]
    for mark in experiment.simulation_only:
        name = mark.text().strip()
        if (paths.name_of(str(paths.resolve(name))) if _is_file(name) else name) not in known:
            yield mark.error(f"there is no transfer function or file '{name}'. {suggestion(name, known)}")


def refuse_simulator_needs(experiment: Experiment, wiring: Wiring, protocol: LoadedProtocol) -> None:
    """`experiment` is without its marked parts."""
    marks, needs = [], []
    for function in wiring.functions:
        if function.enabled and function.uses_world:
            marks.append(function.name)
            needs.append(located(function.where, f"transfer function {function.name} uses MapWorld"))
    events = [event for top in experiment.events for event in top.leaves()]
    edits = [event for event in events if isinstance(event.action, WorldEdit) or _moves_things(event)]
    needs += [located(event.where, f"the event '{event.name}' changes the world") for event in edits]
    for machine in protocol.machines:
        own = ProtocolNeeds(protocol.needs.brain)
        machine.declare(own)
        call = _WORLD_CALL.search(machine.source.text)
        line = machine.source.text.count("\n", 0, call.end()) + 1 if call else 0
        if own.targets or call:
            where = own.targets[0][1] if own.targets else Location(machine.source.path, line)
            marks.append(Paths(experiment.folder).name_of(machine.source.path))
            needs.append(located(where, "the state machine edits the world or reads its true state"))
    if needs:
        cures = [f"list them in the experiment file, as in simulation_only: [{', '.join(marks)}]"] * bool(
            marks
        )
        cures += ["give each of the events simulation_only: true"] * bool(edits)
        listed = "".join(f"\n  {need}" for need in needs)
        raise BadInput(
            f"simulator '{experiment.simulator}' has no true poses and takes no world edits, but:{listed}\n"
            f"To run these in simulation only, {', and '.join(cures)}."
        )


def _is_file(mark: str) -> bool:
    return mark.lower().endswith(".py")


def _moves_things(event: Event) -> bool:
    return isinstance(event.action, Reset) and event.action.scopes != {"brain"}


def _unmarked(events: Sequence[Event]) -> tuple[Event, ...]:
    return tuple(
        replace(event, action=_unmarked(event.action)) if isinstance(event.action, tuple) else event
        for event in events
        if not event.simulation_only
    )
