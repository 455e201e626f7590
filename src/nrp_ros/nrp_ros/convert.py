"""Plain messages to and from rclpy's."""

from __future__ import annotations

import array
import functools
import importlib
import math
import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from nrp_core.errors import BadInput
from nrp_core.messages import Message, check_finite
from nrp_ros.generated import GeneratedFunction
from nrp_ros.rclpy_internals import message_slot, other_slots

_Convert = Callable[[Any], Any]
NUMBER_CODES = {
    "float": "f",
    "double": "d",
    "int8": "b",
    "uint8": "B",
    "int16": "h",
    "uint16": "H",
    "int32": "i",
    "uint32": "I",
    "int64": "q",
    "uint64": "Q",
}
_NUMBERS = (float, int, np.floating, np.integer)
_AS_THEY_ARE = {"double": "float", "boolean": "bool", "octet": "bytes", "string": "str"}
_FIELD = re.compile(
    r"(?P<sequence>sequence<)?(?P<base>[\w/]+)(?:<\d+>)?(?:, *\d+)?>?(?:\[(?P<length>\d+)\])?"
)


class Field(NamedTuple):
    name: str
    kind: str  # as 'sequence<double>'
    base: str  # as 'double' or 'std_msgs/Header'
    is_array: bool
    length: int  # of an array whose length is fixed, or else 0


@functools.cache
def type_name(message_class: type) -> str:
    return f"{message_class.__module__.partition('.')[0]}/msg/{message_class.__name__}"


@functools.cache
def message_class(name: str) -> Any:
    """The class for 'geometry_msgs/msg/Twist' or 'geometry_msgs/Twist'."""
    parts = name.split("/")
    try:
        return getattr(importlib.import_module(f"{parts[0]}.msg"), parts[-1])
    except (ImportError, AttributeError, ValueError, TypeError):
        raise BadInput(
            f"the message type '{name}' is not installed. Write it as 'geometry_msgs/msg/Twist', "
            "and source the workspace that has it."
        ) from None


def to_ros(message: Message) -> Any:
    return _builder(message.type)(message.fields)


def from_ros(topic: str, message: Any, finite: bool = False) -> Message:
    """A copy that later changes to `message` cannot reach. With `finite`, it may raise NotFinite.

    rclpy does not check what is assigned to a field, and aborts the process when it cannot serialise it.
    So this does: an integer in a float field is converted, and any other misfit raises BadInput.
    """
    cls: Any = type(message)
    read: Message = _reader(cls, finite)(topic, message)
    return read


def fields_of(cls: Any) -> list[Field]:
    fields = []
    for name, kind in cls.get_fields_and_field_types().items():
        match = _FIELD.fullmatch(kind)
        assert match, kind
        length = int(match["length"] or 0)
        fields.append(Field(name, kind, match["base"], bool(length or match["sequence"]), length))
    return fields


def defaults(cls: Any) -> dict[str, Any]:
    return from_ros("", cls()).fields


@functools.cache
def _builder(name: str) -> _Convert:
    """It fills the slots itself: a constructor makes every nested message twice, and copies every array."""
    function = GeneratedFunction(f"building {name}", "fields")
    return function.returning(_build(function, message_class(name), "fields"))


def _build(function: GeneratedFunction, cls: Any, fields: str) -> str:
    """Adds the lines that make a `cls` from the dict `fields`, and gives its variable."""
    known, initial = function.constant, defaults(cls)
    message = function.variable(f"{known(object.__new__)}({known(cls)})")
    for slot, content in other_slots(cls()).items():
        function.add(f"{message}.{slot} = {known(content)}")
    for field in fields_of(cls):
        value, code = (
            f"{fields}.get({field.name!r}, {known(initial[field.name])})",
            NUMBER_CODES.get(field.base),
        )
        if code and field.length:
            value = f"{known(np.array)}({value}, {known(np.dtype(code))}).reshape(-1)"
        elif code == "B" and field.is_array:
            value = f"{known(_byte_array)}({value})"
        elif code and field.is_array:
            value = f"{known(np.asarray)}({value}, {known(np.dtype(code))})"
            value = f"{known(array.array)}({code!r}, {value}.tobytes())"
        elif field.is_array:
            value = f"list(map({known(_scalar_builder(field.base))}, {value}))"
        elif "/" in field.base:
            value = _build(function, message_class(field.base), function.variable(value))
        else:
            value = f"{known(_scalar_builder(field.base))}({value})"
        function.add(f"{message}.{message_slot(field.name)} = {value}")
    return message


def _scalar_builder(base: str) -> _Convert:
    if "/" in base:
        return _builder(base)
    if code := NUMBER_CODES.get(base):
        return float if code in "fd" else int
    return {"boolean": bool, "octet": bytes}.get(base, str)


def _byte_array(values: Any) -> Any:
    """Copies an image only once."""
    data = array.array("B")
    data.frombytes(np.ascontiguousarray(values, "B").reshape(-1).data)
    return data


@functools.cache
def _reader(cls: Any, finite: bool) -> Callable[[str, Any], Any]:
    function, signs = GeneratedFunction(f"reading {type_name(cls)}", "topic, message"), list[str]()
    fields = _read(function, cls, "message", signs)
    read = function.variable(f"{function.constant(Message)}(topic, {type_name(cls)!r}, {fields})")
    if finite and signs:
        total = function.variable(" + ".join(signs))
        function.add(f"if {total} - {total}: {function.constant(check_finite)}({read})")
    return function.returning(read)


def _read(function: GeneratedFunction, cls: Any, message: str, signs: list[str]) -> str:
    """Adds the lines that check `message`, and gives the expression for its fields.

    Unless one of `signs`, which it adds to, is not finite, all the message's numbers are.
    """
    known, entries = function.constant, []
    for field in fields_of(cls):
        value, convert = (
            function.variable(f"{message}.{message_slot(field.name)}"),
            known(_field_reader(cls, field)),
        )
        code = NUMBER_CODES.get(field.base)
        if field.is_array:
            function.add(f"{value} = {convert}({value})")
            if code in ("f", "d"):
                signs.append(f"float({known(np.vdot)}({value}, {value}))")
            elif "/" in field.base:
                signs.append(f"({known(math.nan)} if {value} else 0.0)")
        elif "/" in field.base:
            nested = message_class(field.base)
            function.add(f"if type({value}) is not {known(nested)}: {convert}({value})")
            value = _read(function, nested, value, signs)
        else:
            if field.base in _AS_THEY_ARE:
                fits = f"type({value}) is {_AS_THEY_ARE[field.base]}"
            elif code and code != "f":
                fits = f"type({value}) is int and {np.iinfo(code).min} <= {value} <= {np.iinfo(code).max}"
            else:
                fits = "False"
            function.add(f"if not ({fits}): {value} = {convert}({value})")
            if code in ("f", "d"):
                signs.append(value)
        entries.append(f"{field.name!r}: {value}")
    return "{" + ", ".join(entries) + "}"


def _field_reader(cls: Any, field: Field) -> _Convert:
    read_one, code = _read_scalar(field.base), NUMBER_CODES.get(field.base)
    dtype, is_array, length = np.dtype(code) if code else None, field.is_array, field.length

    def read(given: Any) -> Any:
        try:
            if not is_array:
                return read_one(given)
            values = list(map(read_one, given)) if dtype is None else np.array(given, dtype).ravel()
            if not length or len(values) == length:
                return values
        except (TypeError, ValueError, OverflowError):
            pass
        raise BadInput(f"{cls.__name__}.{field.name} must be a {field.kind}, but is {given!r:.80}.")

    return read


def _read_scalar(base: str) -> _Convert:
    if "/" in base:
        read = _reader(message_class(base), False)
        return _checked(lambda value: read("", value).fields, message_class(base))
    if base == "double":
        return _checked(float, *_NUMBERS)
    if base == "float":  # rounded as the wire would
        return _checked(lambda value: float(np.float32(value)), *_NUMBERS)
    if code := NUMBER_CODES.get(base):
        return lambda value: array.array(code, [value])[0]
    if base == "boolean":
        return _checked(bool, bool, np.bool_)
    return _checked(bytes, bytes) if base == "octet" else _checked(str, str)


def _checked(convert: _Convert, *types: type) -> _Convert:
    def read(value: Any) -> Any:
        if not isinstance(value, types):
            raise TypeError
        return convert(value)

    return read
