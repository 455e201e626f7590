"""A robot while it is being designed. `model` turns it into a description."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from nrp_core.errors import BadInput
from nrp_robots import inertia
from nrp_robots.designer.controls import Controls, usual_joint_states
from nrp_robots.designer.plain import Plain, with_plain_shapes
from nrp_robots.model import WORLD, Inertial, Joint, Link, Model
from nrp_robots.parsing.masses import DENSITY
from nrp_robots.parsing.plugins.wiring import JOINT_STATE
from nrp_robots.parsing.tree import ordered, with_mimics_resolved
from nrp_robots.sensors import ContactSensor, Sensor
from nrp_robots.transform import IDENTITY, Transform, vector


@dataclass(frozen=True)
class Weight:
    """What is known of a segment whose inertia follows from its shapes."""

    mass: float | None = None
    density: float = DENSITY
    center: Sequence[float] | None = None


class Design:
    """As in a `Model`, the poses of links are in the robot's frame."""

    def __init__(self, opened: Model) -> None:
        self.name = opened.name
        self.where = opened.where
        self.static = opened.static
        self.links = {link.name: replace(link, pose=opened.pose @ link.pose) for link in opened.links}
        self.joints = {joint.name: joint for joint in opened.joints}
        self.controls = Controls.of(opened)
        # Without any drive, it has the usual topics for all its joints.
        self.undeclared = [] if opened.drives else self.movable
        self.weights: dict[str, Weight] = {}
        self.plain: dict[str, Plain] = {}

    @property
    def movable(self) -> list[str]:
        return [name for name, joint in self.joints.items() if joint.kind in ("revolute", "prismatic")]

    @property
    def sensors(self) -> dict[str, tuple[Link, Sensor]]:
        return {sensor.name: (link, sensor) for link in self.links.values() for sensor in link.sensors}

    def joint_above(self, link: str) -> Joint | None:
        return next((one for one in self.joints.values() if one.child == link and not one.closes_loop), None)

    def parent_pose(self, link: str) -> Transform:
        joint = self.joint_above(link)
        return self.links[joint.parent].pose if joint and joint.parent != WORLD else IDENTITY

    def subtree(self, link: str) -> list[str]:
        names = [link]
        for name in names:  # it grows
            names += [one.child for one in self.joints.values() if one.parent == name and not one.closes_loop]
        return names

    def place(self, link: str, pose: Transform) -> None:
        """Puts it at `pose` in its parent's frame. All that hangs on it goes along."""
        target = self.parent_pose(link) @ pose
        shift = target @ self.links[link].pose.inverse()
        for name in self.subtree(link):
            moved = self.links[name]
            self.links[name] = replace(moved, pose=target if name == link else shift @ moved.pose)

    def remove(self, links: Sequence[str] = (), sensors: Sequence[str] = ()) -> None:
        self.links = {
            name: replace(link, sensors=tuple(one for one in link.sensors if one.name not in sensors))
            for name, link in self.links.items()
            if name not in links
        }
        self.joints = {n: j for n, j in self.joints.items() if j.parent not in links and j.child not in links}
        self.weights = {name: one for name, one in self.weights.items() if name in self.links}
        self.plain = {name: one for name, one in self.plain.items() if name in self.links}
        self.follow({name: name for name in self.joints})

    def follow(self, joints: Mapping[str, str]) -> None:
        """Updates what refers to joints, given the new name of each that remains."""
        for name, joint in self.joints.items():
            if joint.mimic:
                leader = joints.get(joint.mimic.joint)
                self.joints[name] = replace(
                    joint, mimic=replace(joint.mimic, joint=leader) if leader else None
                )
        links, sensors = ({name: name for name in names} for names in (self.links, self.sensors))
        self.controls = self.controls.renamed(links, joints, sensors)

    def shaped(self, name: str) -> Link:
        """The link with the plain shapes that it is to have."""
        if name not in self.plain:
            return self.links[name]
        return with_plain_shapes(self.links[name], self.plain[name], self.links, list(self.joints.values()))

    def model(self) -> Model:
        if not self.links:
            raise BadInput(f"'{self.name}' has no segments. Add one.", self.where)
        finished = {name: _touching(self._weighed(self.shaped(name))) for name in self.links}
        links, joints = ordered(finished, with_mimics_resolved(self.joints).values())
        publishers = tuple(self.controls.publishers)
        if self.movable and not self.static and not any(one.type == JOINT_STATE for one in publishers):
            publishers += (usual_joint_states(joints),)
        drives = self.controls.all_drives()
        return Model(
            self.name,
            tuple(links),
            tuple(joints),
            IDENTITY,
            self.static,
            drives,
            publishers,
            where=self.where,
        )

    def _weighed(self, link: Link) -> Link:
        if link.name in self.weights:
            return replace(link, inertial=weigh(link, self.weights[link.name]))
        if link.inertial and inertia.shortfall(link.inertial) > 1e-3:
            raise BadInput(
                f"no body can have the inertia of '{link.name}': each principal moment must be above 0, and "
                "at most the sum of the other two. Correct it, or have it worked out from the shapes.",
                link.inertial.where,
            )
        return link


def weigh(link: Link, weight: Weight) -> Inertial | None:
    """As a uniform body in the form of its collision shapes, or else of its visuals."""
    for shapes in (link.collisions, link.visuals):
        solids = [(inertia.solid(shape.geometry, weight.density), shape.pose) for shape in shapes]
        if body := inertia.combined([inertia.moved(solid, pose) for solid, pose in solids if solid]):
            body = inertia.with_mass(body, weight.mass or body.mass)
            return replace(body, center=vector(weight.center or body.center), where=link.where)
    if weight.mass:
        raise BadInput(f"'{link.name}' has a mass, but no volume. Give it shapes, or an inertia.", link.where)
    return None


def _touching(link: Link) -> Link:
    """A contact sensor whose collision shapes were replaced gets the new ones."""
    names = tuple(one.name for one in link.collisions)
    sensors = (
        replace(one, collisions=tuple(name for name in one.collisions if name in names) or names)
        if isinstance(one, ContactSensor)
        else one
        for one in link.sensors
    )
    return replace(link, sensors=tuple(sensors))
