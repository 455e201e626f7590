"""Reads Gazebo plugin tags and <ros2_control> as drives and publishers. No plugin is ever loaded."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from nrp_robots.drives import Drive
from nrp_robots.parsing.context import Context
from nrp_robots.parsing.draft import Draft, Mount
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins import gazebo_ros, gz_sim, ros2_control, sensor_topics
from nrp_robots.parsing.plugins.hardware import Hardware
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.virtual_joint import virtual_joint
from nrp_robots.parsing.plugins.wiring import Wiring
from nrp_robots.parsing.report import Report
from nrp_robots.publishers import Publisher

__all__ = ["leave_out", "wire"]

_MODEL_PLUGINS: dict[str, Callable[[Element, Topics, Wiring], None]] = {
    "gazebo_ros_diff_drive": gazebo_ros.diff_drive,
    "gazebo_ros_skid_steer_drive": gazebo_ros.diff_drive,
    "gazebo_ros_planar_move": gazebo_ros.planar_move,
    "gazebo_ros_joint_state_publisher": gazebo_ros.joint_state_publisher,
    "gazebo_ros_joint_pose_trajectory": gazebo_ros.joint_pose_trajectory,
    "gazebo_ros_p3d": gazebo_ros.p3d,
    "gazebo_ros_ft_sensor": gazebo_ros.ft_sensor,
    "gz:diffdrive": gz_sim.diff_drive,
    "gz:velocitycontrol": gz_sim.velocity_control,
    "gz:odometrypublisher": gz_sim.odometry_publisher,
    "gz:jointstatepublisher": gz_sim.joint_state_publisher,
    "gz:jointcontroller": gz_sim.joint_controller,
    "gz:jointpositioncontroller": gz_sim.joint_position_controller,
    "gz:jointtrajectorycontroller": gz_sim.joint_trajectory_controller,
    "gz:applyjointforce": gz_sim.apply_joint_force,
    "nrp_virtual_joint": virtual_joint,
}
_CONTROL = ("gazebo_ros2_control", "gz_ros2_control-system", "ign_ros2_control-system")
_PROVIDED = {
    *(f"gazebo_ros_{name}" for name in ("state", "init", "factory", "properties", "force_system")),
    *(f"gz:{name}" for name in ("physics", "sensors", "scenebroadcaster", "usercommands")),
    *(f"gz:{name}" for name in ("imu", "contact", "forcetorque")),
}


def wire(
    draft: Draft, context: Context, namespace: str, *, robot: bool
) -> tuple[tuple[Drive, ...], tuple[Publisher, ...]]:
    """It also sets the initial positions and mimics that the tags give the draft's joints."""
    wiring, hardware = Wiring(draft, context, namespace), Hardware()
    for prefix, control in draft.controls:
        hardware.read(control, replace(wiring, prefix=prefix))
    for prefix, plugin in draft.plugins:
        kind = _kind(plugin)
        if kind not in _MODEL_PLUGINS and kind not in _CONTROL:
            leave_out(plugin, context.report)
            continue
        topics, scoped = Topics.of_plugin(namespace, plugin), replace(wiring, prefix=prefix)
        if kind in _CONTROL:
            ros2_control.add_controllers(plugin, topics, hardware, scoped)
        else:
            _MODEL_PLUGINS[kind](plugin, topics, scoped)
        topics.report_unused(context.report)
    for mount in draft.mounts:
        _wire_sensor(mount, wiring)
    ros2_control.add_usual(hardware, wiring, robot)
    return tuple(wiring.drives.values()), tuple(wiring.publishers.values())


def leave_out(plugin: Element, report: Report) -> None:
    file, kind = plugin["@filename"].text("") or plugin["@name"].text("?"), _kind(plugin)
    if kind in _PROVIDED:
        plugin.skip()
        report.ignore(plugin.where, f"the plugin {file}, whose work is built in")
    elif kind in sensor_topics.SENSOR_PLUGINS:
        report.leave_out(plugin, f"the plugin {file} is left out. Put it inside a <sensor> of its own kind.")
    elif kind in _MODEL_PLUGINS:
        report.leave_out(plugin, f"the plugin {file} is left out. Put it directly inside the model.")
    else:
        report.leave_out(plugin, f"the plugin {file} is not supported, and is left out.")


def _wire_sensor(mount: Mount, wiring: Wiring) -> None:
    served = False
    for plugin in mount.element.all("plugin"):
        known = sensor_topics.SENSOR_PLUGINS.get(_kind(plugin))
        if known and mount.sensors and isinstance(mount.sensors[0], known[0]):
            topics, served = Topics.of_plugin(wiring.namespace, plugin), True
            sensor_topics.by_plugin(plugin, known[1], mount, topics, wiring)
            topics.report_unused(wiring.context.report)
        else:
            leave_out(plugin, wiring.context.report)
    if not served:
        sensor_topics.by_tags(mount, wiring)


def _kind(plugin: Element) -> str:
    """Its library's bare name; for a system of gz-sim or Ignition, 'gz:' and that in one word."""
    file = re.sub(r"^(.*/)?(lib)?|\.(so|dylib|dll)$", "", plugin["@filename"].text(""))
    system = re.fullmatch(
        r"(?:gz-sim|ignition-gazebo)\d*-(.+)-system|(?:gz::sim|ignition::gazebo)::systems::(\w+)", file
    )
    return f"gz:{(system[1] or system[2]).replace('-', '').lower()}" if system else file
