"""A simulated robot that acts on the graph like a real one: it runs free, and knows nothing of the loop."""

from __future__ import annotations

import csv
import functools
import heapq
import io
import itertools
import logging
import random
import time
from dataclasses import dataclass, replace
from typing import Any, TextIO

from PIL import Image
from rclpy.node import Node
from rclpy.qos import qos_profile_sensor_data

from nrp_core.errors import BadInput
from nrp_core.messages import Message, TopicUse, header, stamp
from nrp_core.time import NS_PER_MS, NS_PER_S, from_seconds, to_seconds
from nrp_core.world.port import World, WorldInputs, WorldSpec
from nrp_core.world_state import Pose, WorldState
from nrp_ros.convert import from_ros, message_class, to_ros
from nrp_ros.graph import Graph
from nrp_worlds.decoding import COMPRESSED
from nrp_worlds.drives.drive import TWISTS
from nrp_worlds.unsimulated import DeclaredRobots

_TICK_NS = 10 * NS_PER_MS
_BOOTED_NS = 1000 * NS_PER_S  # its clock agrees with neither the host's nor the experiment's
_COMMAND_AGE_NS = NS_PER_S // 2  # as ros2_control's diff_drive_controller allows
_CATCH_UP_S = 0.1
_DROPOUT_EVERY_S = 5.0
_log = logging.getLogger("nrp")


@dataclass(frozen=True)
class Quirks:
    compressed: bool = False
    stamped: bool = False
    jitter_s: float = 0.01  # each sensor message is delayed by up to this
    loss: float = 0.05  # the share of them that is lost
    dropout_s: float = 0.2  # all sensors fall silent for this long, every five seconds


class StandIn:
    def __init__(self, graph: Graph, world: World, spec: WorldSpec, quirks: Quirks) -> None:
        unit_ns = spec.physics_step_ns or _TICK_NS
        self._tick_ns = max(1, round(_TICK_NS / unit_ns)) * unit_ns
        robots = DeclaredRobots(spec)
        names = robots.names(spec.hardware.remap)
        world.load(replace(spec, step_ns=self._tick_ns))
        self._graph, self._world, self._quirks, self._robots = graph, world, quirks, spec.robots
        self._random, self._order = random.Random(spec.seed), itertools.count()
        self._commands: list[Message] = []
        self._delayed: list[tuple[float, int, Message]] = []
        self._last_due: dict[str, float] = {}
        self._refused: set[str] = set()
        self._started = time.monotonic()
        self.topics: list[tuple[str, str, str]] = []  # what it does with each, its name and its type
        self._node = graph.add(Node, "stand_in", start_parameter_services=False, enable_rosout=False)
        self._sensors = {}
        for topic, decoder in robots.decoders.items():
            name, kind = decoder.sources(names[topic])[-1 if quirks.compressed else 0]
            if not kind.startswith("nrp_interfaces/"):  # no real robot has those
                self._sensors[topic] = self._advertise(
                    names[topic] if names[topic].endswith("/compressed") else name, kind
                )
        self._poses = {
            robot.name: self._advertise(f"/stand_in/{robot.name}/true_pose", "geometry_msgs/msg/PoseStamped")
            for robot in spec.robots
        }
        for use in robots.info.commands:
            self._listen(use, names[use.topic])

    def run(self, truth: TextIO | None) -> None:
        """Until it is interrupted. Where the host is too slow, its physics falls behind its clock."""
        table = csv.writer(truth) if truth else None
        if table:
            table.writerow(("time_s", "robot", *Pose._fields, "touching"))
        due = time.monotonic()
        while True:
            state = self._tick(contacts=table is not None)
            for name, pose, touching in self._true_states(state):
                if table:
                    table.writerow(
                        (
                            round(time.monotonic() - self._started, 4),
                            name,
                            *(round(v, 5) for v in pose),
                            touching,
                        )
                    )
            due = max(due + to_seconds(self._tick_ns), time.monotonic() - _CATCH_UP_S)
            self._serve_until(due)

    def _advertise(self, name: str, kind: str) -> Any:
        self.topics.append(("publishes", name, kind))
        return self._node.create_publisher(message_class(kind), name, qos_profile_sensor_data)

    def _listen(self, use: TopicUse, name: str) -> None:
        kind = TWISTS[1] if self._quirks.stamped and use.types[0] in TWISTS else use.types[0]
        self.topics.append(("takes", name, kind))
        self._node.create_subscription(message_class(kind), name, functools.partial(self._obey, use.topic), 1)

    def _clock_ns(self) -> int:
        return _BOOTED_NS + from_seconds(time.monotonic() - self._started)

    def _obey(self, topic: str, received: Any) -> None:
        message = from_ros(topic, received)
        if message.type == TWISTS[1]:
            sent = received.header.stamp
            if abs(self._clock_ns() - sent.sec * NS_PER_S - sent.nanosec) > _COMMAND_AGE_NS:
                return self._refuse(
                    f"{topic}: a command is ignored, since its stamp is off the robot's clock."
                )
        self._commands.append(message)

    def _refuse(self, text: str) -> None:
        if text not in self._refused:
            self._refused.add(text)
            _log.warning(text)

    def _tick(self, contacts: bool) -> WorldState:
        quirks, now = self._quirks, time.monotonic()
        is_silent = (now - self._started) % _DROPOUT_EVERY_S > _DROPOUT_EVERY_S - quirks.dropout_s
        wanted = frozenset(
            topic
            for topic, publisher in self._sensors.items()
            if not is_silent and publisher.get_subscription_count() and self._random.random() >= quirks.loss
        )
        commands, self._commands = tuple(self._commands), []
        try:
            outputs = self._world.step(WorldInputs(commands, wanted, contacts))
        except BadInput as error:
            self._refuse(error.message)
            outputs = self._world.step(WorldInputs((), wanted, contacts))
        for sample in outputs.samples:
            fields = sample.fields | {"header": sample.fields["header"] | {"stamp": stamp(self._clock_ns())}}
            due = max(now + self._random.uniform(0, quirks.jitter_s), self._last_due.get(sample.topic, 0.0))
            self._last_due[sample.topic] = due
            heapq.heappush(self._delayed, (due, next(self._order), replace(sample, fields=fields)))
        return outputs.state

    def _true_states(self, state: WorldState) -> list[tuple[str, Pose, str]]:
        """Publishes each robot's pose, and gives it with the models that it touches."""
        rows = []
        for robot in self._robots:
            row = state.rows[state.names.index(robot.name)][:7].tolist()
            if self._poses[robot.name].get_subscription_count():
                pose = {
                    "position": dict(zip("xyz", row, strict=False)),
                    "orientation": dict(zip("xyzw", row[3:], strict=True)),
                }
                fields = {"header": header(self._clock_ns(), "world"), "pose": pose}
                self._poses[robot.name].publish(to_ros(Message("", "geometry_msgs/msg/PoseStamped", fields)))
            pairs = [
                {link.partition("::")[0] for link in (each.first, each.second)} for each in state.contacts
            ]
            touching = {name for pair in pairs if robot.name in pair for name in pair - {robot.name}}
            rows.append((robot.name, Pose.from_quaternion(*row), " ".join(sorted(touching))))
        return rows

    def _serve_until(self, due: float) -> None:
        while True:
            while self._delayed and self._delayed[0][0] <= time.monotonic():
                self._publish(heapq.heappop(self._delayed)[2])
            until = min(due, self._delayed[0][0]) if self._delayed else due
            self._graph.executor.spin_once(max(0.0, until - time.monotonic()))
            if time.monotonic() >= due:
                return

    def _publish(self, sample: Message) -> None:
        publisher = self._sensors[sample.topic]
        publisher.publish(
            to_ros(_compressed(sample) if publisher.msg_type is message_class(COMPRESSED) else sample)
        )


def _compressed(image: Message) -> Message:
    fields, jpeg = image.fields, io.BytesIO()
    pixels = fields["data"].reshape(fields["height"], fields["width"], -1)
    pixels = {"mono8": pixels[..., 0], "bgr8": pixels[..., ::-1]}.get(fields["encoding"], pixels)
    Image.fromarray(pixels).save(jpeg, "JPEG", quality=90)
    return Message(
        image.topic,
        COMPRESSED,
        {"header": fields["header"], "format": "jpeg", "data": bytearray(jpeg.getvalue())},
    )
