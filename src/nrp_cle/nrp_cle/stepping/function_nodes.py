"""All TF nodes of a run behind one Functions port."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from typing import Literal

from nrp_core.errors import NrpError
from nrp_core.functions.placement import merge_outputs, merge_wirings
from nrp_core.functions.port import FunctionInputs, FunctionOutputs, Functions, FunctionsSpec, Wiring
from nrp_core.port import BlockingPort


class FunctionNodes(BlockingPort[FunctionInputs, FunctionOutputs]):
    """The first of `nodes` is the default one, which may be in this process while the others are not."""

    def __init__(self, nodes: Sequence[Functions]) -> None:
        self._nodes = nodes
        self._prepared = self._running = Wiring()

    def prepare(self, spec: FunctionsSpec, keep_state: bool) -> Wiring:
        self._prepared = merge_wirings(spec, [node.prepare(spec, keep_state) for node in self._nodes])
        return self._prepared

    def commit(self) -> None:
        for node in self._nodes:
            node.commit()
        self._running = self._prepared

    def forget(self, scope: Literal["messages", "devices"]) -> None:
        for node in self._nodes:
            node.forget(scope)

    def step(self, inputs: FunctionInputs) -> FunctionOutputs:
        default, *others = self._nodes
        if not others:
            return default.step(inputs)
        for node in others:
            node.begin_step(inputs)
        outputs = [default.step(inputs), *(node.collect_step().outputs for node in others)]
        return merge_outputs(self._running, outputs)

    def close(self) -> None:
        for node in self._nodes:
            with contextlib.suppress(NrpError):  # the others must be closed all the same
                node.close()
