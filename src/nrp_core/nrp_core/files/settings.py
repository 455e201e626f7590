"""Values from a user's YAML file that remember their line, and check themselves as they are read."""

from __future__ import annotations

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from nrp_core.codec import plain
from nrp_core.errors import BadInput, Location, suggestion

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_UNITS_NS = {"ns": 1, "us": 10**3, "µs": 10**3, "μs": 10**3, "ms": 10**6, "s": 10**9, "min": 60 * 10**9}
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


@plain
@dataclass(frozen=True)
class Setting:
    """One node of a YAML file. Scalars stay text until a reader says what it expects of them."""

    key: str  # as 'brain.threads', for messages
    value: str | list[Setting] | dict[str, Setting] | None
    where: Location | None = None
    is_text: bool = False  # even if it looks like a number or a flag

    @classmethod
    def of(cls, key: str, value: Any, where: Location | None = None) -> Setting:
        """The setting for a Python value, so that arguments are checked in the same way as files."""
        if isinstance(value, dict):
            return cls(key, {str(k): cls.of(f"{key}.{k}", v, where) for k, v in value.items()}, where)
        if isinstance(value, list | tuple):
            return cls(key, [cls.of(key, item, where) for item in value], where)
        return cls(key, None if value is None else str(value), where, isinstance(value, str))

    def error(self, problem: str) -> BadInput:
        return BadInput(f"{self.key}: {problem}" if self.key else problem, self.where)

    def text(self) -> str:
        return self._scalar("text")

    def choice(self, options: Collection[str]) -> str:
        given = self._scalar(f"one of {', '.join(options)}")
        for option in options:
            if option.lower() == given.strip().lower():
                return option
        raise self.error(f"'{given}' is not known. {suggestion(given, options)}")

    def flag(self) -> bool:
        given = self._scalar("true or false").strip()
        if given.lower() not in _FLAGS:
            raise self.error(f"expected true or false, but got '{given}'.")
        return _FLAGS[given.lower()]

    def number(self) -> float:
        given = self._scalar("a number").strip()
        if not re.fullmatch(_NUMBER, given) or not math.isfinite(float(given)):
            raise self.error(f"expected a number, but got '{given}'.{_comma_hint(given)}")
        return float(given)

    def integer(self, minimum: int | None = None) -> int:
        self.number()
        exact = Decimal(self.text().strip())
        if exact != int(exact):
            raise self.error(f"expected a whole number, but got {exact}.")
        if minimum is not None and exact < minimum:
            raise self.error(f"must be {minimum} or more, but is {exact}.")
        return int(exact)

    def duration_ns(self, *, zero: bool = False) -> int:
        """Seconds, or a number with a unit. It must be positive, or may be 0 if `zero`."""
        given = self._scalar("a time such as 0.02 or 20 ms").strip()
        match = re.fullmatch(rf"({_NUMBER})\s*({'|'.join(_UNITS_NS)})?", given.lower())
        if not match:
            raise self.error(
                f"expected seconds, or a time in us, ms, s or min, but got '{given}'.{_comma_hint(given)}"
            )
        time_ns = round(Decimal(match[1]) * _UNITS_NS[match[2] or "s"])
        if time_ns < 0 or (time_ns == 0 and not zero):
            raise self.error(f"must be {'0 or more' if zero else 'more than 0'}, but is {given}.")
        if time_ns >= 2**31 * 10**9:
            raise self.error(f"{given} is longer than ROS time can count.")
        return time_ns

    def items(self) -> list[Setting]:
        """The entries of a list. Nothing is an empty list, and a single entry needs no brackets."""
        if self.value is None:
            return []
        return self.value if isinstance(self.value, list) else [self]

    def numbers(self, *counts: int) -> tuple[float, ...]:
        """A list of numbers, with one of the lengths `counts` if any are given."""
        values = tuple(item.number() for item in self.items())
        if counts and len(values) not in counts:
            raise self.error(f"expected {' or '.join(map(str, counts))} numbers, but got {len(values)}.")
        return values

    def entries(self) -> dict[str, Setting]:
        """A mapping whose keys the user chooses."""
        if self.value is None:
            return {}
        if not isinstance(self.value, dict):
            raise self.error(f"expected 'key: value' entries, but got {self._kind()}.")
        return self.value

    def fields(self, *optional: str, required: Collection[str] = ()) -> dict[str, Setting]:
        """A mapping with known keys, in any letter case. A key that is left empty counts as absent."""
        known = {name.lower(): name for name in (*required, *optional)}
        found: dict[str, Setting] = {}
        for key, setting in self.entries().items():
            name = known.get(key.strip().lower())
            if name is None:
                inside = f" in {self.key}" if self.key else ""
                raise BadInput(
                    f"unknown key '{key}'{inside}. {suggestion(key, known.values())}", setting.where
                )
            if name in found:
                raise setting.error("is given twice. Remove one.")
            found[name] = setting
        found = {name: setting for name, setting in found.items() if setting.value is not None}
        if missing := [name for name in required if name not in found]:
            raise self.error(f"'{missing[0]}' is missing. Add it.")
        return found

    def data(self) -> Any:
        """The plain Python value, for where anything goes: numbers, true and false, text, lists, mappings."""
        if isinstance(self.value, dict):
            return {key: setting.data() for key, setting in self.value.items()}
        if isinstance(self.value, list):
            return [setting.data() for setting in self.value]
        if self.value is None or self.is_text:
            return self.value
        if re.fullmatch(r"[-+]?\d+", self.value):
            return int(self.value)
        if re.fullmatch(_NUMBER, self.value) or _comma_hint(self.value):
            return self.number()
        return {"true": True, "false": False}.get(self.value.lower(), self.value)

    def _scalar(self, expected: str) -> str:
        if not isinstance(self.value, str):
            raise self.error(f"expected {expected}, but got {self._kind()}.")
        return self.value

    def _kind(self) -> str:
        if isinstance(self.value, str):
            return f"'{self.value}'"
        return "nothing" if self.value is None else "a list" if isinstance(self.value, list) else "a mapping"


def looks_like_number(text: str) -> bool:
    """Such text is a number even in quotes. With a leading zero, as in '007', it is a label."""
    return bool(re.fullmatch(rf"(?![-+]?0\d){_NUMBER}", text))


def _comma_hint(text: str) -> str:
    if re.fullmatch(r"[-+]?\d+,\d+ ?[a-z]{0,3}", text):
        return f" For a decimal fraction write {text.replace(',', '.')}."
    return ""
