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


Stepped = tuple[BrainOutputs | None, float, WorldOutputs | None, float]  # each with the seconds that it took


def step_together(calls: Sequence[tuple[Any, Any]]) -> list[Any]:
    """Each port's outputs. One in another process has `begin_step`, so it works while the others do."""
    begun = [port.begin_step(inputs) if hasattr(port, "begin_step") else None for port, inputs in calls]
    here = [
        None if finish else port.step(inputs) for finish, (port, inputs) in zip(begun, calls, strict=True)
    ]
    return [finish()[0] if finish else outputs for finish, outputs in zip(begun, here, strict=True)]


class Pair:
    """Steps the brain and the world at the same time. It does `chores` once a step, where it would wait."""

    def __init__(self, brain: Brain | None, world: Any, chores: Callable[[], None]) -> None:
        self._brain, self._world, self._chores = brain, world, chores
        self._finish_brain: Callable[[], tuple[BrainOutputs, float]] | None = None
        self._outcome: tuple[BrainOutputs | None, float] | Exception | None = None
        self._meanwhile_s = 0.0
        self._brain_is_away, self._brain_was_slower = getattr(brain, "is_away", False), False
        is_away = getattr(world, "is_away", False)
        self.step = self._step_apart if is_away else self._step_here
        self._extra = (self._meanwhile,) if not is_away and getattr(world, "can_do_meanwhile", False) else ()

    def _step_apart(self, brain_inputs: BrainInputs, world_inputs: WorldInputs) -> Stepped:
        if self._brain and self._brain_is_away:  # first, as it leaves the engine its core
            self._finish_brain = self._brain.begin_step(brain_inputs)
            finish_world = self._world.begin_step(world_inputs)
        else:  # a brain in this process may do all of its step before it returns
            finish_world = self._world.begin_step(world_inputs)
            self._finish_brain = self._brain.begin_step(brain_inputs) if self._brain else None
        if not self._finish_brain or not self._brain_is_away:
            return (*self._finish(), *finish_world())
        # The chores take the core of the one that ends first, which is likely to be the same as last time.
        if self._brain_was_slower:
            world = finish_world()
            brain = self._finish()
        else:
            brain = self._finish_brain()
            self._chores()
            world = finish_world()
        self._brain_was_slower = brain[1] > world[1]
        return (*brain, *world)

    def _step_here(self, brain_inputs: BrainInputs, world_inputs: WorldInputs) -> Stepped:
        self._finish_brain = self._brain.begin_step(brain_inputs) if self._brain else None
        self._outcome, self._meanwhile_s, started = None, 0.0, perf_counter()
        world = self._world.step(world_inputs, *self._extra) if self._world else None
        world_s = perf_counter() - started - self._meanwhile_s if world else 0.0
        if isinstance(outcome := self._outcome or self._finish(), Exception):
            raise outcome
        return (*outcome, world, world_s)

    def _meanwhile(self) -> None:
        started = perf_counter()
        try:
            self._outcome = self._finish()
        except Exception as error:  # the world ends its step first, and does not take this for its own
            self._outcome = error
        self._meanwhile_s = perf_counter() - started

    def _finish(self) -> tuple[BrainOutputs | None, float]:
        self._chores()
        return self._finish_brain() if self._finish_brain else (None, 0.0)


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
