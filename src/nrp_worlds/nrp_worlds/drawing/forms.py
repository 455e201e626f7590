"""A visual as primitives and triangles, which need no files and look alike in every viewer."""

from __future__ import annotations

import io
import logging
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import BadInput
from nrp_core.world.edits import Color
from nrp_core.world.scene import Form
from nrp_robots import shapes
from nrp_robots.tessellation import Skin, skins
from nrp_worlds.images import read_image

MOST_TRIANGLES = 10_000  # of one part of a mesh
_MOSAIC = 32  # cells along the longest edge of a face with an image
_TEXTURE_PIXELS = 512
_PLANE_M = 0.001


def forms_of(geometry: shapes.Geometry, material: shapes.Material | None) -> tuple[Form, ...]:
    try:
        texture = material.texture if material else None
        return _forms(geometry, material, texture.stat().st_mtime_ns if texture else 0)
    except (BadInput, OSError) as error:  # a file has gone since it was loaded, which must not end the run
        logging.getLogger("nrp.world").warning("viewers will lack a visual: %s", error)
        return ()


@lru_cache(maxsize=1024)
def _forms(geometry: shapes.Geometry, material: shapes.Material | None, _version: int) -> tuple[Form, ...]:
    if not (material and material.texture) and (form := _primitive(geometry, _shown(material))):
        return (form,)
    longest = max(geometry.size) if isinstance(geometry, shapes.Box | shapes.Plane) else 1.0
    return tuple(_triangles(skin, material or skin.material) for skin in skins(geometry, longest / _MOSAIC))


def _primitive(geometry: shapes.Geometry, color: Color) -> Form | None:
    match geometry:
        case shapes.Box():
            return Form("box", color, geometry.size)
        case shapes.Plane():
            return Form("box", color, (*geometry.size, _PLANE_M))
        case shapes.Sphere(radius=radius):
            return Form("sphere", color, (2 * radius, 2 * radius, 2 * radius))
        case shapes.Ellipsoid(radii=(x, y, z)):
            return Form("sphere", color, (2 * x, 2 * y, 2 * z))
        case shapes.Cylinder(radius=radius):
            return Form("cylinder", color, (2 * radius, 2 * radius, geometry.length))
    return None


def _shown(material: shapes.Material | None) -> Color:
    """Markers do not glow, so a screen's own light is added to its colour."""
    material = material or shapes.Material()
    red, green, blue = (min(material.color[index] + material.emission[index], 1.0) for index in range(3))
    return red, green, blue, material.color[3]


def _triangles(skin: Skin, material: shapes.Material | None) -> Form:
    corners = _thinned(skin.vertices, skin.faces).reshape(-1)
    points, color = skin.vertices[corners].astype(np.float32), _shown(material)
    if not (material and material.texture and skin.uv is not None):
        return Form("triangles", color, points=points)
    image = read_image(material.texture)
    image.thumbnail((_TEXTURE_PIXELS, _TEXTURE_PIXELS))
    image.save(png := io.BytesIO(), "PNG", compress_level=1)
    uv = (skin.uv[corners] * material.texture_repeat).astype(np.float32)
    u, v = (uv.reshape(-1, 3, 2).mean(axis=1) % 1).T  # each triangle takes the colour at its middle
    pixels = np.asarray(image.convert("RGBA"))
    rows, columns = (1 - v) * (image.height - 1), u * (image.width - 1)
    colors = pixels[rows.round().astype(int), columns.round().astype(int)].repeat(3, axis=0) / 255 * color
    return Form(
        "triangles", color, points=points, colors=colors.astype(np.float32), uv=uv, png=png.getvalue()
    )


def _thinned(vertices: NDArray[np.float64], faces: NDArray[np.int32]) -> NDArray[np.int32]:
    """Merges the vertices in each cell of an ever coarser grid, until few enough triangles are left."""
    low, cells, kept = vertices.min(axis=0), 128.0, faces
    while len(kept) > MOST_TRIANGLES:
        grid = ((vertices - low) / (np.ptp(vertices, axis=0) + 1e-12) * cells).astype(np.int64)
        _, first, cell = np.unique(grid @ (1, 256, 256**2), return_index=True, return_inverse=True)
        kept = first[cell][faces].astype(np.int32)
        kept = kept[(kept != np.roll(kept, 1, axis=1)).all(axis=1)]
        kept = kept[np.unique(np.sort(kept, axis=1), axis=0, return_index=True)[1]]
        cells /= 1.4
    return kept
