"""The devices that are attached to a brain: changing them, and each step's writing and reading."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from nrp_brain_node.nest.api import NestError, nest, reason
from nrp_brain_node.nest.devices import sinks, sources, timed_sources
from nrp_brain_node.nest.devices.plan import DevicePlan
from nrp_brain_node.nest.devices.taps import SpikeTap, VoltageTap
from nrp_brain_node.nest.devices.wiring import DeviceBuilder
from nrp_brain_node.nest.kernel import Kernel, freeze
from nrp_brain_node.nest.synapses import Selection
from nrp_core.brain.port import DeviceSpec, DeviceValues
from nrp_core.errors import BadInput, suggestion

_Device = TypeVar("_Device")
_BUILDERS: dict[str, Callable[[DevicePlan, DeviceBuilder], object]] = {
    "poisson": sources.Poisson,
    "fixed_frequency": timed_sources.FixedFrequency,
    "dc_source": sources.DirectCurrent,
    "ac_source": sources.AlternatingCurrent,
    "nc_source": sources.NoisyCurrent,
    "injector": timed_sources.Injector,
    "population_rate": sinks.population_rate,
    "leaky_integrator_alpha": sinks.leaky_integrator,
    "leaky_integrator_exp": sinks.leaky_integrator,
    "voltmeter": sinks.voltmeter,
}


@dataclass
class _Slot:
    plan: DevicePlan
    device: object
    nodes: list[Any]


class AttachedDevices:
    def __init__(self, kernel: Kernel, selections: Mapping[str, Selection]) -> None:
        self._kernel, self._selections = kernel, selections
        self._brain_size = nest.network_size - 1  # the last node is the kernel's clock
        self._spikes = SpikeTap(kernel, self._brain_size)
        self._attachments = 0
        self._use({})

    def attach(self, specs: Sequence[DeviceSpec]) -> None:
        plans = self._plans(specs)
        kept = {
            id_: slot
            for id_, slot in self._slots.items()
            if id_ in plans and plans[id_].identity == slot.plan.identity
        }
        if len(kept) < max(len(plans), len(self._slots)):
            self._kernel.unprepare()
        new = self._build([plan for id_, plan in plans.items() if id_ not in kept])
        for id_, slot in self._slots.items():
            if id_ in kept:
                slot.plan.spec = plans[id_].spec  # its TF may have moved to another line
            else:
                for nodes in slot.nodes:
                    freeze(nodes)
        for slot in new.values():
            if isinstance(slot.device, sources.NestSource):
                slot.device.write({})
        self._use({id_: kept.get(id_) or new[id_] for id_ in plans})

    def write(self, stimuli: DeviceValues) -> None:
        """Applies all of them, or none if one is bad."""
        checked = []
        for id_, values in stimuli.items():
            source = self._sources.get(id_)
            if source is None:
                raise BadInput(f"there is no source '{id_}' to stimulate. {suggestion(id_, self._sources)}")
            try:
                checked.append((source, source.checked(values)))
            except BadInput as error:
                raise BadInput(f"{id_}: {error.message}", source.plan.spec.where) from None
        for source, values in checked:
            source.write(values)
        for timed in self._timed:
            now = self._kernel.ticks
            if timed.due <= (end := now + self._kernel.step_ticks):
                timed.schedule(now, end)

    def read(self) -> DeviceValues:
        readings = {}
        if self._voltages:
            voltages = self._voltages.take()
            for id_, name, rows in self._meters:
                readings[id_] = {name: voltages[rows]}
        spikes = self._spikes.take()
        for id_, recorder in self._recorders.items():
            readings[id_] = recorder.read(spikes)
        for id_, reader in self._weight_readers.items():
            readings[id_] = reader.read()
        return readings

    def _plans(self, specs: Sequence[DeviceSpec]) -> dict[str, DevicePlan]:
        plans: dict[str, DevicePlan] = {}
        for spec in specs:
            with _blaming(spec):
                if spec.id in plans:
                    raise BadInput("two devices have this name. Rename one.")
                plans[spec.id] = DevicePlan(self._kernel, spec, self._brain_size)
        return plans

    def _build(self, plans: Sequence[DevicePlan]) -> dict[str, _Slot]:
        self._attachments += 1
        builder, slots = DeviceBuilder(self._kernel, self._attachments), {}
        for reader in self._weight_readers.values():
            reader.forget_handles()
        try:
            for plan in plans:
                before = len(builder.nodes)
                with _blaming(plan.spec):
                    slots[plan.spec.id] = _Slot(plan, self._device(plan, builder), builder.nodes[before:])
        except BadInput:
            builder.give_up()
            raise
        return slots

    def _device(self, plan: DevicePlan, builder: DeviceBuilder) -> object:
        plan.check_neurons()
        if plan.kind.name == "weight_reader":
            return sinks.WeightReader(plan, self._selections)
        if plan.kind.name == "spike_recorder":
            self._spikes.listen_to(plan.ids, builder)
            return sinks.SpikeRecorder(plan, self._brain_size)
        return _BUILDERS[plan.kind.name](plan, builder)

    def _use(self, slots: dict[str, _Slot]) -> None:
        """Sorts the devices by what a step does with them."""
        self._slots = slots
        self._sources = self._all(sources.NestSource)
        self._timed = list(self._all(timed_sources.TimedSource).values())
        self._recorders = self._all(sinks.SpikeRecorder)
        self._weight_readers = self._all(sinks.WeightReader)
        meters = self._all(sinks.Meter)
        self._voltages = VoltageTap([meter.ids for meter in meters.values()]) if meters else None
        rows = self._voltages.rows if self._voltages else []
        self._meters = [
            (id_, meter.reading, at) for (id_, meter), at in zip(meters.items(), rows, strict=True)
        ]

    def _all(self, kind: type[_Device]) -> dict[str, _Device]:
        return {id_: slot.device for id_, slot in self._slots.items() if isinstance(slot.device, kind)}


@contextmanager
def _blaming(spec: DeviceSpec) -> Iterator[None]:
    try:
        yield
    except BadInput as error:
        raise BadInput(f"{spec.id}: {error.message}", spec.where) from None
    except NestError as error:
        raise BadInput(
            f"{spec.id}: NEST cannot join a {spec.kind} to these neurons: {reason(error)} "
            "Check that their model takes this input, and whether it needs a receptor_port.",
            spec.where,
        ) from None
