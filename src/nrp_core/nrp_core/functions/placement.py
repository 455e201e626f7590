"""Joins the TF nodes of a run into what one node would have been, so that placement changes no result."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from nrp_core.errors import BadInput, suggestion
from nrp_core.functions.port import FunctionInfo, FunctionOutputs, FunctionsSpec, OutputCounts, Wiring
from nrp_core.messages import TopicUse

_Item = TypeVar("_Item")
_COUNTED = [field.name for field in dataclasses.fields(OutputCounts)]
_MAPPINGS = ("stimuli", "metrics")


def merge_wirings(spec: FunctionsSpec, wirings: Iterable[Wiring]) -> Wiring:
    """All nodes' TFs in listed order. Raises BadInput if they clash, or if their placement would matter."""
    parts = list(wirings)
    functions = sorted((f for part in parts for f in part.functions), key=lambda f: f.position)
    refuse_clashes(functions)
    _refuse_split_state(functions)
    names = [function.name for function in functions]
    warnings = {warning for part in parts for warning in part.warnings} | {
        f"there is no transfer function '{name}' to disable. {suggestion(name, names)}"
        for name in spec.disabled.difference(names)
    }
    written = [use for function in functions for use in function.writes]
    typed = (dataclasses.replace(f, reads=tuple(_typed(use, written) for use in f.reads)) for f in functions)
    return Wiring(tuple(typed), tuple(sorted(warnings)))


def merge_outputs(wiring: Wiring, outputs: Sequence[FunctionOutputs]) -> FunctionOutputs:
    """One step's outputs of all nodes, the default one's first, as one node would have given them."""
    if len(outputs) == 1 or not any(part.counts_after for part in outputs):  # only the first has TFs
        return outputs[0]
    shares = {function: share for part in outputs for function, share in _shares(part)}
    merged: dict[str, list[Any]] = {name: [] for name in _COUNTED}
    for function in wiring.functions:
        for name, entries in shares.get(function.name, {}).items():
            merged[name] += entries
    fields: dict[str, Any] = {
        name: dict(entries) if name in _MAPPINGS else tuple(entries) for name, entries in merged.items()
    }
    return FunctionOutputs(**fields)


def refuse_clashes(functions: Sequence[FunctionInfo]) -> None:
    """Raises BadInput for what no placement allows."""
    for name, first, second in _meetings(functions, lambda f: [f.name]):
        raise BadInput(
            f"there is already a transfer function '{name}', at {first.where}. "
            "Rename one, and list each file once.",
            second.where,
        )
    for name, first, second in _meetings(functions, lambda f: f.metrics):
        raise BadInput(
            f"{second.name}: the metric '{name}' belongs to {first.name} ({first.where}). Rename one.",
            second.where,
        )
    for filename, first, second in _meetings(functions, lambda f: [table.filename for table in f.tables]):
        if len({table for table in first.tables + second.tables if table.filename == filename}) > 1:
            raise BadInput(
                f"{second.name}: {first.name} ({first.where}) writes {filename} with other headers or "
                "erase_on_reset. Make them the same, or choose another file name.",
                second.where,
            )


def _refuse_split_state(functions: Sequence[FunctionInfo]) -> None:
    changing = {state.what: state.cure for f in functions for state in f.shared if state.changes}
    for what, first, second in _meetings(functions, lambda f: [state.what for state in f.shared]):
        if what in changing and first.node != second.node:
            raise BadInput(
                f"{second.name} on node '{second.node}' and {first.name} on node '{first.node}' share "
                f"{what}. Each node would have its own copy, which would change the result. "
                f"Place both on one node, or {changing[what]}.",
                second.where,
            )


def _meetings(
    functions: Sequence[FunctionInfo], claims: Callable[[FunctionInfo], Iterable[_Item]]
) -> Iterator[tuple[_Item, FunctionInfo, FunctionInfo]]:
    """Each claim that was made before, with the first TF to make it and the later one."""
    first: dict[_Item, FunctionInfo] = {}
    for function in functions:
        for claim in claims(function):
            if claim in first:
                yield claim, first[claim], function
            first.setdefault(claim, function)


def _typed(use: TopicUse, written: Sequence[TopicUse]) -> TopicUse:
    """A topic that was given as a string and is not the world's takes its type from the TF that writes it."""
    if use.types:
        return use
    for other in written:
        if other.topic == use.topic:
            return dataclasses.replace(use, types=other.types)
    raise BadInput(
        f"{use.owner}: no robot or transfer function has the topic '{use.topic}', so its type is unknown. "
        f"Check the spelling, or give the type: nrp.Topic('{use.topic}', TYPE).",
        use.where,
    )


def _shares(outputs: FunctionOutputs) -> Iterator[tuple[str, dict[str, Sequence[Any]]]]:
    """Each TF's name, with the entries that it added to each field."""
    entries = {name: getattr(outputs, name) for name in _COUNTED}
    entries |= {name: list(entries[name].items()) for name in _MAPPINGS}
    start = OutputCounts()
    for function, end in outputs.counts_after.items():
        yield function, {name: entries[name][getattr(start, name) : getattr(end, name)] for name in _COUNTED}
        start = end
