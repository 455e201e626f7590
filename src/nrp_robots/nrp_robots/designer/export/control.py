"""Drives and joint states as <ros2_control> and a file of controllers."""

from __future__ import annotations

import math
from typing import Any
from xml.etree.ElementTree import Element

import yaml

from nrp_robots.designer.export.storing import MARK
from nrp_robots.drives import Actuator, DiffDrive, JointCommand
from nrp_robots.model import Model
from nrp_robots.parsing.draft import unused
from nrp_robots.parsing.plugins.controllers import ARRAY
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher
from nrp_robots.writing.tags import put, tag

_MANAGER_HZ = 100


class Control:
    def __init__(self, model: Model) -> None:
        self.element = Element("ros2_control", name=model.name, type="system")
        self.controllers: dict[str, tuple[str, dict[str, Any]]] = {}  # the type and parameters of each
        self.remappings: dict[str, str] = {}
        self._model = model
        self._joints: dict[str, Element] = {}
        self._fastest_hz = _MANAGER_HZ
        put(self.element, {"hardware/plugin": "gazebo_ros2_control/GazeboSystem"})
        for joint in model.joints:
            if joint.initial_position and not joint.mimic:  # URDF has no other place for it
                self._joint(joint.name)

    def yaml(self) -> str:
        types = {name: {"type": kind} for name, (kind, _) in self.controllers.items()}
        nodes = {"controller_manager": {"update_rate": self._fastest_hz, **types}}
        nodes |= {name: parameters for name, (_, parameters) in self.controllers.items()}
        document = {name: {"ros__parameters": parameters} for name, parameters in nodes.items()}
        return f"# {MARK}\n{yaml.safe_dump(document, sort_keys=False)}"

    def add_command(self, drive: JointCommand) -> None:
        for actuator in drive.actuators:
            self._interface(actuator)
        joints, interface = [one.joint for one in drive.actuators], drive.actuators[0].interface
        if drive.type == ARRAY:
            kind = "forward_command_controller/ForwardCommandController"
            self._add(kind, {"commands": drive.topic}, {"joints": joints, "interface_name": interface})
        else:
            kind = "joint_trajectory_controller/JointTrajectoryController"
            interfaces = {"command_interfaces": [interface], "state_interfaces": ["position", "velocity"]}
            self._add(kind, {"joint_trajectory": drive.topic}, {"joints": joints, **interfaces})

    def add_wheels(self, drive: DiffDrive, odometry: OdometryPublisher | None) -> None:
        for pair in drive.wheels:
            self._interface(Actuator(pair.left, "velocity"))
            self._interface(Actuator(pair.right, "velocity"))
        stamped = drive.type.endswith("Stamped")
        topics = {"cmd_vel" if stamped else "cmd_vel_unstamped": drive.topic}
        parameters: dict[str, Any] = {
            "left_wheel_names": [pair.left for pair in drive.wheels],
            "right_wheel_names": [pair.right for pair in drive.wheels],
            "wheel_separation": drive.wheels[0].separation,
            "wheel_radius": drive.wheels[0].radius,
            "use_stamped_vel": stamped,
            "cmd_vel_timeout": drive.timeout or 0.0,
        }
        for axis, (least, most), acceleration in (
            ("linear.x", drive.linear_range, drive.max_linear_acceleration),
            ("angular.z", drive.angular_range, drive.max_angular_acceleration),
        ):
            if math.isfinite(most):
                parameters |= {f"{axis}.has_velocity_limits": True, f"{axis}.max_velocity": most}
                parameters |= {f"{axis}.min_velocity": least}
            if math.isfinite(acceleration):
                parameters |= {
                    f"{axis}.has_acceleration_limits": True,
                    f"{axis}.max_acceleration": acceleration,
                }
        if odometry:
            topics["odom"] = odometry.topic
            self._fastest_hz = max(self._fastest_hz, math.ceil(odometry.rate_hz))
            parameters |= {
                "publish_rate": odometry.rate_hz,
                "odom_frame_id": odometry.frame,
                "base_frame_id": odometry.child_frame,
                "pose_covariance_diagonal": list(odometry.pose_covariance),
                "twist_covariance_diagonal": list(odometry.twist_covariance),
            }
        self._add("diff_drive_controller/DiffDriveController", topics, parameters)

    def add_states(self, states: JointStatePublisher) -> None:
        for joint in states.joints:
            self._joint(joint)
        name, rate_hz = unused("joint_state_broadcaster", self.controllers), math.ceil(states.rate_hz)
        self._fastest_hz = max(self._fastest_hz, rate_hz)
        parameters = {"update_rate": rate_hz, "joints": list(states.joints)}
        self.controllers[name] = "joint_state_broadcaster/JointStateBroadcaster", parameters
        self.remappings.setdefault("/joint_states", states.topic)

    def _add(self, kind: str, topics: dict[str, str], parameters: dict[str, Any]) -> None:
        """It is named so that its first topic needs no remapping, if that can be."""
        above, _, last = next(iter(topics.values())).rpartition("/")
        name = unused(above.strip("/").replace("/", "_") or f"{last}_controller", self.controllers)
        self.controllers[name] = kind, parameters
        self.remappings |= {f"/{name}/{ending}": topic for ending, topic in topics.items()}

    def _joint(self, name: str) -> Element:
        if name not in self._joints:
            element = self._joints[name] = tag(self.element, "joint", name=name)
            position, _, _ = (
                tag(element, "state_interface", name=n) for n in ("position", "velocity", "effort")
            )
            _put_parameters(position, {"initial_value": self._model.joint(name).initial_position or math.inf})
        return self._joints[name]

    def _interface(self, actuator: Actuator) -> None:
        joint, kind = self._joint(actuator.joint), actuator.interface
        if joint.find(f"command_interface[@name='{kind}']") is not None:
            return
        command = tag(joint, "command_interface", name=kind)
        _put_parameters(command, {"min": actuator.minimum, "max": actuator.maximum})
        if pid := actuator.pid:
            gains = {"kp": pid.p, "ki": pid.i, "kd": pid.d, "max_integral_error": pid.i_limit}
            _put_parameters(joint, {f"{kind[:3]}_{name}": gain for name, gain in gains.items()})


def _put_parameters(owner: Element, parameters: dict[str, float]) -> None:
    """Those that are finite."""
    for name, value in parameters.items():
        if math.isfinite(value):
            tag(owner, "param", name=name).text = repr(value)
