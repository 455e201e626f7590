"""The model systems of gz-sim, with the ROS types that ros_gz_bridge gives their topics."""

from __future__ import annotations

import math
from dataclasses import replace

from nrp_robots.drives import Actuator, DiffDrive, Interface, JointCommand, Pid, PlanarMove, WheelPair
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.wiring import JOINT_STATE, ODOMETRY, TWIST, Wiring
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher
from nrp_robots.transform import Transform


def diff_drive(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    lefts, rights = (wiring.joints(plugin.all(f"{side}_joint")) for side in ("left", "right"))
    if not lefts or len(lefts) != len(rights):
        raise plugin.error(
            f"has {len(lefts)} <left_joint> and {len(rights)} <right_joint>. Give them in pairs."
        )
    sizes = plugin["wheel_separation"].positive(1.0), plugin["wheel_radius"].positive(0.2)

    def limit(end: str, kind: str, quantity: str) -> float:
        both = plugin[f"{end}_{quantity}"].number(math.inf if end == "max" else -math.inf, infinite=True)
        return plugin[f"{end}_{kind}_{quantity}"].number(both, infinite=True)

    drive = DiffDrive(
        topic=topics.resolve(plugin["topic"].text("cmd_vel")),
        type=TWIST,
        wheels=tuple(WheelPair(left, right, *sizes) for left, right in zip(lefts, rights, strict=True)),
        linear_range=(limit("min", "linear", "velocity"), limit("max", "linear", "velocity")),
        angular_range=(limit("min", "angular", "velocity"), limit("max", "angular", "velocity")),
        max_linear_acceleration=abs(limit("max", "linear", "acceleration")) or math.inf,
        max_angular_acceleration=abs(limit("max", "angular", "acceleration")) or math.inf,
        where=plugin.where,
    )
    wiring.add_drive(drive)
    odometry = _odometry(plugin, topics, wiring, "frame_id", "child_frame_id")
    wiring.add(replace(odometry, source="encoders", drive=drive.topic))


def velocity_control(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    topic = topics.resolve(plugin["topic"].text("cmd_vel"))
    wiring.add_drive(PlanarMove(topic=topic, type=TWIST, where=plugin.where))


def odometry_publisher(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    offsets = (plugin[f"{kind}_offset"].vector((0.0, 0.0, 0.0)) for kind in ("xyz", "rpy"))
    odometry = replace(
        _odometry(plugin, topics, wiring, "odom_frame", "robot_base_frame"),
        source=plugin["dimensions"].choice({"2": "planar", "3": "world"}, "2"),
        offset=Transform.of(*(value for offset in offsets for value in offset)),
        noise_stddev=plugin["gaussian_noise"].amount(0.0),
    )
    wiring.add(odometry)


def joint_state_publisher(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    named = [wiring.any_joint(element) for element in plugin.all("joint_name")]
    wiring.add(
        JointStatePublisher(
            topic=topics.resolve(plugin["topic"].text("joint_states")),
            type=JOINT_STATE,
            rate_hz=plugin["update_rate"].rate_hz(0.0),
            joints=tuple(name for name in named or wiring.movable if name in wiring.movable),
            effort=True,
            where=plugin.where,
        )
    )


def joint_controller(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    pid = _pid(plugin, "", (1.0, 0.0, 0.0)) if plugin["use_force_commands"].flag() else None
    _single(plugin, topics, wiring, "velocity", "cmd_vel", pid)


def joint_position_controller(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    pid = None if plugin["use_velocity_commands"].flag() else _pid(plugin, "", (1.0, 0.1, 0.01))
    for name in _single(plugin, topics, wiring, "position", "cmd_pos", pid):
        _start(wiring, name, plugin["initial_position"])


def apply_joint_force(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    _single(plugin, topics, wiring, "effort", "cmd_force", None)


def joint_trajectory_controller(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    names = wiring.joints(plugin.all("joint_name")) or tuple(wiring.movable)
    for name, start in zip(names, plugin.all("initial_position"), strict=False):
        _start(wiring, name, start)
    pids = (_pid(plugin, "position_", (0.0, 0.0, 0.0), index) for index in range(len(names)))
    wiring.add_drive(
        JointCommand(
            topic=topics.resolve(plugin["topic"].text("joint_trajectory")),
            type="trajectory_msgs/msg/JointTrajectory",
            actuators=tuple(
                Actuator(name, "position", pid=pid if pid.p else None)
                for name, pid in zip(names, pids, strict=True)
            ),
            where=plugin.where,
        )
    )


def _single(
    plugin: Element, topics: Topics, wiring: Wiring, interface: Interface, ending: str, pid: Pid | None
) -> tuple[str, ...]:
    names = wiring.joints(plugin.all("joint_name") or [plugin["joint_name"]])
    wiring.add_drive(
        JointCommand(
            topic=topics.resolve(plugin["topic|sub_topic"].text(f"{names[0]}/{ending}")),
            type="std_msgs/msg/Float64",
            actuators=tuple(Actuator(name, interface, pid=pid, where=plugin.where) for name in names),
            where=plugin.where,
        )
    )
    return names


def _pid(plugin: Element, prefix: str, defaults: tuple[float, float, float], index: int = 0) -> Pid:
    """From the `index`th tag of each name."""

    def gain(tag: str, default: float) -> float:
        found = plugin.all(prefix + tag)
        return found[index].number() if index < len(found) else default

    p, i, d = (gain(f"{term}_gain", default) for term, default in zip("pid", defaults, strict=True))
    return Pid(p, i, d, abs(gain("i_max", 1.0)), where=plugin.where)


def _start(wiring: Wiring, name: str, given: Element) -> None:
    joint = wiring.draft.joints[name]
    wiring.draft.joints[name] = replace(joint, initial_position=given.number(joint.initial_position))


def _odometry(plugin: Element, topics: Topics, wiring: Wiring, frame: str, child: str) -> OdometryPublisher:
    base = plugin[child].text(wiring.base(""))
    return OdometryPublisher(
        topic=topics.resolve(plugin["odom_topic"].text("odometry")),
        type=ODOMETRY,
        frame=plugin[frame].text("odom"),
        rate_hz=plugin["odom_publish_frequency|odom_publisher_frequency"].rate_hz(50.0),
        link=wiring.base(base),
        child_frame=base,
        where=plugin.where,
    )
