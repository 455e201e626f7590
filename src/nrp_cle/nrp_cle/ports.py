"""The three ports as the loop holds them, wherever they run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from nrp_core.brain import Brain
from nrp_core.functions import FunctionInputs, FunctionOutputs, Functions, FunctionsSpec, Wiring
from nrp_core.placement import merge_outputs, merge_wirings
from nrp_core.world import World


def step_together(calls: Sequence[tuple[Any, Any]]) -> list[Any]:
    """Each port's outputs. One in another process has `begin_step`, so it works while the others do."""
    begun = [port.begin_step(inputs) if hasattr(port, "begin_step") else None for port, inputs in calls]
    here = [
        None if finish else port.step(inputs) for finish, (port, inputs) in zip(begun, calls, strict=True)
    ]
    return [finish()[0] if finish else outputs for finish, outputs in zip(begun, here, strict=True)]


@dataclass(frozen=True)
class _Needs:
    devices: tuple[str, ...]
    topics: frozenset[str]
    world: bool

    @classmethod
    def of(cls, wiring: Wiring) -> _Needs:
        return cls(
            tuple(device.id for function in wiring.functions for device in function.devices),
            frozenset(use.topic for function in wiring.functions for use in function.reads),
            any(function.uses_world for function in wiring.functions),
        )

    def share(self, inputs: FunctionInputs) -> FunctionInputs:
        return FunctionInputs(
            inputs.time_ns,
            {device: inputs.readings[device] for device in self.devices if device in inputs.readings},
            tuple(message for message in inputs.messages if message.topic in self.topics),
            inputs.world if self.world else None,
        )


class FunctionNodes:
    """All TF nodes behind one Functions port. Each is sent only what its own TFs use."""

    def __init__(self, nodes: Mapping[str, Functions]) -> None:
        self._nodes = list(nodes.values())
        self._is_all_here = len(nodes) == 1 and not hasattr(self._nodes[0], "begin_step")
        self._prepared = self._running = (Wiring(), list[_Needs]())

    def prepare(self, spec: FunctionsSpec, keep_state: bool) -> Wiring:
        wirings = [node.prepare(spec, keep_state) for node in self._nodes]
        self._prepared = merge_wirings(spec, wirings), [_Needs.of(wiring) for wiring in wirings]
        return self._prepared[0]

    def commit(self) -> None:
        for node in self._nodes:
            node.commit()
        self._running = self._prepared

    def forget(self, scope: Literal["messages", "devices"]) -> None:
        for node in self._nodes:
            node.forget(scope)

    def step(self, inputs: FunctionInputs) -> FunctionOutputs:
        if self._is_all_here:
            return self._nodes[0].step(inputs)
        wiring, needs = self._running
        calls = [(node, need.share(inputs)) for node, need in zip(self._nodes, needs, strict=True)]
        return merge_outputs(wiring, step_together(calls))

    def close(self) -> None:
        for node in self._nodes:
            node.close()


@dataclass(frozen=True)
class Ports:
    brain: Brain | None
    world: World | None
    functions: FunctionNodes
