"""A thread that runs only while the one that resumed it waits, so that SMACH keeps lock step."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

import smach

from nrp_cle.protocol.context import ProtocolContext
from nrp_core.errors import BadInput

_local = threading.local()
_UNWIND_S = 1.0


class Cancelled(BaseException):
    """Unwinds a state whose machine is reset, replaced or stopped."""


class Fiber:
    def __init__(self, context: ProtocolContext, state: Any, run: Callable[[], Any], label: str = "") -> None:
        self.context, self.state, self.label = context, state, label
        self.done = False
        self.result: Any = None
        self.error: BaseException | None = None
        self.branches: list[Fiber] = []  # of the Concurrence that it is in
        self.thread = threading.Thread(target=self._main, args=(run,), name="nrp-state", daemon=True)
        self._cancelled = self._running = False
        self._until: Callable[[], object] | None = None
        self._turn, self._yielded = threading.Lock(), threading.Lock()
        self._turn.acquire()
        self._yielded.acquire()
        self.thread.start()

    @staticmethod
    def current() -> Fiber:
        fiber: Fiber | None = getattr(_local, "fiber", None)
        if fiber is None:
            raise BadInput("this works only while a state is executing, and not in a thread of your own.")
        return fiber

    def resume(self) -> None:
        """Lets it run until it pauses or ends."""
        if self._until and not self._has_news(self._until):
            return
        self._running = True
        self._turn.release()
        while not self._yielded.acquire(timeout=0.1):  # an endless wait could not be interrupted
            pass
        self._running = False

    def pause(self, until: Callable[[], object] | None = None) -> None:
        """Called by the fiber itself. It returns at the next step boundary, or the first where `until` holds.

        That is asked on the resumer's thread, which saves two thread switches a step. It must change nothing.
        """
        self._until = until
        if not self._cancelled:
            self._yielded.release()
            self._turn.acquire()
        if self._cancelled:
            raise Cancelled

    def cancel(self) -> None:
        if self.done or self._cancelled:
            return
        self._cancelled = True
        if not self._running:
            self._turn.release()
            self.thread.join(_UNWIND_S)

    def innermost(self) -> Fiber:
        """The fiber that has the turn: this one, or a branch of it."""
        return next((branch.innermost() for branch in self.branches if branch._running), self)

    def active(self) -> tuple[list[str], Any]:
        """The labels down to the state that is executing in this thread, and that state."""
        labels, state = [self.label] if self.label else [], self.state
        while isinstance(state, smach.Container) and not isinstance(state, smach.Concurrence):
            label = next(iter(state.get_active_states()), "")
            if label not in state.get_children():
                break
            labels.append(label)
            state = state.get_children()[label]
        return labels, state

    def _has_news(self, until: Callable[[], object]) -> bool:
        outer, _local.fiber = getattr(_local, "fiber", None), self
        try:
            return bool(until())
        except Exception:  # the fiber will meet it too, where it can be blamed on its state
            return True
        finally:
            _local.fiber = outer

    def _main(self, run: Callable[[], Any]) -> None:
        _local.fiber = self
        self._turn.acquire()
        try:
            self.result = None if self._cancelled else run()
        except BaseException as error:
            self.error = error
        finally:
            self.done = True
            self._yielded.release()
