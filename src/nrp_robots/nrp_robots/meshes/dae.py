"""COLLADA, through pycollada: its scene, unit, colours and textures."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import collada
import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import BadInput, Location
from nrp_core.world.edits import Color
from nrp_robots.meshes.part import MeshFile, MeshPart, indexed, texture_near
from nrp_robots.meshes.text import mesh_text
from nrp_robots.shapes import Material

MAX_NODES = 100_000  # of the scene, with instances expanded
_ARRAY = re.compile(r"(?<=>)[^<]*\d,\d[^<]*(?=</(?:float_array|matrix|translate|rotate|scale|color|float)>)")


def read_dae(path: Path) -> MeshFile:
    text = re.sub(r"^\s*<\?xml[^>]*>", "", mesh_text(path))
    if "<!ENTITY" in text:
        raise BadInput("it declares XML entities, which are refused", Location(str(path)))
    if "," in text:  # some exporters follow their machine's language
        text = _ARRAY.sub(lambda match: match[0].replace(",", "."), text)
    missing: list[str] = []
    try:
        parts = tuple(_parts(_document(text.encode(), missing), path, missing))
    except BadInput:
        raise
    except Exception as error:  # pycollada raises all kinds on a damaged file
        line = re.search(r"line (\d+)", str(error))
        where = Location(str(path), int(line[1]) if line else 0)
        raise BadInput(f"it is not valid COLLADA ({str(error).rstrip('.')})", where) from None
    return MeshFile(parts, tuple(dict.fromkeys(missing)))


def _document(data: bytes, missing: list[str]) -> Any:
    """pycollada drops a whole shape whose material is broken, so such materials are taken out first."""
    document = collada.Collada(io.BytesIO(data), ignore=[collada.DaeError])
    if not document.errors:
        return document
    tree = document.xmlnode
    if tree is None:
        raise document.errors[0]
    for parent in list(tree.iter()):
        for child in list(parent):
            kind, target = str(child.tag).rpartition("}")[2], (child.get("target") or "").lstrip("#")
            if kind == "instance_material" and target not in document.materials:
                missing.append(f"the material '{target}'")
                parent.remove(child)
    cleaned = io.BytesIO()
    tree.write(cleaned)
    document = collada.Collada(io.BytesIO(cleaned.getvalue()), ignore=[collada.DaeError])
    if len(document.geometries) < len(tree.findall(".//{*}geometry/{*}mesh")) or not document.scenes:
        raise document.errors[-1]
    for scene in document.scenes if document.errors else ():
        if len(list(scene.objects("geometry"))) < len(scene.xmlnode.findall(".//{*}instance_geometry")):
            raise document.errors[-1]
    return document


def _parts(document: Any, path: Path, missing: list[str]) -> Iterator[MeshPart]:
    # <up_axis> turns nothing, as in Gazebo and RViz. Files depend on it: the walls of TurtleBot3's world say
    # Y_UP, but stand along z.
    unit = document.xmlnode.find("./{*}asset/{*}unit")
    metres = 1.0 if unit is None else float(unit.get("meter", "1").replace(",", "."))
    scene = document.scene or next(iter(document.scenes), None)
    start = np.diag([metres, metres, metres, 1.0])
    pending: list[tuple[Any, NDArray[np.float64], tuple[str, ...]]]
    pending = [(node, start, ()) for node in (scene.nodes if scene else ())]
    for node, matrix, names in pending:
        if len(pending) > MAX_NODES:
            raise BadInput(f"its scene has more nodes than the limit of {MAX_NODES:,}", Location(str(path)))
        if isinstance(node, collada.scene.ControllerNode) and hasattr(node.controller, "bind_shape_matrix"):
            rest = collada.scene.GeometryNode(node.controller.geometry, node.materials)  # a skin, unposed
            pending.append((rest, matrix @ node.controller.bind_shape_matrix, names))
        elif isinstance(node, collada.scene.GeometryNode):
            bound = {material.symbol: material.target for material in node.materials}
            for primitive in node.geometry.primitives:
                material = _material(bound.get(primitive.material), path, missing)
                yield from _part(
                    primitive, matrix, (*names, node.geometry.name or node.geometry.id), material
                )
        elif isinstance(node, collada.scene.Node):
            own = tuple(filter(None, (node.xmlnode.get("name"), node.xmlnode.get("id"))))
            inner = matrix if isinstance(node, collada.scene.NodeNode) else matrix @ node.matrix
            children = [node.node] if isinstance(node, collada.scene.NodeNode) else node.children
            pending += [(child, inner, (*own, *names)) for child in children]


def _part(
    primitive: Any, matrix: NDArray[np.float64], names: tuple[str, ...], material: Material | None
) -> Iterator[MeshPart]:
    if isinstance(primitive, collada.lineset.LineSet) or not len(primitive):
        return
    triangles = primitive.triangleset() if hasattr(primitive, "triangleset") else primitive
    linear = matrix[:3, :3]
    order = slice(None, None, -1 if np.linalg.det(linear) < 0 else 1)  # a mirror turns faces inside out

    def corners(table: Any, index: Any) -> NDArray[np.float64]:
        return np.asarray(table, np.float64)[np.reshape(index, (-1, 3))[:, order].ravel()]

    points = corners(triangles.vertex, triangles.vertex_index) @ linear.T + matrix[:3, 3]
    normals = uv = None
    if triangles.normal is not None:
        normals = corners(triangles.normal, triangles.normal_index) @ np.linalg.pinv(linear)
    if len(triangles.texcoordset):
        uv = corners(triangles.texcoordset[0], triangles.texcoord_indexset[0])[:, :2]
    yield indexed(names[0], points, normals, uv, material, names[1:])


def _material(bound: Any, path: Path, missing: list[str]) -> Material | None:
    if bound is None:
        return None
    effect, texture = bound.effect, None
    if isinstance(effect.diffuse, collada.material.Map):
        name = effect.diffuse.sampler.surface.image.path
        texture = texture_near(path, name)
        missing += [] if texture else [name]
    black = (0.0, 0.0, 0.0, 1.0)
    return Material(
        color=_color(effect.diffuse, (1.0, 1.0, 1.0, 1.0)),
        specular=_color(effect.specular, black),
        emission=_color(effect.emission, black),
        texture=texture,
    )


def _color(given: Any, default: Color) -> Color:
    if not isinstance(given, tuple):
        return default
    red, green, blue, alpha = (min(max(float(part), 0.0), 1.0) for part in (*given, 1.0)[:4])
    return red, green, blue, alpha or 1.0
