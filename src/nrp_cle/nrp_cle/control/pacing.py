"""Holds the loop to a real-time factor, and measures the one that it has."""

from __future__ import annotations

from time import monotonic

_SLACK_S = 0.1  # lateness up to this is made up; more is written off, so that there is no burst
_WINDOW_S = 1.0
_STRICT_SLACK = 0.1  # of a step: enough for the scheduler's own jitter


class Pacer:
    """A `strict` one keeps to the wall clock, and never makes up for a late step."""

    def __init__(self, step_s: float, pace: float, strict: bool = False) -> None:
        self.strict = strict
        self.pace = pace  # 0 is as fast as possible
        self.wall_time_s = 0.0  # spent stepping, or waiting to
        self._step_s = step_s
        self._due = self._last = monotonic()
        self._steps, self._seconds, self._measured = 0, 0.0, 0.0

    @property
    def real_time_factor(self) -> float:
        seconds = self._seconds
        return self._measured or (self._steps * self._step_s / seconds if seconds else 0.0)

    def restart(self) -> None:
        """After a pause or a change of pace."""
        self._due = self._last = monotonic()
        self._due += self._step_s / self.pace if self.pace else 0.0

    def skip(self, seconds: float) -> None:
        """Leaves time that went on something else, such as an edit, out of the measurements."""
        self._last += seconds

    def wait_s(self) -> float:
        return max(0.0, self._due - monotonic()) if self.pace else 0.0

    def stepping(self) -> None:
        if self.strict:
            self._due = max(self._due, monotonic() - _STRICT_SLACK * self._step_s)

    def stepped(self) -> None:
        now = monotonic()
        spent, self._last = max(0.0, now - self._last), now
        self.wall_time_s += spent
        self._steps, self._seconds = self._steps + 1, self._seconds + spent
        if self._seconds >= _WINDOW_S:
            self._measured = self._steps * self._step_s / self._seconds
            self._steps, self._seconds = 0, 0.0
        if self.pace:
            self._due = max(self._due + self._step_s / self.pace, now - _SLACK_S)
