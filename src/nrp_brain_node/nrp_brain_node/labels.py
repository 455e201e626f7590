"""The experiment file's names for parts of a brain."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from nrp_core.brain.port import Neurons, Opaque, PopulationSpec
from nrp_core.errors import BadInput, suggestion


def labelled(variables: dict[str, Any], populations: Sequence[PopulationSpec]) -> dict[str, Any]:
    """The variables and the labels. A label hides a variable of its name, and may be of an earlier label."""
    labels: dict[str, Neurons] = {}
    for population in populations:
        try:
            if population.name in labels:
                raise BadInput("the name is used twice. Remove one.")
            ids = _ids(_follow(labels | variables, population.of), population.of)
            labels[population.name] = Neurons(ids[_selection(population, len(ids))], population.name)
        except BadInput as error:
            raise BadInput(f"population '{population.name}': {error.message}", population.where) from None
    return variables | labels


def _follow(found: Any, path: str) -> Any:
    """What a path such as `layers[0]` or `areas.v1` leads to."""
    reached = "the brain"
    for key in re.findall(r"""[^.\[\]'"\s]+""", path):
        if isinstance(found, Opaque):
            break
        if not isinstance(found, dict | list | tuple):
            raise BadInput(f"{reached} is not a list or a dict. Choose neurons with from and to, or indices.")
        pairs = found.items() if isinstance(found, dict) else enumerate(found)
        entries = {str(name): value for name, value in pairs}
        if key not in entries:
            useful = [
                name for name, value in entries.items() if isinstance(value, Neurons | list | tuple | dict)
            ]
            raise BadInput(f"{reached} has no '{key}'. {suggestion(key, useful)}")
        found, reached = entries[key], f"'{key}'"
    return found


def _ids(found: Any, path: str) -> Any:
    if isinstance(found, Neurons):
        return found.ids
    if isinstance(found, list | tuple) and found:
        return np.concatenate([_ids(entry, path) for entry in found])
    if isinstance(found, Opaque):
        raise BadInput(found.limit())
    raise BadInput(f"the brain's '{path}' is not neurons. Name a population, a view or a NodeCollection.")


def _selection(population: PopulationSpec, size: int) -> list[int]:
    if population.indices is not None:
        chosen = list(population.indices)
    else:
        stride = 1 if population.stride is None else population.stride
        if stride < 1:
            raise BadInput(f"the step must be 1 or more, but is {stride}.")
        start, stop = population.start or 0, size if population.stop is None else population.stop
        if start < 0 or stop > size:
            raise BadInput(
                f"from {start} to {stop} does not fit '{population.of}', which has {size} neurons. "
                f"Stay within from 0 to {size}."
            )
        chosen = list(range(start, stop, stride))
    if not chosen:
        raise BadInput("it holds no neuron. The neuron at 'to' is not included.")
    if outside := [index for index in chosen if not 0 <= index < size]:
        raise BadInput(f"'{population.of}' has no neuron {outside[0]}. Choose from 0 to {size - 1}.")
    if len(set(chosen)) < len(chosen):
        raise BadInput("an index is listed twice. Remove one.")
    return chosen
