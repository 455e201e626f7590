"""What the ready-made states share."""

from __future__ import annotations

from typing import Any

import smach

from nrp_cle.protocol.needs import ProtocolNeeds
from nrp_core.errors import BadInput, NrpError, caller

DONE, TIMEOUT, PREEMPTED = "done", "timeout", "preempted"


class ReadyMade(smach.State):  # type: ignore[misc]
    """Its errors point at the line that made it."""

    def __init__(self, *outcomes: str) -> None:
        super().__init__(outcomes=[DONE, *outcomes])
        self.where = caller()
        self._declared = False

    def declare(self, needs: ProtocolNeeds, name: str) -> None:
        """Tells `needs` what it will need. It is called again after each live edit."""
        self._declared = True
        self._declare(needs, name)

    def execute(self, userdata: Any) -> str:
        try:
            if not self._declared and self._is_wired:
                raise BadInput(f"{type(self).__name__} must be added to the machine when the file is loaded.")
            outcome = self._run()
        except NrpError as error:
            error.where = error.where or (None if error.trace else self.where)
            raise
        if outcome == PREEMPTED:
            self.service_preempt()
        return outcome

    _is_wired = False  # whether it needs a device or a topic, which must be known before the step

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        pass

    def _run(self) -> str:
        raise NotImplementedError
