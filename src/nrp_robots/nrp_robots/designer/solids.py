"""A segment's shapes, colour, collision shapes and mass."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from nrp_core.files.settings import Setting
from nrp_robots import inertia
from nrp_robots.designer import values
from nrp_robots.designer.design import Design, Weight
from nrp_robots.designer.envelope import FEWEST_FACES, envelope
from nrp_robots.designer.mesh_files import stored
from nrp_robots.designer.plain import LIGHT, Plain
from nrp_robots.designer.values import Fields
from nrp_robots.hulls import has_volume
from nrp_robots.loading import find_file
from nrp_robots.meshes import MeshPart, load_mesh
from nrp_robots.model import Inertial
from nrp_robots.shapes import Box, Collision, Cylinder, Geometry, Material, Mesh, Sphere, Surface, Visual
from nrp_robots.tessellation import skins
from nrp_robots.transform import vector

KEYS = ("shapes", "color", "collision", "friction", "mass", "density", "center", "inertia")
_KINDS = ("box", "cylinder", "sphere", "mesh")
_SIZES = {"box": ("[x, y, z]", 3), "cylinder": ("[radius, length]", 2), "sphere": ("a radius", 1)}


def set_solids(design: Design, name: str, given: Fields, folder: Path) -> None:
    solid = list(design.links[name].visuals)
    if "shapes" in given:
        solid = _set_shapes(design, name, given["shapes"], folder)
    if name in design.plain and "collision" in given:
        raise given["collision"].error("plain shapes bring their own. Give the segment 'shapes' first.")
    if "shapes" in given or "collision" in given:
        _set_collisions(design, name, solid, given.get("collision"))
    link, plain = design.links[name], design.plain.get(name, Plain())
    if "color" in given:
        paint = Material(values.color(given["color"]))
        link = replace(link, visuals=tuple(replace(one, material=paint) for one in link.visuals))
        plain = replace(plain, color=paint.color)
    if "friction" in given:
        mu = values.amount(given["friction"])
        rough = (replace(one, surface=replace(one.surface, mu=mu, mu2=mu)) for one in link.collisions)
        link, plain = replace(link, collisions=tuple(rough)), replace(plain, friction=mu)
    design.links[name] = link
    if name in design.plain:
        design.plain[name] = plain
    _set_mass(design, name, given)


def hull_of(segment: str, geometry: Geometry, given: Setting | None) -> Geometry:
    """`given` may have 'faces' and 'margin'. Without them, a shape other than a mesh is its own hull."""
    fields = given.fields("faces", "margin") if given and not isinstance(given.value, str) else {}
    faces = fields["faces"].integer(FEWEST_FACES) if "faces" in fields else None
    margin = values.amount(fields.get("margin"))
    if not isinstance(geometry, Mesh) and not margin:
        return geometry
    points = np.vstack([skin.vertices for skin in skins(geometry, math.inf)])
    if not has_volume(points):
        source = given or Setting(segment, None, geometry.where)
        raise source.error("a flat mesh has no hull. Give it a thickness, or let a box collide in its place.")
    return stored(f"{segment}_hull", [MeshPart("hull", *envelope(points, faces, margin))])


def _set_shapes(design: Design, name: str, given: Setting, folder: Path) -> list[Visual]:
    """Returns those that collide."""
    design.plain.pop(name, None)
    visuals, solid = [], []
    if isinstance(given.value, str):
        if given.choice(("plain", "none")) == "plain":
            design.plain[name] = Plain()
    elif isinstance(given.value, dict) and "plain" in given.value:
        design.plain[name] = Plain(values.positive(given.fields(required=["plain"])["plain"]))
    else:
        for number, entry in enumerate(given.items(), 1):
            fields = entry.fields(*_KINDS, "scale", "pose", "color", "collide")
            kind, geometry = _geometry(entry, fields, folder)
            paint = Material(values.color(fields["color"]) if "color" in fields else LIGHT)
            painted = isinstance(geometry, Mesh) and any(part.material for part in load_mesh(geometry))
            material = None if painted and "color" not in fields else paint
            visuals.append(Visual(f"{kind}_{number}", geometry, values.pose(fields.get("pose")), material))
            solid += visuals[-1:] if "collide" not in fields or fields["collide"].flag() else []
    design.links[name] = replace(design.links[name], visuals=tuple(visuals))
    return solid


def _geometry(entry: Setting, fields: Fields, folder: Path) -> tuple[str, Geometry]:
    kinds = [kind for kind in _KINDS if kind in fields]
    if len(kinds) != 1:
        raise entry.error(f"a shape is one of {', '.join(_KINDS)}. For several, give a list.")
    kind, given = kinds[0], fields[kinds[0]]
    if kind == "mesh":
        scale = fields["scale"].numbers(1, 3) if "scale" in fields else (1.0,)
        if not all(scale):
            raise fields["scale"].error("must not be 0.")
        path = find_file(given.text(), folder=folder, where=given.where)
        return kind, Mesh(path, vector((scale * 3)[:3]), where=given.where)
    if "scale" in fields:
        raise fields["scale"].error(f"is for meshes. Give the {kind} its true size.")
    sizes = [values.positive(size) for size in values.listed(given, *_SIZES[kind])]
    return kind, Box(vector(sizes)) if kind == "box" else (Sphere if kind == "sphere" else Cylinder)(*sizes)


def _set_collisions(design: Design, name: str, solid: list[Visual], given: Setting | None) -> None:
    link = design.links[name]
    kind = given.choice(("hull", "exact", "none")) if given and isinstance(given.value, str) else "hull"
    if given and kind != "none" and not solid:
        raise given.error(f"'{name}' has no shapes to make it from. Give it 'shapes'.")
    surface = link.collisions[0].surface if link.collisions else Surface()
    collisions = []
    for one in solid if kind != "none" else ():
        geometry = one.geometry if kind == "exact" else hull_of(name, one.geometry, given)
        collisions.append(Collision(one.name, geometry, one.pose, surface))
    design.links[name] = replace(link, collisions=tuple(collisions))


def _set_mass(design: Design, name: str, given: Fields) -> None:
    link, weight = design.links[name], design.weights.get(name)
    if "mass" in given and "density" in given:
        raise given["density"].error("give either a mass or a density.")
    old = link.inertial
    mass = values.positive(given.get("mass")) or (weight.mass if weight else old.mass if old else None)
    center = given["center"].numbers(3) if "center" in given else weight.center if weight else None
    moments = given.get("inertia")
    if moments and isinstance(moments.value, list):
        if not mass or "density" in given:
            raise moments.error("needs a 'mass' beside it.")
        xx, yy, zz, xy, xz, yz = (*moments.numbers(3, 6), 0.0, 0.0, 0.0)[:6]
        middle = vector(center or (old.center if old else (0, 0, 0)))
        body = Inertial(mass, middle, (xx, yy, zz, xy, xz, yz), where=moments.where)
        design.links[name] = replace(link, inertial=body)
        design.weights.pop(name, None)
    elif "density" in given:
        design.weights[name] = Weight(None, values.positive(given["density"]), center)
    elif weight or (moments and moments.choice(["shapes"])) or (mass and not old):
        design.weights[name] = replace(weight or Weight(), mass=mass, center=center)
    elif old and mass and ("mass" in given or center):
        body = replace(inertia.with_mass(old, mass), center=vector(center or old.center))
        design.links[name] = replace(link, inertial=body)
