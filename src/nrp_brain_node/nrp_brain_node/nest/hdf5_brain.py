"""Brains that are data: populations and projections in an HDF5 file, in NEST's names and units."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from nrp_brain_node.hdf5 import Reader, opened
from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import NestError, nest, reason
from nrp_brain_node.nest.kernel import Ids, Kernel
from nrp_brain_node.nest.synapses import Query, Selection
from nrp_core.errors import suggestion

FORMAT = 1
_NRP3_CELL = (
    "a",
    "b",
    "V_th",
    "Delta_T",
    "C_m",
    "g_L",
    "V_reset",
    "tau_w",
    "t_ref",
    "V_peak",
    "E_L",
    "E_ex",
    "E_in",
)
_NRP3_DATA = ("x", "y", "z", "layer", "mtype", "excitatory")


def build(kernel: Kernel, path: Path) -> dict[str, Any]:
    """Builds the network, and gives what a brain file's variables would be."""
    with opened(path, kernel.spec.where) as file:
        if "format" not in file and "excitatory" in file:
            return _build_nrp3(kernel, file)
        file.check_format(FORMAT)
        _only(
            file,
            [name for name in file.names() if name != "description"],
            ("format", "populations", "projections", "data"),
        )
        populations = {name: _population(group) for name, group in file.groups("populations").items()}
        if not populations:
            raise file.error("it has no population. Add a group under /populations.")
        projections = {
            name: _projection(kernel, group, populations)
            for name, group in file.groups("projections").items()
        }
        data = file.arrays("data")
        names = [*populations, *projections, *data]
        if twice := [name for name in names if names.count(name) > 1]:
            raise file.error(f"the name '{twice[0]}' is used twice. Rename one.")
        return {"circuit": sum(populations.values()), **populations, **projections, **data}


def _population(group: Reader) -> Any:
    model, size = _model(group, nest.node_models), group.count("size")
    names = [name for name in group.names() if name not in ("model", "size")]
    _only(group, names, list(nest.GetDefaults(model)))
    return _neurons(group, model, size, {name: group.column(name, size) for name in names})


def _projection(kernel: Kernel, group: Reader, populations: dict[str, Any]) -> Selection:
    model = _model(group, nest.synapse_models, "static_synapse")
    sources, targets = (
        _ends(group, end, index, populations) for end, index in (("from", "source"), ("to", "target"))
    )
    if len(sources) != len(targets):
        raise group.error(
            f"it has {len(sources)} sources and {len(targets)} targets. Give one of each a synapse."
        )
    names = {"weight", "delay", *group.names()} - {"model", "from", "to", "source", "target"}
    _only(group, sorted(names), list(nest.GetDefaults(model)))
    _connect(
        kernel,
        group,
        model,
        sources,
        targets,
        {name: group.column(name, len(sources)) for name in sorted(names)},
    )
    return Selection((Query(model, pairs=(sources, targets)),) if len(sources) else ())


def _ends(group: Reader, end: str, index: str, populations: dict[str, Any]) -> Ids:
    name = group.text(end)
    if name not in populations:
        raise group.error(f"{end}: there is no population '{name}'. {suggestion(name, populations)}")
    ids = internals.ids_of(populations[name])
    return ids[_indices(group, index, group.numbers(index).ravel(), 0, len(ids) - 1)]


def _build_nrp3(kernel: Kernel, file: Reader) -> dict[str, Any]:
    size = file.numbers("excitatory").size
    columns = {name: file.column(name, size) for name in _NRP3_CELL}
    for ours, theirs, default in (("tau_syn_ex", "tau_syn_E", 1.8), ("tau_syn_in", "tau_syn_I", 8.0)):
        columns[ours] = file.column(theirs, size) if theirs in file else np.full(size, default)
    circuit = _neurons(file, "aeif_cond_alpha", size, columns | {"V_m": columns["E_L"]})
    excitatory = file.column("excitatory", size) > 100
    for name in filter(re.compile(r"syn_\d+").fullmatch, file.names()):
        table = np.asarray(file.numbers(name), np.float64)
        if table.ndim != 2 or len(table) != 6:
            raise file.error(f"'{name}' has the shape {table.shape}, but must have six rows.")
        sources = _indices(file, name, np.full(table.shape[1], float(name[4:])), 1, size)
        targets, excites = _indices(file, name, table[0], 1, size), excitatory[sources - 1]
        synapses = dict(zip(("delay", "weight", "U", "tau_rec", "tau_fac"), table[1:], strict=True))
        synapses["weight"] = np.abs(synapses["weight"]) * np.where(excites, 1, -1)
        synapses["tau_psc"] = np.where(
            excites, columns["tau_syn_ex"][targets - 1], columns["tau_syn_in"][targets - 1]
        )
        _connect(kernel, file, "tsodyks_synapse", sources, targets, synapses)
    return {"circuit": circuit} | {name: file.numbers(name) for name in _NRP3_DATA if name in file}


def _model(group: Reader, known: Sequence[str], default: str | None = None) -> str:
    model = group.text("model", default)
    if model not in known:
        raise group.error(f"NEST has no model '{model}'. {suggestion(model, known)}")
    return model


def _only(group: Reader, names: Sequence[str], known: Sequence[str]) -> None:
    for name in names:
        if name not in known:
            raise group.error(f"'{name}' is not known here. {suggestion(name, known)}")


def _indices(group: Reader, name: str, values: Any, low: int, high: int) -> Ids:
    bad = (values < low) | (values > high) | (values % 1 != 0)
    if bad.any():
        raise group.error(
            f"'{name}' names the neuron {values[bad][0]:g}. Use whole numbers from {low} to {high}."
        )
    return np.asarray(values, np.int64)


def _neurons(group: Reader, model: str, size: int, columns: dict[str, Any]) -> Any:
    with _refusals(group):
        nodes, defaults = nest.Create(model, size), nest.GetDefaults(model)
        kinds = {name: type(defaults[name]) if isinstance(defaults[name], int) else float for name in columns}
        rows = [{name: kinds[name](column[row]) for name, column in columns.items()} for row in range(size)]
        internals.set_status(nodes, rows)
    return nodes


def _connect(
    kernel: Kernel, group: Reader, model: str, sources: Ids, targets: Ids, columns: dict[str, Any]
) -> None:
    low, high = kernel.settings["min_delay"], kernel.settings["max_delay"]
    delays = columns["delay"] = np.round(columns["delay"] / kernel.tick_ms) * kernel.tick_ms
    outside = (delays < low - 1e-9) | (delays > high + 1e-9)
    if outside.any():
        raise group.error(
            f"delay {delays[outside][0]:g} ms is not from {low:g} to {high:g} ms. Change it, or set "
            "min_delay or max_delay under 'brain' in the experiment file."
        )
    if len(sources):
        with _refusals(group):
            nest.Connect(sources, targets, "one_to_one", {"synapse_model": model, **columns})


@contextmanager
def _refusals(group: Reader) -> Iterator[None]:
    try:
        yield
    except NestError as error:
        raise group.error(f"NEST refuses it: {reason(error)} Values are in NEST's units.") from None
