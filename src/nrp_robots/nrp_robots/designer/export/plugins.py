"""For each of a robot's topics, the plugin tag that `nrp_robots.parsing.plugins` reads as that topic."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from xml.etree.ElementTree import Element

from nrp_robots.designer.controls import usual_joint_states
from nrp_robots.designer.export.control import Control
from nrp_robots.designer.export.sensor_plugins import plugin, sensor_plugins
from nrp_robots.drives import DiffDrive, Drive, JointCommand
from nrp_robots.model import Model
from nrp_robots.parsing.draft import unused
from nrp_robots.parsing.plugins.wiring import TWIST
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher, WrenchPublisher
from nrp_robots.virtual_joint import VirtualJoint
from nrp_robots.writing.tags import Value, put, tag

_SYSTEMS = {
    "position": ("joint-position-controller", "JointPositionController"),
    "velocity": ("joint-controller", "JointController"),
    "effort": ("apply-joint-force", "ApplyJointForce"),
}


class Plugins:
    """`controllers` is how the description names the file of `control`."""

    def __init__(self, model: Model, controllers: str) -> None:
        self.of_model: list[Element] = []
        self.of_sensor = sensor_plugins(model)
        self.control = Control(model)
        self._odometry = [one for one in model.publishers if isinstance(one, OdometryPublisher)]
        place = 0  # of the controllers among the plugins: the first drive of a joint is the active one
        for drive in model.drives:
            place = place if self.control.controllers else len(self.of_model)
            self._drive(drive)
        for odometry in self._odometry:
            self._true_odometry(odometry)
        for one in model.publishers:
            if isinstance(one, JointStatePublisher) and one != usual_joint_states(model.joints):
                self._joint_states(one)
            elif isinstance(one, WrenchPublisher):
                tags: dict[str, Value] = {"joint_name": one.joint, "frame_name": one.frame}
                tags |= {"update_rate": one.rate_hz, "gaussian_noise": one.noise_stddev}
                self._add("ft_sensor", {"wrench": one.topic}, tags)
        if self.control.controllers:
            tags = {"parameters": controllers}
            manager = plugin(
                "gazebo_ros2_control", "libgazebo_ros2_control.so", self.control.remappings, tags
            )
            self.of_model.insert(place, manager)

    def _add(self, kind: str, topics: Mapping[str, str], tags: Mapping[str, Value]) -> Element:
        name = unused(kind, [one.attrib["name"] for one in self.of_model])
        self.of_model.append(plugin(name, f"libgazebo_ros_{kind}.so", topics, tags))
        return self.of_model[-1]

    def _system(self, library: str, name: str, tags: Mapping[str, Value]) -> Element:
        self.of_model.append(plugin(f"gz::sim::systems::{name}", f"gz-sim-{library}-system", {}, tags))
        return self.of_model[-1]

    def _take(self, wanted: Callable[[OdometryPublisher], bool]) -> OdometryPublisher | None:
        found = next(filter(wanted, self._odometry), None)
        self._odometry = [one for one in self._odometry if one is not found]
        return found

    def _drive(self, drive: Drive) -> None:
        if isinstance(drive, DiffDrive):
            self._wheels(drive)
        elif isinstance(drive, VirtualJoint):
            self.of_model.append(plugin(drive.name, "nrp_virtual_joint", {}, {"topic": drive.topic}))
            for actuator, weight in zip(drive.actuators, drive.weights, strict=True):
                tag(self.of_model[-1], "joint_name", weight=repr(weight)).text = actuator.joint
        elif not isinstance(drive, JointCommand):
            self._base("planar_move", drive, self._take(_is_plain), "publish_rate")
        elif drive.type == "std_msgs/msg/Float64":
            self._single(drive)
        elif drive.topic.endswith("/set_joint_trajectory"):
            self._add("joint_pose_trajectory", {"set_joint_trajectory": drive.topic}, {})
        else:
            self.control.add_command(drive)

    def _wheels(self, drive: DiffDrive) -> None:
        odometry = self._take(lambda one: one.drive == drive.topic)
        limits = [drive.linear_range[1], drive.angular_range[1]]
        limits += [drive.max_linear_acceleration, drive.max_angular_acceleration]
        no_covariance = odometry and not any(odometry.pose_covariance)  # which the plugin cannot have
        if drive.timeout or drive.type != TWIST or any(map(math.isfinite, limits)) or no_covariance:
            self.control.add_wheels(drive, odometry)
            return
        element = self._base("diff_drive", drive, odometry or self._take(_is_plain), "update_rate")
        put(element, {"odometry_source": 0 if odometry else None, "num_wheel_pairs": len(drive.wheels)})
        for pair in drive.wheels:
            put(element, {"left_joint": pair.left, "right_joint": pair.right})
            put(element, {"wheel_separation": pair.separation, "wheel_diameter": 2 * pair.radius})
        most = {"max_wheel_torque": drive.max_torque, "max_wheel_acceleration": drive.max_wheel_acceleration}
        put(element, {name: limit if math.isfinite(limit) else 0 for name, limit in most.items()})

    def _base(self, kind: str, drive: Drive, odometry: OdometryPublisher | None, rate: str) -> Element:
        if not odometry:
            return self._add(kind, {"cmd_vel": drive.topic}, {"publish_odom": False})
        x, y, *_, yaw = odometry.pose_covariance
        tags: dict[str, Value] = {"publish_odom": True, rate: odometry.rate_hz}
        tags |= {"odometry_frame": odometry.frame, "robot_base_frame": odometry.child_frame}
        tags |= {"covariance_x": x, "covariance_y": y, "covariance_yaw": yaw}
        return self._add(kind, {"cmd_vel": drive.topic, "odom": odometry.topic}, tags)

    def _single(self, drive: JointCommand) -> None:
        kind, pid = drive.actuators[0].interface, drive.actuators[0].pid
        element = self._system(*_SYSTEMS[kind], {"topic": drive.topic})
        for actuator in drive.actuators:
            put(element, {"joint_name": actuator.joint})
        if pid:
            put(element, {"use_force_commands": kind == "velocity" or None})
            put(element, {"p_gain": pid.p, "i_gain": pid.i, "d_gain": pid.d, "i_max": min(pid.i_limit, 1e16)})
        elif kind == "position":
            put(element, {"use_velocity_commands": True})

    def _true_odometry(self, one: OdometryPublisher) -> None:
        offset = one.offset.xyz_rpy
        tags: dict[str, Value] = {"xyz_offset": offset[:3], "rpy_offset": offset[3:]}
        tags["gaussian_noise"] = one.noise_stddev
        if one.twist_in_child_frame:
            tags |= {"odom_topic": one.topic, "odom_frame": one.frame, "robot_base_frame": one.child_frame}
            tags |= {"odom_publish_frequency": one.rate_hz, "dimensions": 2 if one.source == "planar" else 3}
            self._system("odometry-publisher", "OdometryPublisher", tags)
        else:
            tags |= {
                "body_name": one.link,
                "frame_name": one.reference or one.frame,
                "update_rate": one.rate_hz,
            }
            self._add("p3d", {"odom": one.topic}, tags)

    def _joint_states(self, one: JointStatePublisher) -> None:
        if not one.effort:
            element = self._add("joint_state_publisher", {"joint_states": one.topic}, {})
        elif one.rate_hz and self.control.controllers:
            self.control.add_states(one)
            return
        else:
            element = self._system("joint-state-publisher", "JointStatePublisher", {"topic": one.topic})
        put(element, {"update_rate": one.rate_hz})
        for joint in one.joints:
            put(element, {"joint_name": joint})


def _is_plain(odometry: OdometryPublisher) -> bool:
    """Whether a drive's plugin can publish it."""
    return odometry.source == "world" and odometry.twist_in_child_frame and any(odometry.pose_covariance)
