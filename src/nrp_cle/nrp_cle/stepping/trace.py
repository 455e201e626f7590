"""The trace hash: one value that two runs share only if every step was the same, bit for bit."""

from __future__ import annotations

import hashlib
import threading
from collections import deque

from nrp_cle.stepping.step import Step
from nrp_core import codec

MARK_BYTES = 4


class Trace:
    """Steps are hashed when the engine has time, or when any thread asks for the result."""

    def __init__(self) -> None:
        self._hash = hashlib.sha256()
        self._earlier: list[str] = []
        self._waiting: deque[Step] = deque()
        self._marks: bytearray | None = None
        self._lock = threading.RLock()

    def add(self, step: Step) -> None:
        self._waiting.append(step)

    def catch_up(self) -> None:
        with self._lock:
            while self._waiting:
                self._hash.update(_content(self._waiting.popleft()))
                if self._marks is not None:
                    self._marks += self._hash.digest()[:MARK_BYTES]

    def keep_marks(self) -> None:
        self._marks = bytearray()

    def take_marks(self) -> bytes:
        """One for each step since the last call, so that a replay can name the first that differs."""
        with self._lock:
            self.catch_up()
            marks, self._marks = self._marks, bytearray()
        return bytes(marks or b"")

    def begin_trial(self) -> None:
        with self._lock:
            self._earlier.append(self.of_trial)
            self._hash = hashlib.sha256()

    def begin_run(self) -> None:
        with self._lock:
            self.catch_up()
            self._earlier, self._hash = [], hashlib.sha256()

    @property
    def of_trial(self) -> str:
        with self._lock:
            self.catch_up()
            return self._hash.hexdigest()

    @property
    def of_run(self) -> str:
        with self._lock:
            hashes = [*self._earlier, self.of_trial]
        return hashlib.sha256("".join(hashes).encode()).hexdigest() if len(hashes) > 1 else hashes[0]


def _content(step: Step) -> bytes:
    """Sensor samples are left out: which of them exist depends on who is watching."""
    parts = [step.time_ns.to_bytes(8, "little")]
    for device in sorted(step.readings):
        for values in step.readings[device].values():
            parts += values.size.to_bytes(8, "little"), values.tobytes()
    for message in (*step.from_machines, *step.outside, *step.outputs.messages):
        parts.append(codec.encode([message.topic, message.fields]))
    parts.append(step.state.rows.tobytes())
    return b"".join(parts)
