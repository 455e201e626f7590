"""Shapes from the kinematics alone: a hub on a segment's joint, and rods to the segments on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from nrp_core.world.edits import Color
from nrp_robots.designer.values import z_along
from nrp_robots.model import WORLD, Joint, Link
from nrp_robots.shapes import Collision, Cylinder, Material, Sphere, Surface, Visual
from nrp_robots.transform import Transform, vector

LIGHT: Color = (0.78, 0.8, 0.83, 1.0)
DARK: Color = (0.13, 0.14, 0.16, 1.0)
ACCENT: Color = (0.16, 0.45, 0.75, 1.0)
_SLENDERNESS = 14  # of the robot's longest segment, over the radius of all rods


@dataclass(frozen=True)
class Plain:
    radius: float | None = None  # None is in proportion to the robot
    color: Color = LIGHT
    friction: float = 1.0


def with_plain_shapes(link: Link, plain: Plain, links: Mapping[str, Link], joints: Sequence[Joint]) -> Link:
    """Only the rods collide, so that joints which share a point do not start inside each other."""
    tree = [joint for joint in joints if not joint.closes_loop]
    spans = [
        math.dist(links[one.parent].pose.position, links[one.child].pose.position)
        for one in tree
        if one.parent != WORLD
    ]
    radius = plain.radius or max(max(spans, default=0.0) / _SLENDERNESS, 0.005)
    axis = next((one.pose.rotate(one.axis) for one in tree if one.child == link.name), (0.0, 0.0, 1.0))
    paint = Material(plain.color)
    visuals = [Visual("hub", Cylinder(1.35 * radius, 2.7 * radius), z_along(axis), Material(ACCENT))]
    collisions: list[Collision] = []
    for joint in (one for one in tree if one.parent == link.name):
        end = np.array((link.pose.inverse() @ links[joint.child].pose).position)
        bend = np.array(axis) * (end @ axis)  # along the axis first and then across, as d and a of a DH row
        rods = [*_rod(np.zeros(3), bend, radius), *_rod(bend, end, radius)]
        for rod, pose in rods:
            name = f"rod_{len(collisions) + 1}"
            visuals.append(Visual(name, rod, pose, paint))
            collisions.append(Collision(name, rod, pose, Surface(plain.friction, plain.friction)))
        if len(rods) == 2:
            visuals.append(Visual(f"bend_{len(collisions)}", Sphere(radius), Transform(vector(bend)), paint))
    return replace(link, visuals=tuple(visuals), collisions=tuple(collisions))


def _rod(start: np.ndarray, end: np.ndarray, radius: float) -> Iterator[tuple[Cylinder, Transform]]:
    if (length := math.dist(start, end)) > radius / 10:
        yield Cylinder(radius, length), z_along(vector(end - start), vector((start + end) / 2))
