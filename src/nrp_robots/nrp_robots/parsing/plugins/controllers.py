"""The controllers of ros2_controllers, as drives and publishers under their usual topics."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_robots.drives import Actuator, DiffDrive, Interface, JointCommand, Pid, WheelPair
from nrp_robots.parsing.plugins.hardware import INTERFACES, Hardware
from nrp_robots.parsing.plugins.parameters import Parameters
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.wiring import JOINT_STATE, ODOMETRY, TWIST, WRENCH, Wiring
from nrp_robots.publishers import ImuPublisher, JointStatePublisher, OdometryPublisher, WrenchPublisher
from nrp_robots.sensors import Imu

ARRAY = "std_msgs/msg/Float64MultiArray"
TRAJECTORY = "trajectory_msgs/msg/JointTrajectory"


@dataclass(frozen=True)
class Controller:
    type: str  # as 'diff_drive_controller/DiffDriveController'
    parameters: Parameters
    rate_hz: float
    hardware: Hardware
    topics: Topics
    wiring: Wiring

    def topic(self, name: str) -> str:
        return self.topics.resolve(name, self.parameters.node)

    def actuator(self, joint: Setting, interface: Interface) -> Actuator:
        name = self.wiring.joint(joint.text(), joint.where)
        if (name, interface) not in self.hardware.actuators:
            raise BadInput(
                f"'{self.parameters.node}' needs a {interface} command interface on '{name}'. "
                "Add one to <ros2_control>.",
                joint.where,
            )
        return self.hardware.actuators[name, interface]

    def command(self, topic: str, message: str, actuators: list[Actuator]) -> None:
        where = self.parameters.where
        if not actuators:
            raise BadInput(f"the controller '{self.parameters.node}' has no joints. List them.", where)
        drive = JointCommand(topic=self.topic(topic), type=message, actuators=tuple(actuators), where=where)
        self.wiring.add_drive(drive)


def gains(parameters: Parameters, prefix: str) -> Pid | None:
    p, i, d = (parameters.number(f"{prefix}.{k}", parameters.number(f"{prefix}.k{k}", 0.0)) for k in "pid")
    limit = max(parameters.number(f"{prefix}.{name}", 0.0) for name in ("i_clamp", "max_integral_error"))
    return Pid(p, i, d, limit or math.inf, where=parameters.where) if p or i or d else None


def _forward(controller: Controller) -> None:
    parameters = controller.parameters
    interface = INTERFACES.get(controller.type.partition("_controllers/")[0])
    interface = interface or INTERFACES[parameters.required("interface_name").choice(INTERFACES)]
    joints = parameters.required("joints").items()
    controller.command("~/commands", ARRAY, [controller.actuator(joint, interface) for joint in joints])


def _trajectory(controller: Controller) -> None:
    parameters = controller.parameters
    interfaces = [item.text() for item in parameters.items("command_interfaces")]
    interface: Interface = next((INTERFACES[name] for name in INTERFACES if name in interfaces), "position")
    parameters.get("state_interfaces")
    actuators = []
    for joint in parameters.required("joints").items():
        actuator = controller.actuator(joint, interface)
        if interface != "position":
            # Gains that give a velocity are not a servo's, so the ideal servo stands in for them.
            pid = gains(parameters, f"gains.{joint.text()}") if interface == "effort" else None
            actuator = Actuator(actuator.joint, "position", pid=pid, where=actuator.where)
        actuators.append(actuator)
    controller.command("~/joint_trajectory", TRAJECTORY, actuators)


def _gripper(controller: Controller) -> None:
    joint = controller.parameters.required("joint")
    name = controller.wiring.joint(joint.text(), joint.where)
    actuator = controller.hardware.actuators.get((name, "position"), Actuator(name, "position"))
    controller.command("~/commands", ARRAY, [actuator])
    controller.wiring.context.report.warn(
        controller.parameters.where,
        f"actions are not offered, so the gripper takes its position on {controller.topic('~/commands')}.",
    )


def _diff_drive(controller: Controller) -> None:
    parameters, wiring = controller.parameters, controller.wiring
    lefts, rights = (
        [
            controller.actuator(joint, "velocity")
            for joint in parameters.required(f"{side}_wheel_names").items()
        ]
        for side in ("left", "right")
    )
    if not lefts or len(lefts) != len(rights):
        raise parameters.required("right_wheel_names").error("must name as many wheels as there are left.")
    for wheel in (*lefts, *rights):
        joint = wiring.draft.joints[wheel.joint]
        fastest = max(-wheel.minimum, wheel.maximum) or math.inf
        wiring.draft.joints[joint.name] = replace(joint, max_velocity=min(joint.max_velocity, fastest))
    separation = parameters.positive("wheel_separation") * parameters.number("wheel_separation_multiplier", 1)
    radius = parameters.positive("wheel_radius")
    # Humble's takes a plain Twist only if asked, and then on another topic.
    stamped = parameters.flag("use_stamped_vel", True)
    linear, angular = (_speed_limits(parameters, axis) for axis in ("linear.x", "angular.z"))
    drive = DiffDrive(
        topic=controller.topic("~/cmd_vel" if stamped else "~/cmd_vel_unstamped"),
        type=f"{TWIST}Stamped" if stamped else TWIST,
        timeout=parameters.number("cmd_vel_timeout", 0.5) or None,
        wheels=tuple(
            WheelPair(a.joint, b.joint, separation, radius) for a, b in zip(lefts, rights, strict=True)
        ),
        linear_range=linear[:2],
        angular_range=angular[:2],
        max_linear_acceleration=linear[2],
        max_angular_acceleration=angular[2],
        where=parameters.where,
    )
    wiring.add_drive(drive)
    base = parameters.text("base_frame_id", "base_link")
    pose, twist = (parameters.get(f"{name}_covariance_diagonal") for name in ("pose", "twist"))
    wiring.add(
        OdometryPublisher(
            topic=controller.topic("~/odom"),
            type=ODOMETRY,
            frame=parameters.text("odom_frame_id", "odom"),
            rate_hz=min(parameters.number("publish_rate", 50.0), controller.rate_hz or math.inf),
            link=wiring.base(base),
            child_frame=base,
            source="encoders",
            drive=drive.topic,
            pose_covariance=pose.numbers(6) if pose else (0.0,) * 6,
            twist_covariance=twist.numbers(6) if twist else (0.0,) * 6,
            where=parameters.where,
        )
    )


def _speed_limits(parameters: Parameters, axis: str) -> tuple[float, float, float]:
    """The least and most velocity, and the most acceleration."""

    def most(quantity: str) -> float:
        given = parameters.number(f"{axis}.max_{quantity}", math.inf)
        return abs(given) or math.inf if parameters.flag(f"{axis}.has_{quantity}_limits", True) else math.inf

    fastest = most("velocity")
    slowest = parameters.number(f"{axis}.min_velocity", -fastest)
    return slowest if math.isfinite(fastest) else -math.inf, fastest, most("acceleration")


def _joint_states(controller: Controller) -> None:
    parameters, wiring = controller.parameters, controller.wiring
    named = [wiring.joint(joint.text(), joint.where) for joint in parameters.items("joints")]
    wiring.add(
        JointStatePublisher(
            topic=controller.topic(
                "~/joint_states" if parameters.flag("use_local_topics", False) else "joint_states"
            ),
            type=JOINT_STATE,
            rate_hz=controller.rate_hz,
            joints=tuple(dict.fromkeys(named or controller.hardware.joints or wiring.movable)),
            effort=True,
            where=parameters.where,
        )
    )


def _broadcaster(controller: Controller) -> None:
    parameters, imu = controller.parameters, "IMU" in controller.type
    mounts = {
        mount.element["@name"].text(""): mount
        for mount in controller.wiring.draft.mounts
        if (any(isinstance(sensor, Imu) for sensor in mount.sensors) if imu else not mount.sensors)
    }
    name = parameters.text("sensor_name", "")
    if name not in mounts:
        problem = (
            f"'{parameters.node}' is left out: there is no <sensor> '{name}'. {suggestion(name, mounts)}"
        )
        controller.wiring.context.report.warn(parameters.where, problem)
        return
    mount = mounts[name]
    publisher = (
        ImuPublisher(
            topic=controller.topic("~/imu"), type="sensor_msgs/msg/Imu", sensor=mount.sensors[0].name
        )
        if imu
        else WrenchPublisher(topic=controller.topic("~/wrench"), type=WRENCH, joint=mount.owner)
    )
    frame = parameters.text("frame_id", mount.frame)
    controller.wiring.add(replace(publisher, frame=frame, rate_hz=controller.rate_hz, where=parameters.where))


CONTROLLERS: dict[str, Callable[[Controller], None]] = {
    "DiffDriveController": _diff_drive,
    "ForceTorqueSensorBroadcaster": _broadcaster,
    "ForwardCommandController": _forward,
    "GripperActionController": _gripper,
    "IMUSensorBroadcaster": _broadcaster,
    "JointGroupEffortController": _forward,
    "JointGroupPositionController": _forward,
    "JointGroupVelocityController": _forward,
    "JointStateBroadcaster": _joint_states,
    "JointTrajectoryController": _trajectory,
    "ScaledJointTrajectoryController": _trajectory,
}
