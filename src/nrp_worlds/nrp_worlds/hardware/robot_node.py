"""The node that faces the robot. It has a thread of its own, so it answers while the engine hangs."""

from __future__ import annotations

import functools
import math
import time
from typing import Any

from diagnostic_msgs.msg import DiagnosticArray
from rclpy.node import Node
from std_srvs.srv import Trigger

from nrp_core.time import to_seconds
from nrp_core.world.port import WorldSpec
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher, Publisher
from nrp_ros.graph import Graph
from nrp_ros.network import wanted_domain
from nrp_worlds.hardware.commands import build_commands
from nrp_worlds.hardware.diagnostics import Timing, statuses
from nrp_worlds.hardware.guard import CommandGuard
from nrp_worlds.hardware.inputs import Input
from nrp_worlds.hardware.outputs import Output
from nrp_worlds.unsimulated import DeclaredRobots, check_topics

_LOOK_S, _DIAGNOSTICS_S = 0.2, 1.0
_STALE_S, _STALE_PERIODS = 0.5, 3


class RobotNode:
    def __init__(self, spec: WorldSpec, robots: DeclaredRobots) -> None:
        hardware = spec.hardware
        self.names = robots.names(hardware.remap)
        check_topics(hardware.stale_after, robots.decoders)
        commands = build_commands(robots, hardware.limits, spec.step_ns)
        self._graph = Graph(wanted_domain(), hardware.network)
        node = self._node = self._graph.add(
            Node, "robot", start_parameter_services=False, enable_rosout=False
        )
        self.inputs = {
            topic: Input(node, decoder, self.names[topic], _stale_after_s(spec, decoder.publisher))
            for topic, decoder in robots.decoders.items()
        }
        self.required: dict[str, Input] = {}  # the robot is stopped without them
        self.outputs = {
            use.topic: Output(
                node,
                use,
                self.names[use.topic],
                commands[use.topic],
                functools.partial(self._clock_ns, use.owner),
            )
            for use in robots.info.commands
        }
        for sensor in self.inputs.values():
            sensor.is_wanted = _is_from_controller(sensor)
        self.timing = Timing(to_seconds(spec.step_ns))
        self.guard = CommandGuard(self.outputs, to_seconds(hardware.command_timeout_ns), self.positions)
        self._diagnostics = node.create_publisher(DiagnosticArray, "/diagnostics", 10)
        node.create_service(Trigger, "emergency_stop", functools.partial(self._set_emergency, True))
        node.create_service(Trigger, "release_emergency_stop", functools.partial(self._set_emergency, False))
        node.create_timer(_LOOK_S, self._look)
        node.create_timer(_DIAGNOSTICS_S, self._publish_diagnostics)
        self._graph.spin_in_background()

    def joint_states(self, robot: str) -> dict[str, Input]:
        return {
            topic: sensor
            for topic, sensor in self.inputs.items()
            if sensor.decoder.robot == robot and isinstance(sensor.decoder.publisher, JointStatePublisher)
        }

    def positions(self, robot: str) -> dict[str, float]:
        """Stale ones are left out: to hold a joint where it once was would move it."""
        found: dict[str, float] = {}
        for sensor in self.joint_states(robot).values():
            if not sensor.problem() and (reading := sensor.newest()):
                found.update(zip(reading.fields["name"], reading.fields["position"].tolist(), strict=False))
        return {name: position for name, position in found.items() if math.isfinite(position)}

    def close(self) -> None:
        self.guard.close()
        self._graph.close()

    def _clock_ns(self, robot: str) -> int:
        """A camera may have a clock of its own, so what the drive's controller stamps comes first."""
        sensors = [sensor for sensor in self.inputs.values() if sensor.decoder.robot == robot]
        clocks = (sensor.clock_ns() for sensor in sorted(sensors, key=_is_from_controller, reverse=True))
        return next(filter(None, clocks), None) or time.time_ns()

    def _look(self) -> None:
        for sensor in self.inputs.values():
            if sensor.is_wanted:
                sensor.look()
        for output in self.outputs.values():
            with self.guard.lock:
                output.look()

    def _set_emergency(self, on: bool, _request: Any, response: Any) -> Any:
        self.guard.set_emergency(on)
        unreached = [out.problem for out in self.outputs.values() if on and out.is_wanted and out.problem]
        response.success = not unreached
        response.message = "the robot has been sent a stop" if on else "released"
        if unreached:
            response.message = f"the stop is in force, but may not have reached the robot: {unreached[0]}"
        return response

    def _publish_diagnostics(self) -> None:
        message = DiagnosticArray(status=list(statuses(self.timing, self.guard, self.required, self.outputs)))
        message.header.stamp = self._node.get_clock().now().to_msg()
        self._diagnostics.publish(message)


def _is_from_controller(sensor: Input) -> bool:
    return isinstance(sensor.decoder.publisher, OdometryPublisher | JointStatePublisher)


def _stale_after_s(spec: WorldSpec, publisher: Publisher) -> float:
    stated = spec.hardware.stale_after
    if setting := stated.get(publisher.topic) or stated.get(""):
        return to_seconds(setting.duration_ns())
    return max(_STALE_S, _STALE_PERIODS / publisher.rate_hz if publisher.rate_hz else 0.0)
