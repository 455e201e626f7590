"""All that events and state machines can see and do at a step boundary."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol

import numpy as np

from nrp_cle.protocol.needs import ProtocolNeeds, SwitchedSource
from nrp_cle.stepping.step import Step
from nrp_core.brain.port import DeviceValues
from nrp_core.errors import Location
from nrp_core.messages import Message
from nrp_core.world.edits import WorldEdit
from nrp_core.world_state import WorldState


class EngineAccess(Protocol):
    """The little of the engine that the protocol may use. `Engine` describes each method."""

    @property
    def time_ns(self) -> int: ...

    @property
    def command_topics(self) -> frozenset[str]: ...

    def world_state(self) -> WorldState: ...

    def world_poses(self) -> WorldState: ...

    def edit_world(self, edit: WorldEdit, where: Location | None = None) -> None: ...

    def undoing(self, edit: WorldEdit) -> tuple[WorldEdit, ...]: ...

    def publish(self, message: Message) -> None: ...

    def stimulate(self, stimuli: DeviceValues) -> None: ...

    def reset(self, scopes: Iterable[str]) -> None: ...


class ProtocolContext:
    """The present trial, and the way to the engine."""

    def __init__(self, engine: EngineAccess) -> None:
        self.engine = engine
        self.needs = ProtocolNeeds()  # of the protocol that is running
        self.step: Step | None = None  # the one that has just ended
        self.trial_start_ns = 0
        self.outcome: str | None = None  # of the trial, once something has ended it

    @property
    def time_ns(self) -> int:
        """Since the trial began."""
        return self.engine.time_ns - self.trial_start_ns

    def switch(self, switch: SwitchedSource, on: bool) -> None:
        for device in self.needs.devices:
            if device.id == switch.device:
                values = np.full(len(device.targets), switch.value if on else 0.0)
                self.engine.stimulate({device.id: {switch.attribute: values}})

    def reset(self, scopes: Iterable[str]) -> None:
        """Here 'all' spares time and the protocol itself, which would otherwise come round for ever."""
        scopes = set(scopes)
        self.engine.reset({"robots", "environment", "brain"} if "all" in scopes else scopes)

    def end_trial(self, outcome: str) -> None:
        self.outcome = self.outcome or outcome
