"""Turns each entry of `connections` into a TF."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

from nrp_core.errors import Location, suggestion
from nrp_core.files.settings import Setting
from nrp_core.functions.port import DEFAULT_NODE, FunctionsSpec
from nrp_tf.binding.bound_function import Origin
from nrp_tf.binding.declaration import TransferFunction
from nrp_tf.codes import NefEncoder
from nrp_tf.connections.entry import Entry, blaming
from nrp_tf.connections.inward import inward
from nrp_tf.connections.outward import outward


def read_connections(spec: FunctionsSpec) -> Iterator[tuple[TransferFunction, Origin]]:
    nef_encoders: dict[str, NefEncoder] = {}
    for number, written in enumerate(spec.connections, start=1):
        setting = _with_parameters(written, spec.parameters)
        keys = {key.strip().lower(): value for key, value in setting.entries().items()}
        name = keys["name"].text() if "name" in keys else f"connection_{number}"
        entry = Entry(name, setting, spec, nef_encoders)
        with blaming(setting):
            function = inward(entry) if _is_inward(setting, keys) else outward(entry)
        # Errors must point at the entry, not at the code here that stands for it.
        function.where = where = setting.where or Location(name)
        function.mappings = [dataclasses.replace(mapping, where=where) for mapping in function.mappings]
        yield function, Origin(DEFAULT_NODE, len(spec.files), repr(_content(setting)))


def _is_inward(setting: Setting, keys: Mapping[str, Setting]) -> bool:
    if "encoder" in keys and "decoder" in keys:
        raise setting.error("a connection has an encoder or a decoder, not both. Write two connections.")
    if "encoder" in keys or "decoder" in keys:
        return "encoder" in keys
    return "from" not in keys or keys["from"].text().startswith("/")  # for the best word on what is missing


def _with_parameters(setting: Setting, parameters: Mapping[str, Any]) -> Setting:
    """Puts the experiment's parameter `name` in place of each `$name`."""
    value = setting.value
    if isinstance(value, dict):
        value = {key: _with_parameters(entry, parameters) for key, entry in value.items()}
    elif isinstance(value, list):
        value = [_with_parameters(entry, parameters) for entry in value]
    elif value and value.startswith("$"):
        if value[1:] not in parameters:
            raise setting.error(f"there is no parameter '{value[1:]}'. {suggestion(value[1:], parameters)}")
        return Setting.of(setting.key, parameters[value[1:]], setting.where)
    return dataclasses.replace(setting, value=value)


def _content(setting: Setting) -> Any:
    if isinstance(setting.value, dict):
        return {key: _content(entry) for key, entry in setting.value.items()}
    return [_content(entry) for entry in setting.value] if isinstance(setting.value, list) else setting.value
