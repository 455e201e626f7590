"""The synapses between devices and the brain's neurons."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import NestError, nest
from nrp_brain_node.nest.devices.plan import DevicePlan
from nrp_brain_node.nest.kernel import OWN, Ids, Kernel, freeze
from nrp_brain_node.nest.ranks import ranks
from nrp_core.errors import BadInput

Floats = NDArray[np.float64]


@dataclass
class DeviceSynapses:
    """Synapses to be made. `cells` index the group's own nodes, and `neurons` its plan's `ids`."""

    cells: Ids
    neurons: Ids
    weights: Floats
    delays: Floats
    model: str = "static_synapse"
    parameters: dict[str, Any] = field(default_factory=dict)


class DeviceBuilder:
    """Makes the nodes and synapses of one `attach`, and remembers the nodes so that they can be given up."""

    def __init__(self, kernel: Kernel, number: int) -> None:
        self.kernel = kernel
        self.nodes: list[Any] = []
        self._number = number
        self._models: set[str] = set()

    def create(self, model: str, parameters: list[dict[str, Any]]) -> Any:
        self.nodes.append(self.kernel.create(model, parameters))
        return self.nodes[-1]

    def connect(self, sources: Ids, targets: Ids, links: DeviceSynapses | None = None, port: int = 0) -> None:
        """Connects pair by pair, one end being a generator or a recorder. By default with the least delay."""
        self._connect(sources, targets, links, port, OWN + (links.model if links else "static_synapse"))

    def connect_neurons(self, sources: Ids, targets: Ids, links: DeviceSynapses, port: int = 0) -> None:
        self._connect(sources, targets, links, port, self._unused(links.model))

    def drive(self, generators: Ids, targets: Ids, links: DeviceSynapses, port: int) -> None:
        """A generator takes only static synapses, so any other kind gets a parrot before it."""
        if links.model == "static_synapse":
            self.connect(generators, targets, links, port)
        elif len(targets):
            self.connect_neurons(self.relay(generators), targets, links, port)

    def relay(self, generators: Ids) -> Ids:
        """A new parrot for each entry. It gets a train of its own, and passes it to all its targets."""
        parrots = internals.ids_of(self.create("parrot_neuron", [{}] * len(generators)))
        self.connect(generators, parrots)
        return parrots

    def give_up(self) -> None:
        for nodes in self.nodes:
            freeze(nodes)

    def _connect(
        self, sources: Ids, targets: Ids, links: DeviceSynapses | None, port: int, model: str
    ) -> None:
        if not len(sources):
            return
        synapse: dict[str, Any] = {"synapse_model": model}
        if links:
            synapse |= {"weight": links.weights, "delay": links.delays, **links.parameters}
        else:
            synapse |= {"weight": np.ones(len(sources))}
            synapse |= {"delay": np.full(len(sources), self.kernel.settings["min_delay"])}
        if port:
            synapse["receptor_type"] = np.full(len(sources), port)
        with ranks.agreed(NestError):  # only a synapse's own rank checks it
            nest.Connect(sources, targets, "one_to_one", synapse)

    def _unused(self, model: str) -> str:
        """A model that no synapse had before this `attach`.

        The spikes of the last min_delay are still under way between steps, addressed by their place in a
        model's table. A new synapse in that table would send them to the wrong neurons.
        """
        if not self.kernel.ticks:
            return OWN + model
        name = f"{OWN}{model}_{self._number}"
        if name not in self._models:
            try:
                nest.CopyModel(OWN + model, name)
            except NestError:
                raise BadInput(
                    "NEST has no room for more changes of devices. Reset the brain first."
                ) from None
            self._models.add(name)
        return name


def links(plan: DevicePlan, cells_each: int = 1) -> DeviceSynapses:
    """The synapses that the parameters ask for, between each device's own cells and its neurons."""
    cells, neurons = _pairs(plan, cells_each)
    return links_between(plan, cells, neurons)


def links_between(plan: DevicePlan, cells: Ids, neurons: Ids) -> DeviceSynapses:
    made = DeviceSynapses(cells, neurons, _weights(plan, neurons), _delays(plan, neurons))
    synapse = plan.parameters["synapse_type"]
    if synapse and synapse["type"] == "TsodyksMarkram":
        values = {"U": synapse["U"], "tau_rec": synapse["tau_rec"], "tau_fac": synapse["tau_facil"]}
        made.model = "tsodyks_synapse"
        made.parameters = {name: np.full(len(neurons), value) for name, value in values.items()}
        made.parameters["tau_psc"] = np.where(made.weights < 0, *_synaptic_taus(plan, neurons))
    return made


def _pairs(plan: DevicePlan, cells_each: int) -> tuple[Ids, Ids]:
    connector = plan.parameters["connector"] or {"mode": "AllToAll"}
    neurons = np.repeat(np.arange(len(plan.ids)), cells_each)
    cells = plan.owners[neurons] * cells_each + np.tile(np.arange(cells_each), len(plan.ids))
    if connector["mode"] == "OneToOne":
        if set(plan.sizes) != {cells_each}:
            raise BadInput(
                f"{plan.kind.name}: a OneToOne connector needs {cells_each} neuron(s) a device, but gets "
                f"{max(plan.sizes)}. For a device on each neuron, use map_neurons."
            )
        return np.arange(len(plan.ids)), np.arange(len(plan.ids))
    if connector["mode"] == "FixedProbability":
        chosen = plan.rng.random(len(cells)) < connector["p"]
    elif connector["mode"] == "Fixed":
        chosen = _some_of_each(plan, neurons if plan.kind.role == "source" else cells, connector["n"])
    else:
        return cells, neurons
    return cells[chosen], neurons[chosen]


def _some_of_each(plan: DevicePlan, receivers: Ids, count: int) -> NDArray[np.bool_]:
    """Chooses `count` of the entries of each receiver. `receivers` is sorted."""
    if count > (fewest := np.bincount(receivers).min()):
        raise BadInput(
            f"{plan.kind.name}: the connector asks for {count} inputs of only {fewest}. Lower its n."
        )
    rank = np.empty(len(receivers), np.int64)
    rank[np.lexsort((plan.rng.random(len(receivers)), receivers))] = np.arange(len(receivers))
    return rank - np.searchsorted(receivers, receivers) < count


def _weights(plan: DevicePlan, neurons: Ids) -> Floats:
    scales: Any = plan.scale
    if plan.kind.role == "source" and not plan.nest_units:
        scales = plan.kernel.weight_scales(plan.of_targets("model"))[neurons]
    given = plan.parameters["weight"]
    if given is None:
        given = {"distribution": "uniform", "low": 0.0, "high": 10.0 / plan.scale}
    with np.errstate(over="ignore"):
        weights: Floats = _per_link(plan, given, neurons) * scales
    if not np.isfinite(weights).all():
        raise BadInput(f"{plan.kind.name}: a weight is too large to be a number. Lower it.")
    return -np.abs(weights) if plan.parameters["receptor_type"] == "inhibitory" else weights


def _delays(plan: DevicePlan, neurons: Ids) -> Floats:
    low, high = plan.kernel.settings["min_delay"], plan.kernel.settings["max_delay"]
    given = plan.parameters["delay"]
    if given is None:
        spread = plan.kind.name == "leaky_integrator_exp"
        given = {"distribution": "uniform", "low": low, "high": max(low, 2.0)} if spread else low
    delays = _per_link(plan, given, neurons)
    if isinstance(given, dict):
        return np.round(np.clip(delays, low, high) / plan.kernel.tick_ms) * plan.kernel.tick_ms
    outside = (delays < low - 1e-9) | (delays > high + 1e-9)
    if outside.any():
        raise BadInput(
            f"{plan.kind.name}: delay {delays[outside][0]:g} ms is not from {low:g} to {high:g} ms. "
            "Change it, or set min_delay or max_delay under 'brain' in the experiment file."
        )
    return plan.ticks("delay", delays).astype(np.float64) * plan.kernel.tick_ms


def _per_link(plan: DevicePlan, given: Any, neurons: Ids) -> Floats:
    if isinstance(given, dict):
        return np.asarray(_draw(plan.rng, given, len(neurons)), np.float64)
    if np.ndim(given) == 0:
        return np.full(len(neurons), given, np.float64)
    return np.asarray(given[plan.owners[neurons] if len(given) == plan.count else neurons], np.float64)


def _draw(rng: np.random.Generator, given: dict[str, Any], count: int) -> Any:
    name, *arguments = given.values()  # checked parameters are in the order of NumPy's arguments
    if name != "normal_clipped":
        return getattr(rng, name)(*arguments, size=count)
    from scipy.stats import truncnorm

    mu, sigma, low, high = arguments
    return truncnorm.rvs((low - mu) / sigma, (high - mu) / sigma, mu, sigma, size=count, random_state=rng)


def _synaptic_taus(plan: DevicePlan, neurons: Ids) -> list[Floats]:
    """Of the receiving cells, inhibitory and excitatory: a Tsodyks-Markram synapse must know them."""
    if plan.kind.role == "sink":
        return [plan.each(name)[plan.owners[neurons]] for name in ("tau_syn_I", "tau_syn_E")]
    default = nest.GetDefaults(OWN + "tsodyks_synapse")["tau_psc"]
    return [
        np.array([tau if isinstance(tau, float) else default for tau in plan.of_targets(name)])[neurons]
        for name in ("tau_syn_in", "tau_syn_ex")
    ]
