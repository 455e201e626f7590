"""The Python files that TFs can import by name: the TF files themselves, and those beside them."""

from __future__ import annotations

import ast
import functools
import importlib.machinery
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from nrp_core.errors import BadInput, Location, blame
from nrp_core.files.text import SourceFile, read_source
from nrp_tf.loading import syntax


@dataclass(frozen=True)
class UserFile:
    name: str  # of its module
    source: SourceFile
    package_folder: str | None = None

    @functools.cached_property
    def tree(self) -> ast.Module:
        try:
            return ast.parse(self.source.text, self.source.path)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            raise blame(error, BadInput, file=self.source.path) from None

    @functools.cached_property
    def imports(self) -> dict[str, int]:
        package = self.name if self.package_folder else self.name.rpartition(".")[0]
        return syntax.imported_modules(self.tree, package)

    @functools.cached_property
    def functions(self) -> dict[int, syntax.Function]:
        return syntax.functions_by_line(self.tree)


class Neighbours:
    """Made from all listed files, wherever they are placed, so that a name means the same on each node."""

    def __init__(self, listed: Sequence[SourceFile]) -> None:
        self._listed = {source.path: source for source in listed}
        self._paths: dict[str, list[Path]] = {}
        self._files: dict[str, UserFile | None] = {}
        folders = list(dict.fromkeys(Path(path).parent for path in self._listed))
        for path in dict.fromkeys([*map(Path, self._listed), *(p for f in folders for p in _importable(f))]):
            if path.stem.isidentifier():
                self._paths.setdefault(path.stem, []).append(path)
        self.names = frozenset(name for name in self._paths if not _is_library(name))

    def listed(self, source: SourceFile) -> UserFile:
        name = Path(source.path).stem
        if name not in self.names or len(self._paths[name]) > 1:
            name = f"{name.replace('.', '_')}_tf{list(self._listed).index(source.path)}"
        file = self._files.get(name) or UserFile(name, source)
        self._files[name] = file
        return file

    def is_listed(self, file: UserFile) -> bool:
        return file.source.path in self._listed

    def find(self, name: str) -> UserFile | None:
        if name not in self._files:
            path = self._path(name)
            self._files[name] = self._read(name, path) if path else None
        return self._files[name]

    def reached_from(self, file: UserFile) -> list[UserFile]:
        """The file, and the users' files that it may import, directly or not."""
        reached = {file.name: file}
        queue = [file]
        for importer in queue:
            for name, line in importer.imports.items():
                self._refuse_ambiguity(name, Location(importer.source.path, line))
                if name not in reached and (found := self.find(name)):
                    reached[name] = found
                    queue.append(found)
        return queue

    def shadowed(self, file: UserFile) -> Iterator[tuple[Path, Location]]:
        """Helpers that the file seems to import, but whose names belong to libraries."""
        for name, line in file.imports.items():
            if name in self._paths and name not in self.names:
                for path in self._paths[name]:
                    if str(path) not in self._listed and path.is_file():
                        yield path, Location(file.source.path, line)

    def _refuse_ambiguity(self, name: str, where: Location) -> None:
        if name in self.names and len(paths := self._paths[name]) > 1:
            choices = " and ".join(str(Location(str(path))) for path in paths)
            raise BadInput(f"'{name}' could be both {choices}. Rename one.", where)

    def _path(self, name: str) -> Path | None:
        parent, _, last = name.rpartition(".")
        if not parent:
            return self._paths[name][0] if name in self.names else None
        package = self.find(parent)
        if package is None or package.package_folder is None:
            return None
        inside = Path(package.package_folder, last)
        return next((path for path in (inside.with_suffix(".py"), inside) if path.exists()), None)

    def _read(self, name: str, path: Path) -> UserFile:
        if not path.is_dir():
            return UserFile(name, self._listed.get(str(path)) or read_source(path))
        opening = path / "__init__.py"
        return UserFile(
            name, read_source(opening) if opening.exists() else SourceFile(str(opening), ""), str(path)
        )


def _importable(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.glob("*")):
        if not path.stem.isidentifier() or path.name.startswith("__"):
            continue
        if path.suffix == ".py" or (not path.suffix and _is_package(path)):
            yield path


def _is_package(path: Path) -> bool:
    """As in Python, a folder without __init__.py counts only if nothing else has its name."""
    names = [file.name for file in path.glob("*.py")]
    if "__init__.py" in names:
        return True
    if not names or path.with_suffix(".py").exists():
        return False
    installed = importlib.machinery.PathFinder.find_spec(path.name)
    return installed is None or installed.origin is None


def _is_library(name: str) -> bool:
    """A file such as signal.py must not replace a library for other code, which may import it at any time."""
    if name in sys.stdlib_module_names or (name.startswith("nrp_") and name in sys.modules):
        return True
    origin = getattr(sys.modules.get(name), "__file__", None) or ""
    return "site-packages" in origin or "dist-packages" in origin
