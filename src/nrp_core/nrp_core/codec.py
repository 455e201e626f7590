"""Plain data to bytes and back, exactly.

Equal data gives equal bytes, so one codec serves the calls between nodes and the trace hash.
Unlike pickle, decoding runs no code: it builds only the dataclasses marked `@plain`.
"""

from __future__ import annotations

import dataclasses
import operator
from collections.abc import Callable, Mapping
from pathlib import Path, PurePath
from typing import Any, TypeVar

import msgpack
import numpy as np
from msgpack import ExtType

_Class = TypeVar("_Class", bound=type)
_TUPLE, _ARRAY, _RECORD, _SET, _PATH, _BIG_INT = range(6)
_classes: dict[str, type] = {}
_new: Any = tuple.__new__  # makes an ExtType without its checks
_idle_packers: list[Any] = []  # making one costs more than most packing, and each nested call needs its own


def plain(cls: _Class) -> _Class:
    """Lets a dataclass cross a port. Both sides must have imported it.

    Nobody changes one. Those that every step makes have slots and are not frozen, as that is 4 times faster.
    """
    if _classes.setdefault(cls.__name__, cls) is not cls:
        raise TypeError(f"two plain classes are named {cls.__name__}")
    parts = operator.attrgetter("__class__.__name__", *(field.name for field in dataclasses.fields(cls)))
    if dataclasses.fields(cls):
        _packers[cls] = lambda value: _new(ExtType, (_RECORD, encode([*parts(value)])))
    else:
        _packers[cls] = lambda value: ExtType(_RECORD, encode([cls.__name__]))
    return cls


def encode(value: object) -> bytes:
    """Raises TypeError for anything that is not plain data."""
    try:
        packer = _idle_packers.pop()
    except IndexError:
        packer = msgpack.Packer(default=_pack, strict_types=True, unicode_errors="surrogateescape")
    data: bytes = packer.pack(value)
    _idle_packers.append(packer)
    return data


def decode(data: bytes | memoryview) -> Any:
    return msgpack.unpackb(data, ext_hook=_unpack, strict_map_key=False, unicode_errors="surrogateescape")


def _pack(value: Any) -> Any:
    return _packers.get(type(value), _pack_other)(value)


def _pack_array(value: Any) -> Any:
    if (kind := _array_kinds.get(value.dtype)) is None:
        if value.dtype.kind not in "biufcSU":
            raise TypeError(f"a {type(value).__name__} is not plain data")
        kind = _array_kinds[value.dtype] = value.dtype.str
    return _new(ExtType, (_ARRAY, encode([kind, [*value.shape], value.tobytes()])))


def _pack_tuple(value: Any) -> Any:
    return _new(ExtType, (_TUPLE, encode([*value]))) if value else _EMPTY_TUPLE


def _pack_set(value: Any) -> Any:
    return _new(ExtType, (_SET, encode(sorted(value))))


def _pack_other(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return _pack_array(value)
    if isinstance(value, tuple):
        return _pack_tuple(value)
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        return _pack_set(value)
    if isinstance(value, PurePath):
        return ExtType(_PATH, encode(str(value)))
    if isinstance(value, int):  # beyond MessagePack's 64 bits
        return ExtType(_BIG_INT, str(int(value)).encode())
    raise TypeError(f"a {type(value).__name__} is not plain data")


def _unpack(code: int, data: bytes) -> Any:
    if code == _TUPLE:
        return () if data == _EMPTY_TUPLE.data else tuple(decode(data))
    if code == _BIG_INT:
        return int(data)
    content = decode(data)
    if code == _RECORD:
        return _classes[content.pop(0)](*content)
    if code == _ARRAY:
        return np.frombuffer(content[2], content[0]).reshape(content[1]).copy()
    return {_SET: frozenset, _PATH: Path}[code](content)


_packers: dict[type, Callable[[Any], Any]] = {
    np.ndarray: _pack_array,
    tuple: _pack_tuple,
    frozenset: _pack_set,
}
_array_kinds: dict[np.dtype[Any], str] = {}  # NumPy words one anew each time
_EMPTY_TUPLE = ExtType(_TUPLE, msgpack.packb([]))
