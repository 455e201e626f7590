"""The modules of one set of TFs.

They are in `sys.modules` only while that set's code runs. So a full reset imports helpers afresh, a new set
loads beside the running one, and neither the brain file nor another experiment ever shares a module with TFs.
"""

from __future__ import annotations

import importlib.util
import linecache
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType
from typing import Any

from nrp_core import codec
from nrp_core.functions.port import FunctionsSpec, LogLine
from nrp_tf.binding import scope
from nrp_tf.binding.declaration import TransferFunction, collecting_declarations
from nrp_tf.binding.scope import Scope
from nrp_tf.loading.calls import proofread_calls
from nrp_tf.loading.neighbours import Neighbours, UserFile


@dataclass(frozen=True)
class Loaded:
    """A module, and what its top level did and depended on."""

    file: UserFile
    module: ModuleType
    declared: list[TransferFunction]
    log: list[LogLine]
    parameters_read: frozenset[str]
    read_brain: bool
    saw: bytes


class Modules(MetaPathFinder, Loader):
    def __init__(self, spec: FunctionsSpec) -> None:
        self.neighbours = Neighbours([file.source for file in spec.files])
        self.loaded: dict[str, Loaded] = {}
        self._spec = spec
        self._names = set(self.neighbours.names)  # all that are swapped
        self._own: dict[str, ModuleType] = {}
        self._hidden: dict[str, ModuleType] = {}

    def keep_from(self, earlier: Modules, files: Sequence[UserFile]) -> None:
        """Keeps the modules that would load as they did before, so that an edit costs only its own file."""
        # A package holds its modules as attributes, so it is kept with all of them or not at all.
        stale = {_top(file.name) for file in files if not self._unchanged(file, earlier)}
        needs = {file.name: {_top(name) for name in (file.name, *file.imports)} for file in files}
        while more := {_top(name) for name, tops in needs.items() if tops & stale} - stale:
            stale |= more
        self.loaded = {
            n: loaded for n, loaded in earlier.loaded.items() if n in needs and _top(n) not in stale
        }
        self._own = {name: loaded.module for name, loaded in self.loaded.items()}
        self._names.update(self._own)

    def load(self, file: UserFile) -> Loaded:
        if file.name not in self.loaded:
            self._hide(file.name)
            sys.modules[file.name] = module = importlib.util.module_from_spec(self._spec_for(file))
            self.exec_module(module)
        return self.loaded[file.name]

    def show_sources(self) -> None:
        """Makes tracebacks quote the text that runs, which after a live edit is not that on disk."""
        for loaded in self.loaded.values():
            _show(loaded.file)

    def __enter__(self) -> None:
        modules = sys.modules
        self._hidden = {name: modules.pop(name) for name in self._names if name in modules}
        modules.update(self._own)
        sys.meta_path.insert(0, self)

    def __exit__(self, *_: object) -> None:
        modules = sys.modules
        sys.meta_path.remove(self)
        self._own = {name: modules.pop(name) for name in self._names if name in modules}
        modules.update(self._hidden)

    def find_spec(self, fullname: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        file = self.neighbours.find(fullname)
        if file is None:
            return None
        self._hide(fullname)
        return self._spec_for(file)

    def exec_module(self, module: ModuleType) -> None:
        file = self.neighbours.find(module.__name__)
        assert file
        _show(file)
        here = Scope(self._spec, file.name, "module")
        with here.entered() as read, collecting_declarations() as declared:
            try:
                exec(compile(file.tree, file.source.path, "exec", dont_inherit=True), vars(module))
            except TypeError:
                proofread_calls(file, module)  # which may say it better
                raise
            proofread_calls(file, module)
        # A module that is kept must not hold on to this set, or each live edit would add to the memory.
        assert module.__spec__
        module.__loader__ = module.__spec__.loader = SourceFileLoader(file.name, file.source.path)
        if scope.active and not self.neighbours.is_listed(file):
            scope.active.outbox.log += here.outbox.log  # a helper speaks through whoever imports it
        saw = self._seen(frozenset(read), here.read_brain)
        self.loaded[file.name] = Loaded(
            file, module, declared, here.outbox.log, frozenset(read), here.read_brain, saw
        )

    def _hide(self, name: str) -> None:
        """Takes a name into the swap. For a package that is also all that others have imported from it."""
        for other in [name, *(other for other in sys.modules if other.startswith(f"{name}."))]:
            if other not in self._names:
                self._names.add(other)
                if other in sys.modules:
                    self._hidden[other] = sys.modules.pop(other)

    def _spec_for(self, file: UserFile) -> ModuleSpec:
        spec = ModuleSpec(file.name, self, origin=file.source.path)
        spec.has_location = True
        spec.submodule_search_locations = [file.package_folder] if file.package_folder else None
        return spec

    def _unchanged(self, file: UserFile, earlier: Modules) -> bool:
        loaded = earlier.loaded.get(file.name)
        if loaded is None:
            return True  # it is imported inside a function that has not run yet
        return loaded.file == file and loaded.saw == self._seen(loaded.parameters_read, loaded.read_brain)

    def _seen(self, parameters: frozenset[str], read_brain: bool) -> bytes:
        spec = self._spec
        brain = spec.brain.objects if read_brain and spec.brain else None
        return codec.encode(
            [spec.seed, spec.step_ns, brain, [spec.parameters.get(n) for n in sorted(parameters)]]
        )


def _top(name: str) -> str:
    return name.partition(".")[0]


def _show(file: UserFile) -> None:
    path, text = file.source.path, file.source.text
    linecache.cache[path] = (len(text), None, [f"{line}\n" for line in text.split("\n")], path)
