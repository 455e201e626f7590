"""What the text formats of meshes and materials share."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_bytes, read_text


def mesh_text(path: Path) -> str:
    """These formats cannot declare an encoding, and only their names and comments depend on it."""
    try:
        return read_text(path)
    except BadInput:
        return read_bytes(path).decode("latin-1").replace("\r\n", "\n").replace("\r", "\n")


def numbers(words: Sequence[str], count: int, path: Path, line: int) -> list[float]:
    """The first `count`. Spaces separate them here, so a comma can only be a decimal one."""
    try:
        if len(words) >= count:
            return [float(word.replace(",", ".")) for word in words[:count]]
    except ValueError:
        pass
    raise BadInput(f"expected {count} numbers, but got '{' '.join(words)[:60]}'", Location(str(path), line))
