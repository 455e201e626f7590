"""Puts a simulation's topics on its board. All of this runs on ROS's thread."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from typing import Any

from nrp_interfaces.msg import Metrics, ModelPoses
from rcl_interfaces.msg import Log
from rclpy.qos import QoSProfile, ReliabilityPolicy
from rclpy.serialization import deserialize_message
from std_msgs.msg import String
from visualization_msgs.msg import MarkerArray

from nrp_core import ros_names
from nrp_ros.convert import message_class
from nrp_ros.graph import LATCHED, LOG, SUBSCRIBE
from nrp_viewer.web import encoding
from nrp_viewer.web.board import Board, finite

# What flows with every step is taken best-effort, so that the engine never waits for a viewer.
_NEWEST = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)
_IMAGES = ("sensor_msgs/msg/Image", "sensor_msgs/msg/CompressedImage")
_PLOT_PERIOD_S = 0.0199  # a plot has no use for more than 50 points a second


class Listener:
    def __init__(self, node: Any, board: Board, on_outline: Callable[[dict[str, Any]], None]) -> None:
        self._node, self._board, self._on_outline = node, board, on_outline
        self._subscriptions: dict[tuple[str, str], Any] = {}
        self._plotted_s: dict[str, float] = {}
        self._offset_s, self._rewinds = 0.0, 0
        self.poses: Callable[[], dict[str, list[float]]] = dict
        node.create_subscription(String, ros_names.OUTLINE, self._outline, LATCHED)
        node.create_subscription(Metrics, ros_names.METRICS, self._metrics, SUBSCRIBE)
        node.create_subscription(ModelPoses, ros_names.SCENE_POSES, self._poses, LATCHED, raw=True)
        for name, topic in (("world", ros_names.SCENE_WORLD), ("robots", ros_names.SCENE_ROBOTS)):
            post = partial(self._post_later, name, MarkerArray, encoding.parts)
            node.create_subscription(MarkerArray, topic, post, LATCHED, raw=True)

    def hear_log(self) -> None:
        self._node.create_subscription(Log, "/rosout", self._log, LOG)

    def _outline(self, message: Any) -> None:
        outline = finite(json.loads(message.data))
        self._offset_s = outline["clock_offset_s"]
        if outline["rewinds"] != self._rewinds:
            self._rewinds = outline["rewinds"]
            self._board.clear("spikes", "joints", "metrics")
        wanted = set(outline["topics"].items())
        for key in self._subscriptions.keys() - wanted:
            self._node.destroy_subscription(self._subscriptions.pop(key))
        for key in wanted - self._subscriptions.keys():
            if subscription := self._subscribe(*key):
                self._subscriptions[key] = subscription
        self._board.post("outline", lambda: outline)
        self._on_outline(outline)

    def _subscribe(self, topic: str, type_name: str) -> Any:
        if type_name in _IMAGES:
            kind = message_class(type_name)
            post = partial(self._post_later, f"image:{topic}", kind, encoding.image)
            return self._node.create_subscription(kind, topic, post, _NEWEST, raw=True)
        heard = {"nrp_interfaces/msg/Spikes": self._spikes, "sensor_msgs/msg/JointState": self._joints}
        if type_name not in heard:
            return None
        return self._node.create_subscription(
            message_class(type_name), topic, partial(heard[type_name], topic), SUBSCRIBE
        )

    def _post_later(self, name: str, kind: type, encode: Callable[[Any], Any], data: bytes) -> None:
        self._board.post(name, lambda: encode(deserialize_message(data, kind)))

    def _poses(self, data: bytes) -> None:
        self.poses = lambda: encoding.poses(deserialize_message(data, ModelPoses))
        self._board.post("poses", self.poses)

    def _spikes(self, _topic: str, message: Any) -> None:
        self._board.append("spikes", encoding.spikes(message, self._time_s(message)))

    def _joints(self, topic: str, message: Any) -> None:
        if self._is_due(topic, time_s := self._time_s(message)):
            self._board.append("joints", encoding.joints(message, topic, time_s))

    def _metrics(self, message: Any) -> None:
        if self._is_due(ros_names.METRICS, time_s := self._time_s(message)):
            values = dict(zip(message.names, encoding.rounded(message.values), strict=True))
            self._board.append("metrics", {"t": time_s, "values": values})

    def _log(self, message: Any) -> None:
        level = "error" if message.level >= 40 else "warning" if message.level >= 30 else "info"
        self._board.append("log", {"level": level, "text": message.msg})

    def _time_s(self, message: Any) -> float:
        return round(encoding.seconds(message) - self._offset_s, 6)

    def _is_due(self, topic: str, time_s: float) -> bool:
        if 0 <= time_s - self._plotted_s.get(topic, -1.0) < _PLOT_PERIOD_S:
            return False
        self._plotted_s[topic] = time_s
        return True
