"""Steps the brain and the world at the same time, wherever each runs."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter
from typing import Any

from nrp_core.brain import Brain, BrainInputs, BrainOutputs
from nrp_core.world import WorldInputs, WorldOutputs

# Outputs, and the seconds that they took
_OfBrain = tuple[BrainOutputs | None, float]
_OfWorld = tuple[WorldOutputs | None, float]


def _no_brain() -> _OfBrain:
    return None, 0.0


class Pair:
    """It also does `chores`, once a step, where it would otherwise wait."""

    def __init__(self, brain: Brain | None, world: Any, chores: Callable[[], None]) -> None:
        self._world, self._chores = world, chores
        self._begin_brain = brain.begin_step if brain else lambda _: _no_brain
        self._finish_brain: Callable[[], _OfBrain] = _no_brain
        self._brain_was_slower = False
        self._outcome: _OfBrain | Exception | None = None  # of `_meanwhile`
        self._meanwhile_s = 0.0
        if getattr(world, "is_away", False):
            self.step = self._both_away if getattr(brain, "is_away", False) else self._world_away
        else:
            self.step = self._world_here
            self._offer = (self._meanwhile,) if getattr(world, "can_do_meanwhile", False) else ()

    def _both_away(self, brain_inputs: BrainInputs, world_inputs: WorldInputs) -> tuple[_OfBrain, _OfWorld]:
        finish_brain = self._begin_brain(brain_inputs)  # first, as its node leaves the engine its core
        finish_world = self._world.begin_step(world_inputs)
        # The chores get the core of the one that ends first, which is likely to be the same as last time.
        if self._brain_was_slower:
            world = finish_world()
            self._chores()
            brain = finish_brain()
        else:
            brain = finish_brain()
            self._chores()
            world = finish_world()
        self._brain_was_slower = brain[1] > world[1]
        return brain, world

    def _world_away(self, brain_inputs: BrainInputs, world_inputs: WorldInputs) -> tuple[_OfBrain, _OfWorld]:
        finish_world = self._world.begin_step(world_inputs)  # first, as the brain may do all its step at once
        self._finish_brain = self._begin_brain(brain_inputs)
        return self._finish(), finish_world()

    def _world_here(self, brain_inputs: BrainInputs, world_inputs: WorldInputs) -> tuple[_OfBrain, _OfWorld]:
        self._finish_brain = self._begin_brain(brain_inputs)
        self._outcome, self._meanwhile_s, started = None, 0.0, perf_counter()
        world = self._world.step(world_inputs, *self._offer) if self._world else None
        world_s = perf_counter() - started - self._meanwhile_s if world else 0.0
        if isinstance(brain := self._outcome or self._finish(), Exception):
            raise brain
        return brain, (world, world_s)

    def _meanwhile(self) -> None:
        started = perf_counter()
        try:
            self._outcome = self._finish()
        except Exception as error:  # the world ends its step first, and does not take this for its own
            self._outcome = error
        self._meanwhile_s = perf_counter() - started

    def _finish(self) -> _OfBrain:
        self._chores()
        return self._finish_brain()
