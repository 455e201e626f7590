"""What a running experiment is made of, as JSON values, for whoever shows or edits it from outside."""

from __future__ import annotations

import hashlib
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from nrp_cle.engine.engine import Engine
from nrp_cle.experiment.brain_section import write_populations
from nrp_cle.experiment.events import Event
from nrp_core.brain.port import Neurons
from nrp_core.errors import Location, NrpError
from nrp_core.time import to_seconds

FORMAT = 1
MAX_OCCURRENCES = 500  # of one entry of `events`, which may repeat for ever
_NEVER = 2**63


def outline(engine: Engine, error: NrpError | None) -> dict[str, Any]:
    experiment, assembly = engine.experiment, engine.assembly
    objects = assembly.brain.objects if assembly.brain else {}
    return {
        "format": FORMAT,
        "file": str(experiment.file),
        "simulator": experiment.simulator if experiment.world else None,
        "seed": experiment.seed,
        "step_s": to_seconds(experiment.step_ns),
        "duration_s": experiment.duration_ns and to_seconds(experiment.duration_ns),
        "trials": experiment.trials.count if experiment.trials else 1,
        "trial_start_s": to_seconds(engine.protocol.context.trial_start_ns),
        "clock_offset_s": to_seconds(engine.clock_offset_ns),
        "robots": [robot.name for robot in experiment.world.robots] if experiment.world else [],
        "sources": [
            {"file": engine.paths.name_of(source.path), "kind": kind, "digest": digest(source.text)}
            for kind, source in experiment.sources
        ],
        "functions": [
            {"name": each.name, "kind": each.kind, "enabled": each.enabled, **_place(engine, each.where)}
            for each in assembly.wiring.functions
        ],
        "populations": {name: len(each.ids) for name, each in objects.items() if isinstance(each, Neurons)},
        "labels": write_populations(experiment.brain.populations) if experiment.brain else None,
        "parameters": experiment.parameters,
        "events": [
            {"name": event.name, "occurrences": list(itertools.islice(occurrences([event]), MAX_OCCURRENCES))}
            for event in experiment.events
        ],
        "topics": assembly.routes.published,
        "versions": assembly.versions,
        "error": error and {"message": error.message, "trace": error.trace, **_place(engine, error.where)},
    }


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def occurrences(
    events: Sequence[Event], origin_ns: int = 0, last_ns: int = _NEVER, undo_ns: int = _NEVER
) -> Iterator[dict[str, Any]]:
    """When the timeline will play them, from the start of a trial. `until_s` is when one is undone."""
    for event in events:
        for count in range(event.times or MAX_OCCURRENCES):
            start_ns = origin_ns + event.at_ns + count * (event.every_ns or 0)
            if start_ns >= (last_ns if count else undo_ns):
                break
            until_ns = min(undo_ns, start_ns + event.for_ns if event.for_ns else _NEVER)
            if isinstance(event.action, tuple):
                next_ns = start_ns + event.every_ns if event.every_ns and count + 1 != event.times else _NEVER
                yield from occurrences(event.action, start_ns, min(last_ns, next_ns, until_ns), until_ns)
            else:
                until_s = to_seconds(until_ns) if until_ns < _NEVER else None
                yield {"name": event.name, "at_s": to_seconds(start_ns), "until_s": until_s}


def _place(engine: Engine, where: Location | None) -> dict[str, Any]:
    return {"file": engine.paths.name_of(where.file) if where else "", "line": where.line if where else 0}
