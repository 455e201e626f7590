"""A counter in shared memory by which others can tell that a step is stuck.

NEST may hold the GIL, so a thread cannot always watch it, but the process that started this one can.
"""

from __future__ import annotations

import contextlib
import ctypes
import mmap
import os
from collections.abc import Iterator

from nrp_core.errors import Fault

VARIABLE = "NRP_HEARTBEAT_FD"
_BYTES = 8
_MFD_CLOEXEC = 1


class Heartbeat:
    """The count is odd during a step."""

    def __init__(self, descriptor: int = -1) -> None:
        self._count = memoryview(mmap.mmap(descriptor, _BYTES)).cast("Q")
        self._seen, self._stuck_s = 0, 0.0

    @staticmethod
    def new_descriptor() -> int:
        """A file in memory. Pythons that were built for an old glibc, as conda's, lack `os.memfd_create`."""
        descriptor: int = ctypes.CDLL(None, use_errno=True).memfd_create(b"nrp-heartbeat", _MFD_CLOEXEC)
        if descriptor < 0:
            raise Fault(f"the heartbeat's shared memory cannot be made: {os.strerror(ctypes.get_errno())}.")
        os.ftruncate(descriptor, _BYTES)
        return descriptor

    @classmethod
    def inherited(cls) -> Heartbeat:
        return cls(int(os.environ.pop(VARIABLE, -1)))

    def __enter__(self) -> None:
        self._count[0] |= 1

    def __exit__(self, *_: object) -> None:
        self._count[0] = (self._count[0] | 1) + 1

    @contextlib.contextmanager
    def suspended(self) -> Iterator[None]:
        """For work that may take any time, such as building a brain."""
        during_step = self._count[0] & 1
        self.__exit__()
        try:
            yield
        finally:
            self._count[0] |= during_step

    def stuck_for(self, since_last_look_s: float) -> float:
        """How long the present step has been seen to last.

        It adds up the watcher's intervals, so time during which all were suspended does not count.
        """
        count = self._count[0]
        self._stuck_s = self._stuck_s + since_last_look_s if count == self._seen and count & 1 else 0.0
        self._seen = count
        return self._stuck_s


def frozen(timeout_s: float) -> Fault:
    return Fault(
        f"a step has taken more than {timeout_s:g} s without letting Python run: the engine is frozen, or "
        "the brain's activity has run away. If it needs longer, raise step_timeout in the experiment file."
    )
