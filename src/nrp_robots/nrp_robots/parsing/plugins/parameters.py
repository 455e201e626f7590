"""ROS 2 parameter files, which say what controllers a robot has."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from nrp_core.errors import BadInput, Location
from nrp_core.files.settings import Setting
from nrp_core.files.yaml_file import read_yaml


class Parameters:
    """One node's, by dotted name."""

    def __init__(self, node: str, values: dict[str, Setting], where: Location | None) -> None:
        self.node = node
        self.values = values
        self.where = where
        self._read: set[str] = set()

    @property
    def unread(self) -> list[str]:
        return [name for name in self.values if name not in self._read]

    def get(self, name: str) -> Setting | None:
        self._read.add(name)
        return self.values.get(name)

    def required(self, name: str) -> Setting:
        if (setting := self.get(name)) is None:
            raise BadInput(f"the controller '{self.node}' has no parameter '{name}'. Add it.", self.where)
        return setting

    def number(self, name: str, default: float) -> float:
        setting = self.get(name)
        if setting is None or setting.text().lower().lstrip("+-") in (".nan", ".inf"):  # ROS's 'not set'
            return default
        return setting.number()

    def positive(self, name: str) -> float:
        if (value := self.required(name).number()) <= 0:
            raise self.required(name).error(f"must be more than 0, but is {value:g}.")
        return value

    def flag(self, name: str, default: bool) -> bool:
        return setting.flag() if (setting := self.get(name)) else default

    def text(self, name: str, default: str) -> str:
        return setting.text() if (setting := self.get(name)) else default

    def items(self, name: str) -> list[Setting]:
        return setting.items() if (setting := self.get(name)) else []


class ParameterFiles:
    """A later file overrides an earlier one. Namespaces are dropped: all of it is for this one robot."""

    def __init__(self) -> None:
        self._nodes: dict[str, dict[str, Setting]] = {}

    def add(self, path: Path, named_at: Location) -> None:
        for node, parameters in _nodes(read_yaml(path, named_at), "**"):
            self._nodes.setdefault(node, {}).update(_flat(parameters, ""))

    def of(self, node: str, where: Location | None = None) -> Parameters:
        shared = self._nodes.get("**", {}) | self._nodes.get("*", {})
        parameters = Parameters(node, shared | self._nodes.get(node, {}), where)
        for name in shared:
            parameters.get(name)
        return parameters


def _nodes(setting: Setting, node: str) -> Iterator[tuple[str, Setting]]:
    for key, inner in setting.entries().items():
        if key == "ros__parameters":
            yield node, inner
        else:
            yield from _nodes(inner, key.rsplit("/", 1)[-1])


def _flat(setting: Setting, prefix: str) -> Iterator[tuple[str, Setting]]:
    for key, inner in setting.entries().items():
        if isinstance(inner.value, dict):
            yield from _flat(inner, f"{prefix}{key}.")
        elif inner.value is not None:
            yield prefix + key, inner
