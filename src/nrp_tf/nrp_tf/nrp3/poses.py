"""The world's poses and velocities to and from geometry_msgs, in the frames that Gazebo's API names."""

from __future__ import annotations

from typing import Any

import numpy as np
from geometry_msgs.msg import Point, Pose, Quaternion, Twist, Vector3

from nrp_core import world_state
from nrp_core.world.handle import WorldHandle
from nrp_tf.nrp3.gazebo import ContactsState, ContactState, LinkStates, ModelStates

CONTACTS = "/gazebo/contact_point_data"
STATE_TOPICS = ("/gazebo/model_states", "/gazebo/link_states", CONTACTS)
_WORLD = ("", "world", "map", "/map", "/world")


def xyz(vector: Any) -> tuple[float, float, float]:
    return float(vector.x), float(vector.y), float(vector.z)


def frame(world: WorldHandle, name: str) -> tuple[Any, Any]:
    """Its origin and its rotation."""
    from scipy.spatial.transform import Rotation

    pose = world_state.Pose() if name in _WORLD else world.pose(name)
    return np.array(pose[:3]), Rotation.from_euler("xyz", pose[3:])


def world_pose(world: WorldHandle, pose: Any, relative_to: str = "") -> world_state.Pose:
    from scipy.spatial.transform import Rotation

    parts = (*xyz(pose.orientation), float(pose.orientation.w))
    origin, rotation = frame(world, relative_to)
    turned = rotation * Rotation.from_quat(parts if any(parts) else (0, 0, 0, 1))
    return world_state.Pose.from_quaternion(*(origin + rotation.apply(xyz(pose.position))), *turned.as_quat())


def state_of(world: WorldHandle, name: str, relative_to: str = "") -> tuple[Any, Any]:
    """A Pose and a Twist."""
    row = np.array(world._row(name))
    position, turn, speeds = row[:3], row[3:7], row[7:].reshape(2, 3)
    if relative_to not in _WORLD:
        origin, rotation = frame(world, relative_to)
        back = rotation.inv()
        position, turn = back.apply(position - origin), (back * type(back).from_quat(turn)).as_quat()
        speeds = back.apply(speeds - np.array(world.velocity(relative_to)))
    return (
        Pose(position=_filled(Point, position), orientation=_filled(Quaternion, turn)),
        Twist(linear=_filled(Vector3, speeds[0]), angular=_filled(Vector3, speeds[1])),
    )


def states_message(world: WorldHandle, topic: str) -> ModelStates | ContactsState:
    if topic == CONTACTS:
        return _contacts(world)
    of_links = topic == STATE_TOPICS[1]
    names = [name for name in world._state().names if ("::" in name) == of_links]
    states = [state_of(world, name) for name in names]
    kind = LinkStates if of_links else ModelStates
    return kind(names, [pose for pose, _ in states], [twist for _, twist in states])


def _contacts(world: WorldHandle) -> ContactsState:
    points: dict[tuple[str, str], list[Any]] = {}
    for contact in world.contacts():
        point = _filled(Vector3, np.array(contact.position, float))
        points.setdefault((contact.first, contact.second), []).append(point)
    return ContactsState([ContactState(*pair, found) for pair, found in points.items()])


def _filled(kind: Any, values: Any) -> Any:
    return kind(**dict(zip("xyzw", values.tolist(), strict=False)))
