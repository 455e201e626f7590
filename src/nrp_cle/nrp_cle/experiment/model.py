"""An experiment, as read from its folder. A live edit makes a new one."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from nrp_cle.experiment.events import Event
from nrp_cle.experiment.trials import Trials
from nrp_core.brain.port import BrainSpec
from nrp_core.errors import Location
from nrp_core.files.settings import Setting
from nrp_core.files.text import SourceFile
from nrp_core.functions.port import DEFAULT_NODE, FunctionFile
from nrp_core.time import NS_PER_S
from nrp_core.world.hardware import HARDWARE
from nrp_core.world.port import WorldSpec

FORMAT = 1
LAYOUTS = ("composed", "distributed")
FileKind = Literal["brain", "transfer_functions", "state_machine"]


@dataclass(frozen=True)
class Recording:
    topics: tuple[str, ...] = ("*",)  # shell patterns
    camera_period_ns: int = NS_PER_S // 2
    weights: bool = False
    where: Location | None = None


@dataclass(frozen=True)
class Experiment:
    file: Path
    description: str = ""
    step_ns: int = 20_000_000
    duration_ns: int | None = None  # of each trial; None goes on until something ends it
    step_timeout_s: float = 30.0
    seed: int = 0
    simulator: str = "mujoco"
    layout: str = LAYOUTS[0]
    world: WorldSpec | None = None
    brain: BrainSpec | None = None
    functions: tuple[FunctionFile, ...] = ()
    interpreters: dict[str, str] = field(default_factory=dict)  # by TF node, where it has its own
    disabled: frozenset[str] = frozenset()
    connections: tuple[Setting, ...] = ()
    machines: tuple[SourceFile, ...] = ()
    events: tuple[Event, ...] = ()
    trials: Trials | None = None
    parameters: dict[str, Any] = field(default_factory=dict)
    recording: Recording = Recording()
    figures: str | None = None  # the file that draws the report's own figures
    simulation_only: tuple[Setting, ...] = ()  # names of TFs and of files

    @property
    def folder(self) -> Path:
        return self.file.parent

    @property
    def name(self) -> str:
        return self.folder.name if self.file.stem.lower() == "experiment" else self.file.stem

    @property
    def on_hardware(self) -> bool:
        return self.simulator == HARDWARE and self.world is not None

    @property
    def function_nodes(self) -> list[str]:
        return list(dict.fromkeys([DEFAULT_NODE, *(file.node for file in self.functions)]))

    @property
    def sources(self) -> list[tuple[FileKind, SourceFile]]:
        brain = [self.brain.source] if self.brain and self.brain.source.path.lower().endswith(".py") else []
        kinds: dict[FileKind, list[SourceFile]] = {
            "brain": brain,
            "transfer_functions": [file.source for file in self.functions],
            "state_machine": list(self.machines),
        }
        return [(kind, source) for kind, sources in kinds.items() for source in sources]
