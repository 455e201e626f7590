"""The devices that read a brain."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.devices.plan import DevicePlan
from nrp_brain_node.nest.devices.taps import Spikes
from nrp_brain_node.nest.devices.wiring import DeviceBuilder, DeviceSynapses, links
from nrp_brain_node.nest.kernel import Ids, collection
from nrp_brain_node.nest.synapses import FoundSynapses, Selection
from nrp_core.errors import BadInput, suggestion

Readings = dict[str, NDArray[Any]]

_CELL = {  # NEST's names for PyNN's
    "C_m": "cm",
    "tau_m": "tau_m",
    "tau_syn_ex": "tau_syn_E",
    "tau_syn_in": "tau_syn_I",
    "t_ref": "tau_refrac",
    "E_L": "v_rest",
    "V_m": "v_rest",
    "V_reset": "v_reset",
    "V_th": "v_thresh",
    "I_e": "i_offset",
}


class Meter:
    """A sink whose one reading is the membrane potentials of `ids`."""

    def __init__(self, ids: Ids, reading: str = "voltage") -> None:
        self.ids, self.reading = ids, reading


def voltmeter(plan: DevicePlan, builder: DeviceBuilder) -> Meter:
    unfit = [not isinstance(voltage, float) for voltage in plan.of_targets("V_m")]
    plan.refuse_targets(unfit, "which has no membrane potential. Use a spike_recorder.")
    return Meter(plan.ids)


def leaky_integrator(plan: DevicePlan, builder: DeviceBuilder) -> Meter:
    if np.any(plan.each("v_reset") >= plan.each("v_thresh")):
        raise BadInput(f"{plan.kind.name}: v_reset must be below v_thresh.")
    columns = {
        theirs: plan.each(ours) * (plan.scale if ours in ("cm", "i_offset") else 1.0)
        for theirs, ours in _CELL.items()
    }
    model = "iaf_psc_alpha" if plan.kind.name == "leaky_integrator_alpha" else "iaf_psc_exp"
    return Meter(_cells(plan, builder, model, columns, links(plan)))


def population_rate(plan: DevicePlan, builder: DeviceBuilder) -> Meter:
    """A cell whose response to a spike has the area 1000 mV ms: its mean potential is the rate in Hz."""
    rise, fall, ones = plan.each("tau_rise"), plan.each("tau_fall"), np.ones(plan.count)
    columns = {"tau_syn_ex": rise, "tau_m": fall, "C_m": ones, "V_th": np.inf * ones}
    columns |= dict.fromkeys(("E_L", "V_m", "V_reset"), 0 * ones)
    delays = np.full(len(plan.ids), plan.kernel.settings["min_delay"])
    made = DeviceSynapses(
        plan.owners, np.arange(len(plan.ids)), (1000.0 / (rise * fall))[plan.owners], delays
    )
    return Meter(_cells(plan, builder, "iaf_psc_exp", columns, made), "rate")


def _cells(
    plan: DevicePlan, builder: DeviceBuilder, model: str, columns: dict[str, Any], made: DeviceSynapses
) -> Ids:
    rows = np.stack(list(columns.values()), axis=1).tolist()
    cells = internals.ids_of(builder.create(model, [dict(zip(columns, row, strict=True)) for row in rows]))
    builder.connect_neurons(plan.ids[made.neurons], cells[made.cells], made)
    return cells


class SpikeRecorder:
    """Picks its spikes from those of all recorded neurons. A neuron may be in several of its devices."""

    def __init__(self, plan: DevicePlan, brain_size: int) -> None:
        self._plan = plan
        self._indices = np.arange(len(plan.ids)) - (np.cumsum(plan.sizes) - plan.sizes)[plan.owners]
        self._by_id = np.argsort(plan.ids, kind="stable")
        self._uses = np.bincount(plan.ids, minlength=brain_size + 1)
        self._first = np.cumsum(self._uses) - self._uses  # each id's first place in `_by_id`
        self._overlapping = bool(self._uses.max() > 1)
        self._none = {name: np.empty(0, signal.dtype) for name, signal in plan.kind.readings.items()}

    def read(self, spikes: Spikes | None) -> Readings:
        if spikes is None:
            return self._none
        uses = self._uses[spikes[0]]
        ids, times = spikes[0].repeat(uses), spikes[1].repeat(uses)
        places = self._first[ids]
        if self._overlapping:
            places += np.arange(len(ids)) - (np.cumsum(uses) - uses).repeat(uses)
        entries = self._by_id[places]
        devices = self._plan.owners[entries]
        if self._plan.count > 1:
            order = devices.argsort(kind="stable")
            devices, entries, ids, times = devices[order], entries[order], ids[order], times[order]
        return {"devices": devices, "indices": self._indices[entries], "ids": ids, "times": times}


class WeightReader:
    def __init__(self, plan: DevicePlan, selections: Mapping[str, Selection]) -> None:
        synapses, interval = plan.spec.synapses, plan.parameters["interval"]
        if synapses is None or plan.count:
            raise BadInput("weight_reader needs a Projection or a SynapseCollection of the brain file.")
        if synapses.name not in selections:
            hint = suggestion(synapses.name, selections)
            raise BadInput(f"weight_reader: the brain has no synapses '{synapses.name}'. {hint}")
        self._plan, self._selection = plan, selections[synapses.name]
        self._interval = 1 if interval is None else int(plan.ticks("interval", interval)[0])
        self._due = 0
        self._readings: Readings = {}
        found = FoundSynapses(self._selection.queries)
        if not found.have_weights():
            raise BadInput(f"weight_reader: the synapses '{synapses.name}' have no weights of their own.")
        self._scales = self._to_users_units(found.targets)
        self._found: FoundSynapses | None = None

    def forget_handles(self) -> None:
        self._found = None

    def read(self) -> Readings:
        now = self._plan.kernel.ticks
        if now >= self._due:
            self._due = now - now % self._interval + self._interval
            found = self._found = self._found or FoundSynapses(self._selection.queries)
            weights = found.weights() / self._scales
            self._readings = {"weights": weights, "sources": found.sources, "targets": found.targets}
        return self._readings

    def _to_users_units(self, targets: Ids) -> Any:
        if self._plan.nest_units or not len(targets):
            return 1.0
        unique, rows = np.unique(targets, return_inverse=True)
        models = internals.get_status(collection(unique))["model"]
        return self._plan.kernel.weight_scales(models)[rows] * self._selection.sign
