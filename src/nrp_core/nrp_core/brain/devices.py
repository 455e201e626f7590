"""The kinds of device that join TFs to a brain, and what crosses the Brain port for each.

`nrp_core.brain.device_checks` checks users' parameters and values against this table.

Units
    PyNN's, whatever the brain is written in: ms, mV, nA, nF, Hz. A weight is in uS onto conductance cells, nA
    onto current cells and mV onto delta cells. A negative weight inhibits, and so does any weight with
    `receptor_type="inhibitory"`. A device with `units="nest"` takes and gives pA, pF and nS instead, and its
    defaults are the same physical values.
    `start`, `stop` and spike times are in ms of the experiment's time.

Shapes
    A DeviceSpec is a group of G devices (`len(targets)`) on M neurons (all targets, one after the other).
    Stimuli and readings are one-dimensional arrays. A stimulus that is left out keeps its value, which starts
    as the parameter of the same name. Every sink has all its readings in every step. Nobody writes to an
    array after handing it over.

Parameters
    A number holds for the whole group, and G numbers are one a device. `weight` and `delay` may also be M
    numbers, one a neuron, or a distribution: {"distribution": "uniform", "low": 0, "high": 1}.
    `connector` is {"mode": "AllToAll" | "OneToOne" | "Fixed" (with "n") | "FixedProbability" (with "p")}.
    `synapse_type` is {"type": "Static" | "TsodyksMarkram" (with "U", "tau_rec", "tau_facil")}.
    Both may hold "weight" and "delay". `check_parameters` turns PyNN's own objects into these dicts.

BrainInfo.objects
    The brain file's variables by name (but for modules and names that start with '_'), and the labels:
    Population, view, Assembly, one cell, NodeCollection  -> Neurons (ids in the object's own order)
    Projection, SynapseCollection                         -> Synapses
    None, bool, int, float, str, bytes, numeric array     -> itself
    list, tuple, range, dict                              -> list, tuple, list, dict, of these in turn
    RandomDistribution, connector, synapse type           -> the dicts above, where they can say it
    anything else                                         -> Opaque; `limit()` is the message for its use
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, Literal

from nrp_core.errors import BadInput, suggestion

MAX_RATE_HZ = 1e6  # beyond any use, and a step at a far higher rate would never end
MAX_CURRENT = 1e12  # so that no sum or change of unit overflows
NEST_PER_PYNN = 1000.0
SCALED_UNITS = ("nA", "nF", "weight")  # those that `units="nest"` changes

Form = Literal["number", "connection", "count", "flag", "choice", "text", "connector", "synapse"]


@dataclass(frozen=True)
class Parameter:
    """A default of None means that the brain chooses; a delay is then its `min_delay`."""

    default: Any
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    form: Form = "number"
    choices: tuple[str, ...] = ()
    positive: bool = False  # 0 itself is refused
    endless: bool = False  # infinity is allowed


@dataclass(frozen=True)
class Signal:
    """A stimulus or a reading. `per` is what it has one entry for."""

    unit: str = ""
    per: Literal["device", "neuron", "spike", "synapse"] = "device"
    dtype: Literal["float64", "int64", "bool"] = "float64"
    low: float = -math.inf
    high: float = math.inf


@dataclass(frozen=True)
class DeviceKind:
    name: str
    role: Literal["source", "sink"]
    parameters: dict[str, Parameter]
    stimuli: dict[str, Signal] = field(default_factory=dict)  # those per device are its writable attributes
    readings: dict[str, Signal] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)  # other names of parameters


def _span(default: float | None) -> Parameter:
    return Parameter(default, "ms", low=0, positive=True)


def _connection(weight: float | None, delay: float | None = None) -> dict[str, Parameter]:
    return {
        "weight": Parameter(weight, "weight", form="connection"),
        "delay": Parameter(delay, "ms", low=0, form="connection", positive=True),
        "receptor_type": Parameter("excitatory", form="choice", choices=("excitatory", "inhibitory")),
        "connector": Parameter(None, form="connector"),
        "synapse_type": Parameter(None, form="synapse"),
    }


def _source(name: str, parameters: dict[str, Parameter], *writable: str, **aliases: str) -> DeviceKind:
    stimuli = {
        key: Signal(parameters[key].unit, low=parameters[key].low, high=parameters[key].high)
        for key in writable
    }
    return DeviceKind(name, "source", parameters | _PORT | _COMMON, stimuli | _ACTIVE, aliases=aliases)


def _sink(name: str, parameters: dict[str, Parameter], **readings: Signal) -> DeviceKind:
    return DeviceKind(name, "sink", parameters | _COMMON, readings=readings)


def _integrator(name: str, tau_m: float, tau_syn: float) -> DeviceKind:
    cell = {
        "cm": Parameter(1.0, "nF", low=0, positive=True),
        "tau_m": _span(tau_m),
        "tau_syn_E": _span(tau_syn),
        "tau_syn_I": _span(tau_syn),
        "tau_refrac": Parameter(0.1, "ms", low=0),
        "v_rest": Parameter(0.0, "mV"),
        "v_reset": Parameter(0.0, "mV"),
        "v_thresh": Parameter(math.inf, "mV", endless=True),
        "i_offset": Parameter(0.0, "nA"),
    }
    return _sink(name, cell | _connection(0.01), voltage=Signal("mV"))


_COMMON = {
    "units": Parameter("pynn", form="choice", choices=("pynn", "nest")),
    "label": Parameter(None, form="text"),
}
_PORT = {"receptor_port": Parameter(0, low=0, high=1e6, form="count")}  # NEST's, of a cell that has several
_ACTIVE = {"active": Signal(dtype="bool")}  # starts true; an inactive source is silent and keeps its values
_RATE = Parameter(0.0, "Hz", low=0, high=MAX_RATE_HZ)
_CURRENT = Parameter(0.0, "nA", low=-MAX_CURRENT, high=MAX_CURRENT)
_WINDOW = {"start": Parameter(0.0, "ms", low=0), "stop": Parameter(math.inf, "ms", low=0, endless=True)}

_POISSON = {
    "rate": _RATE,
    **_WINDOW,
    "duration": Parameter(math.inf, "ms", low=0, endless=True),
    "n": Parameter(1, low=1, high=1e6, form="count"),  # spike trains a device; its neurons share them
    "independent": Parameter(False, form="flag"),  # every connection gets a train of its own instead
    **_connection(0.00015),
}
_AC = {
    "amplitude": _CURRENT,
    "offset": _CURRENT,
    "frequency": Parameter(10.0, "Hz", low=0, high=MAX_RATE_HZ),
    "phase": Parameter(0.0, "degrees"),
    **_WINDOW,
}
_NOISE = {
    "mean": _CURRENT,
    "stdev": Parameter(1.0, "nA", low=0, high=MAX_CURRENT),
    "dt": _span(None),
    **_WINDOW,
}

KINDS = {
    kind.name: kind
    for kind in (
        _source("poisson", _POISSON, "rate"),
        _source(
            "fixed_frequency", {"rate": _RATE, **_WINDOW, **_connection(None)}, "rate", initial_rate="rate"
        ),
        _source("dc_source", {"amplitude": _CURRENT, **_WINDOW}, "amplitude"),
        _source("ac_source", _AC, "amplitude", "offset", "frequency", "phase"),
        _source("nc_source", _NOISE, "mean", "stdev", std="stdev"),
        # Both arrays come together, and are events: each entry is one spike, sent once. `neurons` counts
        # among the M neurons, and `times` from the start of the step that they are given to.
        DeviceKind(
            "injector",
            "source",
            {key: value for key, value in _connection(2.0).items() if key != "connector"} | _PORT | _COMMON,
            {"neurons": Signal("", "spike", "int64", low=0), "times": Signal("ms", "spike", low=0, high=1e12)}
            | _ACTIVE,
        ),
        # This step's spikes, ordered by device, then time, then id. `indices` count within the device's own
        # target, and `ids` are NEST's. `use_ids` is for the TF side: which of the two its `times` shows.
        _sink(
            "spike_recorder",
            {"use_ids": Parameter(True, form="flag")},
            devices=Signal("", "spike", "int64"),
            indices=Signal("", "spike", "int64"),
            ids=Signal("", "spike", "int64"),
            times=Signal("ms", "spike"),
        ),
        # The sum over a device's neurons, not their mean.
        _sink("population_rate", {"tau_rise": _span(10.0), "tau_fall": _span(20.0)}, rate=Signal("Hz")),
        _integrator("leaky_integrator_alpha", tau_m=10.0, tau_syn=2.0),
        _integrator("leaky_integrator_exp", tau_m=20.0, tau_syn=0.5),
        _sink("voltmeter", {}, voltage=Signal("mV", "neuron")),
        # Reads `DeviceSpec.synapses`, ordered by source id, then target id. It looks every `interval`
        # (by default every step), and repeats its reading in between.
        _sink(
            "weight_reader",
            {"interval": _span(None)},
            weights=Signal("weight", "synapse"),
            sources=Signal("", "synapse", "int64"),
            targets=Signal("", "synapse", "int64"),
        ),
    )
}


def device_kind(name: str) -> DeviceKind:
    if name not in KINDS:
        raise BadInput(f"there is no device '{name}'. {suggestion(name, KINDS)}")
    return KINDS[name]
