"""Sources whose spike times we work out. Their generators hold one step's spikes at a time."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

import numpy as np

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.devices.plan import DevicePlan
from nrp_brain_node.nest.devices.sources import NestSource, Values
from nrp_brain_node.nest.devices.wiring import DeviceBuilder, DeviceSynapses, links, links_between
from nrp_brain_node.nest.kernel import Ids
from nrp_core.brain.device_checks import check_injection
from nrp_core.errors import BadInput

_SLACK = 1e-7  # a spike that is due on the grid must not slip to the next point by rounding
_AT_ONCE = 250  # generators. The dicts of more would leave the CPU's cache, and set off Python's collector.


class TimedSource(NestSource):
    def __init__(
        self, plan: DevicePlan, builder: DeviceBuilder, made: DeviceSynapses, generators: list[Values]
    ) -> None:
        super().__init__(plan)
        self.due = math.inf  # no spike comes before this tick
        nodes = builder.create("spike_generator", generators)
        self._generators, self._size = nodes, len(generators)
        port = plan.parameters["receptor_port"]
        builder.drive(internals.ids_of(nodes)[made.cells], plan.ids[made.neurons], made, port)

    def schedule(self, now: int, end: int) -> None:
        """Hands NEST the spikes of the ticks after `now`, up to and with `end`."""
        raise NotImplementedError

    def _send(self, generators: Ids, ticks: Ids) -> None:
        if not len(generators):
            return
        first = ticks.min()
        bits = int(ticks.max() - first).bit_length()
        keys = np.sort(generators << bits | (ticks - first))  # by both at once, and faster than by either
        times = (((keys & ((1 << bits) - 1)) + first) * self.plan.kernel.tick_ms).tolist()
        counts = np.bincount(generators)
        (firing,) = counts.nonzero()  # even an empty dict costs NEST a microsecond a generator
        edges = [0, *counts[firing].cumsum().tolist()]
        for at in range(0, len(firing), _AT_ONCE):
            chosen, some = self._generators, firing[at : at + _AT_ONCE]
            if len(some) < self._size:
                chosen = internals.subset(chosen, some)
            spans = pairwise(edges[at : at + _AT_ONCE + 1])
            internals.set_status(chosen, [{"spike_times": times[start:end]} for start, end in spans])


class FixedFrequency(TimedSource):
    """A spike each time the integral of the rate passes a whole number, so the mean rate is exact."""

    def __init__(self, plan: DevicePlan, builder: DeviceBuilder) -> None:
        super().__init__(plan, builder, links(plan), plan.windows())
        self._per_tick = np.zeros(plan.count)
        self._phase = np.zeros(plan.count)
        self._phase_at = plan.kernel.ticks

    def write(self, checked: Values) -> None:
        self.values.update(checked)
        kernel = self.plan.kernel
        self._catch_up(kernel.ticks)
        self._per_tick = np.multiply(self.values["rate"], self.values["active"]) * (kernel.tick_ms / 1000.0)
        self._find_due()

    def schedule(self, now: int, end: int) -> None:
        self._catch_up(now)
        counts = (self._phase + self._per_tick * (end - now) + _SLACK).astype(np.int64)
        devices = np.repeat(np.arange(len(counts)), counts)
        nth = np.arange(1, len(devices) + 1) - (np.cumsum(counts) - counts)[devices]
        ticks = np.ceil((nth - _SLACK - self._phase[devices]) / self._per_tick[devices])
        self._send(devices, now + np.clip(ticks, 1, end - now).astype(np.int64))
        self._catch_up(end)
        self._phase -= counts
        self._find_due()

    def _catch_up(self, tick: int) -> None:
        self._phase += self._per_tick * (tick - self._phase_at)
        self._phase_at = tick

    def _find_due(self) -> None:
        soonest = float((self._per_tick / np.maximum(1.0 - 2 * _SLACK - self._phase, _SLACK)).max())
        self.due = self._phase_at + 1.0 / soonest - 1 if soonest > 0 else math.inf


class Injector(TimedSource):
    def __init__(self, plan: DevicePlan, builder: DeviceBuilder) -> None:
        neurons = np.arange(len(plan.ids))
        super().__init__(plan, builder, links_between(plan, neurons, neurons), [{}] * len(neurons))
        self._neurons: Ids = np.empty(0, np.int64)
        self._ticks: Ids = np.empty(0, np.int64)

    def checked(self, stimuli: Values) -> Values:
        spikes: dict[str, Any] = {name: stimuli[name] for name in ("neurons", "times") if name in stimuli}
        checked = super().checked({name: array for name, array in stimuli.items() if name not in spikes})
        if len(spikes) == 1:
            raise BadInput("injector: neurons and times must be given together.")
        return checked | check_injection(self.plan.kind, **spikes, size=self._size) if spikes else checked

    def write(self, checked: Values) -> None:
        self.values["active"] = checked.get("active", self.values["active"])
        if "neurons" in checked:
            kernel = self.plan.kernel
            ticks = np.maximum(np.ceil(checked["times"] / kernel.tick_ms - _SLACK), 1).astype(np.int64)
            self._keep(
                np.concatenate([self._neurons, checked["neurons"]]),
                np.concatenate([self._ticks, kernel.ticks + ticks]),
            )

    def schedule(self, now: int, end: int) -> None:
        neurons, ticks = self._neurons, self._ticks
        sent = due = ticks <= end
        if not all(self.values["active"]):
            sent = due & np.array(self.values["active"], bool)[self.plan.owners[neurons]]
        self._send(neurons[sent], ticks[sent])
        self._keep(neurons[~due], ticks[~due])

    def _keep(self, neurons: Ids, ticks: Ids) -> None:
        self._neurons, self._ticks = neurons, ticks
        self.due = int(ticks.min()) if len(ticks) else math.inf
