"""Reads a robot, a model or a world, whatever its format.

In all of these a source is a library name, a path from `folder`, a model's folder or a URI. `search` has
further folders for names and for model://, and `where` is the line that asked for it.
"""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from nrp_core.errors import BadInput, Location
from nrp_robots.model import Model, World
from nrp_robots.parsing.assembly import assemble
from nrp_robots.parsing.context import Context
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.macros import is_xacro
from nrp_robots.parsing.resources import Resources
from nrp_robots.parsing.sdf_model import read_document
from nrp_robots.parsing.sdf_world import read_sdf_world
from nrp_robots.parsing.sources import LIBRARY, locate, names_in
from nrp_robots.parsing.xml_file import parse_xml

NameOrPath = str | os.PathLike[str]
Item = TypeVar("Item", Model, World)
_EMPTY_WORLD = """<sdf version="1.7"><world name="default">
<include><uri>model://sun</uri></include><include><uri>model://ground_plane</uri></include>
</world></sdf>"""


def read_robot(
    source: NameOrPath,
    *,
    name: str | None = None,
    folder: Path | None = None,
    arguments: Mapping[str, str] | None = None,
    fixed: bool = False,
    search: Sequence[Path] = (),
    where: Location | None = None,
) -> Model:
    """Its topics go under /`name`, if given. `arguments` are for xacro. `fixed` bolts it to the world."""
    context, root = _open(source, folder, [*search, LIBRARY], where, arguments)
    return _model(context, root, name, robot=True, fixed=fixed)


def read_model(
    source: NameOrPath,
    *,
    name: str | None = None,
    folder: Path | None = None,
    arguments: Mapping[str, str] | None = None,
    search: Sequence[Path] = (),
    where: Location | None = None,
) -> Model:
    """`source` may be the text itself. Unlike a robot, it gets no topics for joints that declare none."""
    return _model(*_open(source, folder, [*search, LIBRARY], where, arguments), name, robot=False)


def read_world(
    source: NameOrPath | None,
    *,
    folder: Path | None = None,
    search: Sequence[Path] = (),
    where: Location | None = None,
) -> World:
    """`source` may be the text itself. None is a ground plane under a sun."""
    context, root = _open(_EMPTY_WORLD if source is None else source, folder, search, where)
    if not root["world"]:
        raise BadInput("there is no <world> in it. A robot or a model goes inside one.", root.where)
    return _world(context, root)


def read_any(
    source: NameOrPath, folder: Path | None, arguments: Mapping[str, str] | None, search: Sequence[Path]
) -> Model | World:
    context, root = _open(source, folder, [*search, LIBRARY], None, arguments)
    return _world(context, root) if root["world"] else _model(context, root, None, robot=True)


def find_file(
    uri: str, *, folder: Path | None = None, search: Sequence[Path] = (), where: Location | None = None
) -> Path:
    """The file that a path or URI stands for."""
    resources = _resources(folder, search)
    if (path := resources.find(uri, "")) is None or not path.is_file():
        raise BadInput(f"cannot find {uri}. {resources.why_not(uri, '')}", where)
    return path


def library_names(search: Sequence[Path] = ()) -> list[str]:
    """The names of the library's robots, or else of what is in the folders `search`."""
    return names_in(search or [LIBRARY])


def _resources(folder: Path | None, search: Sequence[Path]) -> Resources:
    return Resources(Path(folder or ".").absolute(), search)


def _open(
    source: NameOrPath,
    folder: Path | None,
    search: Sequence[Path],
    where: Location | None,
    arguments: Mapping[str, str] | None = None,
) -> tuple[Context, Element]:
    given = os.fspath(source)
    context = Context(_resources(folder, search))
    if given.lstrip("\ufeff \t\r\n").startswith("<"):
        root = parse_xml(given, "<text>")
        if is_xacro(root):  # text may have come over the network
            raise BadInput("xacro can run code, so it is read only from a file. Give its path.", root.where)
        return context.enter(root, arguments)
    path = locate(given, context.resources, where)
    if path.suffix.lower() in (".yaml", ".yml"):
        cure = f"If it is a design, run 'nrp design {path.name} {path.stem}.urdf', and name that file."
        raise BadInput(f"{path.name} is not URDF, xacro or SDF. {cure}", where)
    context.resources.folders.insert(0, path.parent)
    return context.open(path, where, arguments)


def _model(context: Context, root: Element, name: str | None, *, robot: bool, fixed: bool = False) -> Model:
    placed = read_document(root, context)
    if not placed.draft.links:
        raise BadInput(f"'{placed.draft.name}' has no <link>. Add one.", placed.draft.where)
    for light in placed.draft.lights:
        context.report.warn(light.where, f"the light '{light.name}' is left out. Put it in the world's file.")
    model = assemble(placed.draft, placed.pose, context, namespace=name or "", robot=robot, fixed=fixed)
    return _reported(replace(model, name=name or model.name), context)


def _world(context: Context, root: Element) -> World:
    context.resources.search.append(LIBRARY)
    return _reported(read_sdf_world(root["world"], context), context)


def _reported(item: Item, context: Context) -> Item:
    for root in context.documents.roots:
        context.report.add_unread(root)
    return replace(item, warnings=context.report.warnings, ignored=context.report.ignored)
