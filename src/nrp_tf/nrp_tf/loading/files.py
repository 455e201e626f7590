"""From the files that are placed on a node to their TFs."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence

from nrp_core.errors import BadInput, Location, blame, located
from nrp_core.functions.port import FunctionsSpec, SharedState
from nrp_tf.binding.bound_function import Origin
from nrp_tf.binding.declaration import TransferFunction, misplaced_decorator
from nrp_tf.loading import syntax
from nrp_tf.loading.modules import Loaded, Modules
from nrp_tf.loading.neighbours import UserFile


class PlacedFiles:
    def __init__(self, spec: FunctionsSpec, node: str, earlier: PlacedFiles | None) -> None:
        self.modules = Modules(spec)
        self.warnings: list[str] = []
        self._node = node
        neighbours = self.modules.neighbours
        self._reached = {
            position: neighbours.reached_from(neighbours.listed(file.source))
            for position, file in enumerate(spec.files)
            if file.node == node
        }
        self.by_path = {file.source.path: file for files in self._reached.values() for file in files}
        if earlier:
            self.modules.keep_from(earlier.modules, list(self.by_path.values()))
        for file in self.by_path.values():
            self.warnings += [
                located(where, f"this imports the library '{path.stem}', not {path.name}. Rename that file.")
                for path, where in neighbours.shadowed(file)
            ]

    def load(self) -> Iterator[tuple[TransferFunction, Origin, Loaded]]:
        """Runs the files. `modules` must be entered."""
        for position, reached in self._reached.items():
            path = reached[0].source.path
            try:
                loaded = self.modules.load(reached[0])
            except (Exception, SystemExit) as error:
                raise blame(error, BadInput, file=path) from None
            functions = self._functions_of(loaded)
            if not functions:
                problem = (
                    "this file has no transfer function. Mark one with a decorator such as @nrp.Monitor()."
                )
                self.warnings.append(located(Location(path), problem))
            uses_random = any("random" in file.imports for file in reached)
            shared = tuple(_shared_state(reached))
            for function in functions:
                yield (
                    function,
                    Origin(self._node, position, self._text(function), uses_random, shared),
                    loaded,
                )

    def _functions_of(self, loaded: Loaded) -> list[TransferFunction]:
        """Those that it imports by name from a helper, then its own."""
        names = vars(loaded.module)
        for function in loaded.declared:
            at_top = function.plain.__globals__ is names and "." not in function.plain.__qualname__
            bound = names.get(function.plain.__name__, function)
            if at_top and not isinstance(bound, TransferFunction):
                raise misplaced_decorator(function)
        of_listed = [
            function
            for other in self.modules.loaded.values()
            if self.modules.neighbours.is_listed(other.file)
            for function in other.declared
        ]
        imported = [f for f in names.values() if isinstance(f, TransferFunction) and f not in of_listed]
        return [*dict.fromkeys(imported), *loaded.declared]

    def _text(self, function: TransferFunction) -> str:
        file = self.by_path.get(function.where.file)
        node = file.functions.get(function.where.line) if file else None
        if file is None or node is None:
            return ""
        return "\n".join(file.source.text.split("\n")[function.where.line - 1 : node.end_lineno])


def _shared_state(reached: Sequence[UserFile]) -> Iterator[SharedState]:
    """The modules through which this file's TFs could pass something to those of another file."""
    written = {name for file in reached for name in _written_modules(file.tree)}
    for file in reached:
        if state := syntax.first_state(file.tree):
            what = f"{file.source.path}:{state[1]}, whose '{state[0]}' can change"
            yield SharedState(what, "make that a constant: a number, a tuple, or what a function returns")
        else:
            what = f"{file.source.path}, into which a transfer function assigns"
            yield SharedState(what, "pass the value on a topic", changes=file.name in written)


def _written_modules(tree: ast.Module) -> Iterator[str]:
    aliases = syntax.import_aliases(tree)
    for target, _ in syntax.assigned_into(tree):
        first, *rest = target.split(".")
        parts = [*aliases[first].split("."), *rest] if first in aliases else []
        yield from (".".join(parts[:length]) for length in range(1, len(parts)))
