"""The life cycle of an engine. Every request is queued and served between two steps, whoever makes it."""

from __future__ import annotations

import contextlib
import functools
import logging
import queue
import threading
import time
import traceback
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from dataclasses import dataclass
from typing import Any, TypeVar

from nrp_cle.control.pacing import Pacer
from nrp_cle.editing.live_edit import apply_action
from nrp_cle.engine import actions
from nrp_cle.engine.engine import Engine
from nrp_cle.life_cycle import ENDED, IllegalTransition, State, Status, check_allowed
from nrp_cle.options import check_pace
from nrp_core.errors import BadInput, Fault, NrpError
from nrp_core.messages import Message
from nrp_core.time import describe, to_seconds

_T = TypeVar("_T")
_Job = tuple[Callable[[], Any], "Future[Any]"]
_MAX_WAITING_MESSAGES = 1000  # from outside, during a pause; older ones give way
_log = logging.getLogger("nrp")


@dataclass
class _Goal:
    """Someone waits for the steps that are being made."""

    steps: int | None  # left; None is to the end of the protocol
    reached: Future[None]


class Controller(ABC):
    """The public methods may be called from any thread, and give a future, which `wait` sees through.

    A subclass decides which thread takes the turns: `ThreadedController` or `InlineController`.
    """

    def __init__(self, engine: Engine, pace: float, interactive: bool, stops_at_end: bool) -> None:
        self.engine = engine
        self.state: State = "created"
        self.error: NrpError | None = None
        strict = engine.experiment.on_hardware
        self.pacer = Pacer(to_seconds(engine.experiment.step_ns), 1.0 if strict else pace, strict)
        self.inbox: deque[Message] = deque(maxlen=_MAX_WAITING_MESSAGES)
        self.on_change: list[Callable[[], None]] = []  # called with the state already changed
        self.thread: threading.Thread | None = None  # the one that is running the engine
        self._interactive, self._stops_at_end = interactive, stops_at_end
        self._jobs: queue.SimpleQueue[_Job | None] = queue.SimpleQueue()
        self._goal: _Goal | None = None
        self._waiting: set[Future[Any]] = set()
        self._changing = threading.RLock()
        self._closed = False
        self.is_aborted = False

    @property
    def status(self) -> Status:
        engine, time_ns = self.engine, self.engine.time_ns
        return Status(
            self.state,
            time_ns // engine.experiment.step_ns,
            to_seconds(time_ns),
            engine.protocol.trials.current,
            self.pacer.real_time_factor,
            self.pacer.pace,
            engine.busy_s,
            engine.trace.of_run,
            str(self.error or ""),
        )

    @property
    def is_stepping(self) -> bool:
        return self._goal is not None

    @abstractmethod
    def wait(self, future: Future[_T], timeout_s: float | None = None) -> _T:
        """The result of a request, as `Future.result` gives it."""

    @abstractmethod
    def break_off(self) -> None:
        """Ends the simulation although its step is stuck, and unwinds that step."""

    @abstractmethod
    def close(self, release: Callable[[], None], patience_s: float) -> bool:
        """Does `release` as the engine's last work, and says whether that was over in time."""

    def submit(self, work: Callable[[], _T]) -> Future[_T]:
        """BadInput from `work` refuses the request. Anything else also halts the simulation."""
        future: Future[_T] = self._future()
        if self._closed:
            _settle(future, IllegalTransition(f"the simulation is {self.state}, and takes no more requests."))
        else:
            self._jobs.put((work, future))
        return future

    def request(self, verb: str, work: Callable[[], _T]) -> Future[_T]:
        def checked() -> _T:
            check_allowed(verb, self.state)
            return work()

        return self.submit(checked)

    def load(self, before: Callable[[], None], after: Callable[[], None]) -> Future[None]:
        def work() -> None:
            before()
            self.engine.load()
            after()
            self._enter("initialized")

        return self.submit(work)

    def start(self) -> Future[None]:
        return self.request("start", self._start)

    def run(self, steps: int | None) -> Future[None]:
        """Starts, and pauses again after `steps`, or at the end of the protocol."""
        return self._set_goal("start", steps)

    def step(self, steps: int) -> Future[None]:
        return self._set_goal("step", steps)

    def pause(self) -> Future[None]:
        def work() -> None:
            if self._goal is None:
                check_allowed("pause", self.state)
            self._come_to_rest(
                "paused", Fault(f"paused from elsewhere at {self._now()}, before all steps were made.")
            )

        return self.submit(work)

    def stop(self) -> Future[None]:
        return self.request(
            "stop", lambda: self._come_to_rest("stopped", Fault(f"stopped at {self._now()}."))
        )

    def set_pace(self, factor: float) -> Future[None]:
        def work() -> None:
            self.pacer.pace = check_pace(factor, self.pacer.strict)
            self.pacer.restart()

        return self.request("pace", work)

    def apply(self, action: actions.Action) -> Future[None]:
        def work() -> None:
            apply_action(self.engine, action)
            if isinstance(action, actions.Reset):
                self.inbox.clear()
            elif isinstance(action, actions.Revision):
                self._interactive = True  # someone is there, and a slip in an edit should not end the run

        return self.request("reset" if isinstance(action, actions.Reset) else "edit", work)

    def resume_after_repair(self) -> None:
        """On the engine's thread: goes on if it was a failure that paused it."""
        if self.state == "paused" and self.error and not self.engine.protocol.is_over:
            self._start()

    def abort(self, error: NrpError | None) -> None:
        """Ends the simulation from another thread, while the engine's own is stuck. None stops it."""
        self.is_aborted = True
        self._come_to_rest("halted" if error else "stopped", error or Fault("stopped."), cause=error)
        self._refuse_all(error or Fault("stopped."))

    def _turn(self) -> bool:
        """Serves one request or makes one step, and waits if there is neither. False once it is closed."""
        moving = self.state == "started" or self._goal is not None
        paced = self.state == "started" or self.pacer.strict
        wait_s = None if not moving else self.pacer.wait_s() if paced else 0.0
        if wait_s != 0.0 or not self._jobs.empty():
            with contextlib.suppress(queue.Empty):
                if (job := self._jobs.get(timeout=wait_s or None)) is None:
                    return False
                self._serve(*job, moving)
                return True
        try:
            self._advance()
        except Exception as error:
            self._halt(error)
        return True

    def _serve(self, work: Callable[[], Any], future: Future[Any], moving: bool) -> None:
        started = time.monotonic()
        try:
            _settle(future, result=work())
        except BadInput as error:
            _settle(future, error)
        except Exception as error:
            _settle(future, self._halt(error))
        if moving:
            self.pacer.skip(time.monotonic() - started)

    def _advance(self) -> None:
        engine, goal = self.engine, self._goal
        while self.inbox:
            apply_action(engine, actions.Publish(self.inbox.popleft()))
        self.pacer.stepping()
        failures = engine.step()
        self.pacer.stepped()
        if goal and goal.steps:
            goal.steps -= 1
        counted = goal is not None and goal.steps is not None
        over = engine.protocol.is_over if self._stops_at_end or not counted else engine.protocol.trials.ended
        if failures:
            self._fail(failures)
        elif over or (goal and goal.steps == 0):
            self._come_to_rest("stopped" if over and self._stops_at_end else "paused")

    def _fail(self, failures: list[NrpError]) -> None:
        for other in failures[1:]:
            _log.error(other)
        error = _as_fault(failures[0])
        self._come_to_rest("paused" if self._interactive else "halted", error, cause=error)

    def _halt(self, error: Exception) -> NrpError:
        fault = _as_fault(error)
        self._come_to_rest("halted", fault, cause=fault)
        return fault

    def _start(self) -> None:
        self._check_can_move()
        self._enter("started")

    def _set_goal(self, verb: str, steps: int | None) -> Future[None]:
        reached: Future[None] = self._future()

        def work() -> None:
            self._check_can_move(counted=steps is not None)
            if steps == 0:
                return _settle(reached)
            self._goal = _Goal(steps, reached)
            self._enter("started" if verb == "start" else "paused")

        self.request(verb, work).add_done_callback(functools.partial(_pass_refusal, reached))
        return reached

    def _check_can_move(self, counted: bool = False) -> None:
        if self._goal:
            raise IllegalTransition("it is still making the steps that were asked for. Wait, or pause it.")
        if self.engine.protocol.trials.ended if counted else self.engine.protocol.is_over:
            raise IllegalTransition(f"the protocol has ended, at {self._now()}. Reset it to run again.")
        self.error = None
        self.pacer.restart()

    def _come_to_rest(
        self, state: State, unreached: NrpError | None = None, cause: NrpError | None = None
    ) -> None:
        """Comes to rest in `state`. Whoever waits for steps is then told, with `unreached` if it is given."""
        with self._changing:
            if self.state not in ENDED:
                self.error = cause or self.error
                self._enter(state)
            goal, self._goal = self._goal, None
        if goal:
            _settle(goal.reached, self.error if self.state == "halted" else unreached)

    def _enter(self, state: State) -> None:
        with self._changing:
            if self.state in ENDED:
                return
            self.state = state
            for listener in self.on_change:
                try:
                    listener()
                except (NrpError, OSError) as error:  # such as a full disk, or a node that has died
                    if state not in ENDED:
                        raise
                    self.state, self.error = "halted", self.error or _as_fault(error)

    def _future(self) -> Future[Any]:
        future: Future[Any] = Future()
        self._waiting.add(future)
        future.add_done_callback(self._waiting.discard)
        return future

    def _refuse_all(self, error: NrpError | None = None) -> None:
        self._closed = True
        error = error or self.error or IllegalTransition("the simulation has been closed.")
        for future in list(self._waiting):
            _settle(future, error)

    def _now(self) -> str:
        return describe(self.engine.time_ns)


def _as_fault(error: Exception) -> Fault:
    if isinstance(error, NrpError):
        return Fault(error.message, error.where, error.trace)
    if isinstance(error, OSError):
        return Fault(f"{error.strerror or error}{f': {error.filename}' if error.filename else ''}.")
    return Fault(f"nrp itself failed: {error!r}", trace="".join(traceback.format_exception(error)))


def _settle(future: Future[Any], error: BaseException | None = None, result: Any = None) -> None:
    with contextlib.suppress(InvalidStateError):  # an abort has answered it already
        future.set_exception(error) if error else future.set_result(result)


def _pass_refusal(reached: Future[None], accepted: Future[None]) -> None:
    if error := accepted.exception():
        _settle(reached, error)
