"""One simulation, as the server knows it from its topics."""

from __future__ import annotations

import time
from collections import deque
from pathlib import Path
from typing import Any

from nrp_interfaces.msg import Status

from nrp_cle.life_cycle import ENDED
from nrp_core import ros_names
from nrp_ros.graph import LATCHED
from nrp_viewer.web.board import Board
from nrp_viewer.web.client import Client
from nrp_viewer.web.listener import Listener
from nrp_viewer.web.models import Problem, SimulationInfo
from nrp_viewer.web.refusals import Conflict

_SHOWN = ("state", "steps", "sim_time_s", "real_time_factor", "pace", "trial", "trace_hash", "run_folder")


class Simulation:
    def __init__(self, id: str, experiment: str, file: Path, all_errors: deque[Problem]) -> None:
        self.file = file
        self.board = Board()
        self.info = SimulationInfo(id=id, experiment=experiment)
        self.errors: deque[Problem] = deque(maxlen=100)
        self._all_errors = all_errors
        self._client: Client | None = None
        self._listener: Listener | None = None
        self._outline: dict[str, Any] | None = None
        self._status: dict[str, Any] = {}
        self.update()

    @property
    def has_ended(self) -> bool:
        return self.info.state in ENDED

    @property
    def outline(self) -> dict[str, Any]:
        if self._outline is None:
            raise self._unavailable()
        return self._outline

    @property
    def poses(self) -> dict[str, list[float]]:
        return self._listener.poses() if self._listener else {}

    def join(self, domain: int, network: bool = False, hear_log: bool = False) -> None:
        self._client = Client(domain, network)
        self._listener = Listener(self._client.node, self.board, self._on_outline)
        if hear_log:
            self._listener.hear_log()
        self._client.node.create_subscription(Status, ros_names.STATUS, self._on_status, LATCHED)
        self.update(ros_domain=domain)
        self._client.listen()

    def leave(self) -> None:
        if client := self._client:
            self._client = None
            client.close()

    async def call(self, service: str, /, **fields: Any) -> Any:
        if self._client is None or self.has_ended:
            raise self._unavailable()
        return await self._client.call(service, **fields)

    def update(self, **changes: Any) -> None:
        info = self.info = self.info.model_copy(update=changes)
        self.board.post("simulation", info.model_dump)

    def fail(self, problem: Problem) -> None:
        problem = problem.model_copy(update={"simulation": self.info.id, "time": time.time()})
        self.errors.append(problem)
        self._all_errors.append(problem)
        self.update(error=problem)

    def _on_status(self, status: Any) -> None:
        """It counts as loaded only once its outline is here too, so that no client has to wait for each."""
        self._status = {name: getattr(status, name) for name in _SHOWN}
        if self._outline and any(getattr(self.info, name) != value for name, value in self._status.items()):
            self.update(**self._status)

    def _on_outline(self, outline: dict[str, Any]) -> None:
        before, self._outline = self._outline, outline
        if before is None:
            self.update(**self._status)
        if outline["error"] is None:
            self.update(error=None)
        elif before is None or outline["error"] != before["error"]:
            self.fail(Problem(**outline["error"]))

    def _unavailable(self) -> Conflict:
        return Conflict(f"the simulation is {self.info.state if self.has_ended else 'still loading'}.")
