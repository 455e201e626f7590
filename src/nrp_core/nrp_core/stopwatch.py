"""Where this process's steps spend their time, for `nrp run --profile`. Until `start`, it measures nothing.

Each `lap` is given the time since the one before, so the laps of a step add up to all of it.
"""

from __future__ import annotations

from collections.abc import Mapping
from time import perf_counter

_spent_s: dict[str, float] | None = None
_last_s = 0.0


def start() -> None:
    global _spent_s
    _spent_s = {}


def skip() -> None:
    """Leaves out the time since the last lap, as that between two steps."""
    global _last_s
    if _spent_s is not None:
        _last_s = perf_counter()


def lap(label: str) -> None:
    global _last_s
    if _spent_s is not None:
        before_s, _last_s = _last_s, perf_counter()
        _spent_s[label] = _spent_s.get(label, 0.0) + _last_s - before_s


def add(laps_s: Mapping[str, float]) -> None:
    """Takes in those of another process or thread."""
    if _spent_s is not None:
        for label, seconds in laps_s.items():
            _spent_s[label] = _spent_s.get(label, 0.0) + seconds


def read(clear: bool = False) -> dict[str, float]:
    """The seconds under each label."""
    laps_s = dict(_spent_s or {})
    if clear and _spent_s:
        _spent_s.clear()
    return laps_s
