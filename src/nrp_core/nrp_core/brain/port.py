"""The Brain port: stimuli in, readings out. PyNN's units: ms, mV, nA, Hz."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from nrp_core.codec import plain
from nrp_core.errors import Location
from nrp_core.files.text import SourceFile
from nrp_core.port import Port

DeviceValues = dict[str, dict[str, NDArray[Any]]]  # by device id, then attribute


@plain
@dataclass(frozen=True)
class PopulationSpec:
    """A label for some of the neurons of the brain file's variable `of`."""

    name: str
    of: str
    start: int | None = None
    stop: int | None = None
    stride: int | None = None
    indices: tuple[int, ...] | None = None  # instead of a range
    where: Location | None = None


@plain
@dataclass(frozen=True)
class BrainSpec:
    source: SourceFile  # of an HDF5 brain, only the path counts
    step_ns: int
    seed: int
    resolution_ns: int = 100_000
    min_delay_ns: int = 100_000
    max_delay_ns: int = 20_000_000
    threads: int = 1
    populations: tuple[PopulationSpec, ...] = ()
    modules: tuple[str, ...] = ()  # NEST extension modules
    weights: str | None = None  # a file of saved weights to start from
    parameters: dict[str, Any] = field(default_factory=dict)
    start_ns: int = 0  # the experiment's time when this brain is loaded
    where: Location | None = None
    processes: int = 1  # under MPI, each with `threads`


@plain
@dataclass(frozen=True)
class Neurons:
    """Stands for a population or a view of one."""

    ids: NDArray[np.int64]
    label: str


@plain
@dataclass(frozen=True)
class Synapses:
    """Stands for a PyNN Projection or a NEST SynapseCollection."""

    name: str  # how the brain file reaches it, as 'plastic' or 'layers[0]'
    size: int


@plain
@dataclass(frozen=True)
class Opaque:
    """Stands for an object that cannot leave the brain."""

    name: str
    what: str  # as 'a function'

    def limit(self) -> str:
        return (
            f"the brain's '{self.name}' is {self.what}, which cannot be used outside the brain file. "
            "Neurons, projections, numbers, text, arrays, and lists and dicts of these can. "
            "Put code that both need in a module that both import."
        )


@plain
@dataclass(frozen=True)
class BrainInfo:
    """All that TFs know of the brain, so that they need no call to it and can run anywhere."""

    objects: dict[str, Any] = field(
        default_factory=dict
    )  # the file's variables and the labels, as plain data
    warnings: tuple[str, ...] = ()
    versions: dict[str, str] = field(default_factory=dict)
    parameters_read: frozenset[str] = frozenset()  # a change of one of these needs a new `load`


@plain
@dataclass(frozen=True)
class DeviceSpec:
    """A group of like devices, one per entry of `targets`. A single device is a group of one."""

    id: str
    kind: str  # as 'poisson'
    targets: tuple[Neurons, ...]
    parameters: dict[str, Any] = field(default_factory=dict)
    where: Location | None = None
    synapses: Synapses | None = None  # what a weight_reader reads; it has no `targets`


@plain
@dataclass(slots=True)
class BrainInputs:
    stimuli: DeviceValues = field(default_factory=dict)  # only what changed


@plain
@dataclass(slots=True)
class BrainOutputs:
    time_ns: int | None  # by the brain's own count, from `start_ns`; None if there is no brain
    readings: DeviceValues


class Brain(Port[BrainInputs, BrainOutputs], Protocol):
    def load(self, spec: BrainSpec) -> BrainInfo:
        """Starts afresh, without devices. What follows is bit for bit as in a new process.
        The earlier brain is gone even if this fails: `rehearse` first."""

    def rehearse(self, spec: BrainSpec, devices: Sequence[DeviceSpec]) -> BrainInfo:
        """Tries `load` and `attach` in another process, leaving the running brain alone."""

    def relabel(self, populations: Sequence[PopulationSpec]) -> BrainInfo:
        """The info under other labels. Changes nothing."""

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        """Makes these the devices. One that is as before keeps its state, and one that is gone falls silent.
        After BadInput the earlier ones still work."""

    def save_weights(self, path: str) -> None: ...
