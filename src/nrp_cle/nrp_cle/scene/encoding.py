"""The scene's messages, serialised straight from arrays: rclpy would build an object for every vertex."""

from __future__ import annotations

import functools
import struct
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from nrp_cle.scene.topics import FIXED_FRAME, frame_of
from nrp_core.time import NS_PER_S
from nrp_core.world.scene import Drawn, Form

_MARKER_TYPES = {"box": 1, "sphere": 2, "cylinder": 3, "triangles": 11}
_ADD, _DELETE_ALL = 0, 3
_NOTHING = Drawn("", FIXED_FRAME, (0, 0, 0, 0, 0, 0, 1), (Form("box", (0, 0, 0, 0)),))
Rows = NDArray[np.float64]  # position x y z, quaternion x y z w


class _Cdr:
    """Little-endian CDR, in which each number is aligned to its own size."""

    def __init__(self) -> None:
        self._data = bytearray()

    def numbers(self, code: str, *values: float) -> None:
        self._data += bytes(-len(self._data) % struct.calcsize(code))
        self._data += struct.pack(f"<{len(values)}{code}", *values)

    def blob(self, data: bytes) -> None:
        self.numbers("I", len(data))
        self._data += data

    def string(self, text: str) -> None:
        self.blob(text.encode(errors="replace") + b"\0")

    def rows(self, code: str, rows: NDArray[np.floating] | None) -> None:
        """A sequence of messages whose fields are all numbers of one type."""
        self.numbers("I", 0 if rows is None else len(rows))
        if rows is not None and len(rows):
            self.numbers(code)
            self._data += rows.astype(f"<{code}").tobytes()

    def header(self, time_ns: int, frame: str) -> None:
        self.numbers("I", *divmod(time_ns, NS_PER_S))
        self.string(frame)

    def finish(self) -> bytes:
        return b"\0\1\0\0" + self._data


def marker_array(visuals: Iterable[Drawn]) -> bytes:
    """Complete in itself: it begins by deleting all. A stamp of 0 makes a marker follow its frame."""
    cdr, markers = _Cdr(), [(drawn, part) for drawn in visuals for part in range(len(drawn.forms))]
    cdr.numbers("I", len(markers) + 1)
    _marker(cdr, _NOTHING, 0, _DELETE_ALL)
    for drawn, part in markers:
        _marker(cdr, drawn, part, _ADD)
    return cdr.finish()


def string(text: str) -> bytes:
    cdr = _Cdr()
    cdr.string(text)
    return cdr.finish()


def model_poses(time_ns: int, frames: Sequence[str], rows: Rows) -> bytes:
    return _stamped(time_ns, _before_poses(tuple(frames))) + rows.astype("<d").tobytes()


def transform_stamped(time_ns: int, frame: str, row: Sequence[float]) -> bytes:
    return _stamped(time_ns, _before_transform(frame)) + struct.pack("<7d", *row)


def tf_message(time_ns: int, frames: Sequence[str], rows: Rows) -> bytes:
    cdr = _Cdr()
    cdr.numbers("I", len(frames))
    for frame, row in zip(frames, rows.tolist(), strict=True):
        _transform(cdr, time_ns, frame, row)
    return cdr.finish()


def _stamped(time_ns: int, start: bytes) -> bytes:
    """The start of a message, with another time in its header."""
    return start[:4] + struct.pack("<II", *divmod(time_ns, NS_PER_S)) + start[12:]


@functools.lru_cache(maxsize=4)
def _before_poses(frames: tuple[str, ...]) -> bytes:
    cdr = _Cdr()
    cdr.header(0, FIXED_FRAME)
    cdr.numbers("I", len(frames))
    for frame in frames:
        cdr.string(frame)
    cdr.numbers("I", len(frames))
    if frames:
        cdr.numbers("d")
    return cdr.finish()


@functools.lru_cache(maxsize=4096)
def _before_transform(frame: str) -> bytes:
    cdr = _Cdr()
    _transform(cdr, 0, frame, ())
    return cdr.finish()


def _transform(cdr: _Cdr, time_ns: int, frame: str, row: Sequence[float]) -> None:
    cdr.header(time_ns, FIXED_FRAME)
    cdr.string(frame)
    cdr.numbers("d", *row)


def _marker(cdr: _Cdr, drawn: Drawn, part: int, action: int) -> None:
    """The fields are the same from Humble on."""
    form = drawn.forms[part]
    cdr.header(0, FIXED_FRAME if drawn is _NOTHING else frame_of(drawn.link))
    cdr.string(drawn.name)
    cdr.numbers("i", part, _MARKER_TYPES[form.kind], action)
    cdr.numbers("d", *drawn.pose, *form.size)
    cdr.numbers("f", *form.color)
    cdr.numbers("I", 0, 0)  # lifetime: for ever
    cdr.numbers("B", True)  # frame_locked
    cdr.rows("d", form.points)
    cdr.rows("f", form.colors)
    cdr.string("")  # texture_resource: with one, RViz would multiply the texture by the colours
    cdr.header(0, "")
    cdr.string("png" if form.png else "")
    cdr.blob(form.png)
    cdr.rows("f", form.uv)
    for _ in ("text", "mesh_resource", "mesh_file.filename"):
        cdr.string("")
    cdr.blob(b"")  # mesh_file.data
    cdr.numbers("B", False)  # mesh_use_embedded_materials
