"""Our own server, on foxglove-sdk. It passes messages on undecoded, and only those that a client wants."""

from __future__ import annotations

import functools
import logging
from collections import Counter
from dataclasses import dataclass
from typing import Any

import foxglove
from foxglove.websocket import Capability, ChannelView, Client, ServerListener
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy

from nrp_cle.scene import encoding, topics
from nrp_cle.stepping.routes import ENGINE_TOPICS
from nrp_core import ros_names
from nrp_core.errors import BadInput
from nrp_core.time import NS_PER_S
from nrp_ros.convert import message_class
from nrp_ros.definitions import full_definition
from nrp_ros.graph import LATCHED, Graph
from nrp_viewer.foxglove.calls import relayed_service, ros_schema
from nrp_viewer.foxglove.services import offered_services

_DISCOVERY_S = 0.5
_BACKLOG = 16_384  # messages for one client, after which the oldest are dropped
_NEWEST = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)


@dataclass
class _Topic:
    type: str
    channel: foxglove.Channel
    subscription: Any = None
    latched: bytes | None = None


class Relay(ServerListener):
    """The SDK calls `on_subscribe` and `on_unsubscribe`. All else runs on the graph's thread."""

    def __init__(self, graph: Graph, node: Any, address: tuple[str, int], view_only: bool) -> None:
        self._graph, self._node = graph, node
        self._topics: dict[str, _Topic] = {}
        self._listeners: Counter[str] = Counter()
        self._unknown: set[str] = set()
        self._timekeepers: list[Any] = []
        self._now_ns = 0
        self._told_ns: dict[str, int] = {}  # the last time that each timekeeper gave
        self._poses: Any = None
        self._server = foxglove.start_server(
            name="nrp",
            host=address[0],
            port=address[1],
            capabilities=[Capability.Services, Capability.Time],
            supported_encodings=["cdr"],
            services=[relayed_service(node, *service) for service in offered_services(view_only).items()],
            server_listener=self,
            message_backlog_size=_BACKLOG,
        )
        node.create_timer(_DISCOVERY_S, self._discover)

    def on_subscribe(self, client: Client, channel: ChannelView) -> None:
        self._graph.soon(functools.partial(self._count, channel.topic, 1))

    def on_unsubscribe(self, client: Client, channel: ChannelView) -> None:
        self._graph.soon(functools.partial(self._count, channel.topic, -1))

    def _discover(self) -> None:
        found = {
            name: infos[0].topic_type
            for name, _ in self._node.get_topic_names_and_types()
            if name not in self._unknown and (infos := self._node.get_publishers_info_by_topic(name))
        }
        if ros_names.SCENE_POSES in found and not topics.HAS_TF:
            found[ros_names.SCENE_TRANSFORMS] = topics.TYPES[ros_names.SCENE_TRANSFORMS]
        for name, type_name in found.items():
            if name in self._topics and self._topics[name].type != type_name:  # a live edit has changed it
                self._stop_listening(self._topics[name])
                self._topics.pop(name).channel.close()
            if name not in self._topics:
                self._advertise(name, type_name)

    def _advertise(self, name: str, type_name: str) -> None:
        try:
            schema = ros_schema(type_name, full_definition(type_name))
        except (BadInput, OSError, LookupError):
            self._unknown.add(name)
            logging.getLogger("nrp").warning(f"Foxglove will lack {name}: {type_name} is not installed here.")
            return
        self._topics[name] = _Topic(type_name, foxglove.Channel(name, schema=schema, message_encoding="cdr"))

    def _count(self, name: str, change: int) -> None:
        self._listeners[name] += change
        self._keep_time(self._listeners.total() > 0)
        if (topic := self._topics.get(name)) is None:
            return
        if self._listeners[name] <= 0:
            self._stop_listening(topic)
        elif change > 0:
            self._server.broadcast_time(self._now_ns)
            if topic.subscription is None and name != ros_names.SCENE_TRANSFORMS:
                self._listen(name, topic)
            self._repeat(name, topic)

    def _listen(self, name: str, topic: _Topic) -> None:
        """With the most that all its publishers offer."""
        offers = [info.qos_profile for info in self._node.get_publishers_info_by_topic(name)]
        reliable = all(offer.reliability == ReliabilityPolicy.RELIABLE for offer in offers)
        latched = bool(offers) and all(o.durability == DurabilityPolicy.TRANSIENT_LOCAL for o in offers)
        quality = QoSProfile(
            depth=5 if topic.type.endswith(("Image", "PointCloud2")) else 200,
            reliability=ReliabilityPolicy.RELIABLE if reliable else ReliabilityPolicy.BEST_EFFORT,
            durability=DurabilityPolicy.TRANSIENT_LOCAL if latched else DurabilityPolicy.VOLATILE,
        )
        keep = (latched and name != "/rosout") or topic.type.endswith("Image")

        def pass_on(data: bytes) -> None:
            topic.latched = data if keep else None
            topic.channel.log(data, log_time=self._now_ns)

        topic.subscription = self._node.create_subscription(
            message_class(topic.type), name, pass_on, quality, raw=True
        )

    def _stop_listening(self, topic: _Topic) -> None:
        if topic.subscription:
            self._node.destroy_subscription(topic.subscription)
        topic.subscription = topic.latched = None

    def _repeat(self, name: str, topic: _Topic) -> None:
        """The protocol has no latch."""
        if name == ros_names.SCENE_TRANSFORMS:
            self._send_transforms()
        elif topic.latched is not None:
            topic.channel.log(topic.latched, log_time=self._now_ns)

    def _keep_time(self, wanted: bool) -> None:
        """/clock comes only with a step. The poses also come in a pause, and after a reset."""
        if wanted and not self._timekeepers:
            clock, poses = (
                message_class(ENGINE_TOPICS["/clock"]),
                message_class(topics.TYPES[ros_names.SCENE_POSES]),
            )
            self._timekeepers = [
                self._node.create_subscription(clock, "/clock", self._take_clock, _NEWEST),
                self._node.create_subscription(poses, ros_names.SCENE_POSES, self._take_poses, LATCHED),
            ]
        while self._timekeepers and not wanted:
            self._node.destroy_subscription(self._timekeepers.pop())

    def _take_clock(self, message: Any) -> None:
        self._tell_time("clock", message.clock)

    def _take_poses(self, message: Any) -> None:
        self._poses = message
        self._tell_time("poses", message.header.stamp)
        self._send_transforms()

    def _tell_time(self, source: str, stamp: Any) -> None:
        """One source may lag the other, so time goes back only when a source's own does."""
        time_ns = stamp.sec * NS_PER_S + stamp.nanosec
        rewound, self._told_ns[source] = time_ns < self._told_ns.get(source, 0), time_ns
        if rewound or time_ns > self._now_ns:
            self._now_ns = time_ns
            self._server.broadcast_time(time_ns)
        for name, topic in self._topics.items() if rewound else ():  # Foxglove has just emptied its panels
            self._repeat(name, topic)

    def _send_transforms(self) -> None:
        if self._poses and self._listeners[ros_names.SCENE_TRANSFORMS] > 0:
            channel, stamp = self._topics[ros_names.SCENE_TRANSFORMS].channel, self._poses.header.stamp
            for frame, pose in zip(self._poses.names, self._poses.poses, strict=True):
                at, turn = pose.position, pose.orientation
                row = (at.x, at.y, at.z, turn.x, turn.y, turn.z, turn.w)
                data = encoding.transform_stamped(stamp.sec * NS_PER_S + stamp.nanosec, frame, row)
                channel.log(data, log_time=self._now_ns)
