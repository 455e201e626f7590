"""Devices that read the brain. A reading is that at the end of the step, and is the TF's own copy."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from nrp_core.time import NS_PER_S
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite
from nrp_tf.devices.device import Device, DeviceBinding, as_slice

MAX_BACKLOG_NS = 10 * NS_PER_S  # of spikes for a TF that does not run
_NO_SPIKES: dict[str, NDArray[Any]] = {
    "devices": np.zeros(0, np.int64),
    "indices": np.zeros(0, np.int64),
    "ids": np.zeros(0, np.int64),
    "times": np.zeros(0),
}


class SinkBinding(DeviceBinding):
    def reading(self, name: str) -> NDArray[Any]:
        return scope.inputs("a sink").readings[self.spec.id][name]


class RecorderBinding(DeviceBinding):
    """Keeps the spikes of the steps in which a throttled or triggered TF does not run."""

    def __init__(
        self, site: BindingSite, device: type[Device], selection: Any, given: Mapping[str, Any]
    ) -> None:
        super().__init__(site, device, selection, given)
        self._backlog: deque[tuple[int, dict[str, NDArray[Any]]]] = deque()

    def observe(self) -> None:
        inputs = scope.inputs("a spike recorder")
        reading = inputs.readings[self.spec.id]
        if len(reading["times"]):
            self._backlog.append((inputs.time_ns, reading))
        while self._backlog and self._backlog[0][0] <= inputs.time_ns - MAX_BACKLOG_NS:
            self._backlog.popleft()

    def spikes(self, device: int) -> dict[str, NDArray[Any]]:
        parts = [self._of_device(reading, device) for _, reading in self._backlog]
        if len(parts) < 2:
            return parts[0] if parts else _NO_SPIKES
        return {name: np.concatenate([part[name] for part in parts]) for name in _NO_SPIKES}

    def triggered(self) -> bool:
        return bool(self._backlog)

    def finish(self) -> None:
        self._backlog.clear()

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        if isinstance(binding := earlier.get(parameter), RecorderBinding) and self.continues(binding):
            self._backlog = binding._backlog

    def forget(self, scope: str) -> None:
        if scope == "devices":
            self._backlog.clear()

    def _of_device(self, reading: dict[str, NDArray[Any]], device: int) -> dict[str, NDArray[Any]]:
        if self.count == 1:
            return reading
        start, stop = np.searchsorted(reading["devices"], (device, device + 1))
        return {name: values[start:stop] for name, values in reading.items()}


class Sink(Device):
    __slots__ = ()
    _binding_class: ClassVar[type[DeviceBinding]] = SinkBinding

    @property
    def active(self) -> bool:
        """A sink is always active."""
        return True

    def _per_device(self, name: str) -> Any:
        values, part = self._binding.reading(name), self._part
        return values.item(part) if isinstance(part, int) else values[as_slice(part)].copy()


class LeakyIntegrator(Sink):
    __slots__ = ()

    @property
    def voltage(self) -> Any:
        """In mV: a float, or an array for a group."""
        return self._per_device("voltage")


class LeakyIntegratorAlpha(LeakyIntegrator, kind="leaky_integrator_alpha"):
    """A neuron that never fires, with alpha-shaped synaptic currents."""

    __slots__ = ()


class LeakyIntegratorExp(LeakyIntegrator, kind="leaky_integrator_exp"):
    """A neuron that never fires, with exponential synaptic currents."""

    __slots__ = ()


class PopulationRate(Sink, kind="population_rate"):
    """The filtered firing rate, summed over the neurons."""

    __slots__ = ()

    @property
    def rate(self) -> Any:
        """In Hz: a float, or an array for a group."""
        return self._per_device("rate")


class Voltmeter(Sink, kind="voltmeter"):
    """The neurons' own membrane potentials."""

    __slots__ = ()

    @property
    def voltage(self) -> NDArray[np.float64]:
        """In mV: always an array, with one entry for each neuron."""
        values, offsets, members = self._binding.reading("voltage"), self._binding.offsets, self._members()
        if members == range(self._binding.count):
            return np.array(values)
        return np.concatenate([values[:0], *(values[offsets[at] : offsets[at + 1]] for at in members)])


class WeightReader(Sink, kind="weight_reader"):
    """The synapses of a projection, ordered by source and then by target."""

    __slots__ = ()

    @property
    def weights(self) -> NDArray[np.float64]:
        return np.array(self._binding.reading("weights"))

    @property
    def sources(self) -> NDArray[np.int64]:
        """NEST's id of each synapse's source."""
        return np.array(self._binding.reading("sources"))

    @property
    def targets(self) -> NDArray[np.int64]:
        """NEST's id of each synapse's target."""
        return np.array(self._binding.reading("targets"))


class SpikeRecorder(Sink, kind="spike_recorder"):
    """The spikes since this TF last ran. For a group, each attribute is a list with an entry a device."""

    __slots__ = ()
    _binding_class = RecorderBinding
    _binding: RecorderBinding

    @property
    def times(self) -> Any:
        """A row for each spike: NEST's id (the index, with `use_ids=False`) and the time in ms."""
        first = "ids" if self._binding.spec.parameters["use_ids"] else "indices"

        def table(device: int) -> NDArray[np.float64]:
            spikes = self._binding.spikes(device)
            return np.column_stack((spikes[first], spikes["times"]))

        return self._each(table)

    @property
    def indices(self) -> Any:
        """The neuron of each spike, counted within the selection."""
        return self._each(lambda device: self._binding.spikes(device)["indices"].copy())

    @property
    def counts(self) -> Any:
        """The number of spikes of each neuron of the selection."""
        binding = self._binding
        return self._each(
            lambda at: np.bincount(binding.spikes(at)["indices"], minlength=len(binding.spec.targets[at].ids))
        )

    @property
    def spiked(self) -> Any:
        """Whether there was any spike."""
        return self._each(lambda device: len(self._binding.spikes(device)["times"]) > 0)

    @property
    def neurons(self) -> Any:
        """NEST's ids of the selection."""
        return self._each(lambda device: self._binding.spec.targets[device].ids.copy())

    @property
    def neurons_count(self) -> Any:
        return self._each(lambda device: len(self._binding.spec.targets[device].ids))

    @property
    def population_name(self) -> Any:
        return self._each(lambda device: self._binding.spec.targets[device].label)

    def _each(self, read: Callable[[int], Any]) -> Any:
        return read(self._part) if isinstance(self._part, int) else [read(device) for device in self._part]
