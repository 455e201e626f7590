"""XML elements that know their line, check their values, and remember whether anything read them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeVar

from nrp_core.errors import BadInput, Location, suggestion
from nrp_core.world.edits import Color
from nrp_core.world_state import Vector
from nrp_robots.transform import vector

T = TypeVar("T")
_NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?)", re.IGNORECASE | re.ASCII)
_FLAGS = {"true": True, "1": True, "1.0": True, "false": False, "0": False, "0.0": False}
_LARGEST = 1e100  # beyond it, products overflow


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """Names match in any case and with or without underscores, as ROS 1's `leftJoint` and `left_joint`."""
    return name.lower().replace("_", "")


@dataclass(eq=False)
class Element:
    """A tag, or an attribute as a tag named '@name'. Asking for one that is absent gives a false element,
    whose values are the defaults; a value without a default is required."""

    tag: str
    where: Location
    content: str = ""
    children: list[Element] = field(default_factory=list)
    parent: Element | None = field(default=None, repr=False)
    present: bool = True
    read: bool = False
    asked: set[str] = field(default_factory=set)

    def __bool__(self) -> bool:
        return self.present

    def __getitem__(self, path: str) -> Element:
        """The one element at 'a/b/@c'. 'a|b' is either."""
        element = self
        for step in path.split("/"):
            # Like Gazebo, take the first of several. The others stay unread, and so are reported.
            found = next(element._matching(step), None)
            if found is None:
                found = Element(step.split("|")[0], element.where, parent=element, present=False)
            found.read = True
            element = found
        return element

    def all(self, tags: str) -> list[Element]:
        found = list(self._matching(tags))
        for element in found:
            element.read = True
        return found

    def add(self, child: Element) -> Element:
        child.parent = self
        self.children.append(child)
        return child

    def walk(self) -> Iterator[Element]:
        yield self
        for child in self.children:
            yield from child.walk()

    def skip(self) -> None:
        """Counts all inside it as read, because it is reported as a whole or says nothing of interest."""
        for element in self.walk():
            element.read = True

    @property
    def label(self) -> str:
        if self.tag.startswith("@") and self.parent is not None:
            return f"'{self.tag[1:]}' of <{self.parent.tag}>"
        return f"<{self.tag}>"

    def error(self, problem: str) -> BadInput:
        return BadInput(f"{self.label} {problem}", self.where)

    def text(self, default: str | None = None) -> str:
        given = self.content.strip()
        if given and given != "__default__":  # SDF's way to say nothing
            return given
        if default is not None:
            return default
        if self.present:
            raise self.error("is empty. Give it a value.")
        raise self._missing()

    def required(self) -> Element:
        if not self.present:
            raise self._missing()
        return self

    def choice(self, options: Mapping[str, T], default: str | None = None) -> T:
        given = self.text(default)
        for name, value in options.items():
            if fold(name) == fold(given):
                return value
        raise self.error(f"is '{given}', which is not known. {suggestion(given, options)}")

    def flag(self, default: bool = False) -> bool:
        given = self.text(str(default))
        if given.lower() not in _FLAGS:
            raise self.error(f"must be true or false, but is '{given}'.")
        return _FLAGS[given.lower()]

    def numbers(self, *counts: int, infinite: bool = False) -> tuple[float, ...]:
        given = self.text()
        words = [word.removesuffix(",") for word in given.replace("\N{MINUS SIGN}", "-").split()]
        expected = "a number" if counts == (1,) else f"{' or '.join(map(str, counts))} numbers"
        if len(words) not in counts or not all(map(_NUMBER.fullmatch, words)):
            raise self.error(f"must be {expected}, but is '{given[:80]}'.{_hint(given)}")
        values = tuple(map(float, words))
        if not infinite and max(map(abs, values)) > _LARGEST:
            raise self.error(f"must be finite, but is '{given}'.")
        return values

    def number(self, default: float | None = None, *, infinite: bool = False) -> float:
        if default is not None and not self.text(""):
            return default
        return self.numbers(1, infinite=infinite)[0]

    def amount(self, default: float | None = None, *, infinite: bool = False) -> float:
        """A number that is 0 or more."""
        if (value := self.number(default, infinite=infinite)) < 0:
            raise self.error(f"must be 0 or more, but is {value:g}.")
        return value

    def rate_hz(self, default: float) -> float:
        """0 is every step, and so is -1."""
        return 0.0 if self.number(default) == -1 else self.amount(default)

    def positive(self, default: float | None = None) -> float:
        if (value := self.number(default)) <= 0:
            raise self.error(f"must be more than 0, but is {value:g}.")
        return value

    def count(self, default: int, most: int) -> int:
        value = self.number(default)
        if value != int(value) or not 1 <= value <= most:
            raise self.error(f"must be a whole number from 1 to {most}, but is {value:g}.")
        return int(value)

    def optional(self) -> float | None:
        return self.amount() if self.text("") else None

    def vector(self, default: Vector | None = None) -> Vector:
        return default if default and not self.text("") else vector(self.numbers(3))

    def direction(self, default: Vector) -> Vector:
        given = self.vector(default)
        if not (length := math.hypot(*given)):
            raise self.error("has no direction: it is 0 0 0. Give one such as 0 0 1.")
        return vector(part / length for part in given)

    def color(self, default: Color) -> Color:
        """Parts above 1 count from 0 to 255, as in Gazebo."""
        if not self.text(""):
            return default
        parts = (*self.numbers(3, 4), 1.0)[:4]
        if not all(0 <= part <= 255 for part in parts):
            raise self.error(f"must have parts from 0 to 1, but is '{self.text()}'.")
        scale = 255 if max(parts[:3]) > 2 else 1
        red, green, blue = (min(part / scale, 1.0) for part in parts[:3])
        return red, green, blue, parts[3] / 255 if parts[3] > 1 else parts[3]

    def _matching(self, tags: str) -> Iterator[Element]:
        names = tags.split("|")
        self.asked.update(names)
        folded = {fold(name) for name in names}
        return (child for child in self.children if fold(child.tag) in folded)

    def _missing(self) -> BadInput:
        assert self.parent is not None
        if not self.parent.present:
            return self.parent._missing()
        what = f"attribute '{self.tag[1:]}'" if self.tag.startswith("@") else f"<{self.tag}>"
        return self.parent.error(f"has no {what}. Add it.")


def _hint(given: str) -> str:
    if re.search(r"\d,\d", given):
        return " A comma is ambiguous: write a point for decimals (0.5), and spaces between numbers."
    if "${" in given or "$(" in given:
        return ' If this file is xacro, add xmlns:xacro="http://www.ros.org/wiki/xacro" to its first tag.'
    return ""
