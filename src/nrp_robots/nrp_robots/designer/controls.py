"""A design's topics: a controller for each joint, named chains, and the drives and publishers beside them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from nrp_robots.drives import Actuator, DiffDrive, Drive, JointCommand
from nrp_robots.model import Joint, Model
from nrp_robots.parsing.plugins.controllers import ARRAY, TRAJECTORY
from nrp_robots.parsing.plugins.wiring import JOINT_STATE
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher, Publisher, WrenchPublisher
from nrp_robots.virtual_joint import VirtualJoint

Names = Mapping[str, str]
INTERFACES = ("position", "velocity", "effort")
LOOSE = "forward"  # stands for the chain of the joints that are in none, which gives them the usual topics
_OWN_TOPIC = re.compile(rf"/(\w+)_(?:{'|'.join(INTERFACES)})_controller/commands")


@dataclass
class Controls:
    controllers: dict[str, Actuator] = field(default_factory=dict)  # by joint
    chains: dict[str, tuple[str, ...]] = field(default_factory=dict)
    drives: list[Drive] = field(default_factory=list)  # those that do not follow from the two above
    publishers: list[Publisher] = field(default_factory=list)

    @classmethod
    def of(cls, model: Model) -> Controls:
        """Controllers and chains are recovered only if they give the model's own topics again."""
        own = cls(publishers=[one for one in model.publishers if one != usual_joint_states(model.joints)])
        for drive in model.drives:
            if (named := _OWN_TOPIC.fullmatch(drive.topic)) and isinstance(drive, JointCommand):
                own.controllers |= {one.joint: one for one in drive.actuators}
                if named[1] != LOOSE:
                    own.chains[named[1]] = (*own.chains.get(named[1], ()), *joints_of(drive))
        made = {drive.topic: drive for drive in own.all_drives()}
        if all(drive in model.drives for drive in made.values()):
            return replace(own, drives=[drive for drive in model.drives if drive.topic not in made])
        return cls(drives=list(model.drives), publishers=own.publishers)

    def all_drives(self) -> tuple[Drive, ...]:
        chained = {joint for joints in self.chains.values() for joint in joints}
        loose = tuple(joint for joint in self.controllers if joint not in chained)
        drives = list(self.drives)
        for chain, joints in {**self.chains, LOOSE: loose}.items():
            actuators = [self.controllers[joint] for joint in joints if joint in self.controllers]
            topics = [(f"/{chain}_{kind}_controller/commands", ARRAY, kind) for kind in INTERFACES]
            path = f"/{'joint' if chain == LOOSE else chain}_trajectory_controller/joint_trajectory"
            for topic, message, kind in [*topics, (path, TRAJECTORY, "position")]:
                if own := tuple(one for one in actuators if one.interface == kind):
                    _add(drives, JointCommand(topic=topic, type=message, actuators=own))
        return tuple(drives)

    def actuator(self, joint: str) -> Actuator | None:
        others = (one for drive in self.drives if isinstance(drive, JointCommand) for one in drive.actuators)
        return self.controllers.get(joint) or next((one for one in others if one.joint == joint), None)

    def control(self, joint: str, actuator: Actuator | None) -> None:
        """New gains keep the topics that a joint has. Another kind of controller takes it off them."""
        old = self.actuator(joint)
        same = old and actuator and old.interface == actuator.interface
        for index, drive in enumerate(self.drives):
            if isinstance(drive, JointCommand) and actuator and same:
                tuned = (
                    actuator if (one.joint, one.interface) == (joint, actuator.interface) else one
                    for one in drive.actuators
                )
                self.drives[index] = replace(drive, actuators=tuple(tuned))
        if not same:
            others = {name: name for drive in self.drives for name in joints_of(drive) if name != joint}
            self.drives = [
                kept
                for drive in self.drives
                if (kept := _drive(drive, others) if isinstance(drive, JointCommand) else drive)
            ]
        if actuator is None:
            self.controllers.pop(joint, None)
        elif joint in self.controllers or not same:
            self.controllers[joint] = actuator

    def watch(self, joint: str) -> None:
        """Adds a new joint to the joint states that list theirs."""
        self.publishers = [
            replace(one, joints=(*one.joints, joint)) if isinstance(one, JointStatePublisher) else one
            for one in self.publishers
        ]

    def renamed(self, links: Names, joints: Names, sensors: Names) -> Controls:
        """Each mapping has the new name of all that remains. What needs anything else is dropped."""
        drives = [kept for drive in self.drives if (kept := _drive(drive, joints))]
        chains = {name: tuple(joints[j] for j in chain if j in joints) for name, chain in self.chains.items()}
        publishers = (_publisher(one, links, joints, sensors, drives) for one in self.publishers)
        return Controls(
            {joints[j]: replace(one, joint=joints[j]) for j, one in self.controllers.items() if j in joints},
            {name: chain for name, chain in chains.items() if chain},
            drives,
            [one for one in publishers if one],
        )


def usual_joint_states(joints: Sequence[Joint]) -> JointStatePublisher:
    """What a robot publishes if its file says nothing of joint states."""
    names = tuple(joint.name for joint in joints if joint.kind in ("revolute", "prismatic"))
    return JointStatePublisher(topic="/joint_states", type=JOINT_STATE, joints=names, effort=True)


def joints_of(drive: Drive) -> list[str]:
    if isinstance(drive, DiffDrive):
        return [joint for pair in drive.wheels for joint in (pair.left, pair.right)]
    return [one.joint for one in drive.actuators] if isinstance(drive, JointCommand) else []


def _add(drives: list[Drive], new: JointCommand) -> None:
    for index, old in enumerate(drives):
        if old.topic == new.topic and isinstance(old, JointCommand):  # of a robot that was opened
            drives[index] = replace(old, actuators=old.actuators + new.actuators)
            return
    taken = {joint for drive in drives for joint in joints_of(drive)}
    drives.append(replace(new, active=taken.isdisjoint(joints_of(new))))


def _drive(drive: Drive, joints: Names) -> Drive | None:
    if isinstance(drive, DiffDrive):
        pairs = [pair for pair in drive.wheels if pair.left in joints and pair.right in joints]
        wheels = tuple(replace(pair, left=joints[pair.left], right=joints[pair.right]) for pair in pairs)
        return replace(drive, wheels=wheels) if wheels else None
    if not isinstance(drive, JointCommand):
        return drive
    actuators = tuple(replace(one, joint=joints[one.joint]) for one in drive.actuators if one.joint in joints)
    if not actuators or (isinstance(drive, VirtualJoint) and len(actuators) < len(drive.weights)):
        return None
    return replace(drive, actuators=actuators)


def _publisher(
    one: Publisher, links: Names, joints: Names, sensors: Names, drives: list[Drive]
) -> Publisher | None:
    one = replace(one, frame=links.get(one.frame, one.frame))
    if isinstance(one, JointStatePublisher):
        names = tuple(joints[joint] for joint in one.joints if joint in joints)
        return replace(one, joints=names) if names else None
    if isinstance(one, WrenchPublisher):
        return replace(one, joint=joints[one.joint]) if one.joint in joints else None
    if isinstance(one, OdometryPublisher):
        driven = one.drive in (None, *(drive.topic for drive in drives))
        if not driven or one.link not in links or one.reference not in (None, *links):
            return None
        child, reference = links.get(one.child_frame, one.child_frame), one.reference and links[one.reference]
        return replace(one, link=links[one.link], child_frame=child, reference=reference)
    return replace(one, sensor=sensors[one.sensor]) if one.sensor in sensors else None
