"""Runs NEST's steps on a thread of their own, so that Python can step the world in that time."""

from __future__ import annotations

import ctypes
import functools
import importlib.util
import logging
from ctypes import c_char_p, c_double, c_int, c_void_p
from typing import Any

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.gate import gate


class StepThread:
    """The thread of `step_thread.cc`, which makes one step at each `start`. `close` ends it."""

    def __init__(self, library: Any, handle: int) -> None:
        self._library, self._handle = library, handle
        self._wait = functools.partial(library.step_thread_wait, handle)

    @classmethod
    def open(cls, step_ms: float, threads: int) -> StepThread | None:
        if (library := _library()) is None:
            return None
        run, set_team_size = internals.native_functions()
        handle = library.step_thread_open(run, step_ms, set_team_size, threads)
        return cls(library, handle) if handle else None

    def start(self) -> None:
        with gate.lock:
            gate.wait = self._wait
            self._library.step_thread_start(self._handle)

    def finish(self) -> float | str:
        """Waits, and gives the seconds that the step took, or why it failed."""
        seconds: float = self._wait()
        gate.wait = None
        return (
            seconds
            if seconds >= 0
            else self._library.step_thread_failure(self._handle).decode(errors="replace")
        )

    def close(self) -> None:
        with gate.lock:
            self._library.step_thread_close(self._handle)
            gate.wait = None


@functools.cache
def _library() -> Any:
    """None if steps cannot be made on a thread."""
    spec = importlib.util.find_spec("nrp_brain_node.nest._step_thread")
    if spec is None or internals.native_functions()[0] is None:
        reason = "this NEST does not export its run function" if spec else "nrp_brain_node has not been built"
        logging.getLogger("nrp").warning(
            f"{reason}, so the brain cannot step beside the world. That is slower."
        )
        return None
    library = ctypes.CDLL(spec.origin)
    library.step_thread_open.argtypes, library.step_thread_open.restype = (
        [c_void_p, c_double, c_void_p, c_int],
        c_void_p,
    )
    for name, result in {"start": None, "wait": c_double, "failure": c_char_p, "close": None}.items():
        function = getattr(library, f"step_thread_{name}")
        function.argtypes, function.restype = [c_void_p], result
    return library
