"""Publishes the loop's data, for as long as someone listens."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from nrp_cle.ros.listening import TopicListener
from nrp_cle.stepping.routes import ENGINE_TOPICS, Routes
from nrp_ros.convert import message_class
from nrp_ros.graph import LOG, PUBLISH

_LOOK_S = 0.05  # asking DDS who listens costs more than a short step


class TopicPublisher:
    def __init__(self, node: Any, listener: TopicListener) -> None:
        self._node, self._listener = node, listener
        self._publishers: dict[str, Any] = {}
        self._wanted: frozenset[str] = frozenset()
        self._look_at = 0.0

    def rewire(self, routes: Routes) -> None:
        types = routes.published | ENGINE_TOPICS
        for topic, publisher in list(self._publishers.items()):
            if topic not in types or publisher.msg_type is not message_class(types[topic]):
                self._node.destroy_publisher(self._publishers.pop(topic))
        self._listener.rewire()
        for topic in types.keys() - self._publishers.keys():
            quality = LOG if topic == "/rosout" else PUBLISH
            self._publishers[topic] = self._node.create_publisher(
                message_class(types[topic]), routes.on_graph(topic), quality
            )
        self._look_at = 0.0

    def wanted(self) -> frozenset[str]:
        if (now := time.monotonic()) >= self._look_at:
            self._look_at = now + _LOOK_S
            self._wanted = frozenset(
                topic
                for topic, publisher in self._publishers.items()
                if publisher.get_subscription_count() > self._listener.hears(topic)
            )
        return self._wanted

    def send(self, topic: str, type_name: str, data: Callable[[], bytes], from_outside: bool) -> None:
        if not from_outside:  # that is on the topic already
            serialized = data()
            self._listener.expect_echo(topic, serialized)
            self._publishers[topic].publish(serialized)
