"""A device group's checked description, in NEST's units. Making one changes nothing in NEST."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.kernel import Ids, Kernel, collection
from nrp_brain_node.nest.ranks import ranks
from nrp_core.brain.device_checks import check_parameters
from nrp_core.brain.devices import NEST_PER_PYNN, device_kind
from nrp_core.brain.port import DeviceSpec
from nrp_core.codec import encode
from nrp_core.errors import BadInput
from nrp_core.seeds import generator
from nrp_core.time import to_ms


class DevicePlan:
    def __init__(self, kernel: Kernel, spec: DeviceSpec, brain_size: int) -> None:
        self.kernel, self.spec, self.kind = kernel, spec, device_kind(spec.kind)
        self.sizes = [len(target.ids) for target in spec.targets]
        self.count = len(self.sizes)
        self.parameters = check_parameters(self.kind, spec.parameters, self.sizes)
        self.nest_units = self.parameters["units"] == "nest"
        self.scale = 1.0 if self.nest_units else NEST_PER_PYNN  # of currents and capacitances
        self.ids: Ids = np.concatenate([np.empty(0, np.int64), *(target.ids for target in spec.targets)])
        self.owners: Ids = np.repeat(np.arange(self.count), self.sizes)  # the device of each of `ids`
        self.identity = encode((spec.kind, self.sizes, self.ids, self.parameters, spec.synapses))
        if spec.kind != "weight_reader":
            self._check_targets(brain_size)

    @cached_property
    def rng(self) -> np.random.Generator:
        return generator(self.kernel.spec.seed, "device", self.spec.id)

    def each(self, name: str) -> NDArray[np.float64]:
        """A numeric parameter's value for each device."""
        return np.full(self.count, self.parameters[name], np.float64)

    def of_targets(self, name: str) -> list[Any]:
        """An entry of each target neuron's status, or None where it has none."""
        status, rows = self._status
        column = ranks.filled(status.get(name), len(status["model"]))
        return [column[row] for row in rows]

    def refuse_targets(self, unfit: list[bool], problem: str) -> None:
        if any(unfit):
            index = unfit.index(True)
            label, model = self.spec.targets[self.owners[index]].label, self.of_targets("model")[index]
            raise BadInput(f"{self.kind.name}: '{label}' holds a {model}, {problem}")

    def check_neurons(self) -> None:
        if self.count:
            unfit = [kind != "neuron" for kind in self.of_targets("element_type")]
            self.refuse_targets(unfit, "which is not a neuron. Put a parrot_neuron in between.")

    def windows(self, late_ticks: int = 0) -> list[dict[str, Any]]:
        """NEST's `start` and `stop` for each device."""
        start, stop = self.each("start"), self.each("stop")
        if "duration" in self.parameters:
            stop = np.minimum(stop, start + self.each("duration"))
        tick_ms, loaded_ms = self.kernel.tick_ms, to_ms(self.kernel.spec.start_ns)
        edges = np.clip(np.stack([start, stop], axis=1) - loaded_ms, 0, 1e12)
        edges += late_ticks * tick_ms
        return [{"start": on, "stop": off} for on, off in (np.round(edges / tick_ms) * tick_ms).tolist()]

    def ticks(self, name: str, times_ms: Any) -> Ids:
        """Times that NEST would round without a word must be on the grid."""
        exact = np.atleast_1d(times_ms) / self.kernel.tick_ms
        off_grid = (np.abs(exact - np.round(exact)) > 1e-6) | (exact < 0.5)
        if off_grid.any():
            raise BadInput(
                f"{self.kind.name}: {name} {exact[off_grid][0] * self.kernel.tick_ms:g} ms is not a "
                f"whole number of the brain's resolution ({self.kernel.tick_ms:g} ms). Round it."
            )
        return np.asarray(np.round(exact), np.int64)

    @cached_property
    def _status(self) -> tuple[dict[str, Any], list[int]]:
        unique, rows = np.unique(self.ids, return_inverse=True)
        return internals.get_status(collection(unique)), rows.tolist()

    def _check_targets(self, brain_size: int) -> None:
        if self.spec.synapses:
            raise BadInput(f"{self.kind.name} needs neurons, but '{self.spec.synapses.name}' is synapses.")
        if not self.count or not all(self.sizes):
            raise BadInput(f"{self.kind.name}: a selection holds no neuron. Check its indices.")
        outside = (self.ids < 1) | (self.ids > brain_size)
        if outside.any():
            label = self.spec.targets[self.owners[outside][0]].label
            raise BadInput(
                f"{self.kind.name}: '{label}' has a neuron that this brain has not. Check its indices."
            )
