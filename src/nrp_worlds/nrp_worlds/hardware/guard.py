"""The only way by which commands reach the robot, and the thread that stops it when they cease."""

from __future__ import annotations

import logging
import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from nrp_worlds.hardware.commands import Fields
from nrp_worlds.hardware.outputs import Output

EMERGENCY, NO_STEP, STALE = "emergency stop", "no step", "stale sensor"
_REPEAT_S = 0.05
_REPEATS = 4  # a stop may be lost on the way. After these the topic is left free, as for a joystick.


class CommandGuard:
    """`measure` gives a robot's joint positions, as far as they are fresh."""

    def __init__(
        self, outputs: Mapping[str, Output], timeout_s: float, measure: Callable[[str], Mapping[str, float]]
    ) -> None:
        self.lock = threading.RLock()
        self.stopped_by = "initialized"  # empty while it drives
        self.stops = Counter[str]()  # of a robot that was being driven, by reason
        self._outputs, self._timeout_s, self._measure = outputs, timeout_s, measure
        self._deadline = math.inf
        self._repeats = 0
        self._is_engine_at_rest, self._is_latched, self._is_unheeded = True, False, False
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._watch, name="nrp-guard", daemon=True)
        self._thread.start()

    @property
    def is_emergency(self) -> bool:
        """A release alone never sets the robot moving: the engine must first have come to rest."""
        return self._is_latched or self._is_unheeded

    def drive(self, commands: Sequence[tuple[Output, Fields]], time_ns: int, is_stale: bool) -> bool:
        """Gives whether the commands went out.

        Those of the first step after a stop do not: they were worked out from what was sensed before it.
        """
        with self.lock:
            self._check_deadline()
            self._is_engine_at_rest = False
            for output, fields in commands:
                output.hold(fields, time_ns)
            if is_stale:
                self.stop(STALE)
            if is_stale or self.is_emergency:
                return False
            was_stopped, self.stopped_by = self.stopped_by, ""
            self._deadline = time.monotonic() + self._timeout_s
            if not was_stopped:
                for output in self._outputs.values():
                    output.send(time_ns)
            return not was_stopped

    def stop(self, reason: str) -> None:
        with self.lock:
            if not self.stopped_by:
                self.stops[reason] += 1
            if not self.stopped_by or reason == EMERGENCY:
                self._repeats, self._deadline = _REPEATS, math.inf
                self._each(lambda output: self._stop(output, reason == EMERGENCY))
            self.stopped_by = reason

    def rest(self, reason: str) -> None:
        with self.lock:
            self.stop(reason)
            self._is_engine_at_rest, self._is_unheeded = True, False

    def set_emergency(self, on: bool) -> None:
        with self.lock:
            self._is_latched = on
            if on:
                self._is_unheeded = not self._is_engine_at_rest
                self.stop(EMERGENCY)
                self.forget()

    def forget(self) -> None:
        """Drops the commands that are held."""
        with self.lock:
            for output in self._outputs.values():
                output.hold(None, 0)

    def close(self) -> None:
        self.stop("exit")
        self._closing.set()
        self._thread.join()
        for _ in range(self._repeats):
            self._repeat()
            time.sleep(_REPEAT_S / 4)

    def _watch(self) -> None:
        while not self._closing.wait(max(0.0, min(_REPEAT_S, self._deadline - time.monotonic()))):
            self._repeat()
            with self.lock:
                self._check_deadline()

    def _check_deadline(self) -> None:
        if time.monotonic() >= self._deadline:
            self.stop(NO_STEP)

    def _repeat(self) -> None:
        with self.lock:
            if self._repeats or self.is_emergency:
                self._repeats = max(0, self._repeats - 1)
                self._each(Output.repeat_stop)

    def _stop(self, output: Output, even_if_idle: bool) -> None:
        robot = output.use.owner.partition("/")[0]
        output.stop(self._measure(robot) if output.command.positions else {}, even_if_idle)

    def _each(self, act: Callable[[Output], None]) -> None:
        for output in self._outputs.values():
            try:
                act(output)
            except Exception:  # one topic's failure must not keep the stop from the others
                logging.getLogger("nrp").exception("the stop could not be sent on %s", output.name)
