"""The three ports, served by other processes. To the loop they look like local ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, cast

from nrp_interfaces.srv import StepBrain, StepFunctions, StepWorld

from nrp_core.brain.port import BrainInfo, BrainInputs, BrainOutputs, BrainSpec, DeviceSpec, PopulationSpec
from nrp_core.functions.port import FunctionInputs, FunctionOutputs, FunctionsSpec, Wiring
from nrp_core.world.edits import WorldEdit
from nrp_core.world.port import WorldInfo, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world.scene import Scene, ScenePart
from nrp_core.world_state import WorldState
from nrp_ros.graph import Graph
from nrp_ros.port_client import PortClient


class RemoteBrain(PortClient[BrainInputs, BrainOutputs]):
    def __init__(self, graph: Graph, key: str) -> None:
        super().__init__(graph, "brain", StepBrain, key)

    def load(self, spec: BrainSpec) -> BrainInfo:
        return cast(BrainInfo, self._call("load", spec))

    def rehearse(self, spec: BrainSpec, devices: Sequence[DeviceSpec]) -> BrainInfo:
        return cast(BrainInfo, self._call("rehearse", spec, devices))

    def relabel(self, populations: Sequence[PopulationSpec]) -> BrainInfo:
        return cast(BrainInfo, self._call("relabel", populations))

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        self._call("attach", devices)

    def save_weights(self, path: str) -> None:
        self._call("save_weights", path)


class RemoteWorld(PortClient[WorldInputs, WorldOutputs]):
    """It also has the methods of `Unsimulated`, for a world that says it is one."""

    def __init__(self, graph: Graph, key: str) -> None:
        super().__init__(graph, "world", StepWorld, key)

    def load(self, spec: WorldSpec) -> WorldInfo:
        return cast(WorldInfo, self._call("load", spec))

    def state(self) -> WorldState:
        return cast(WorldState, self._call("state"))

    def scene(self, part: ScenePart) -> Scene:
        return cast(Scene, self._call("scene", part))

    def edit(self, edit: WorldEdit) -> None:
        self._call("edit", edit)

    def undoing(self, edit: WorldEdit) -> tuple[WorldEdit, ...]:
        return tuple(self._call("undoing", edit))

    def reset(self, scope: Literal["robots", "environment", "all"], seed: int | None = None) -> None:
        self._call("reset", scope, seed)

    def export(self) -> str:
        return cast(str, self._call("export"))

    def expect(self, reads: frozenset[str], writes: frozenset[str]) -> tuple[str, ...]:
        return tuple(self._call("expect", reads, writes))

    def rest(self, reason: str) -> None:
        self._call("rest", reason)


class RemoteFunctions(PortClient[FunctionInputs, FunctionOutputs]):
    """The node is sent only what its own TFs use."""

    def __init__(self, graph: Graph, name: str, key: str) -> None:
        super().__init__(graph, name, StepFunctions, key)
        self._prepared = self._running = _UsedInputs.of(Wiring())

    def prepare(self, spec: FunctionsSpec, keep_state: bool) -> Wiring:
        wiring: Wiring = self._call("prepare", spec, keep_state)
        self._prepared = _UsedInputs.of(wiring)
        return wiring

    def commit(self) -> None:
        self._call("commit")
        self._running = self._prepared

    def forget(self, scope: Literal["messages", "devices"]) -> None:
        self._call("forget", scope)

    def begin_step(self, inputs: FunctionInputs) -> None:
        super().begin_step(self._running.among(inputs))


@dataclass(frozen=True)
class _UsedInputs:
    devices: tuple[str, ...]
    topics: frozenset[str]
    world: bool

    @classmethod
    def of(cls, wiring: Wiring) -> _UsedInputs:
        return cls(
            tuple(device.id for function in wiring.functions for device in function.devices),
            frozenset(use.topic for function in wiring.functions for use in function.reads),
            any(function.uses_world for function in wiring.functions),
        )

    def among(self, inputs: FunctionInputs) -> FunctionInputs:
        return FunctionInputs(
            inputs.time_ns,
            {device: inputs.readings[device] for device in self.devices if device in inputs.readings},
            tuple(message for message in inputs.messages if message.topic in self.topics),
            inputs.world if self.world else None,
        )
