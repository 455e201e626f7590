"""What every drive has in common."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np

from nrp_core.errors import BadInput
from nrp_core.messages import Message
from nrp_worlds.physics import Glide, Key, Motor, Snapshot

TWISTS = ("geometry_msgs/msg/Twist", "geometry_msgs/msg/TwistStamped")
FASTEST = 1e4  # m/s or rad/s. A larger set point would only overflow the solver.


class Drive(Protocol):
    types: tuple[str, ...]
    joints: tuple[Key, ...]
    details: dict[str, float]
    busy: bool  # whether `advance` has more to do without a new command

    def parse(self, message: Message) -> Any:
        """The command in a message, or BadInput. Changes nothing."""

    def obey(self, command: Any, time_ns: int, last: Snapshot) -> None: ...

    def advance(self, time_ns: int) -> Sequence[Motor | Glide]:
        """What changes for the step that starts now."""

    def restart(self) -> None:
        """Back to how it is before any command."""


def twist_of(message: Message) -> tuple[float, float, float]:
    """Forward, leftward and about the vertical."""
    twist = message.fields.get("twist", message.fields)
    linear, angular = twist.get("linear", {}), twist.get("angular", {})
    for name, part in (("linear", linear), ("angular", angular)):
        for axis, value in part.items():
            if not math.isfinite(value):
                raise not_finite(message, f"{name}.{axis}", value)
    return (
        clamp(linear.get("x", 0.0), -FASTEST, FASTEST),
        clamp(linear.get("y", 0.0), -FASTEST, FASTEST),
        clamp(angular.get("z", 0.0), -FASTEST, FASTEST),
    )


def finite_numbers(message: Message, name: str, given: Any) -> list[float]:
    values = list(map(float, given.tolist() if isinstance(given, np.ndarray) else given))
    for index, value in enumerate(values):
        if not math.isfinite(value):
            raise not_finite(message, f"{name}[{index}]", value)
    return values


def not_finite(message: Message, name: str, value: float) -> BadInput:
    return BadInput(f"{message.topic}: {name} is {value}, but a command must be finite.")


def clamp(value: float, least: float, most: float) -> float:
    return least if value < least else most if value > most else value


def deadline(time_ns: int, timeout_s: float | None) -> float:
    return math.inf if timeout_s is None else time_ns + round(timeout_s * 1e9)
