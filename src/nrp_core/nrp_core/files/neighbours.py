"""Lets a user's file import the modules beside it."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

from nrp_core.files.text import read_text


@contextmanager
def neighbours(folder: Path) -> Iterator[None]:
    """They run anew at each load, as they may build part of the network, and apart from the TFs' copies."""
    others = _take_modules(folder)
    importlib.invalidate_caches()
    finder = _FreshFinder(folder)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), finder)
    path, sys.path = sys.path, [str(folder), *sys.path]
    try:
        yield
    finally:
        sys.path = path
        sys.meta_path.remove(finder)
        _take_modules(folder)
        sys.modules.update(others)


class _FreshFinder:
    """Cached bytecode would hide an edit of the same length within the same second."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        stem = str(self._folder.joinpath(*name.split(".")))
        if spec and spec.origin in (f"{stem}.py", os.path.join(stem, "__init__.py")):
            spec.loader = _FreshLoader(name, str(spec.origin))
        return spec


class _FreshLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return compile(read_text(Path(self.path)), self.path, "exec", dont_inherit=True)


def _take_modules(folder: Path) -> dict[str, ModuleType]:
    try:
        stems = {entry.removesuffix(".py") for entry in os.listdir(folder)} - {"__main__"}
    except OSError:
        return {}
    tops = {name for name in stems & sys.modules.keys() if _lies_at(sys.modules[name], folder / name)}
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] in tops}


def _lies_at(module: ModuleType, stem: Path) -> bool:
    return getattr(module, "__file__", None) == f"{stem}.py" or str(stem) in getattr(module, "__path__", ())
