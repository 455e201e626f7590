"""A TF as its decorators describe it, apart from any experiment."""

from __future__ import annotations

import functools
import inspect
import reprlib
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from nrp_core.errors import BadInput, Location, suggestion
from nrp_tf.binding.base import Binding, BindingSite

RESULT = "return"  # stands for the parameter of the binding that takes what a TF returns


@dataclass(frozen=True)
class Mapping:
    parameter: str
    where: Location
    make: Callable[[BindingSite], Binding]
    implied_kind: str  # the TF's kind if it has no decorator for one, and this is the innermost


@dataclass(frozen=True)
class Kind:
    name: str
    where: Location
    triggers: tuple[str, ...] = ("t",)
    gap_ns: int = 0  # the least time between two runs


class TransferFunction:
    """A decorated function. Calling it calls the function as it was written."""

    def __init__(self, function: Callable[..., Any]) -> None:
        plain = inspect.unwrap(function) if callable(function) else function
        if not inspect.isfunction(plain):
            raise BadInput(f"only a function can be a transfer function, not {reprlib.repr(function)}.")
        functools.update_wrapper(self, function, updated=())
        self.function = function
        self.plain = plain  # without decorators of the user's own
        self.name = plain.__name__
        self.where = Location(plain.__code__.co_filename, plain.__code__.co_firstlineno)
        self.kind: Kind | None = None
        self.mappings: list[Mapping] = []  # from the top down
        if _collectors:
            _collectors[-1].append(self)

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self.function(*arguments, **named)

    def __repr__(self) -> str:
        return f"<transfer function {self.name}>"


Decorator = Callable[[Callable[..., Any]], TransferFunction]
_collectors: list[list[TransferFunction]] = []  # of the files that are loading, the innermost last


@contextmanager
def collecting_declarations() -> Iterator[list[TransferFunction]]:
    """Gives a list that gains each TF that is declared in the block, even one whose name is then reused."""
    _collectors.append([])
    try:
        yield _collectors[-1]
    finally:
        _collectors.pop()


def declared(function: Callable[..., Any]) -> TransferFunction:
    if isinstance(function, TransferFunction):
        return function
    inner = getattr(function, "__wrapped__", None)
    if isinstance(inner, TransferFunction):
        raise misplaced_decorator(inner)
    return TransferFunction(function)


def check_signature(declared: TransferFunction) -> None:
    """Raises BadInput unless the parameters and the mappings match."""

    def refusal(problem: str, where: Any = declared.where) -> BadInput:
        return BadInput(f"{declared.name}: {problem}", where)

    if declared.plain.__code__.co_flags & (
        inspect.CO_GENERATOR | inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR
    ):
        raise refusal("a transfer function cannot be async or yield. It is called once a step: use return.")
    signature = inspect.signature(declared.function).parameters
    if next(iter(signature), None) != "t":
        raise refusal("the first parameter must be t, the time in seconds. Add it.")
    others = [name for name, p in signature.items() if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    others = [name for name in others if name != "t"]
    takes_any = any(p.kind is p.VAR_KEYWORD for p in signature.values())
    mapped = [mapping.parameter for mapping in declared.mappings]
    unmapped = [name for name in others if name not in mapped]
    for index, mapping in enumerate(declared.mappings):
        name = mapping.parameter
        if name in mapped[:index]:
            raise refusal(f"'{name}' is mapped twice. Remove or rename one.", mapping.where)
        if name == "t" or (name != RESULT and name not in others and not takes_any):
            hint = suggestion(name, unmapped) if unmapped else "Add it after t."
            raise refusal(f"the function has no parameter '{name}' to map. {hint}", mapping.where)
    for name in unmapped:
        if signature[name].default is inspect.Parameter.empty:
            raise refusal(
                f"the parameter '{name}' is not mapped. Add a decorator such as "
                f"@nrp.MapVariable('{name}'), or remove the parameter."
            )


def misplaced_decorator(function: TransferFunction) -> BadInput:
    return BadInput(
        f"{function.name}: another decorator or definition hides this transfer function. Put decorators of "
        "your own below those of nrp, and give each function its own name.",
        function.where,
    )


def users_line() -> Location:
    """The line that called into this package."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("nrp_tf."):
        frame = frame.f_back
    return Location(frame.f_code.co_filename, frame.f_lineno)
