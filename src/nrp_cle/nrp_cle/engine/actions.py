"""All that can be done to a running experiment from outside. A run logs these, and a replay repeats them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from nrp_core.messages import Message
from nrp_core.world.edits import WorldEdit


@dataclass(frozen=True)
class Reset:
    scopes: tuple[str, ...] = ("all",)
    keep_clock: bool = False


@dataclass(frozen=True)
class SetSource:
    file: str  # relative to the experiment's folder
    text: str
    kind: str = ""  # needed for a file that is new to the experiment


@dataclass(frozen=True)
class RemoveSource:
    file: str


@dataclass(frozen=True)
class EnableFunction:
    name: str
    enabled: bool


@dataclass(frozen=True)
class RemoveFunction:
    name: str


@dataclass(frozen=True)
class SetPopulations:
    populations: dict[str, Any]  # as in the experiment file


@dataclass(frozen=True)
class SetParameter:
    name: str
    value: Any
    new: bool = False  # whether it is being added


@dataclass(frozen=True)
class EditWorld:
    edit: WorldEdit


@dataclass(frozen=True)
class Publish:
    message: Message


Revision = SetSource | RemoveSource | EnableFunction | RemoveFunction | SetPopulations | SetParameter
Action = Reset | Revision | EditWorld | Publish
