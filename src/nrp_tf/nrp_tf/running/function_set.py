"""The TFs of one node, loaded and checked."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from nrp_core.functions.placement import refuse_clashes
from nrp_core.functions.port import DEFAULT_NODE, FunctionInfo, FunctionsSpec, Wiring
from nrp_tf.binding.bound_function import BoundFunction
from nrp_tf.connections import read_connections
from nrp_tf.language.topics import SubscriberBinding
from nrp_tf.loading.contacts import may_read_contacts
from nrp_tf.loading.files import PlacedFiles
from nrp_tf.loading.lint_warnings import file_warnings, function_warnings
from nrp_tf.loading.members import Members
from nrp_tf.loading.proofreading import proofread


class FunctionSet:
    def __init__(self, spec: FunctionsSpec, node: str, earlier: FunctionSet | None) -> None:
        """`earlier` is the set whose state is to be kept. It is left as it is."""
        self.keeps_state = earlier is not None
        self.has_other_nodes = any(file.node != DEFAULT_NODE for file in spec.files)
        self.files: PlacedFiles = PlacedFiles(spec, node, earlier.files if earlier else None)
        with self.files.modules:
            self.functions = list(self._bind(spec, node))
            infos = tuple(map(self._info, self.functions))
            refuse_clashes(infos)
            self._proofread()
        self.wiring = Wiring(infos, tuple(self._warnings()))
        self.enabled = [function for function in self.functions if function.info.enabled]
        self.subscribers: dict[str, list[SubscriberBinding]] = {}
        for binding in (binding for function in self.enabled for binding in function.bindings.values()):
            if isinstance(binding, SubscriberBinding):
                self.subscribers.setdefault(binding.topic.name, []).append(binding)

    def _bind(self, spec: FunctionsSpec, node: str) -> Iterator[BoundFunction]:
        global_variables: dict[str, Any] = {}
        for declared, origin, loaded in self.files.load():
            function = BoundFunction(declared, origin, spec, global_variables)
            function.notes += loaded.log
            loaded.log.clear()
            yield function
        if node == DEFAULT_NODE:
            for declared, origin in read_connections(spec):
                yield BoundFunction(declared, origin, spec, global_variables)

    def _info(self, function: BoundFunction) -> FunctionInfo:
        home = self.files.by_path.get(function.declared.where.file)
        return replace(function.info, uses_contacts=may_read_contacts(function, home))

    def _proofread(self) -> None:
        members = Members(self.files.by_path)
        for function in self.functions:
            with function.scope.entered():
                proofread(function, members)

    def _warnings(self) -> Iterator[str]:
        yield from self.files.warnings
        for file in self.files.by_path.values():
            yield from file_warnings(file)
        for function in self.functions:
            if home := self.files.by_path.get(function.declared.where.file):
                yield from function_warnings(function, home)
