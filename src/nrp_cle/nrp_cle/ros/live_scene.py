"""Publishes the scene while someone listens, also during a pause."""

from __future__ import annotations

import time
from dataclasses import dataclass
from typing import Any

from nrp_cle.control.controller import Controller
from nrp_cle.engine.actions import Action, EditWorld, Reset
from nrp_cle.engine.observer import Observer
from nrp_cle.life_cycle import ENDED
from nrp_cle.scene import encoding, topics
from nrp_cle.scene.current import CurrentScene
from nrp_core import ros_names
from nrp_ros.convert import message_class
from nrp_ros.graph import LATCHED, Graph

_PERIOD_S = 1 / 30  # of the wall clock
_IDLE_PERIOD_S = 0.2


@dataclass
class _Channel:
    publisher: Any
    listeners: int = 0
    sent: bytes = b""


class LiveScene(Observer):
    def __init__(self, graph: Graph, node: Any, controller: Controller, scene: CurrentScene) -> None:
        self._graph, self._node, self._controller, self._scene = graph, node, controller, scene
        self._channels: dict[str, _Channel] = {}
        self._version = -1
        self._due_at = 0.0
        self._asked = False
        self._clock_ns = 0

    def rewired(self) -> None:
        if self._scene.looks and not self._channels:
            moving = [ros_names.SCENE_POSES, topics.TF] if topics.HAS_TF else [ros_names.SCENE_POSES]
            types = {topic: topics.TYPES[topic] for topic in moving} | self._scene.looks
            self._channels = {
                topic: _Channel(self._node.create_publisher(message_class(type_name), topic, LATCHED))
                for topic, type_name in types.items()
            }
            self._graph.every(_IDLE_PERIOD_S, self._look_for_work)

    def was_reset(self, scopes: frozenset[str]) -> None:
        self._forget_sent()

    def refresh_display(self) -> None:
        before_ns, self._clock_ns = self._clock_ns, self._controller.engine.clock_ns
        if self._clock_ns <= before_ns:  # viewers empty their displays when /clock goes back
            self._forget_sent()
        self._publish()

    def acted(self, action: Action) -> None:
        if isinstance(action, EditWorld | Reset) and self._controller.state != "started":
            self._publish()

    def _forget_sent(self) -> None:
        for channel in self._channels.values():
            channel.sent = b""

    def _look_for_work(self) -> None:
        """On a timer's thread. A paused engine waits for requests, so a new listener needs one."""
        if self._asked or time.monotonic() < self._due_at:
            return
        for channel in self._channels.values():
            listeners = channel.publisher.get_subscription_count()
            if listeners != channel.listeners or (listeners and self._version != self._scene.version):
                self._asked = True
                self._controller.submit(self._publish)
                return

    def _publish(self) -> None:
        self._asked, self._version = False, self._scene.version
        for topic, channel in self._channels.items() if self._controller.state not in ENDED else ():
            before, channel.listeners = channel.listeners, channel.publisher.get_subscription_count()
            if channel.listeners:
                data = self._message(topic)
                # tf2 listens without the latch, so each newcomer there needs the message again.
                if data != channel.sent or (topic == topics.TF and channel.listeners > before):
                    channel.sent = data
                    channel.publisher.publish(data)
        self._due_at = time.monotonic() + _PERIOD_S

    def _message(self, topic: str) -> bytes:
        if topic not in (ros_names.SCENE_POSES, topics.TF):
            return self._scene.look(topic)
        encode = encoding.model_poses if topic == ros_names.SCENE_POSES else encoding.tf_message
        return encode(self._controller.engine.clock_ns, *self._scene.poses())
