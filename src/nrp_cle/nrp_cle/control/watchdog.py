"""Names the user's code that holds up a step, and halts the run if it never lets go."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable

from nrp_cle.control.stuck import interrupt, running_code
from nrp_cle.control.threaded import ThreadedController
from nrp_core.errors import Fault, NrpError

_LOOK_S = 0.1
_WARN_S = 3.0
_RUNAWAY = "The brain's activity may have run away."


class Watchdog:
    """`check` raises if a process has died. `waiting_for` names the nodes whose answer is awaited."""

    def __init__(
        self,
        controller: ThreadedController,
        check: Callable[[], None],
        waiting_for: Callable[[], list[str]],
    ) -> None:
        self._controller, self._heartbeat = controller, controller.engine.heartbeat
        self._check, self._waiting_for = check, waiting_for
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._watch, name="nrp-watchdog", daemon=True)
        self._thread.start()

    def close(self, patience_s: float) -> None:
        self._closing.set()
        self._thread.join(patience_s)

    def _watch(self) -> None:
        timeout_s, warned = self._controller.engine.experiment.step_timeout_s, False
        while not self._closing.wait(_LOOK_S):
            try:
                self._check()
                stuck_s = self._heartbeat.stuck_for(_LOOK_S)
                if stuck_s >= timeout_s:
                    raise self._blame(
                        timeout_s, "If it needs longer, raise step_timeout in the experiment file."
                    )
            except NrpError as error:
                self._controller.abort(error)
                return interrupt(self._controller)
            if stuck_s >= _WARN_S and not warned:
                warned = True
                logging.getLogger("nrp").warning(
                    self._blame(_WARN_S, f"The run halts after {timeout_s:g} s.")
                )

    def _blame(self, seconds: float, advice: str) -> Fault:
        who, where = running_code(self._controller)
        if self._controller.engine.protocol.acting:
            advice = f"A state must wait with states.wait() or states.wait_until(), not by itself. {advice}"
        elif nodes := self._waiting_for():
            who = f"the {' or '.join(nodes)} node"
            advice = f"{_RUNAWAY} {advice}" if "brain" in nodes else advice
        elif not who:
            who, advice = "the brain or the world", f"{_RUNAWAY} {advice}"
        return Fault(f"{who} has blocked the step for {seconds:g} s. {advice}", where)
