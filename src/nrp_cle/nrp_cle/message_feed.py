"""Hands each outlet the ROS messages of a step that it wants. It serialises them when that suits it."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from nrp_cle.engine.engine import Engine
from nrp_cle.engine.observer import Observer
from nrp_cle.scene import encoding
from nrp_cle.stepping.routes import ENGINE_TOPICS, Routes
from nrp_cle.stepping.step import Step
from nrp_core import ros_names
from nrp_core.functions.port import LogLine
from nrp_core.messages import Message, header, stamp
from nrp_core.time import NS_PER_S
from nrp_core.world_state import WorldState
from nrp_ros.cdr import serialize
from nrp_ros.errors import printable

_LEVELS = {
    "info": logging.INFO,
    "warning": logging.WARNING,
    "error": logging.ERROR,
}  # ROS has the same numbers


class Outlet(Protocol):
    def rewire(self, routes: Routes) -> None: ...

    def wanted(self) -> frozenset[str]: ...

    def send(self, topic: str, type_name: str, data: Callable[[], bytes], from_outside: bool) -> None: ...


class MessageFeed(Observer, logging.Handler):
    def __init__(self, engine: Engine) -> None:
        logging.Handler.__init__(self)
        self.outlets: list[Outlet] = []
        self._engine = engine
        self._wanted: list[frozenset[str]] = []
        self._watched: frozenset[str] = frozenset()
        self._takers: dict[str, list[Outlet]] = {}  # of each topic that is watched
        self._log: deque[tuple[int, str, str]] = deque(maxlen=1000)

    def rewired(self) -> None:
        for outlet in self.outlets:
            outlet.rewire(self._engine.assembly.routes)

    def watched(self) -> frozenset[str]:
        wanted = [outlet.wanted() for outlet in self.outlets]
        if wanted != self._wanted:
            self._wanted, self._watched = wanted, frozenset[str]().union(*wanted)
            pairs = list(zip(self.outlets, wanted, strict=True))
            self._takers = {topic: [one for one, some in pairs if topic in some] for topic in self._watched}
        return self._watched

    def stepped(self, step: Step) -> None:
        for line in step.outputs.log:
            _show(line)
        if not (takers := self._takers):
            return self._log.clear()
        offset_ns = self._engine.clock_offset_ns
        clock_ns = step.time_ns + offset_ns
        for message in step.outside:
            for outlet in takers.get(message.topic, ()):
                outlet.send(message.topic, message.type, partial(serialize, message), True)
        self._send_own("/clock", _clock, clock_ns)
        while self._log:
            self._send_own("/rosout", _log_line, clock_ns, *self._log.popleft())
        if self._engine.metrics:
            self._send_own(ros_names.METRICS, _metrics, clock_ns, self._engine.metrics)
        if step.state.names:
            self._send_own(ros_names.MODEL_POSES, _poses, clock_ns, step.state)
        for message in (*step.from_machines, *step.samples, *step.outputs.messages):
            for outlet in takers.get(message.topic, ()):
                outlet.send(message.topic, message.type, partial(_by_the_clock, message, offset_ns), False)

    def emit(self, record: logging.LogRecord) -> None:
        self._log.append((record.levelno, record.name, printable(record.getMessage())))

    def _send_own(self, topic: str, make: Callable[..., bytes], *arguments: Any) -> None:
        for outlet in self._takers.get(topic, ()):
            outlet.send(topic, ENGINE_TOPICS[topic], partial(make, *arguments), False)


def _show(line: LogLine) -> None:
    logging.getLogger(f"nrp.tf.{line.origin}").log(_LEVELS[line.level], "%s: %s", line.origin, line.text)


def _own(topic: str, **fields: Any) -> bytes:
    return serialize(Message(topic, ENGINE_TOPICS[topic], fields))


def _clock(time_ns: int) -> bytes:
    return _own("/clock", clock=stamp(time_ns))


def _log_line(time_ns: int, level: int, name: str, text: str) -> bytes:
    return _own("/rosout", stamp=stamp(time_ns), level=level, name=name, msg=text)


def _metrics(time_ns: int, metrics: dict[str, Any]) -> bytes:
    numbers = {name: value for name, value in metrics.items() if isinstance(value, (int, float))}
    return _own(ros_names.METRICS, header=header(time_ns), names=list(numbers), values=list(numbers.values()))


def _poses(time_ns: int, state: WorldState) -> bytes:
    names, rows = _models(state.names)
    return encoding.model_poses(time_ns, names, state.rows[rows, :7])


@lru_cache(maxsize=1)
def _models(names: tuple[str, ...]) -> tuple[tuple[str, ...], NDArray[np.intp]]:
    """The models among a state's names, and their rows."""
    rows = [row for row, name in enumerate(names) if "::" not in name]
    return tuple(names[row] for row in rows), np.array(rows, np.intp)


def _by_the_clock(message: Message, offset_ns: int) -> bytes:
    if offset_ns:
        message = Message(message.topic, message.type, _later(message.fields, offset_ns))
    return serialize(message)


def _later(fields: dict[str, Any], offset_ns: int) -> dict[str, Any]:
    """The same with every stamp moved on. A stamp of zero means 'none' in ROS, and stays."""
    moved = dict(fields)
    for name, value in fields.items():
        if name in ("stamp", "clock") and isinstance(value, dict) and value.keys() == {"sec", "nanosec"}:
            time_ns = value["sec"] * NS_PER_S + value["nanosec"]
            moved[name] = stamp(time_ns and time_ns + offset_ns)
        elif name == "times_s" and "neuron_count" in fields:  # spikes keep to the clock of their stamp
            moved[name] = value + offset_ns / NS_PER_S
        elif isinstance(value, dict):
            moved[name] = _later(value, offset_ns)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            moved[name] = [_later(entry, offset_ns) for entry in value]
    return moved
