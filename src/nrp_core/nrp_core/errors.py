"""Errors that say where the cause is, what was given and what to do."""

from __future__ import annotations

import difflib
import inspect
import os
import re
import sysconfig
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from types import CodeType, FrameType
from typing import TypeVar

from nrp_core.codec import plain


@plain
@dataclass(frozen=True)
class Location:
    """A place in a user's file. Lines count from 1; 0 means the file as a whole."""

    file: str
    line: int = 0

    def __str__(self) -> str:
        try:
            here = os.getcwd() + os.sep
        except OSError:
            here = ""
        file = self.file.removeprefix(here)
        return f"{file}:{self.line}" if self.line else file


def located(where: Location | None, text: str) -> str:
    return f"{where}: {text}" if where else text


class NrpError(Exception):
    """An error whose text is all that a user needs. It is shown without our own traceback."""

    def __init__(self, message: str, where: Location | None = None, trace: str = "") -> None:
        super().__init__(message, where, trace)
        self.message = message
        self.where = where
        self.trace = trace  # through the user's code, if that raised

    def __str__(self) -> str:
        return located(self.where, self.message)


class BadInput(NrpError):
    """A mistake in a file, an argument or a request. Nothing was changed. Exit status 2."""


class Fault(NrpError):
    """Something failed while running. Exit status 1."""


def suggestion(given: str, known: Iterable[str]) -> str:
    """A sentence to end a message with: the nearest of `known`, or else a list of them."""
    names = sorted(known)
    lowered = {name.lower(): name for name in names}
    if nearest := difflib.get_close_matches(given.lower(), lowered, n=1, cutoff=0.7):
        return f"Did you mean '{lowered[nearest[0]]}'?"
    if not names:
        return "There are none."
    return f"Choose from: {', '.join(names[:20])}{', ...' if len(names) > 20 else ''}."


def caller() -> Location | None:
    """The innermost line of user code on the present stack."""
    return users_frame(inspect.currentframe())[0]


def engine_entry(function: _Function) -> _Function:
    """Marks where a user's script hands its thread to the engine. What called that is never blamed."""
    _ENGINE_ENTRIES.add(function.__code__)
    return function


def users_frame(innermost: FrameType | None) -> tuple[Location | None, str]:
    """The innermost line of user code on a stack, and the user's outermost function that led to it."""
    where, function = None, ""
    for frame, line in traceback.walk_stack(innermost) if innermost else ():
        if frame.f_code in _ENGINE_ENTRIES:
            break
        if _is_users(frame.f_code.co_filename, _module_of(frame)):
            where, function = where or Location(frame.f_code.co_filename, line), frame.f_code.co_name
    return where, function


def blame(error: BaseException, kind: type[NrpError], context: str = "", file: str = "") -> NrpError:
    """Turns what user code raised into a `kind` that points at the user's own line.

    `context` opens the message. `file` is the user's file that was being run: it counts as the user's
    wherever it is installed.
    """
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_filename == file or _is_users(frame.f_code.co_filename, _module_of(frame))
    ]
    where = Location(frames[-1][0].f_code.co_filename, frames[-1][1]) if frames else None
    where = where or (Location(file) if file else None)
    opening = f"{context}: " if context else ""
    if isinstance(error, NrpError):
        return kind(opening + error.message, error.where or where, error.trace)
    if isinstance(error, SyntaxError) and error.filename:
        return kind(
            f"{opening}{type(error).__name__}: {error.msg}", Location(error.filename, error.lineno or 0)
        )
    trace = "".join(traceback.StackSummary.extract(iter(frames)).format())
    return kind(f"{opening}{type(error).__name__}: {error}{_cure(error)}", where, trace)


def _cure(error: BaseException) -> str:
    """Python's own 'Did you mean' is added only when it prints a traceback, so it is redone here."""
    name, known = getattr(error, "name", None), list[str]()
    if isinstance(error, ModuleNotFoundError):
        return ". Check the spelling, or install it where nrp runs."
    if isinstance(error, AttributeError) and name:
        known = dir(error.obj)
    elif isinstance(error, NameError) and name:
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        known = [*frame.f_locals, *frame.f_globals, *frame.f_builtins]
    nearest = difflib.get_close_matches(name or "", known, n=1, cutoff=0.7)
    if nearest:
        return f". Did you mean '{nearest[0]}'?"
    return ". Define or import it first." if isinstance(error, NameError) else ""


_Function = TypeVar("_Function", bound=Callable[..., object])
_ENGINE_ENTRIES: set[CodeType] = set()
_OUR_MODULES = re.compile(r"nrp_(brain_node|cle|cli|core|interfaces|robots|ros|tf|viewer|worlds)(\.|$)")
_LIBRARIES = ("<", sysconfig.get_path("stdlib"), "/opt/ros/")


def _module_of(frame: FrameType) -> str:
    """One of our nodes is `__main__` in its own process."""
    name, spec = frame.f_globals.get("__name__", ""), frame.f_globals.get("__spec__")
    return str(spec.name if name == "__main__" and spec else name)


def _is_users(filename: str, module: str) -> bool:
    if _OUR_MODULES.match(module) or filename.startswith(_LIBRARIES) or filename.endswith(".pyx"):
        return False
    return "site-packages" not in filename and "dist-packages" not in filename
