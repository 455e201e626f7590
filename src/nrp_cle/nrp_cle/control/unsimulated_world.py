"""The engine's side of a world that is not simulated: it waits for the robot, and stops it at each rest."""

from __future__ import annotations

import logging
import threading
import time
from typing import cast

from nrp_cle.control.controller import Controller
from nrp_cle.engine.observer import Observer
from nrp_core.errors import BadInput
from nrp_core.time import describe, to_seconds
from nrp_core.world.hardware import Unsimulated

_LOOK_S, _QUIET_S = 0.05, 3.0
_log = logging.getLogger("nrp")


class UnsimulatedWorldControl(Observer):
    def __init__(self, controller: Controller) -> None:
        self._controller, self._engine = controller, controller.engine
        self._world = cast(Unsimulated, self._engine.ports.world)

    def wait(self) -> None:
        """Until every topic that the loop depends on is sound. A bag is as it is, so it gets no time."""
        experiment = self._engine.experiment
        assert experiment.world
        wait_ns = experiment.world.hardware.wait_ns if experiment.on_hardware else 0
        started, told = time.monotonic(), False
        while problems := self._problems():
            waited_s, listed = time.monotonic() - started, "".join(f"\n  {line}" for line in problems)
            if not wait_ns:
                raise BadInput(f"the bag lacks what the experiment reads:{listed}")
            if waited_s > to_seconds(wait_ns):
                raise BadInput(
                    f"the robot is not ready after {describe(wait_ns)} (hardware.wait):{listed}\n"
                    "Check hardware.remap and ROS_DOMAIN_ID. A robot on another host needs --network."
                )
            if waited_s > _QUIET_S and not told:
                told = True
                _log.info(f"waiting for the robot:{listed}")
            time.sleep(_LOOK_S)

    def rewired(self) -> None:
        self._problems()

    def follow_state(self) -> None:
        """After an abort the engine's thread is stuck, so the world has stopped the robot by itself."""
        controller = self._controller
        if controller.state != "started" and threading.current_thread() is controller.thread:
            self._world.rest(controller.state)

    def _problems(self) -> tuple[str, ...]:
        routes = self._engine.assembly.routes
        return self._world.expect(routes.needed, routes.commands & frozenset(routes.published))
