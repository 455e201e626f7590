"""The one plugin tag of our own, as neither Gazebo nor ros2_control has a joint that is a sum of others."""

from __future__ import annotations

from nrp_robots.drives import Actuator
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.wiring import Wiring
from nrp_robots.virtual_joint import VirtualJoint


def virtual_joint(plugin: Element, topics: Topics, wiring: Wiring) -> None:
    name = wiring.prefix + plugin["@name"].text()
    others = [drive.name for drive in wiring.drives.values() if isinstance(drive, VirtualJoint)]
    if name in wiring.draft.joints or name in others:
        raise plugin.error(f"is named '{name}', as another joint is. Rename one.")
    parts = plugin.all("joint_name") or [plugin["joint_name"].required()]
    joints = wiring.joints(parts)
    weights = tuple(part["@weight"].number(1.0) for part in parts)
    for part, joint, weight in zip(parts, joints, weights, strict=True):
        if not weight or joints.count(joint) > 1 or wiring.draft.joints[joint].mimic:
            raise part.error("must name a joint once, with a weight other than 0, and not one that mimics.")
    topic = topics.resolve(plugin["topic"].text(f"{name}/cmd_pos"))
    if topic in wiring.drives:
        raise plugin.error(f"has the topic {topic}, which is taken. Give it another <topic>.")
    wiring.add_drive(
        VirtualJoint(
            name=name,
            weights=weights,
            topic=topic,
            type="std_msgs/msg/Float64",
            actuators=tuple(Actuator(joint, "position", where=plugin.where) for joint in joints),
            where=plugin.where,
        )
    )
