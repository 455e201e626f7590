"""Keeps /nrp/outline true: a latched std_msgs/String with the JSON of `nrp_cle.outline`."""

from __future__ import annotations

import json
from typing import Any

from std_msgs.msg import String

from nrp_cle.actions import Action
from nrp_cle.controller import Controller
from nrp_cle.observer import Observer
from nrp_cle.outline import outline
from nrp_ros.graph import LATCHED

TOPIC = "/nrp/outline"


class OutlineTopic(Observer):
    def __init__(self, node: Any, controller: Controller) -> None:
        self._controller, self._engine = controller, controller.engine
        self._publisher = node.create_publisher(String, TOPIC, LATCHED)
        self._rewinds = 0  # how often time has gone back to 0
        self._shown: object = None
        self._engine.observers.append(self)
        controller.on_change.append(self._follow)

    def rewired(self) -> None:
        self._shown = None

    def rewound(self, scopes: frozenset[str]) -> None:
        self._rewinds += "all" in scopes

    def acted(self, action: Action) -> None:
        self._follow()

    def glanced(self) -> None:
        self._follow()

    def _follow(self) -> None:
        error = self._controller.error
        now = error, self._engine.loop.time_ns - self._engine.director.time_ns
        if now != self._shown:
            self._shown = now
            fields = outline(self._engine, error) | {"rewinds": self._rewinds}
            self._publisher.publish(String(data=json.dumps(fields, default=str)))
