"""Mends what PyNEST and PyNN get wrong when a rank holds only some of the neurons."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import numpy as np

from nrp_brain_node.nest.api import nest
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.patching import swapped


def pynest_on_ranks() -> AbstractContextManager[None]:
    """PyNEST takes a list with a value for each node only if all the nodes are this rank's."""
    given_set = nest.NodeCollection.set

    def set_(nodes: Any, params: Any = None, **named: Any) -> None:
        values = named if params is None else params
        if isinstance(values, dict) and not (params and named) and len(nodes):
            params, named = _for_each(nodes, values), {}
        given_set(nodes, params, **named)

    return swapped(nest.NodeCollection, set=set_) if ranks.size > 1 else nullcontext()


def _for_each(nodes: Any, values: dict[str, Any]) -> Any:
    lists = [key for key, value in values.items() if _is_list(value)]
    defaults = nest.GetDefaults(nodes[0].get("model")) if lists else {}
    spread = [key for key in lists if key in defaults and not _is_list(defaults[key])]
    if not spread:
        return values
    return [values | {key: values[key][row] for key in spread} for row in range(len(nodes))]


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)


@contextmanager
def pynn_on_ranks(sim: Any) -> Iterator[None]:
    create_cells, project = sim.Population._create_cells, sim.Projection.__init__

    def create(population: Any) -> None:
        create_cells(population)
        population._mask_local = np.atleast_1d(population._mask_local)  # of one cell that is elsewhere

    def connect(projection: Any, *arguments: Any, **named: Any) -> None:
        project(projection, *arguments, **named)
        # PyNN looks up the first synapse that it makes. A rank that got none would leave the others waiting.
        if projection._common_synapse_property_names is None:
            _exchange_connections()
        _exchange_connections()

    with swapped(sim.Population, _create_cells=create), swapped(sim.Projection, __init__=connect):
        yield


def _exchange_connections() -> None:
    """A lookup involves all ranks, but only those that have been told to connect something take part."""
    first = nest.NodeCollection([1])
    nest.Connect(first, first, {"rule": "fixed_indegree", "indegree": 0})
    nest.GetConnections(first, first)
