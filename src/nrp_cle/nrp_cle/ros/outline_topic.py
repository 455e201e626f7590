"""Keeps the outline topic true: a latched std_msgs/String with the JSON of `nrp_cle.ros.outline`."""

from __future__ import annotations

import json
from typing import Any

from std_msgs.msg import String

from nrp_cle.control.controller import Controller
from nrp_cle.engine.actions import Action
from nrp_cle.engine.observer import Observer
from nrp_cle.ros.outline import outline
from nrp_core import ros_names
from nrp_ros.graph import LATCHED


class OutlineTopic(Observer):
    def __init__(self, node: Any, controller: Controller) -> None:
        self._controller, self._engine = controller, controller.engine
        self._publisher = node.create_publisher(String, ros_names.OUTLINE, LATCHED)
        self._rewinds = 0  # how often time has gone back to 0
        self._shown: object = None
        self._engine.observers.append(self)
        controller.on_change.append(self._follow)

    def rewired(self) -> None:
        self._shown = None

    def was_reset(self, scopes: frozenset[str]) -> None:
        self._rewinds += "all" in scopes

    def acted(self, action: Action) -> None:
        self._follow()

    def refresh_display(self) -> None:
        self._follow()

    def _follow(self) -> None:
        error = self._controller.error
        now = error, self._engine.protocol.context.trial_start_ns
        if now != self._shown:
            self._shown = now
            fields = outline(self._engine, error) | {"rewinds": self._rewinds}
            self._publisher.publish(String(data=json.dumps(fields, default=str)))
