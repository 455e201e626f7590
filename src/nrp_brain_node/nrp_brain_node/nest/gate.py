"""Stands before every call into NEST's kernel, whoever in this process makes it, from PyNEST or PyNN."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

_MOVE_THE_CLOCK = ("llapi_run", "llapi_simulate", "llapi_reset_kernel", "llapi_set_kernel_status")


class Gate:
    """It holds a call back while a step runs without the GIL, and notes one that may move the clock."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.wait: Callable[[], object] | None = None  # for the step that is running
        self.clock_is_in_doubt = False

    def install(self, kernel: Any) -> None:
        for name, call in list(vars(kernel).items()):
            if name.startswith("llapi_"):
                setattr(kernel, name, self._before(call, name in _MOVE_THE_CLOCK))

    def _before(self, call: Callable[..., Any], moves_clock: bool) -> Callable[..., Any]:
        def gated(*arguments: Any, **named: Any) -> Any:
            with self.lock:
                if wait := self.wait:
                    wait()
                if moves_clock:
                    self.clock_is_in_doubt = True
                return call(*arguments, **named)

        return gated


gate = Gate()
