"""The Functions port: runs the TFs that are placed on one node."""

from __future__ import annotations

from typing import Literal

from nrp_core import stopwatch
from nrp_core.errors import Fault
from nrp_core.functions.port import DEFAULT_NODE, FunctionInputs, FunctionOutputs, FunctionsSpec, Wiring
from nrp_core.parameters import set_parameters
from nrp_core.port import BlockingPort
from nrp_tf.binding import scope
from nrp_tf.binding.bound_function import BoundFunction
from nrp_tf.binding.outbox import Outbox
from nrp_tf.running.function_set import FunctionSet


class FunctionRunner(BlockingPort[FunctionInputs, FunctionOutputs]):
    """The Functions port. `nrp_core.functions.placement` merges the wirings and outputs of nodes."""

    def __init__(self, node_name: str = DEFAULT_NODE) -> None:
        self._node = node_name
        self._running: FunctionSet | None = None
        self._prepared: FunctionSet | None = None

    def prepare(self, spec: FunctionsSpec, keep_state: bool) -> Wiring:
        self._prepared = None
        try:
            self._prepared = FunctionSet(spec, self._node, self._running if keep_state else None)
        finally:
            if self._running:
                self._running.files.modules.show_sources()
        return self._prepared.wiring

    def commit(self) -> None:
        if self._prepared is None:
            raise Fault(f"the node '{self._node}' has no prepared transfer functions to commit.")
        earlier = {f.name: f for f in self._functions()} if self._prepared.keeps_state else {}
        self._running, self._prepared = self._prepared, None
        self._running.files.modules.show_sources()
        for function in self._running.functions:
            function.start(earlier.get(function.name))

    def forget(self, scope: Literal["messages", "devices"]) -> None:
        if self._running:
            with self._running.files.modules:
                for function in self._running.functions:
                    function.forget(scope)

    def step(self, inputs: FunctionInputs) -> FunctionOutputs:
        running, outbox = self._running, Outbox()
        if running is None or not running.enabled:
            return outbox.outputs()
        for message in inputs.messages:
            for subscriber in running.subscribers.get(message.topic, ()):
                subscriber.receive(message)
        outer_scope, outer_parameters = scope.active, set_parameters({})
        try:
            with running.files.modules:
                stopwatch.lap("engine: loop")
                for function in running.enabled:
                    outbox.begin_function()
                    function.step(inputs, outbox)
                    if running.has_other_nodes:
                        outbox.note_share(function.name)
                    stopwatch.lap(function.label)
        finally:
            scope.active = outer_scope
            set_parameters(outer_parameters)
        return outbox.outputs()

    def close(self) -> None:
        self._running = self._prepared = None

    def _functions(self) -> list[BoundFunction]:
        return self._running.functions if self._running else []
