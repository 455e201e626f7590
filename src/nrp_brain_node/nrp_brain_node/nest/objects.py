"""A brain file's variables as the plain data that `nrp_core.brain.devices` describes."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from pathlib import PurePath
from types import ModuleType
from typing import Any

import numpy as np

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import NestError, nest
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.nest.synapses import Origins, Query, Selection
from nrp_core.brain.port import Neurons, Opaque, Synapses
from nrp_core.brain.pynn_objects import plain_form

MAX_ARRAY_BYTES = 64 * 2**20
MAX_DEPTH = 32
MAX_ENTRIES = 200_000  # in one variable's lists and dicts together
_SCALARS = (type(None), bool, int, float, str, bytes)
_STALE = "from before the file's last call of setup or ResetKernel"


class Exporter:
    def __init__(self, origins: Origins) -> None:
        self.selections: dict[str, Selection] = {}  # by the name of their Synapses
        self._origins = origins
        self._sim: Any = sys.modules.get("pyNN.nest")
        self._inside: list[int] = []
        self._entries = 0

    def variables(self, variables: dict[str, Any]) -> dict[str, Any]:
        return {
            name: self._variable(name, value)
            for name, value in variables.items()
            if not name.startswith("_") and not _is_library(value)
        }

    def _variable(self, name: str, value: Any) -> Any:
        self._entries = 0
        exported = self._export(name, value)
        if self._entries > MAX_ENTRIES:
            return Opaque(name, f"a list or dict of over {MAX_ENTRIES} entries (an array may be larger)")
        return exported

    def _export(self, name: str, value: Any) -> Any:
        if type(value) in _SCALARS:
            return value
        if isinstance(value, nest.NodeCollection | nest.SynapseCollection | Selection):
            return self._of_nest(name, value)
        if self._sim and any(base.__module__.startswith("pyNN.") for base in type(value).__mro__):
            return self._of_pynn(name, value)
        if isinstance(value, np.generic) and type(value.item()) in _SCALARS:
            return value.item()
        if isinstance(value, PurePath):
            return value
        if isinstance(value, np.ndarray) and value.dtype.kind in "biufcSU":
            return (
                np.array(value) if value.nbytes <= MAX_ARRAY_BYTES else Opaque(name, "an array over 64 MiB")
            )
        if isinstance(value, np.ndarray) and value.dtype.kind == "O" and value.ndim:
            value = list(value)
        if isinstance(value, list | tuple | range | Mapping):
            return self._container(name, value)
        return _opaque(name, value)

    def _container(self, name: str, value: Any) -> Any:
        if id(value) in self._inside or len(self._inside) >= MAX_DEPTH:
            return Opaque(name, "nested in itself or too deeply")
        self._entries += len(value)
        if self._entries > MAX_ENTRIES:
            return None
        self._inside.append(id(value))
        try:
            if not isinstance(value, Mapping):
                entries = [self._export(f"{name}[{index}]", entry) for index, entry in enumerate(value)]
                return tuple(entries) if isinstance(value, tuple) else entries
            keys = [self._export(name, key) for key in value]
            if not all(map(_is_key, keys)):
                return Opaque(name, "a dict with keys that are not numbers or text")
            pairs = zip(keys, value.values(), strict=True)
            return {key: self._export(f"{name}[{key!r}]", entry) for key, entry in pairs}
        finally:
            self._inside.pop()

    def _of_nest(self, name: str, value: Any) -> Any:
        if isinstance(value, Selection):
            return self._synapses(
                name, value, sum(len(query.pairs[0]) for query in value.queries if query.pairs)
            )
        if isinstance(value, nest.SynapseCollection):
            selection = self._origins.selection(value)
            return self._synapses(name, selection, _total(value)) if selection else Opaque(name, _STALE)
        return Neurons(internals.ids_of(value), name) if _is_current(value) else Opaque(name, _STALE)

    def _of_pynn(self, name: str, value: Any) -> Any:
        sim = self._sim
        if isinstance(value, sim.simulator.ID):
            return Neurons(np.array([int(value)]), name)
        if isinstance(value, sim.Population | sim.PopulationView | sim.Assembly):
            return (
                Neurons(value.all_cells.astype(np.int64), name)
                if self._lives(value)
                else Opaque(name, _STALE)
            )
        if isinstance(value, sim.Projection):
            if not self._lives(value.post):
                return Opaque(name, _STALE)
            query = Query(value.nest_synapse_model, value.nest_synapse_label)
            flipped = value.receptor_type == "inhibitory" and value.post.conductance_based
            return self._synapses(
                name, Selection((query,), -1.0 if flipped else 1.0), _total(query.handles())
            )
        form = plain_form(value)
        return self._container(name, form) if form else _opaque(name, value)

    def _lives(self, cells: Any) -> bool:
        parts = cells.populations if isinstance(cells, self._sim.Assembly) else [cells]
        return all(_is_current(getattr(part, "grandparent", part).node_collection) for part in parts)

    def _synapses(self, name: str, selection: Selection, size: int) -> Synapses:
        self.selections[name] = selection
        return Synapses(name, size)


def _total(synapses: Any) -> int:
    return sum(ranks.shares(len(synapses)))


def _is_current(nodes: Any) -> bool:
    try:
        if len(nodes):
            nodes[0].get("model")
    except NestError:
        return False
    return True


def _is_key(key: Any) -> bool:
    return type(key) in _SCALARS or (isinstance(key, tuple) and all(map(_is_key, key)))


def _is_library(value: Any) -> bool:
    """Modules, and the classes and functions that `from pyNN.nest import *` brings."""
    if isinstance(value, ModuleType):
        return True
    return callable(value) and str(getattr(value, "__module__", "")).startswith(("pyNN.", "nest.", "nrp_"))


def _opaque(name: str, value: Any) -> Opaque:
    kind = type(value).__name__
    return Opaque(name, {"function": "a function", "type": "a class"}.get(kind, f"an object of type {kind}"))
