"""Splits a skinned mesh into one rigid piece for each joint that has an influence on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_robots.designer.design import Design
from nrp_robots.designer.mesh_files import stored
from nrp_robots.designer.solids import hull_of
from nrp_robots.hulls import has_volume
from nrp_robots.meshes.part import MeshPart, indexed
from nrp_robots.parsing.draft import unused
from nrp_robots.shapes import Collision, Visual


def split(
    vertices: ArrayLike, triangles: ArrayLike, weights: Mapping[str, ArrayLike], threshold: float = 0.0
) -> dict[str, MeshPart]:
    """Each triangle goes to the name with most weight on its corners, if that has `threshold` of it all."""
    try:
        points, faces = np.asarray(vertices, float), np.asarray(triangles, int)
        table = np.array([np.asarray(column, float) for column in weights.values()]).T
    except (TypeError, ValueError):
        points = faces = table = np.zeros(0)
    if points.shape[1:] != (3,) or faces.shape[1:] != (3,) or table.shape != (len(points), len(weights)):
        raise BadInput(
            "a skin needs n x 3 vertices, m x 3 triangles, and n weights for each of one or more segments."
        )
    if not len(faces) or faces.min() < 0 or faces.max() >= len(points):
        raise BadInput(f"the skin's triangles must number its vertices from 0 to {len(points) - 1}.")
    if not (np.isfinite(points).all() and np.isfinite(table).all()) or table.min() < 0:
        raise BadInput("the skin's vertices must be finite, and its weights 0 or more.")
    if not 0 <= threshold <= 1:
        raise BadInput(f"the threshold is a share from 0 to 1, but is {threshold:g}.")
    influence = table[faces].sum(axis=1)
    if loose := int((influence.sum(axis=1) == 0).sum()):
        raise BadInput(f"no segment has a weight on {loose} of the skin's triangles. Give them weights.")
    owners = np.where(
        influence.max(axis=1) >= threshold * influence.sum(axis=1), influence.argmax(axis=1), -1
    )
    return {
        name: indexed(name, points[faces[owners == index]].reshape(-1, 3))
        for index, name in enumerate(weights)
        if (owners == index).any()
    }


def dress(design: Design, pieces: Mapping[str, MeshPart], collision: Setting | None) -> None:
    """Gives each piece, which is in the robot's frame, to the segment of its name."""
    if unknown := [name for name in pieces if name not in design.links]:
        raise BadInput(f"there is no segment '{unknown[0]}'. {suggestion(unknown[0], design.links)}")
    for name, piece in pieces.items():
        link = design.links[name]
        local = replace(piece, vertices=(piece.vertices - link.pose.position) @ link.pose.rotation)
        own = unused("skin", [shape.name for shapes in (link.visuals, link.collisions) for shape in shapes])
        mesh = stored(f"{name}_skin", [local])
        if has_volume(local.vertices):
            hull = hull_of(name, mesh, collision)
            link = replace(link, collisions=(*link.collisions, Collision(own, hull)))
        design.links[name] = replace(link, visuals=(*link.visuals, Visual(own, mesh)))
        design.plain.pop(name, None)
