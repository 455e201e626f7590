"""The three ports as the loop holds them, and those that stand in for a missing brain or world."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NoReturn

from nrp_core.brain.port import Brain, BrainInputs, BrainOutputs, BrainSpec, DeviceSpec, PopulationSpec
from nrp_core.errors import BadInput
from nrp_core.functions.port import Functions
from nrp_core.port import Port, Stepped
from nrp_core.world.edits import WorldEdit
from nrp_core.world.port import World, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world.scene import Scene, ScenePart
from nrp_core.world_state import WorldState

_NO_BRAIN = "this experiment has no brain."
_NO_WORLD = "this experiment has no world. Give it 'world' or 'robots'."


@dataclass(frozen=True)
class Ports:
    brain: Brain
    world: World
    functions: Functions


class NoBrain(Port[BrainInputs, BrainOutputs]):
    """Its steps give nothing, and it refuses whatever needs a brain."""

    def begin_step(self, inputs: BrainInputs) -> None:
        pass

    def collect_step(self) -> Stepped[BrainOutputs]:
        return Stepped(BrainOutputs(time_ns=None, readings={}), busy_s=0.0)

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        pass

    def close(self) -> None:
        pass

    def load(self, spec: BrainSpec) -> NoReturn:
        raise BadInput(_NO_BRAIN)

    def rehearse(self, spec: BrainSpec, devices: Sequence[DeviceSpec]) -> NoReturn:
        raise BadInput(_NO_BRAIN)

    def relabel(self, populations: Sequence[PopulationSpec]) -> NoReturn:
        raise BadInput(_NO_BRAIN)

    def save_weights(self, path: str) -> NoReturn:
        raise BadInput(_NO_BRAIN)


class NoWorld(Port[WorldInputs, WorldOutputs]):
    """Its steps give nothing, and it refuses whatever needs a world."""

    def __init__(self) -> None:
        self._nothing = Stepped(WorldOutputs(time_ns=None, samples=(), state=WorldState()), busy_s=0.0)

    def begin_step(self, inputs: WorldInputs) -> None:
        pass

    def collect_step(self) -> Stepped[WorldOutputs]:
        return self._nothing

    def reset(self, scope: Literal["robots", "environment", "all"], seed: int | None = None) -> None:
        pass

    def scene(self, part: ScenePart) -> Scene:
        return Scene()

    def close(self) -> None:
        pass

    def load(self, spec: WorldSpec) -> NoReturn:
        raise BadInput(_NO_WORLD)

    def state(self) -> NoReturn:
        raise BadInput(_NO_WORLD)

    def edit(self, edit: WorldEdit) -> NoReturn:
        raise BadInput(_NO_WORLD)

    def undoing(self, edit: WorldEdit) -> NoReturn:
        raise BadInput(_NO_WORLD)

    def export(self) -> NoReturn:
        raise BadInput(_NO_WORLD)
