"""The Functions port: readings and samples in, stimuli and commands out."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from nrp_core.brain.port import BrainInfo, DeviceSpec, DeviceValues
from nrp_core.codec import plain
from nrp_core.errors import Fault, Location
from nrp_core.files.settings import Setting
from nrp_core.files.text import SourceFile
from nrp_core.messages import Message, TopicUse
from nrp_core.port import Port
from nrp_core.world.edits import WorldEdit
from nrp_core.world.port import WorldInfo
from nrp_core.world_state import WorldState

DEFAULT_NODE = "tf"


@plain
@dataclass(frozen=True)
class FunctionFile:
    source: SourceFile
    node: str = DEFAULT_NODE


@plain
@dataclass(frozen=True)
class FunctionsSpec:
    files: tuple[FunctionFile, ...]  # in listed order
    step_ns: int
    seed: int
    brain: BrainInfo | None = None
    world: WorldInfo | None = None
    connections: tuple[Setting, ...] = ()  # TFs without code; they run after the files, on the default node
    parameters: dict[str, Any] = field(default_factory=dict)
    disabled: frozenset[str] = frozenset()  # names of TFs


@plain
@dataclass(frozen=True)
class SharedState:
    """Something through which TFs can pass data within a step, so that they must be on one node."""

    what: str  # as "the global variable 'x'"
    cure: str  # the way out other than placing them together
    changes: bool = True  # whether this TF may change it. What none changes can be copied.


@plain
@dataclass(frozen=True)
class FunctionInfo:
    name: str
    kind: str  # as 'Robot2Neuron'
    where: Location
    node: str = DEFAULT_NODE
    enabled: bool = True
    reads: tuple[TopicUse, ...] = ()
    writes: tuple[TopicUse, ...] = ()
    devices: tuple[DeviceSpec, ...] = ()  # none while it is disabled
    metrics: tuple[str, ...] = ()
    uses_world: bool = False
    position: int = 0  # of its file in FunctionsSpec.files; connections come after the last
    shared: tuple[SharedState, ...] = ()
    tables: tuple[CsvRows, ...] = ()  # the CSV files that it writes, without rows
    uses_contacts: bool = False  # of the world


@plain
@dataclass(frozen=True)
class Wiring:
    functions: tuple[FunctionInfo, ...] = ()  # in running order
    warnings: tuple[str, ...] = ()


@plain
@dataclass(slots=True)
class FunctionInputs:
    time_ns: int  # the end of the step: the time of this data
    readings: DeviceValues = field(default_factory=dict)
    messages: tuple[Message, ...] = ()  # new on topics that a TF reads, oldest first
    world: WorldState | None = None  # given if a TF uses it


@plain
@dataclass(frozen=True)
class LogLine:
    level: Literal["info", "warning", "error"]
    origin: str
    text: str


@plain
@dataclass(frozen=True)
class CsvRows:
    filename: str  # inside the run folder
    headers: tuple[str, ...]
    rows: tuple[tuple[Any, ...], ...]
    erase_on_reset: bool = False


@plain
@dataclass(frozen=True)
class RequestedEdit:
    edit: WorldEdit
    where: Location | None


@plain
@dataclass(slots=True)
class OutputCounts:
    """How many entries each field of FunctionOutputs holds."""

    stimuli: int = 0
    messages: int = 0
    metrics: int = 0
    edits: int = 0
    rows: int = 0
    log: int = 0
    failures: int = 0
    resets: int = 0


@plain
@dataclass(slots=True)
class FunctionOutputs:
    """What the TFs did in one step, in listed order."""

    stimuli: DeviceValues = field(default_factory=dict)  # only what changed
    messages: tuple[Message, ...] = ()
    metrics: dict[str, Any] = field(default_factory=dict)  # only what changed; JSON values
    edits: tuple[RequestedEdit, ...] = ()
    rows: tuple[CsvRows, ...] = ()
    log: tuple[LogLine, ...] = ()
    failures: tuple[Failure, ...] = ()
    resets: tuple[Literal["robots"], ...] = ()  # asked for by TFs; due before the next step, as edits are
    # For merging, if there are several nodes: by the name of each TF, the counts after it ran.
    counts_after: dict[str, OutputCounts] = field(default_factory=dict)


@plain
@dataclass(frozen=True)
class Failure:
    """A TF raised. Nothing that it wrote in that step counts, but its log stays; the others ran as usual."""

    message: str
    where: Location | None
    trace: str = ""

    def fault(self) -> Fault:
        return Fault(self.message, self.where, self.trace)


class Functions(Port[FunctionInputs, FunctionOutputs], Protocol):
    def prepare(self, spec: FunctionsSpec, keep_state: bool) -> Wiring:
        """Loads a new set of TFs beside the running one, which BadInput leaves untouched.

        With `keep_state`, a TF whose own text is unchanged keeps its variables, and all keep their latest
        messages. Without, what follows is bit for bit as in a new process.
        """

    def commit(self) -> None:
        """Runs the set that was last prepared from now on."""

    def forget(self, scope: Literal["messages", "devices"]) -> None:
        """After a partial reset: subscribers lose their messages, or devices their written values."""
