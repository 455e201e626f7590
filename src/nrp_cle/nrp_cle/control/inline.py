"""Runs the engine on the thread of whoever waits for it. Only `start` makes a thread of its own."""

from __future__ import annotations

import contextlib
import logging
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from concurrent.futures import TimeoutError as FutureTimeout
from typing import TypeVar

from nrp_cle.control.controller import Controller
from nrp_cle.control.stuck import Interrupted, interrupt, running_code
from nrp_cle.engine.engine import Engine
from nrp_core.errors import Fault, engine_entry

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

    def break_off(self) -> None:
        """There is no watchdog, so it is here that the stuck code is named."""
        error = self._interruption()
        logging.getLogger("nrp").error(error)
        self.abort(error)
        interrupt(self)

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

    @engine_entry
    def _take_turns(self, is_done: Callable[[], bool], timeout_s: float | None = None) -> None:
        if not self._take_engine(is_done, timeout_s):
            return
        try:
            with self._deferring_ctrl_c() as pressed, contextlib.suppress(Interrupted):
                while not (is_done() or pressed):
                    self._turn()
        except BaseException:
            self.abort(self.error or self._interruption())
            raise
        finally:
            self._free_engine()
        if pressed:
            raise KeyboardInterrupt

    @contextlib.contextmanager
    def _deferring_ctrl_c(self) -> Iterator[list[int]]:
        """Notes a first Ctrl-C in the list, so that the step can end. A second one breaks into the step."""
        pressed: list[int] = []

        def note(number: int, _frame: object) -> None:
            if pressed:
                self.error = self._interruption()  # now, while the stuck code is on the stack
                interrupt(self)
                raise KeyboardInterrupt
            pressed.append(number)
            self._jobs.put((lambda: None, Future()))  # which ends a wait for the pace

        is_main = threading.current_thread() is threading.main_thread()
        is_ours = is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if self.state == "created" or not is_ours:  # a load has nothing to lose
            yield pressed
            return
        signal.signal(signal.SIGINT, note)
        try:
            yield pressed
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _interruption(self) -> Fault:
        name, where = running_code(self)
        return Fault(f"{name or 'the engine'} was interrupted, so the run cannot go on.", where)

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
