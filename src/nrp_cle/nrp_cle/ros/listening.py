"""Takes messages from outside the loop, such as teleoperation, for the next step."""

from __future__ import annotations

import functools
import logging
import threading
from collections import deque
from typing import Any

from rclpy.serialization import deserialize_message

from nrp_cle.control.controller import Controller
from nrp_core.errors import BadInput
from nrp_core.messages import check_finite
from nrp_ros.convert import from_ros, message_class, type_name
from nrp_ros.graph import SUBSCRIBE, Graph

_ECHOES_KEPT = 10_000  # far more than a subscription queues
_log = logging.getLogger("nrp")


class TopicListener:
    """A command topic is both published and listened to, and rclpy does not say who sent a message.

    So what we publish is remembered, and dropped when it comes back.
    """

    def __init__(self, graph: Graph, node: Any, controller: Controller) -> None:
        self._graph, self._node, self._controller = graph, node, controller
        self._subscriptions: dict[str, Any] = {}
        self._echoes: dict[str, deque[int]] = {}
        self._preferred: dict[str, str] = {}  # the type that another node sends, where several would do
        self._warned: set[str] = set()
        self._lock = threading.RLock()

    def hears(self, topic: str) -> bool:
        return topic in self._subscriptions

    def rewire(self) -> None:
        routes = self._controller.engine.assembly.routes
        with self._lock:
            wanted = {
                topic: routes.published.get(topic)
                or (self._preferred.get(topic) if self._preferred.get(topic) in types else None)
                or types[0]
                for topic, types in routes.inputs.items()
            }
            for topic, subscription in list(self._subscriptions.items()):
                if wanted.get(topic) != type_name(subscription.msg_type):
                    self._node.destroy_subscription(self._subscriptions.pop(topic))
            for topic in wanted.keys() - self._subscriptions.keys():
                self._echoes.setdefault(topic, deque(maxlen=_ECHOES_KEPT))
                take = functools.partial(self._take, topic, wanted[topic])
                cls = message_class(wanted[topic])
                self._subscriptions[topic] = self._node.create_subscription(
                    cls, routes.on_graph(topic), take, SUBSCRIBE, raw=True
                )

    def expect_echo(self, topic: str, data: bytes) -> None:
        if topic in self._subscriptions:
            with self._lock:
                self._echoes[topic].append(_fingerprint(data))

    def check_senders(self) -> None:
        """DDS says nothing of a publisher whose type differs: its messages just never come."""
        routes = self._controller.engine.assembly.routes
        for topic, subscription in list(self._subscriptions.items()):
            heard = type_name(subscription.msg_type)
            sent = {
                info.topic_type for info in self._node.get_publishers_info_by_topic(routes.on_graph(topic))
            }
            for other in sent - {heard}:
                if heard not in sent and other in routes.inputs.get(topic, ()):
                    self._preferred[topic] = other
                    self._graph.soon(self.rewire)  # a waiting executor would keep the old type alive
                else:
                    self._warn_once(
                        topic, f"a node publishes {topic} as {other}, but it is {heard} here. Send that."
                    )

    def _take(self, topic: str, type_: str, data: bytes) -> None:
        if self._is_echo(topic, _fingerprint(data)):
            return
        try:
            message = from_ros(topic, deserialize_message(data, message_class(type_)))
            if topic in self._controller.engine.assembly.routes.commands:
                check_finite(message)
        except BadInput as error:
            return self._warn_once(topic, f"a message from outside was dropped: {error}")
        self._controller.inbox.append(message)

    def _is_echo(self, topic: str, fingerprint: int) -> bool:
        with self._lock:
            echoes = self._echoes[topic]
            if fingerprint not in echoes:
                return False
            while echoes.popleft() != fingerprint:  # they come in order, so the earlier ones were overrun
                pass
            return True

    def _warn_once(self, topic: str, text: str) -> None:
        if (key := topic + text[:20]) not in self._warned:
            self._warned.add(key)
            _log.warning(text)


def _fingerprint(data: bytes) -> int:
    """The middleware may pad the end, and say so in the header."""
    return hash(data[4:].rstrip(b"\0"))
