"""A function that is written for one message type, as `dataclasses` writes an `__init__`.

One that walks the type's fields for each message costs three times as much.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any


class GeneratedFunction:
    def __init__(self, title: str, parameters: str) -> None:
        self._title = title
        self._lines = [f"def generated({parameters}):"]
        self._constants: dict[str, Any] = {}
        self._numbers = itertools.count()

    def constant(self, value: object) -> str:
        """The name by which the function knows `value`."""
        name = f"c{next(self._numbers)}"
        self._constants[name] = value
        return name

    def variable(self, expression: str) -> str:
        name = f"v{next(self._numbers)}"
        self.add(f"{name} = {expression}")
        return name

    def add(self, line: str) -> None:
        self._lines.append(f"    {line}")

    def returning(self, expression: str) -> Callable[..., Any]:
        self.add(f"return {expression}")
        exec(compile("\n".join(self._lines), f"<{self._title}>", "exec"), self._constants)
        function: Callable[..., Any] = self._constants["generated"]
        return function
