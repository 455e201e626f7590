"""Runs NEST's steps on a thread of their own, so that Python can step the world in that time."""

from __future__ import annotations

import ctypes
import functools
import importlib.util
import logging
from ctypes import c_char_p, c_double, c_int, c_void_p
from typing import Any

from nrp_brain_node.nest.api import ll
from nrp_brain_node.nest.gate import gate

_RUN = "_ZN4nest3runEd"  # nest::run(double)


class Aside:
    """It must be closed."""

    def __init__(self, library: Any, handle: int) -> None:
        self._library, self._handle = library, handle
        self._wait = functools.partial(library.aside_wait, handle)

    @classmethod
    def open(cls, step_ms: float, threads: int) -> Aside | None:
        if (found := _libraries()) is None:
            return None
        library, nest = found
        handle = library.aside_open(nest[_RUN], step_ms, getattr(nest, "omp_set_num_threads", None), threads)
        return cls(library, handle) if handle else None

    def start(self) -> None:
        with gate.lock:
            gate.wait = self._wait
            self._library.aside_start(self._handle)

    def finish(self) -> float | str:
        """Waits, and gives the seconds that the step took, or why it failed."""
        seconds: float = self._wait()
        gate.wait = None
        return seconds if seconds >= 0 else self._library.aside_failure(self._handle).decode(errors="replace")

    def close(self) -> None:
        with gate.lock:
            self._library.aside_close(self._handle)
            gate.wait = None


@functools.cache
def _libraries() -> tuple[Any, Any] | None:
    spec, nest = importlib.util.find_spec("nrp_brain_node.nest._aside"), ctypes.CDLL(ll.__file__)
    if spec is None or not hasattr(nest, _RUN):
        reason = "this NEST does not export its run function" if spec else "nrp_brain_node has not been built"
        logging.getLogger("nrp").warning(
            f"{reason}, so the brain cannot step beside the world. That is slower."
        )
        return None
    library = ctypes.CDLL(spec.origin)
    library.aside_open.argtypes, library.aside_open.restype = [c_void_p, c_double, c_void_p, c_int], c_void_p
    for name, result in {"start": None, "wait": c_double, "failure": c_char_p, "close": None}.items():
        function = getattr(library, f"aside_{name}")
        function.argtypes, function.restype = [c_void_p], result
    return library, nest
