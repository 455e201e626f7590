"""Mistakes in a robot that a simulator would take without a word."""

from __future__ import annotations

import itertools
import math

import numpy as np

from nrp_core.errors import located
from nrp_robots import inertia
from nrp_robots.hulls import Points, has_volume, penetration
from nrp_robots.model import WORLD, Link, Model
from nrp_robots.shapes import Collision, Visual
from nrp_robots.tessellation import skins
from nrp_robots.transform import Transform
from nrp_robots.welding import hosts_of, weld

_TOUCHING_M = 0.001
_ROOM = 3.0  # a body may be this many times larger than its shapes, which are often a rough sketch


def lint_warnings(model: Model) -> list[str]:
    """Warnings of inertias that do not fit their shapes, and of parts that start inside each other."""
    return [] if model.static else [*_inertias(model), *_overlaps(model)]


def starting_poses(model: Model) -> dict[str, Transform]:
    """Of the links in the model's frame, with each joint at its initial position."""
    shifts: dict[str, Transform] = {}
    for joint in (one for one in model.joints if not one.closes_loop):
        frame, amount = model.link(joint.child).pose @ joint.pose, joint.initial_position
        x, y, z = joint.axis
        if joint.kind == "prismatic":
            motion = Transform((amount * x, amount * y, amount * z))
        else:
            sine = math.sin(amount / 2)
            motion = Transform(quaternion=(sine * x, sine * y, sine * z, math.cos(amount / 2)))
        shifts[joint.child] = shifts.get(joint.parent, Transform()) @ frame @ motion @ frame.inverse()
    return {link.name: shifts.get(link.name, Transform()) @ link.pose for link in model.links}


def _points(shape: Visual | Collision, frame: Transform) -> Points:
    pose = frame @ shape.pose
    vertices = np.vstack([skin.vertices for skin in skins(shape.geometry, math.inf)])
    return np.asarray(vertices @ pose.rotation.T + pose.position)


def _inertias(model: Model) -> list[str]:
    found = []
    for body in weld(model).links:
        shapes: list[Visual | Collision] = [*body.visuals, *body.collisions]
        if not body.inertial or not shapes:
            continue
        points = np.vstack([_points(shape, Transform()) for shape in shapes])
        reach = float(np.linalg.norm(points - body.inertial.center, axis=1).max())
        gyration = math.sqrt(np.linalg.eigvalsh(inertia.tensor(body.inertial))[-1] / body.inertial.mass)
        if gyration > _ROOM * reach:
            problem = (
                f"impossible inertia in '{body.name}': it needs mass {gyration:.2g} m from the centre, but "
                f"the shapes reach {reach:.2g} m. Check its units, which are kg m²."
            )
            found.append(located(body.inertial.where or body.where, problem))
    return found


def _overlaps(model: Model) -> list[str]:
    poses, hosts = starting_poses(model), hosts_of(model)
    clouds = [
        (link, collision.surface.bitmask, points, points.min(axis=0), points.max(axis=0))
        for link in model.links
        for collision in link.collisions
        if has_volume(points := _points(collision, poses[link.name]))
    ]
    joined = _joined(model, hosts, {hosts[link.name] for link, *_ in clouds})
    depths: dict[tuple[str, str], float] = {}
    for (a, mask_a, first, low_a, high_a), (b, mask_b, second, low_b, high_b) in itertools.combinations(
        clouds, 2
    ):
        near = (np.minimum(high_a, high_b) - np.maximum(low_a, low_b)).min() > _TOUCHING_M
        if near and mask_a & mask_b and not joined[hosts[a.name]] & joined[hosts[b.name]]:
            depth = penetration(first, second, _TOUCHING_M)
            depths[a.name, b.name] = max(depth, depths.get((a.name, b.name), 0.0))
    return [_overlap(model.link(a), model.link(b), depth) for (a, b), depth in depths.items() if depth]


def _joined(model: Model, hosts: dict[str, str], solid: set[str]) -> dict[str, set[str]]:
    """Bodies that share an entry meet at a joint, where parts are meant to overlap and never collide.

    Joints with only a shapeless link between them, as in a universal joint, count as one.
    """
    junctions = {body: {body} for body in hosts.values()}
    above: dict[str, str] = {}
    for joint in (one for one in model.joints if one.parent != WORLD):
        parent, child = hosts[joint.parent], hosts[joint.child]
        if parent != child:
            series = parent not in solid and sum(hosts.get(one.parent) == parent for one in model.joints) == 1
            above[child] = above.get(parent, "") if series and parent in above else f"joint {joint.name}"
            junctions[parent].add(above[child])
            junctions[child].add(above[child])
    return junctions


def _overlap(first: Link, second: Link, depth: float) -> str:
    effect = (
        "They will be pushed apart."
        if first.self_collide or second.self_collide
        else "They pass through each other, since neither has self-collision."
    )
    problem = f"'{second.name}' starts {depth * 1000:.0f} mm inside '{first.name}'. {effect}"
    return located(second.where, problem)
