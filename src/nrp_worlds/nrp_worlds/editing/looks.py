"""Edits of how a visual looks."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from nrp_core.errors import BadInput, suggestion
from nrp_core.world.edits import Color, SetColor, SetImage, SetMaterial
from nrp_robots import find_file
from nrp_robots.shapes import Material, Visual
from nrp_worlds.catalog import OBJECTS
from nrp_worlds.images import read_image
from nrp_worlds.physics import Key
from nrp_worlds.roster import Resident

Look = SetColor | SetImage | SetMaterial
_WHITE = (1.0, 1.0, 1.0, 1.0)


def visuals_of(resident: Resident, target: str) -> list[tuple[str, Visual]]:
    """The visuals that a target names, as loaded, each with the name of its link."""
    model = resident.model
    named = {f"{model.name}::{k.name}::{v.name}": (k.name, v) for k in model.links for v in k.visuals}
    if found := [visual for name, visual in named.items() if f"{name}::".startswith(f"{target}::")]:
        return found
    known = {*named, *(f"{model.name}::{link}" for link, _ in named.values())}
    raise BadInput(f"'{target}' has no visual to change. {suggestion(target, known)}")


def new_materials(resident: Resident, edit: Look, folder: Path) -> dict[Key, Material | None]:
    """By link and visual."""
    loaded = {(link, visual.name): visual.material for link, visual in visuals_of(resident, edit.target)}
    if isinstance(edit, SetColor):
        return {key: colored(material, edit.color) for key, material in loaded.items()}
    image = None if edit.image is None else _image_file(edit.image, folder)
    if isinstance(edit, SetImage):
        return {key: replace(colored(material, _WHITE), texture=image) for key, material in loaded.items()}
    if edit.color is None:
        return dict.fromkeys(loaded)
    material = Material(edit.color, edit.ambient, edit.specular, edit.emission, image, edit.image_repeat)
    return dict.fromkeys(loaded, material)


def restoring(target: str, material: Material | None) -> SetMaterial:
    if material is None:
        return SetMaterial(target)
    return SetMaterial(
        target,
        material.color,
        material.ambient,
        material.specular,
        material.emission,
        None if material.texture is None else str(material.texture),
        material.texture_repeat,
    )


def colored(loaded: Material | None, color: Color) -> Material:
    """The glow comes from the material as it was loaded, so a screen that was made black can glow again."""
    loaded = loaded or Material()
    glow = max(loaded.emission[:3])
    if not glow:
        return Material(color, specular=loaded.specular)
    red, green, blue, alpha = color
    lit = max(loaded.color[:3])
    return Material(
        (red * lit, green * lit, blue * lit, alpha),
        specular=loaded.specular,
        emission=(red * glow, green * glow, blue * glow, 1.0),
    )


def _image_file(source: str, folder: Path) -> Path:
    path = find_file(source, folder=folder, search=[OBJECTS])
    read_image(path)  # so that a broken one is refused now
    return path
