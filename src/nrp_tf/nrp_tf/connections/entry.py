"""What both directions of a connection read in the same way."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_core.functions.port import FunctionsSpec
from nrp_core.time import to_ms
from nrp_ros.convert import message_class
from nrp_tf.codes import NefEncoder
from nrp_tf.language.topics import Topic, is_message_class
from nrp_tf.neurons.selection import parse_selection, select_neurons
from nrp_tf.neurons.selectors import Selector

_PART = re.compile(r"([A-Za-z]\w*)(?:\[(?:(\d+)|(\d*):(\d*))\])?")


@dataclass(frozen=True)
class Entry:
    name: str
    setting: Setting
    spec: FunctionsSpec
    nef_encoders: dict[str, NefEncoder]  # of the connections so far, by name

    def topic(self, name: Setting, kind: Setting | None) -> Topic:
        world = self.spec.world
        offered = {use.topic: use.types[0] for use in (*world.sensors, *world.commands)} if world else {}
        with blaming(name):
            topic = Topic(name.text())
        if kind is None and topic.name not in offered:
            hint = f"{suggestion(topic.name, offered)} Otherwise add" if offered else "Add"
            raise name.error(f"no robot has the topic '{topic.name}'. {hint} its 'type'.")
        with blaming(kind or name):
            return Topic(topic.name, message_class(kind.text() if kind else offered[topic.name]))

    def neurons(self, setting: Setting) -> tuple[Selector, int]:
        """The selection, and how many neurons it has."""
        with blaming(setting):
            path = parse_selection(setting.text())
            targets = select_neurons(path, self.spec.brain)
        if len(targets) > 1:
            raise setting.error("select one population. Join several with +, as in 'left + right'.")
        return path, len(targets[0].ids)


class Field:
    """Numbers in a message, as 'linear.x', 'ranges', 'position[2]' or 'ranges[10:90]'."""

    def __init__(self, setting: Setting, message_type: Any) -> None:
        self._text = setting.text().strip()
        self._steps: list[str | int | slice] = []
        for part in self._text.split("."):
            match = _PART.fullmatch(part)
            if not match:
                raise setting.error(
                    f"'{self._text}' is not a field. Write it as 'linear.x' or 'ranges[0:50]'."
                )
            name, index, start, stop = match.groups()
            fields = message_type.get_fields_and_field_types() if is_message_class(message_type) else {}
            if name not in fields:
                raise setting.error(f"'{self._text}': there is no field '{name}'. {suggestion(name, fields)}")
            base, self.is_array = _element(fields[name])
            self._steps.append(name)
            if index is not None or start is not None:
                if not self.is_array:
                    raise setting.error(f"'{name}' is not an array. Remove the brackets.")
                self._steps.append(
                    int(index) if index else slice(int(start or 0), int(stop) if stop else None)
                )
                self.is_array = index is None
            message_type = message_class(base) if "/" in base and not self.is_array else None
        self.is_float = base in ("float", "double")
        self.is_indexed = not all(isinstance(step, str) for step in self._steps)
        if not self.is_float and not re.fullmatch(r"u?int\d+|boolean", base):
            inner = message_type and ", ".join(message_type.get_fields_and_field_types())
            cure = f"Add one of its fields: {inner}." if inner else "Choose a field that does."
            raise setting.error(f"'{self._text}' does not hold numbers. {cure}")

    def read(self, message: Any) -> Any:
        try:
            return functools.reduce(_follow, self._steps, message)
        except IndexError:
            raise BadInput(f"the message has no {self._text}: the array is shorter.") from None

    def write(self, message: Any, value: Any) -> None:
        setattr(functools.reduce(_follow, self._steps[:-1], message), str(self._steps[-1]), value)


@contextmanager
def blaming(setting: Setting) -> Iterator[None]:
    """Gives this setting's place to errors that have none."""
    try:
        yield
    except BadInput as error:
        raise error if error.where else setting.error(error.message) from None


def variant(
    setting: Setting, options: Mapping[str, Mapping[str, Callable[[Setting], Any]]]
) -> tuple[str, dict[str, Any]]:
    """The type and the options of `{type: poisson, max_hz: 50}`, or of just `poisson`."""
    if not isinstance(setting.value, dict):
        return setting.choice(options), {}
    every = {key for readers in options.values() for key in readers}
    kind = setting.fields(*every, required=["type"])["type"].choice(options)
    given = setting.fields("type", *options[kind])
    return kind, {key: read(given[key]) for key, read in options[kind].items() if key in given}


def matrix(setting: Setting) -> list[tuple[float, ...]]:
    rows = [row.numbers() for row in setting.items()]
    if len({len(row) for row in rows}) != 1:
        raise setting.error("expected rows of equal length, as in [[1, 0], [0, 1]].")
    return rows


def time_ms(setting: Setting) -> float:
    """A bare number would be seconds here, as elsewhere in the file, but ms to anyone who knows PyNN."""
    time_ns = setting.duration_ns()
    if not setting.text().strip()[-1].isalpha():
        raise setting.error(f"give a unit, as in {setting.text().strip()} ms.")
    return to_ms(time_ns)


def _follow(value: Any, step: str | int | slice) -> Any:
    if isinstance(step, slice) and (step.stop or 0) > len(value):
        raise IndexError
    return getattr(value, step) if isinstance(step, str) else value[step]


def _element(kind: str) -> tuple[str, bool]:
    """Of a field's type as rclpy gives it: that of one element, and whether it is an array."""
    base = re.split(r"[<>\[,]", kind.removeprefix("sequence<"))[0]
    return base, kind.startswith("sequence<") or kind.endswith("]")
