"""The model plugins of gazebo_ros_pkgs. Tags that ROS 1 named otherwise follow a '|'."""

from __future__ import annotations

import math
from dataclasses import replace

from nrp_robots.drives import Actuator, DiffDrive, JointCommand, PlanarMove, WheelPair
from nrp_robots.model import WORLD
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.wiring import JOINT_STATE, ODOMETRY, TWIST, WRENCH, Wiring
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher, WrenchPublisher
from nrp_robots.transform import Transform

_UNKNOWN = 1e12  # the variance of what planar odometry does not measure
_ZERO = (0.0, 0.0, 0.0)


def diff_drive(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    lefts = plugin.all("left_joint|leftFrontJoint|leftRearJoint") or [plugin["left_joint"].required()]
    rights = plugin.all("right_joint|rightFrontJoint|rightRearJoint")
    pairs = plugin["num_wheel_pairs"].count(len(lefts), 100)
    if not pairs == len(lefts) == len(rights):
        raise plugin.error(
            f"has {len(lefts)} <left_joint> and {len(rights)} <right_joint>. Give one of each for each of "
            f"its {pairs} wheel pairs."
        )
    sizes = (_for_each_pair(plugin, tag, pairs) for tag in ("wheel_separation", "wheel_diameter"))
    wheels = zip(wiring.joints(lefts), wiring.joints(rights), *sizes, strict=True)
    drive = DiffDrive(
        topic=topics.resolve(plugin["commandTopic"].text("cmd_vel")),
        type=TWIST,
        wheels=tuple(WheelPair(left, right, apart, across / 2) for left, right, apart, across in wheels),
        max_torque=plugin["max_wheel_torque|wheelTorque|torque"].amount(5.0) or math.inf,
        max_wheel_acceleration=plugin["max_wheel_acceleration|wheelAcceleration"].amount(0.0) or math.inf,
        where=plugin.where,
    )
    wiring.add_drive(drive)
    odometry = _odometry(plugin, topics, wiring, plugin["update_rate"].rate_hz(100.0))
    if plugin["odometry_source"].choice({"0": True, "encoder": True, "1": False, "world": False}, "1"):
        odometry = replace(odometry, source="encoders", drive=drive.topic)
    if plugin["publish_odom"].flag(bool(plugin["odometryTopic"])):
        wiring.add(odometry)
    else:
        wiring.context.report.ignore(plugin.where, "the drive's odometry, since <publish_odom> is not true")


def planar_move(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    topic = topics.resolve(plugin["commandTopic"].text("cmd_vel"))
    wiring.add_drive(PlanarMove(topic=topic, type=TWIST, where=plugin.where))
    odometry = _odometry(plugin, topics, wiring, plugin["publish_rate|odometryRate"].rate_hz(20.0))
    if plugin["publish_odom"].flag(True):
        wiring.add(odometry)


def joint_state_publisher(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    names = [(name, one) for one in plugin.all("joint_name") for name in one.text().replace(",", " ").split()]
    joints = []
    for name, element in names:
        if name in wiring.draft.joints and name not in wiring.movable:
            wiring.context.report.ignore(element.where, f"the state of '{name}', which has no one position")
        else:
            joints.append(wiring.joint(name, element.where))
    wiring.add(
        JointStatePublisher(
            topic=topics.resolve("joint_states"),
            type=JOINT_STATE,
            rate_hz=plugin["update_rate"].rate_hz(100.0),
            joints=tuple(joints if names else wiring.movable),
            where=plugin.where,
        )
    )


def joint_pose_trajectory(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    free = [name for name in wiring.movable if not wiring.draft.joints[name].mimic]
    wiring.add_drive(
        JointCommand(
            topic=topics.resolve(plugin["topicName"].text("set_joint_trajectory")),
            type="trajectory_msgs/msg/JointTrajectory",
            actuators=tuple(Actuator(name, "position") for name in free),
            active=False,
            where=plugin.where,
        )
    )


def p3d(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    frame, noise = plugin["frame_name"], plugin["gaussian_noise"].amount(0.0)
    offsets = (plugin[f"{kind}_offset|{kind}_offsets"].vector(_ZERO) for kind in ("xyz", "rpy"))
    wiring.add(
        OdometryPublisher(
            topic=topics.resolve(plugin["topicName"].text("odom")),
            type=ODOMETRY,
            frame=frame.text(WORLD),
            rate_hz=plugin["update_rate"].rate_hz(0.0),
            link=wiring.link(plugin["body_name"]),
            child_frame=plugin["body_name"].text(),
            reference=None if frame.text(WORLD).lstrip("/") in (WORLD, "map", "odom") else wiring.link(frame),
            offset=Transform.of(*(value for offset in offsets for value in offset)),
            twist_in_child_frame=False,
            noise_stddev=noise,
            pose_covariance=(noise**2,) * 6,
            twist_covariance=(noise**2,) * 6,
            where=plugin.where,
        )
    )


def ft_sensor(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    if plugin["body_name"] and not plugin["joint_name"]:
        link = wiring.link(plugin["body_name"])
        joint = next((one.name for one in wiring.draft.joints.values() if one.child == link), None)
        if joint is None:
            raise plugin["body_name"].error(f"is '{link}', which hangs on no joint. Give a <joint_name>.")
        wiring.context.report.warn(
            plugin.where, f"the wrench of '{link}' is measured in its joint, '{joint}'."
        )
    else:
        joint = wiring.any_joint(plugin["joint_name"])
    wiring.add(
        WrenchPublisher(
            topic=topics.resolve(plugin["topicName"].text("wrench")),
            type=WRENCH,
            frame=plugin["frame_name"].text(wiring.draft.joints[joint].child),
            rate_hz=plugin["update_rate"].rate_hz(0.0),
            joint=joint,
            noise_stddev=plugin["gaussian_noise"].amount(0.0),
            where=plugin.where,
        )
    )


def _for_each_pair(plugin: Element, tag: str, pairs: int) -> list[float]:
    values = [element.positive() for element in plugin.all(tag) or [plugin[tag]]]
    if len(values) not in (1, pairs):
        raise plugin.error(f"has {len(values)} <{tag}>. Give one for each of its {pairs} wheel pairs.")
    return values if len(values) == pairs else values * pairs


def _odometry(plugin: Element, topics: Topics, wiring: Wiring, rate_hz: float) -> OdometryPublisher:
    base = plugin["robot_base_frame"].text("base_footprint")
    x, y = (plugin[f"covariance_{axis}"].amount(0.00001) for axis in "xy")
    covariance = (x, y, _UNKNOWN, _UNKNOWN, _UNKNOWN, plugin["covariance_yaw"].amount(0.001))
    return OdometryPublisher(
        topic=topics.resolve(plugin["odometryTopic"].text("odom")),
        type=ODOMETRY,
        frame=plugin["odometry_frame"].text("odom"),
        rate_hz=rate_hz,
        link=wiring.base(base),
        child_frame=base,
        pose_covariance=covariance,
        twist_covariance=covariance,
        where=plugin.where,
    )
