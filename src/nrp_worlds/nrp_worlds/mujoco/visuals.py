"""The visuals of the present models, as triangles and pixels that MuJoCo will take."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import BadInput
from nrp_robots.model import Model
from nrp_robots.shapes import Geometry, Material, Visual
from nrp_robots.tessellation import Skin, skins
from nrp_worlds.images import read_image
from nrp_worlds.mujoco.colliders import has_area
from nrp_worlds.physics import Key

Pixels = NDArray[np.uint8]
_LARGEST_TEXTURE = 2048
_log = logging.getLogger("nrp.world")


class DrawnVisual(NamedTuple):
    """One part of one visual."""

    link: Key
    visual: Visual
    skin: Skin
    material: Material
    texture: int | None = None  # among the images


class DrawnVisuals:
    """Keeps what was read last time. It never fails, or whether a camera is watched would decide a run."""

    def __init__(self, spacing: float) -> None:
        self._spacing = spacing
        self._skins: dict[Geometry, list[Skin]] = {}
        self._images: dict[tuple[Path, int], Pixels] = {}  # by file and version
        self.items: list[DrawnVisual] = []
        self.images: list[Pixels] = []

    def update(self, models: Iterable[Model]) -> None:
        visuals = [((model.name, k.name), v) for model in models for k in model.links for v in k.visuals]
        self._skins = {
            shape: self._skins[shape] if shape in self._skins else self._drawable(shape)
            for shape in dict.fromkeys(visual.geometry for _, visual in visuals)
        }
        self.items, slots = [], dict[Path, int]()
        for link, visual in visuals:
            for skin in self._skins[visual.geometry]:
                material = visual.material or skin.material or Material()
                slot = None if material.texture is None else slots.setdefault(material.texture, len(slots))
                self.items.append(DrawnVisual(link, visual, skin, material, slot))
        files = [(path, path.stat().st_mtime_ns if path.exists() else 0) for path in slots]
        self._images = {
            file: self._images[file] if file in self._images else _read(file[0]) for file in files
        }
        self.images = list(self._images.values())

    def outline(self) -> object:
        """All that cannot change without a new render model: everything but colours and pixels."""
        shapes = [
            (p.link, p.visual.geometry, p.visual.pose, p.texture, p.material.texture_repeat)
            for p in self.items
        ]
        return shapes, [image.shape for image in self.images]

    def _drawable(self, shape: Geometry) -> list[Skin]:
        return [skin for skin in skins(shape, self._spacing) if has_area(skin.vertices, skin.faces)]


def _read(path: Path) -> Pixels:
    try:
        image = read_image(path)
    except BadInput as error:
        _log.warning("%s It is shown as white.", error)
        return np.full((4, 4, 3), 255, np.uint8)
    width, height = (min(-(-edge // 4) * 4, _LARGEST_TEXTURE) for edge in image.size)  # GL aligns its rows
    return np.asarray(image.resize((width, height)))
