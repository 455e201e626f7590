"""Visuals, materials and lights, as `plugin/scenery.hh`, `paint.hh` and `audience.hh` read them."""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image

from nrp_core.world.edits import Color
from nrp_robots import load_mesh
from nrp_robots.meshes.part import unit
from nrp_robots.model import Light, Model, World
from nrp_robots.shapes import Material, Mesh, Visual
from nrp_robots.tessellation import Skin, skins
from nrp_worlds.gazebo.wire import Writer
from nrp_worlds.images import read_image

_OGRE_LIGHTS = ("point", "directional", "spot")
_LARGEST_TEXTURE = 4096


def put_scene(out: Writer, world: World) -> Writer:
    out.numbers(*world.scene.ambient, *world.scene.background, len(world.lights))
    for light in world.lights:
        put_light(out, light)
    return out


def put_light(out: Writer, light: Light) -> None:
    out.numbers(_OGRE_LIGHTS.index(light.kind), *light.pose.position, *light.pose.rotate(light.direction))
    out.numbers(*shone(light, light.color), *shone(light, light.specular), light.range, *light.attenuation)
    out.numbers(light.inner_angle, light.outer_angle, light.falloff)


def shone(light: Light, color: Color) -> Color:
    red, green, blue = (light.intensity * part for part in color[:3])
    return red, green, blue, 1.0


def put_visuals(out: Writer, model: Model) -> None:
    parts = [
        (index, visual, part)
        for index, link in enumerate(model.links)
        for visual in link.visuals
        for part in skins(visual.geometry, math.inf)
    ]
    out.numbers(len(parts))
    for index, visual, part in parts:
        out.numbers(index).pose(visual.pose)
        _put_material(out, visual.material or part.material or Material())
        _put_triangles(out, part)


def put_repaint(out: Writer, before: Sequence[Visual], visual: Visual) -> None:
    """`before` has the visuals of the same model that come before this one."""
    own = _own_materials(visual)
    out.numbers(len(own))
    for index, material in enumerate(own, sum(len(_own_materials(other)) for other in before)):
        _put_material(out.numbers(index), visual.material or material or Material())


def _put_triangles(out: Writer, skin: Skin) -> None:
    """Each corner has a position, a normal and texture coordinates."""
    uv = np.zeros((len(skin.vertices), 2)) if skin.uv is None else skin.uv
    if skin.normals is not None:
        corners, indices = np.hstack([skin.vertices, skin.normals, uv]), skin.faces.ravel()
    else:  # flat faces, which cannot share corners
        a, b, c = skin.vertices[skin.faces.T]
        normals = unit(np.cross(b - a, c - a)).repeat(3, axis=0)
        corners = np.hstack([skin.vertices[skin.faces.ravel()], normals, uv[skin.faces.ravel()]])
        indices = np.arange(len(corners), dtype=np.int32)
    out.blob(corners.astype(np.float32).tobytes()).blob(indices.astype(np.uint32).tobytes())


def _own_materials(visual: Visual) -> list[Material | None]:
    shape = visual.geometry
    return [part.material for part in load_mesh(shape)] if isinstance(shape, Mesh) else [None]


def _put_material(out: Writer, material: Material) -> None:
    out.numbers(
        *material.color, *(material.ambient or material.color), *material.specular, *material.emission
    )
    out.numbers(*material.texture_repeat, material.texture is not None)
    if material.texture:
        version = f"{material.texture} {material.texture.stat().st_mtime_ns}"
        size, pixels = _decoded(material.texture, version)
        out.text(version).numbers(*size).blob(pixels)


@functools.lru_cache(maxsize=8)
def _decoded(path: Path, _version: str) -> tuple[tuple[int, int], bytes]:
    image = read_image(path)
    image.thumbnail((_LARGEST_TEXTURE, _LARGEST_TEXTURE))
    return image.size, image.transpose(Image.Transpose.FLIP_TOP_BOTTOM).tobytes()
