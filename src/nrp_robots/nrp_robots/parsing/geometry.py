"""Shapes and inertias, which URDF gives as attributes and SDF as tags of the same names."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.text import MAX_TEXT_BYTES
from nrp_robots.inertia import moved
from nrp_robots.meshes import FORMATS, load_mesh, read_mesh_file
from nrp_robots.model import Inertial
from nrp_robots.parsing.context import Context
from nrp_robots.parsing.element import Element
from nrp_robots.shapes import Box, Capsule, Cylinder, Ellipsoid, Geometry, Mesh, Plane, Sphere
from nrp_robots.transform import IDENTITY, Transform, vector

_SHAPES = ("box", "sphere", "cylinder", "capsule", "ellipsoid", "plane", "mesh")
_SMALLEST, _LARGEST = 1e-9, 1e9
_THINNEST = 1e-4  # metres; no simulator takes a shape without thickness


def read_geometry(owner: Element, context: Context) -> tuple[Geometry, Transform] | None:
    """The shape of a <visual> or <collision>, and its pose in it. None if there is nothing to add."""
    holder = owner["geometry"].required()
    shape = holder["|".join(_SHAPES)]
    if not shape:
        other = next((child for child in holder.children if not child.tag.startswith("@")), None)
        if other and other.tag != "empty":
            _unusable(
                owner, other, f"<{other.tag}> is not supported. {suggestion(other.tag, _SHAPES)}", context
            )
        holder.skip()
        return None
    if shape.tag.lower() == "plane":
        return _plane(shape)
    geometry = _mesh(owner, shape, context) if shape.tag.lower() == "mesh" else _primitive(shape, context)
    return (replace(geometry, where=shape.where), IDENTITY) if geometry else None


def read_inertial(element: Element, mass: float, pose: Transform, default: float) -> Inertial:
    """As declared, possible or not. `default` stands for a missing moment."""

    def moment(name: str, otherwise: float) -> float:
        given = element[f"inertia/@{name}|{name}"]
        return (
            0.0 if given.text("").lower() in ("nan", "-nan") else given.number(otherwise)
        )  # Gazebo saves these

    xx, yy, zz = (moment(name, default) for name in ("ixx", "iyy", "izz"))
    xy, xz, yz = (moment(name, 0.0) for name in ("ixy", "ixz", "iyz"))
    return moved(Inertial(mass, (0.0, 0.0, 0.0), (xx, yy, zz, xy, xz, yz), where=element.where), pose)


def _primitive(shape: Element, context: Context) -> Geometry | None:
    kind = shape.tag.lower()
    if kind in ("box", "ellipsoid"):
        given = shape["@size|size" if kind == "box" else "@radii|radii"]
        sizes = list(given.numbers(3))
        if min(sizes) < 0:
            raise given.error(f"must not be negative, but is '{given.text()}'.")
    else:
        sizes = [shape["@radius|radius"].amount()]
        sizes += [] if kind == "sphere" else [shape["@length|length"].amount()]
    if max(sizes) > _LARGEST:
        raise shape.error(
            f"is {max(sizes):g} m across, above the limit of {_LARGEST:g}. Sizes are in metres."
        )
    sizes = [size if size > _SMALLEST else 0.0 for size in sizes]
    if not any(sizes):
        context.report.ignore(shape.where, f"a <{kind}> of size 0")
        return None
    sizes = [size or _THINNEST for size in sizes]
    if kind in ("box", "ellipsoid"):
        return Box(vector(sizes)) if kind == "box" else Ellipsoid(vector(sizes))
    return Sphere(*sizes) if kind == "sphere" else (Cylinder if kind == "cylinder" else Capsule)(*sizes)


def _plane(shape: Element) -> tuple[Geometry, Transform]:
    x, y, z = shape["normal"].direction((0.0, 0.0, 1.0))
    width, depth = shape["size"].numbers(2) if shape["size"] else (1.0, 1.0)
    turn = Transform.of(roll=-math.asin(y), pitch=math.atan2(x, z))
    return Plane((abs(width) or _THINNEST, abs(depth) or _THINNEST), where=shape.where), turn


def _mesh(owner: Element, shape: Element, context: Context) -> Mesh | None:
    uri = shape["@filename|uri|filename"]
    path = context.find(uri)
    problem = ""
    if path is None or not path.is_file():
        problem = context.not_found(f"{owner.tag} mesh", uri)
    elif path.suffix.lower() not in FORMATS:
        problem = f"the mesh {uri.text()} is not STL, OBJ or DAE. Convert it."
    elif _is_pointer(path):
        problem = f"the mesh {uri.text()} is only a Git LFS pointer. Run 'git lfs pull'."
    elif path.stat().st_size > MAX_TEXT_BYTES:
        problem = (
            f"the mesh {uri.text()} is larger than the limit of {MAX_TEXT_BYTES >> 20} MiB. Simplify it."
        )
    if problem or path is None:
        _unusable(owner, uri, problem, context)
        return None
    given = shape["@scale|scale"]
    scale = vector((given.numbers(3, 1) * 3)[:3]) if given.text("") else (1.0, 1.0, 1.0)
    if not all(scale):
        raise given.error(f"must not have a 0, but is '{given.text()}'.")
    submesh = shape["submesh"]
    mesh = Mesh(path, scale, submesh["name"].text("") or None, submesh["center"].flag(), where=uri.where)
    load_mesh(mesh)  # so that a broken file is reported here, with the line that names it
    if owner.tag.lower() == "visual":
        for name in read_mesh_file(mesh).missing:
            context.report.warn(uri.where, f"cannot find {name}, which {path.name} uses. Put it beside it.")
    return mesh


def _is_pointer(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(23) == b"version https://git-lfs"
    except OSError:
        return False  # loading it says why


def _unusable(owner: Element, cause: Element, problem: str, context: Context) -> None:
    if owner.tag.lower() == "collision":
        raise BadInput(problem, cause.where)
    owner.skip()
    context.report.warn(cause.where, f"{problem} It is not drawn.")
