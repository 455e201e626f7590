"""The numbers in an edit, which may have come from anywhere on the ROS graph."""

from __future__ import annotations

import math

from nrp_core.errors import BadInput
from nrp_core.world.edits import WorldEdit

_COLOR = ((4,), 0.0, 1.0)
_MOTION = ((3,), -1e6, 1e6)
_PUSH = ((3,), -1e15, 1e15)
_RANGES = {  # how many numbers, the least and the most
    "pose": ((6,), -1e6, 1e6),
    "size": ((1, 2, 3), 1e-4, 1e4),
    "mass": ((1,), 1e-6, 1e9),
    "linear": _MOTION,
    "angular": _MOTION,
    "force": _PUSH,
    "torque": _PUSH,
    "color": _COLOR,
    "ambient": _COLOR,
    "specular": _COLOR,
    "emission": _COLOR,
    "intensity": ((1,), 0.0, 1e6),
    "duration_ns": ((1,), 1, math.ldexp(1, 63)),
}


def check_numbers(edit: WorldEdit) -> None:
    for name, given in vars(edit).items():
        if name not in _RANGES or given is None:
            continue
        counts, least, most = _RANGES[name]
        values = given if isinstance(given, tuple | list) else (given,)
        if len(values) not in counts or not all(least <= value <= most for value in values):
            expected = "a number" if counts == (1,) else f"{' or '.join(map(str, counts))} numbers"
            raise BadInput(f"{name} must be {expected} from {least:g} to {most:g}, but is {given!r}.")
