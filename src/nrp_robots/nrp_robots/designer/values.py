"""The values of a design, checked in one way whether they come from YAML, Python or Blender."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from nrp_core.errors import BadInput, Location, suggestion
from nrp_core.files.settings import Setting
from nrp_core.world.edits import Color
from nrp_core.world.handle import as_color
from nrp_core.world_state import Vector
from nrp_robots.transform import Transform, vector

Fields = Mapping[str, Setting]
AXES: dict[str, Vector] = {
    "x": (1.0, 0.0, 0.0),
    "y": (0.0, 1.0, 0.0),
    "z": (0.0, 0.0, 1.0),
    "-x": (-1.0, 0.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
    "-z": (0.0, 0.0, -1.0),
}
_DEGREES = re.compile(r"(.+?)\s*(?:deg|degrees?|°)", re.IGNORECASE)
_OF_PI = re.compile(r"([-+]?)(\d+\.?\d*)?\s*\*?\s*(?:pi|π)(?:\s*/\s*([1-9]\d*))?", re.IGNORECASE)


def setting_of(key: str, value: Any, where: Location | None = None) -> Setting:
    """Like `Setting.of`, but it takes arrays, and leaves settings inside the value as they are."""
    if isinstance(value, Setting):
        return value
    if isinstance(value, Mapping):
        return Setting(key, {str(k): setting_of(f"{key}.{k}", v, where) for k, v in value.items()}, where)
    if isinstance(value, list | tuple | np.ndarray):
        return Setting(key, [setting_of(key, item, where) for item in value], where)
    return Setting.of(key, value, where)


def new_name(name: str, given: Setting) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) or name == "world":
        raise given.error(
            f"'{name}' cannot be a name. Start with a letter, use only a to z, digits and _, and not 'world'."
        )
    return name


def known(given: Setting, kind: str, names: Collection[str]) -> str:
    if (name := given.text().strip()) not in names:
        raise given.error(f"there is no {kind} '{name}' so far. {suggestion(name, names)}")
    return name


def positive(given: Setting | None, default: float = 0.0) -> float:
    if given and given.number() <= 0:
        raise given.error(f"must be more than 0, but is {given.text()}.")
    return given.number() if given else default


def amount(given: Setting | None, default: float = 0.0) -> float:
    if given and given.number() < 0:
        raise given.error(f"must be 0 or more, but is {given.text()}.")
    return given.number() if given else default


def angle(given: Setting | None, default: float = 0.0) -> float:
    """Radians, or as '90 deg' or '-pi/2'."""
    if given is None:
        return default
    text = given.text().strip()
    if degrees := _DEGREES.fullmatch(text):
        return math.radians(Setting(given.key, degrees[1], given.where).number())
    if share := _OF_PI.fullmatch(text):
        return float(share[1] + (share[2] or "1")) * math.pi / int(share[3] or 1)
    if abs(radians := given.number()) > 2 * math.tau + 0.01:
        raise given.error(f"{text} radians is more than two turns. For degrees write '{text} deg'.")
    return radians


def listed(given: Setting, what: str, *counts: int) -> list[Setting]:
    if len(given.items()) not in counts:
        raise given.error(f"expected {what}, but got {len(given.items())} value(s).")
    return given.items()


def pose(given: Setting | None) -> Transform:
    if given is None:
        return Transform()
    parts = listed(given, "[x, y, z] or [x, y, z, roll, pitch, yaw]", 3, 6)
    return Transform.of(*(part.number() for part in parts[:3]), *map(angle, parts[3:]))


def axis(given: Setting) -> Vector:
    if isinstance(given.value, str):
        return AXES[given.choice(AXES)]
    parts = given.numbers(3)
    if not (length := math.hypot(*parts)):
        raise given.error("has no direction. Give x, y, z or a vector such as [0, 0, 1].")
    return vector(part / length for part in parts)


def color(given: Setting) -> Color:
    try:
        return as_color(given.text() if isinstance(given.value, str) else given.numbers(3, 4))
    except BadInput as error:
        raise (error if error.where else given.error(error.message)) from None


def z_along(direction: Vector, position: Vector = (0.0, 0.0, 0.0)) -> Transform:
    """A pose whose z axis points in `direction`, as for a cylinder."""
    x, y, z = direction
    return Transform.of(*position, 0.0, math.atan2(math.hypot(x, y), z), math.atan2(y, x))
