"""From a draft to a model that keeps the promises of `nrp_robots.model`."""

from __future__ import annotations

from dataclasses import replace

from nrp_core.errors import BadInput, suggestion
from nrp_robots.model import WORLD, Joint, Link, Model
from nrp_robots.parsing.context import Context
from nrp_robots.parsing.draft import Draft, Mount, unused
from nrp_robots.parsing.masses import with_masses
from nrp_robots.parsing.plugins import wire
from nrp_robots.parsing.tree import ordered, with_mimics_resolved
from nrp_robots.publishers import JointStatePublisher, OdometryPublisher, Publisher, WrenchPublisher
from nrp_robots.sensors import ContactSensor, Sensor
from nrp_robots.transform import Transform, vector


def assemble(
    draft: Draft,
    pose: Transform,
    context: Context,
    *,
    namespace: str,
    robot: bool = False,
    fixed: bool = False,
) -> Model:
    """Topics go under `namespace`. A `robot` gets the usual topics for joints that it declares none for."""
    static = draft.static == set(draft.links)
    _mount_sensors(draft)
    drives, publishers = wire(draft, context, namespace, robot=robot and not static)
    if static and (drives or any(map(_needs_joints, publishers))):
        context.report.warn(draft.where, f"'{draft.name}' is static, so its joints have no topics.")
        drives, publishers = (), tuple(one for one in publishers if not _needs_joints(one))
    links, joints = ordered(draft.links, with_mimics_resolved(draft.joints).values())
    if not static and (anchors := _anchors(draft, links, joints, fixed)):
        links, joints = ordered(draft.links, [*anchors, *joints])
    model = Model(
        draft.name, tuple(links), tuple(joints), pose, static, drives, publishers, where=draft.where
    )
    model = replace(
        model, linear_velocity=vector(draft.velocity[:3]), angular_velocity=vector(draft.velocity[3:])
    )
    return with_masses(model, draft.weighed - draft.static, context.report)


def _needs_joints(publisher: Publisher) -> bool:
    if isinstance(publisher, OdometryPublisher):
        return publisher.source == "encoders"
    return isinstance(publisher, JointStatePublisher | WrenchPublisher)


def _anchors(draft: Draft, links: list[Link], joints: list[Joint], fixed: bool) -> list[Joint]:
    """Joints to the world, for the links that must not move in a model where others do."""
    above = {joint.child: joint for joint in joints if not joint.closes_loop}
    held = []
    for link in links:
        joint = above.get(link.name)
        carried = joint and joint.kind == "fixed" and joint.parent in (WORLD, *draft.static)
        if (link.name in draft.static and not carried) or (fixed and link is links[0] and not joint):
            held.append(link)
    return [
        Joint(unused(f"{link.name}_to_world", draft.joints), "fixed", WORLD, link.name, where=link.where)
        for link in held
    ]


def _mount_sensors(draft: Draft) -> None:
    """Under names that are unique in the model."""
    taken: set[str] = set()
    for index, mount in enumerate(draft.mounts):
        sensors = []
        for sensor in mount.sensors:
            name = unused(f"{mount.owner}::{sensor.name}" if sensor.name in taken else sensor.name, taken)
            taken.add(name)
            sensors.append(replace(_checked(sensor, mount, draft.links[mount.owner]), name=name))
            link = draft.links[mount.owner]
            draft.links[mount.owner] = replace(link, sensors=(*link.sensors, sensors[-1]))
        draft.mounts[index] = replace(mount, sensors=tuple(sensors))


def _checked(sensor: Sensor, mount: Mount, link: Link) -> Sensor:
    if not isinstance(sensor, ContactSensor):
        return sensor
    known = tuple(collision.name for collision in link.collisions)
    for name in sensor.collisions:
        if name not in known:
            problem = f"the link '{link.name}' has no collision '{name}'. {suggestion(name, known)}"
            raise BadInput(problem, mount.element["contact"].where)
    return replace(sensor, collisions=sensor.collisions or known)
