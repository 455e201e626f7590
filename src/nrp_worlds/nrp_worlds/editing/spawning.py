"""The model that a Spawn asks for."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from nrp_core.errors import BadInput
from nrp_core.world.edits import Spawn
from nrp_robots import read_model
from nrp_robots.inertia import solid, with_mass
from nrp_robots.model import WORLD, Link, Model
from nrp_robots.shapes import Box, Collision, Cylinder, Material, Sphere, Visual
from nrp_robots.transform import Transform, vector
from nrp_worlds.catalog import OBJECTS
from nrp_worlds.editing.looks import colored
from nrp_worlds.loading import has_topics

_SIZES = {"box": "x, y and z, or one edge", "sphere": "a radius", "cylinder": "a radius and a length"}
_DEFAULT_SIZES = {"box": (1.0,), "sphere": (0.5,), "cylinder": (0.5, 1.0)}


def spawned_model(spawn: Spawn, folder: Path) -> Model:
    if not spawn.name.strip() or "::" in spawn.name or spawn.name == WORLD or not spawn.name.isprintable():
        raise BadInput(
            f"a model cannot be named {spawn.name!r}. Use a word other than 'world', with no '::'."
        )
    model = _primitive(spawn) if spawn.model in _SIZES else _described(spawn, folder)
    model = replace(model, pose=Transform.of(*spawn.pose) @ model.pose)
    if spawn.color is not None:
        color = spawn.color
        links = [
            replace(
                link, visuals=tuple(replace(v, material=colored(v.material, color)) for v in link.visuals)
            )
            for link in model.links
        ]
        model = replace(model, links=tuple(links))
    if spawn.static is False and model.static and not all(link.inertial for link in model.links):
        raise BadInput(
            f"'{spawn.name}' cannot move, since its description is static and has no masses. "
            "Give each link an <inertial>, or remove <static>.",
            model.where,
        )
    return model if spawn.static is None else replace(model, static=spawn.static)


def _described(spawn: Spawn, folder: Path) -> Model:
    if spawn.size is not None or spawn.mass is not None:
        raise BadInput(f"size and mass are for a box, sphere or cylinder, but '{spawn.name}' has its own.")
    model = read_model(spawn.model, name=spawn.name, folder=folder, search=[OBJECTS])
    if has_topics(model):
        warning = (
            f"'{spawn.name}' is spawned without its drives and sensors, since topics are fixed at load. "
            "To use them, list it under robots."
        )
        model = replace(model, warnings=(*model.warnings, warning))
    links = tuple(replace(link, sensors=()) for link in model.links)
    return replace(model, links=links, drives=(), publishers=())


def _primitive(spawn: Spawn) -> Model:
    shape: Box | Sphere | Cylinder
    size = spawn.size or _DEFAULT_SIZES[spawn.model]
    if spawn.model == "box" and len(size) in (1, 3):
        shape = Box(vector((*size, *size, *size)[:3]))
    elif spawn.model == "sphere" and len(size) == 1:
        shape = Sphere(size[0])
    elif spawn.model == "cylinder" and len(size) == 2:
        shape = Cylinder(size[0], size[1])
    else:
        raise BadInput(f"the size of a {spawn.model} is {_SIZES[spawn.model]}, but is given as {size}.")
    body = solid(shape, density=1.0)
    assert body
    link = Link(
        "link",
        inertial=with_mass(body, spawn.mass or 1.0),
        visuals=(Visual("visual", shape, material=Material((0.7, 0.7, 0.7, 1.0))),),
        collisions=(Collision("collision", shape),),
    )
    return Model(spawn.name, (link,))
