"""Plain messages straight to the bytes that ROS sends and records: little-endian CDR.

Building rclpy's objects only to serialise them costs several times as much. rclpy also gives too many bytes
where a sequence of 8-byte numbers is empty, which strict readers such as rosbags refuse.
"""

from __future__ import annotations

import functools
import itertools
import struct
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from rclpy.serialization import serialize_message

from nrp_core.messages import Message
from nrp_ros.convert import NUMBER_CODES, Field, defaults, fields_of, message_class, to_ros
from nrp_ros.generated import GeneratedFunction

_Write = Callable[[bytearray, Any], None]
_HEADER = b"\0\1\0\0"
_CODES = NUMBER_CODES | {"boolean": "?", "octet": "c"}
_LENGTH = struct.Struct("<I").pack
_PADDING = [bytes(count) for count in range(8)]  # a number is aligned to its own size, after the header


def serialize(message: Message) -> bytes:
    out = bytearray(_HEADER)
    try:
        _message(message.type)(out, message.fields)
    except (NotImplementedError, OverflowError):  # a wide string, or a float32 that rounds to infinity
        return bytes(serialize_message(to_ros(message)))
    return bytes(out)


@functools.cache
def _message(type_name: str) -> _Write:
    """Neighbouring numbers of one type, such as those of a pose, are written at once."""
    function = GeneratedFunction(f"serialising {type_name}", "out, fields")
    leaves = list(_leaves(function, message_class(type_name), "fields"))
    for code, group in itertools.groupby(
        leaves, lambda leaf: not leaf[0].is_array and _CODES.get(leaf[0].base)
    ):
        if code:
            _add_numbers(function, code, [value for _, value in group])
        else:
            for field, value in group:
                function.add(f"{function.constant(_field(field))}(out, {value})")
    return function.returning("None")


def _leaves(function: GeneratedFunction, cls: Any, fields: str) -> Iterator[tuple[Field, str]]:
    """The fields that are not a single message, at any depth, each with the expression for its value."""
    if not (initial := defaults(cls)):
        yield Field("", "uint8", "uint8", False, 0), "0"  # an empty message has one byte
    for field in fields_of(cls):
        value = f"{fields}.get({field.name!r}, {function.constant(initial[field.name])})"
        if "/" in field.base and not field.is_array:
            yield from _leaves(function, message_class(field.base), function.variable(value))
        else:
            yield field, value


def _add_numbers(function: GeneratedFunction, code: str, values: list[str]) -> None:
    pack = function.constant(struct.Struct(f"<{len(values)}{code}").pack)
    padding = f"{function.constant(_PADDING)}[(4 - len(out)) % {struct.calcsize(code)}]"
    function.add(f"out += {padding} + {pack}({', '.join(values)})")


def _field(field: Field) -> _Write:
    if not field.is_array:
        return _scalar(field.base)
    if field.base in NUMBER_CODES:
        return _array(NUMBER_CODES[field.base], counted=not field.length)
    return _list(_scalar(field.base), counted=not field.length)


def _scalar(base: str) -> _Write:
    if "/" in base:
        return _message(base)
    if base == "string":
        return _string
    if base not in _CODES:
        raise NotImplementedError
    pack = struct.Struct(_CODES[base]).pack  # one byte: other numbers come as NumPy's arrays
    return lambda out, value: out.extend(pack(value))


def _array(code: str, counted: bool) -> _Write:
    kind = np.dtype(f"<{code}")

    def write(out: bytearray, values: Any) -> None:
        data = np.asarray(values, kind).tobytes()
        if counted:
            out += _PADDING[-len(out) % 4] + _LENGTH(len(data) // kind.itemsize)
        if data:
            out += _PADDING[(4 - len(out)) % kind.itemsize]
            out += data

    return write


def _list(write_one: _Write, counted: bool) -> _Write:
    def write(out: bytearray, values: Any) -> None:
        if counted:
            out += _PADDING[-len(out) % 4] + _LENGTH(len(values))
        for value in values:
            write_one(out, value)

    return write


def _string(out: bytearray, text: str) -> None:
    data = text.encode(errors="replace") + b"\0"
    out += _PADDING[-len(out) % 4] + _LENGTH(len(data)) + data
