"""STL, binary or text. A file that was cut short is an error, not a smaller mesh."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_bytes
from nrp_robots.meshes.part import MeshFile, indexed
from nrp_robots.meshes.text import mesh_text, numbers

_HEADER_BYTES = 84
TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("extra", "<u2")])


def read_stl(path: Path) -> MeshFile:
    data = read_bytes(path)
    count = int.from_bytes(data[80:_HEADER_BYTES], "little")
    # Binary files often start with 'solid' too, so the length decides.
    if count and len(data) >= _HEADER_BYTES + count * TRIANGLE.itemsize:
        corners = np.frombuffer(data, TRIANGLE, count, _HEADER_BYTES)["corners"]
        return MeshFile((indexed(path.stem, corners.reshape(-1, 3)),))
    lines = mesh_text(path).lower().split("\n")
    rows = [
        numbers(words[1:], 3, path, number)
        for number, words in enumerate(map(str.split, lines), 1)
        if words[:1] == ["vertex"]
    ]
    if not rows or len(rows) % 3 or not re.search("end ?solid", "".join(filter(None, lines[-50:]))):
        raise BadInput("it is cut short, or is not STL", Location(str(path)))
    return MeshFile((indexed(path.stem, np.array(rows)),))
