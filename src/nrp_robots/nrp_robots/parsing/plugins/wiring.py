"""The drives and publishers of one model, as its plugins are read."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from nrp_core.errors import BadInput, Location, suggestion
from nrp_robots.drives import DiffDrive, Drive, JointCommand
from nrp_robots.parsing.context import Context
from nrp_robots.parsing.draft import Draft
from nrp_robots.parsing.element import Element
from nrp_robots.publishers import JointStatePublisher, Publisher

TWIST = "geometry_msgs/msg/Twist"
ODOMETRY = "nav_msgs/msg/Odometry"
JOINT_STATE = "sensor_msgs/msg/JointState"
WRENCH = "geometry_msgs/msg/WrenchStamped"


@dataclass(frozen=True)
class Wiring:
    draft: Draft
    context: Context
    namespace: str
    prefix: str = ""  # of the nested model whose plugin is being read
    drives: dict[str, Drive] = field(default_factory=dict)
    publishers: dict[str, Publisher] = field(default_factory=dict)

    @property
    def movable(self) -> list[str]:
        return [name for name, joint in self.draft.joints.items() if joint.kind in ("revolute", "prismatic")]

    @property
    def driven(self) -> set[str]:
        return {joint for drive in self.drives.values() for joint in _joints(drive)}

    def joint(self, name: str, where: Location | None) -> str:
        """The full name of a joint that has one position."""
        return self._find("movable joint", name, self.movable, where)

    def joints(self, elements: list[Element]) -> tuple[str, ...]:
        return tuple(self.joint(element.text(), element.where) for element in elements)

    def any_joint(self, element: Element) -> str:
        return self._find("joint", element.text(), self.draft.joints, element.where)

    def link(self, element: Element) -> str:
        return self._find("link", element.text(), self.draft.links, element.where)

    def base(self, frame: str) -> str:
        """The link that odometry follows: the one named as its frame, or else the model's own."""
        own = self.draft.frames.get(f"{self.prefix}__model__", (next(iter(self.draft.links)),))[0]
        return self.prefix + frame if self.prefix + frame in self.draft.links else own

    def add_drive(self, drive: Drive) -> None:
        first = self.drives.get(drive.topic)
        if isinstance(first, DiffDrive) and isinstance(drive, DiffDrive):  # one plugin for each axle
            more = tuple(pair for pair in drive.wheels if pair not in first.wheels)
            self.drives[drive.topic] = replace(first, wheels=first.wheels + more)
        elif isinstance(first, JointCommand) and isinstance(drive, JointCommand) and first.type == drive.type:
            self.drives[drive.topic] = replace(first, actuators=first.actuators + drive.actuators)
        elif first:
            self._clash(first, drive)
        elif isinstance(drive, JointCommand) and self.driven & _joints(drive):
            self.drives[drive.topic] = replace(drive, active=False)
        else:
            self.drives[drive.topic] = drive

    def add(self, publisher: Publisher) -> None:
        first = self.publishers.get(publisher.topic)
        if isinstance(first, JointStatePublisher) and isinstance(publisher, JointStatePublisher):
            joints = tuple(dict.fromkeys(first.joints + publisher.joints))
            self.publishers[first.topic] = replace(
                first, joints=joints, effort=first.effort or publisher.effort
            )
        elif first:
            self._clash(first, publisher)
        else:
            self.publishers[publisher.topic] = publisher

    def _clash(self, first: Drive | Publisher, second: Drive | Publisher) -> None:
        problem = f"{first.topic} is taken, at {first.where}, so this use of it is left out. Remap one."
        self.context.report.warn(second.where, problem)

    def _find(self, kind: str, name: str, known: Collection[str], where: Location | None) -> str:
        for full in (self.prefix + name, name, name.removeprefix(f"{self.draft.name}::")):
            if full in known:
                return full
        if len(nested := [full for full in known if full.endswith(f"::{name}")]) == 1:
            return nested[0]
        raise BadInput(f"there is no {kind} '{name}'. {suggestion(name, known)}", where)


def _joints(drive: Drive) -> set[str]:
    if isinstance(drive, DiffDrive):
        return {joint for pair in drive.wheels for joint in (pair.left, pair.right)}
    return {one.joint for one in drive.actuators} if isinstance(drive, JointCommand) else set()
