"""Runs the engine on the thread of whoever waits for it. Only `start` makes a thread of its own."""

from __future__ import annotations

import contextlib
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from concurrent.futures import TimeoutError as FutureTimeout
from typing import TypeVar

from nrp_cle.control.controller import Controller
from nrp_cle.engine.engine import Engine
from nrp_core.errors import Fault

_T = TypeVar("_T")


class InlineController(Controller):
    """One thread at a time has the engine. It serves all threads' requests, until its own is done."""

    def __init__(self, engine: Engine, pace: float, interactive: bool) -> None:
        super().__init__(engine, pace, interactive, stops_at_end=False)
        self._news = threading.Condition()  # the engine has come free, or a request is done

    def start(self) -> Future[None]:
        started = super().start()
        started.add_done_callback(self._run_in_background)
        return started

    def wait(self, future: Future[_T], timeout_s: float | None = None) -> _T:
        """`timeout_s` limits only the wait for another thread that has the engine."""
        future.add_done_callback(lambda _: self._tell_waiters())
        self._take_turns(future.done, timeout_s)
        return future.result()

    def close(self, release: Callable[[], None], patience_s: float) -> bool:
        self._refuse_all()
        try:
            self._take_engine(lambda: False, patience_s)
        except FutureTimeout:
            return False
        try:
            release()
        finally:
            self._free_engine()
        return True

    def _run_in_background(self, started: Future[None]) -> None:
        if not started.exception():
            threading.Thread(
                target=self._take_turns,
                args=(lambda: self.state != "started",),
                name="nrp-engine",
                daemon=True,
            ).start()

    def _take_turns(self, is_done: Callable[[], bool], timeout_s: float | None = None) -> None:
        if not self._take_engine(is_done, timeout_s):
            return
        try:
            with _deferred_ctrl_c(enabled=self.state != "created") as pressed:
                while not (is_done() or pressed):
                    self._turn()
        except BaseException:
            self.abort(Fault("interrupted in the middle of its work, so it cannot go on."))
            raise
        finally:
            self._free_engine()
        if pressed:
            raise KeyboardInterrupt

    def _take_engine(self, is_done: Callable[[], bool], timeout_s: float | None) -> bool:
        """Waits for the engine to come free, and takes it. False if `is_done` holds first."""
        with self._news:
            if not self._news.wait_for(lambda: self.thread is None or is_done(), timeout_s):
                raise FutureTimeout
            if is_done():
                return False
            self.thread = threading.current_thread()
            return True

    def _free_engine(self) -> None:
        self.thread = None
        self._tell_waiters()

    def _tell_waiters(self) -> None:
        with self._news:
            self._news.notify_all()


@contextlib.contextmanager
def _deferred_ctrl_c(enabled: bool) -> Iterator[list[int]]:
    """Notes a first Ctrl-C in the list, so that the step can end. A second one breaks into a stuck step."""
    pressed: list[int] = []

    def note(number: int, _frame: object) -> None:
        if pressed:
            raise KeyboardInterrupt
        pressed.append(number)

    is_main = threading.current_thread() is threading.main_thread()
    if not (enabled and is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler):
        yield pressed
        return
    signal.signal(signal.SIGINT, note)
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
