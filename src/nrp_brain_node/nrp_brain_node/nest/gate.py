"""Stands before every call that PyNEST or PyNN makes into NEST's kernel, whoever in this process asks."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any


class KernelGate:
    """It holds a call back while a step runs without the GIL, and notes one that may move the clock."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.wait: Callable[[], object] | None = None  # for the step that is running
        self.clock_may_have_moved = False

    def before(self, call: Callable[..., Any], moves_clock: bool) -> Callable[..., Any]:
        """`call`, behind this gate."""

        def gated(*arguments: Any, **named: Any) -> Any:
            with self.lock:
                if wait := self.wait:
                    wait()
                if moves_clock:
                    self.clock_may_have_moved = True
                return call(*arguments, **named)

        return gated


gate = KernelGate()
