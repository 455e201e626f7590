"""The three ports as the loop holds them, wherever they run."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from time import perf_counter
from typing import Any, Literal

from nrp_core.brain import Brain, BrainInputs, BrainOutputs
from nrp_core.functions import FunctionInputs, FunctionOutputs, Functions, FunctionsSpec, Wiring
from nrp_core.placement import merge_outputs, merge_wirings
from nrp_core.world import World, WorldInputs, WorldOutputs


def step_together(calls: Sequence[tuple[Any, Any]]) -> list[tuple[Any, float]]:
    """Steps each port on its inputs, and gives its outputs and the seconds that it took.

    A port in another process has `begin_step`, so it works while the others do. None gives None.
    """
    results: list[tuple[Any, float]] = [(None, 0.0)] * len(calls)
    begun = {}
    for index, (port, inputs) in enumerate(calls):
        if hasattr(port, "begin_step"):
            begun[index] = port.begin_step(inputs)
    for index, (port, inputs) in enumerate(calls):
        if port is not None and index not in begun:
            started = perf_counter()
            results[index] = port.step(inputs), perf_counter() - started
    for index, finish in begun.items():
        results[index] = finish()
    return results


Stepped = tuple[BrainOutputs | None, float, WorldOutputs | None, float]  # each with the seconds that it took


class _Interleaved:
    """Steps the brain while a world in this process waits for its simulator or a frame, or else after it."""

    def __init__(self, brain: Brain, world: Any) -> None:
        self._brain, self._world = brain, world
        self._inputs = BrainInputs()
        self._outcome: BrainOutputs | Exception | None = None
        self._brain_s = 0.0

    def step(self, brain_inputs: BrainInputs, world_inputs: WorldInputs) -> Stepped:
        self._inputs, self._outcome = brain_inputs, None
        started = perf_counter()
        world = self._world.step(world_inputs, self._meanwhile)
        ended = perf_counter()
        if (outcome := self._outcome) is None:
            return self._brain.step(brain_inputs), perf_counter() - ended, world, ended - started
        if isinstance(outcome, Exception):
            raise outcome
        return outcome, self._brain_s, world, ended - started - self._brain_s

    def _meanwhile(self) -> None:
        started = perf_counter()
        try:
            self._outcome = self._brain.step(self._inputs)
        except Exception as error:  # the world ends its step first, and does not take this for its own
            self._outcome = error
        self._brain_s = perf_counter() - started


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
        return merge_outputs(wiring, [outputs for outputs, _ in step_together(calls)])

    def close(self) -> None:
        for node in self._nodes:
            node.close()


@dataclass(frozen=True)
class Ports:
    brain: Brain | None
    world: World | None
    functions: FunctionNodes

    def stepper(self) -> Callable[[BrainInputs, WorldInputs], Stepped]:
        """What steps the brain and the world, at the same time as far as that is possible."""
        brain, world = self.brain, self.world
        are_here = not hasattr(brain, "begin_step") and not hasattr(world, "begin_step")
        if brain and are_here and getattr(world, "can_do_meanwhile", False):
            return _Interleaved(brain, world).step

        def step(brain_inputs: BrainInputs, world_inputs: WorldInputs) -> Stepped:
            first, second = step_together([(brain, brain_inputs), (world, world_inputs)])
            return (*first, *second)

        return step
