"""Where all sinks get their data: one call to NEST for the step's spikes, and one for the potentials."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.devices.wiring import DeviceBuilder
from nrp_brain_node.nest.kernel import Ids, Kernel, collection
from nrp_brain_node.nest.ranks import ranks
from nrp_core.time import NS_PER_MS

Spikes = tuple[Ids, NDArray[np.float64]]  # senders and times, ordered by time, then sender

# Preparing costs about as much as reading this many spikes again: once, and for each node.
_PREPARE_COST, _PREPARE_COST_PER_NODE = 300, 2
_MANY_SPIKES = 500  # from here on, it pays to make one key to sort them by


class SpikeTap:
    """NEST gives a recorder's whole history each time, and clears it only while it is not prepared.

    So we clear it when reading old spikes again has cost as much as preparing again will.
    """

    def __init__(self, kernel: Kernel, brain_size: int) -> None:
        self._kernel = kernel
        self._recorder: Any = None
        self._heard = np.zeros(brain_size + 1, bool)
        self._held = self._read_again = 0
        self._allowance = _PREPARE_COST + _PREPARE_COST_PER_NODE * brain_size

    def listen_to(self, ids: Ids, builder: DeviceBuilder) -> None:
        if self._recorder is None:
            self._recorder = self._kernel.create("spike_recorder", [{"time_in_steps": True}])
        new = np.unique(ids[~self._heard[ids]])
        builder.connect(new, np.repeat(internals.ids_of(self._recorder), len(new)))
        self._heard[new] = True

    def take(self) -> Spikes | None:
        """The spikes of the step that has just run, if there were any."""
        if self._recorder is None:
            return None
        kernel = self._kernel
        events = internals.get_status(self._recorder, "events")
        if ranks.size > 1:
            events = {name: ranks.joined(events[name]) for name in ("senders", "times", "offsets")}
        stamps, old = events["times"], self._held
        self._held = len(stamps)
        self._read_again += old
        if self._read_again + self._held > self._allowance:
            self._clear()
        if len(stamps) == old:
            return None
        in_order = kernel.spec.threads == ranks.size == 1
        new = slice(old, None) if in_order else stamps > kernel.ticks - kernel.step_ticks
        senders, stamps, offsets = events["senders"][new], stamps[new], events["offsets"][new]
        times = (stamps * kernel.spec.resolution_ns + kernel.spec.start_ns) / NS_PER_MS - offsets
        if len(times) < _MANY_SPIKES or offsets.any():
            order = np.lexsort((senders, times))
        else:
            order = ((stamps - kernel.ticks) * len(self._heard) + senders).argsort()
        return senders[order], times[order]

    def _clear(self) -> None:
        self._kernel.unprepare()
        internals.set_status(self._recorder, [{"n_events": 0}])
        self._held = self._read_again = 0


class VoltageTap:
    def __init__(self, groups: Sequence[Ids]) -> None:
        ids = np.unique(np.concatenate(groups))
        self._nodes = collection(ids)
        self.rows = [np.searchsorted(ids, group) for group in groups]  # of each group, in what `take` gives

    def take(self) -> NDArray[np.float64]:
        if ranks.size > 1:
            status = internals.get_status(self._nodes)
            return np.array(ranks.filled(status.get("V_m"), len(status["model"])))
        return np.array(internals.get_status(self._nodes, "V_m"), ndmin=1)
