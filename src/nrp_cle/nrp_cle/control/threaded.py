"""Runs the engine on a thread of its own, so that it answers the ROS graph at any time."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from nrp_cle.control.controller import Controller
from nrp_cle.control.stuck import Interrupted, interrupt
from nrp_cle.engine.engine import Engine

_T = TypeVar("_T")


class ThreadedController(Controller):
    """Requests are served whether or not anyone waits for them."""

    thread: threading.Thread

    def __init__(self, engine: Engine, pace: float, interactive: bool, stops_at_end: bool) -> None:
        super().__init__(engine, pace, interactive, stops_at_end)
        self.thread = threading.Thread(target=self._main, name="nrp-engine", daemon=True)
        self.thread.start()

    def wait(self, future: Future[_T], timeout_s: float | None = None) -> _T:
        return future.result(timeout_s)

    def break_off(self) -> None:
        """A step that takes too long is the watchdog's to name, so this only stops the run."""
        self.abort(None)
        interrupt(self)

    def close(self, release: Callable[[], None], patience_s: float) -> bool:
        self._jobs.put((release, Future()))
        self._jobs.put(None)
        self.thread.join(patience_s)
        return not self.thread.is_alive()

    def _main(self) -> None:
        going = True
        while going:
            with contextlib.suppress(Interrupted):
                going = self._turn()
        self._refuse_all()
