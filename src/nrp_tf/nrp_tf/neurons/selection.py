"""From a selection, as a path or as text in the experiment file, to the neurons that the brain is told of."""

from __future__ import annotations

import ast
import reprlib
from typing import Any

from nrp_core.brain.port import BrainInfo, Neurons
from nrp_core.errors import BadInput
from nrp_core.functions.port import FunctionsSpec
from nrp_tf.binding.scope import Scope
from nrp_tf.neurons.population import BrainRoot, Population, neurons_of
from nrp_tf.neurons.selectors import Selector, chain_neurons, each, resolved

MAX_SELECTION_CHARACTERS = 2000


def select_neurons(selection: Any, info: BrainInfo | None) -> tuple[Neurons, ...]:
    """The targets of a device or group, from an `nrp.brain` path or its text. BadInput has no place."""
    path = parse_selection(selection) if isinstance(selection, str) else selection
    with Scope(FunctionsSpec((), 1, 0, info), "", "selection").entered():
        return targets_of(resolved(path))


def targets_of(selection: Any) -> tuple[Neurons, ...]:
    entries = selection if isinstance(selection, list | tuple) else [selection]
    for entry in entries:
        if not isinstance(entry, Population):
            raise BadInput(
                f"{reprlib.repr(entry)} is not neurons. Select them as in nrp.brain.sensors[0:3], "
                "or give a flat list of such selections."
            )
    if not entries or not all(map(len, entries)):
        raise BadInput("the selection holds no neuron. Check its range against the population's size.")
    return tuple(map(neurons_of, entries))


def parse_selection(text: str) -> Selector:
    """'sensors', 'sensors[0:2]', 'layers[1][[0, 4]]', 'a + b', '[a, b]' or 'each(a)'. No code is run."""
    try:
        if len(text) > MAX_SELECTION_CHARACTERS:
            raise ValueError
        return _path(ast.parse(text.strip().removeprefix("nrp.brain."), mode="eval").body)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise BadInput(
            f"{reprlib.repr(text)} is not a selection of neurons. Write it as 'sensors', 'sensors[0:2]' or "
            "'left + right'."
        ) from None


def _path(node: ast.expr) -> Selector:
    match node:
        case ast.Name(name):
            return Selector(name, lambda: getattr(BrainRoot(), name))
        case ast.Subscript(inner, ast.Slice(lower, upper, step)):
            return _path(inner)[slice(*(part and ast.literal_eval(part) for part in (lower, upper, step)))]
        case ast.Subscript(inner, index):
            return _path(inner)[ast.literal_eval(index)]
        case ast.BinOp(left, ast.Add(), right):
            return _path(left) + _path(right)
        case ast.List(entries) | ast.Tuple(entries):
            return chain_neurons(*map(_path, entries))
        case ast.Call(ast.Name("each"), [inner], []):
            return each(_path(inner))
    raise ValueError
