"""Checks of what codes are given."""

from __future__ import annotations

import math
import numbers
import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_core.brain.devices import MAX_RATE_HZ
from nrp_core.errors import BadInput

Floats = NDArray[np.float64]
MAX_NEURONS = 10_000_000


def count(what: str, value: Any) -> int:
    if not isinstance(value, numbers.Integral) or not 1 <= int(value) <= MAX_NEURONS:
        raise BadInput(f"{what} must be a whole number from 1 to {MAX_NEURONS:,}, but is {value!r}.")
    return int(value)


def positive(what: str, value: Any) -> float:
    if not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
        raise BadInput(f"{what} must be a number above 0, but is {value!r}.")
    return float(value)


def rate_range(min_hz: float, max_hz: float) -> tuple[float, float]:
    low, high = vector("min_hz and max_hz", [min_hz, max_hz], 2).tolist()
    if not 0 <= low <= high <= MAX_RATE_HZ:
        raise BadInput(
            f"the rates must be 0 <= min_hz <= max_hz <= {MAX_RATE_HZ:g}, but are {low:g} and {high:g}."
        )
    return low, high


def array(what: str, given: Any, *, endless: bool = False) -> Floats:
    """Finite numbers, of any shape. If `endless`, they may be infinite."""
    try:
        values = np.asarray(given)
    except ValueError:
        raise BadInput(f"{what} has rows of different lengths: {reprlib.repr(given)}.") from None
    if values.dtype.kind not in "biuf":
        raise BadInput(f"{what} must be numbers, but is {reprlib.repr(given)}.")
    values = values.astype(np.float64, copy=False)
    good = ~np.isnan(values) if endless else np.isfinite(values)
    if not good.all():
        index = int(good.argmin())
        entry = f"[{index}]" if values.size > 1 else ""
        raise BadInput(f"{what}{entry} is {values.flat[index]}, but must be a finite number.")
    return values


def vector(what: str, given: Any, size: int) -> Floats:
    values = np.atleast_1d(array(what, given))
    if values.shape != (size,):
        has = f"{values.size} values" if values.ndim == 1 else f"the shape {values.shape}"
        raise BadInput(f"{what} has {has}, but must have {size}.")
    return values


def signal(given: Any, size: int) -> Floats:
    """An encoder's input, which saturates at -1 and 1."""
    return np.minimum(np.maximum(vector("the signal", given, size), -1.0), 1.0)
