"""Changing a parameter, from the command line or in a running experiment."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

import numpy as np

from nrp_cle.experiment.model import Experiment
from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_core.files.yaml_file import parse_yaml

_KINDS = {
    bool: "true or false",
    int: "a number",
    float: "a number",
    str: "text",
    list: "a list",
    dict: "a mapping",
}


def with_parameter(experiment: Experiment, name: str, value: Any) -> Experiment:
    """The new value must be of the same kind as the old, so that a slip cannot pass for a value."""
    expected = _KINDS.get(type(_present(experiment, name)))
    value = plain_value(name, value)
    if expected and _KINDS.get(type(value)) != expected:
        raise BadInput(f"the parameter '{name}' is {expected}, but was given {value!r}.")
    return replace(experiment, parameters=experiment.parameters | {name: value})


def parse_parameter(experiment: Experiment, name: str, text: str) -> Any:
    """The value that `text` stands for: YAML, unless the parameter holds text."""
    present = _present(experiment, name)
    if isinstance(present, str):
        return text
    try:
        setting = parse_yaml(text, "", name)
        return Setting(name, text).flag() if isinstance(present, bool) else setting.data()
    except BadInput as error:
        raise BadInput(error.message) from None  # without the place in a file that does not exist


def parse_values(experiment: Experiment, name: str, text: str) -> list[Any]:
    """The values that `text` lists with commas, as in a YAML list."""
    present = _present(experiment, name)
    try:
        items = parse_yaml(f"[{text}]", "", name).items()
        if isinstance(present, str):
            return [item.text() for item in items]
        return [item.flag() if isinstance(present, bool) else item.data() for item in items]
    except BadInput as error:
        raise BadInput(f"cannot read '{text}' as values of '{name}': {error.message}") from None


def plain_value(name: str, value: Any) -> Any:
    """`value` as it would come back from a file, so that a replay sees the same."""

    def convert(other: Any) -> Any:
        if isinstance(other, np.ndarray | np.generic):
            return other.tolist()
        raise TypeError

    try:
        return json.loads(json.dumps(value, default=convert, allow_nan=False))
    except (TypeError, ValueError):
        raise BadInput(
            f"the parameter '{name}' can hold finite numbers, text, lists and mappings, not {value!r:.80}."
        ) from None


def _present(experiment: Experiment, name: str) -> Any:
    if name not in experiment.parameters:
        raise BadInput(f"the experiment has no parameter '{name}'. {suggestion(name, experiment.parameters)}")
    return experiment.parameters[name]
