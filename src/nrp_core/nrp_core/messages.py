"""Topic data as it crosses the ports: a ROS message's content, without ROS."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nrp_core.codec import plain
from nrp_core.errors import BadInput, Location
from nrp_core.time import NS_PER_S


@plain
@dataclass(slots=True)
class Message:
    """`fields` has the message type's own layout. Nobody changes it once it is made.

    A nested message is a dict, a numeric array is a NumPy array of the field's type, and any other array
    is a list. A field that is left out has its default.
    """

    topic: str
    type: str  # as 'geometry_msgs/msg/Twist'
    fields: dict[str, Any]


@plain
@dataclass(frozen=True)
class TopicUse:
    """One party's declaration that it reads or writes a topic."""

    topic: str
    types: tuple[str, ...]  # the usual one first; a drive takes Twist and TwistStamped
    owner: str  # for messages: a TF's name, or 'husky/camera'
    where: Location | None = None
    rate_hz: float = 0.0  # of a sensor, as declared; 0 is every step
    details: dict[str, float] = field(default_factory=dict)  # a differential drive's 'wheel_separation_m'


class NotFinite(BadInput):
    pass


def stamp(time_ns: int) -> dict[str, int]:
    return {"sec": time_ns // NS_PER_S, "nanosec": time_ns % NS_PER_S}


def header(time_ns: int, frame_id: str = "") -> dict[str, Any]:
    return {"stamp": stamp(time_ns), "frame_id": frame_id}


def check_finite(message: Message) -> None:
    if found := _not_finite(message.fields):
        raise NotFinite(f"the message for {message.topic} has {found[1:]}, but must hold finite numbers.")


def _not_finite(fields: dict[str, Any]) -> str:
    for name, value in fields.items():
        kind = type(value)
        if kind is float:
            if not math.isfinite(value):
                return f".{name} = {value}"
        elif kind is dict:
            if found := _not_finite(value):
                return f".{name}{found}"
        elif kind is list and value:
            if found := _not_finite({f"{name}[{index}]": entry for index, entry in enumerate(value)}):
                return found
        elif kind is np.ndarray and value.dtype.kind == "f" and not np.isfinite(value).all():
            index = np.isfinite(value).argmin()
            return f".{name}[{index}] = {value.flat[index]}"
    return ""
