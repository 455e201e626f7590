"""Finding synapses again. NEST's handles go stale whenever a connection is added, so we keep descriptions."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import nest
from nrp_brain_node.nest.kernel import Ids, collection
from nrp_brain_node.nest.ranks import ranks

_CHUNK = 20_000  # NEST gives a dict for each synapse: never hold them all


@dataclass(frozen=True)
class Query:
    """The synapses of one model, with this label or between these pairs if either is given."""

    model: str
    label: int | None = None
    pairs: tuple[Ids, Ids] | None = None

    def handles(self) -> list[Any]:
        ends = [collection(np.unique(ids)) for ids in self.pairs or ()]
        return internals.synapse_handles(
            nest.GetConnections(*ends, synapse_model=self.model, synapse_label=self.label)
        )


@dataclass(frozen=True)
class Selection:
    queries: tuple[Query, ...]
    sign: float = 1.0  # PyNN shows inhibitory conductances as positive


class FoundSynapses:
    """Synapses in the order of source, then target, then delay. Valid until a connection is added.

    Under MPI they are those of all ranks, each of which holds the handles of its own.
    """

    def __init__(self, queries: Sequence[Query]) -> None:
        handles: list[Any] = []
        rows = [np.empty((0, 3))]
        for query in queries:
            candidates = query.handles()
            table = _read(candidates, "source", "target", "delay")
            pairs = table[:, :2].astype(np.int64)
            wanted = (
                np.isin(_keys(*pairs.T), _keys(*query.pairs)) if query.pairs else np.ones(len(pairs), bool)
            )
            handles += [handle for handle, keep in zip(candidates, wanted, strict=True) if keep]
            rows.append(table[wanted])
        shares = ranks.shares(np.concatenate(rows))
        sources, targets, delays = np.concatenate(shares).T
        order = self._order = np.lexsort((delays, targets, sources))
        self.sources: Ids = sources[order].astype(np.int64)
        self.targets: Ids = targets[order].astype(np.int64)
        self._handles, self._first = handles, sum(map(len, shares[: ranks.rank]))

    def weights(self) -> NDArray[np.float64]:
        weights: NDArray[np.float64] = ranks.joined(_read(self._handles, "weight")[:, 0])
        return weights[self._order]

    def have_weights(self) -> bool:
        """False if a model keeps one weight for all its synapses."""
        return all(ranks.shares(all("weight" in status for status in _statuses(self._handles))))

    def set_weights(self, weights: NDArray[np.float64]) -> None:
        own = weights[self._order.argsort()][self._first : self._first + len(self._handles)]
        for start in range(0, len(own), _CHUNK):
            chunk = [{"weight": weight} for weight in own[start : start + _CHUNK].tolist()]
            internals.set_connection_status(self._handles[start : start + _CHUNK], chunk)


class Origins:
    """What each handle that a brain file got stood for at the time."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[Any, str, int | None, int, int]] = {}

    def note(self, synapses: Any) -> None:
        handles = internals.synapse_handles(synapses)
        for handle, status in zip(handles, _statuses(handles), strict=True):
            label = status.get("synapse_label", -1)
            kind = status["synapse_model"], label if label >= 0 else None
            self._known[id(handle)] = (handle, *kind, status["source"], status["target"])

    def selection(self, synapses: Any) -> Selection | None:
        """None if they are from before a reset of the kernel."""
        own = [self._known.get(id(handle), ())[1:] for handle in internals.synapse_handles(synapses)]
        groups = defaultdict(list)
        for origin in itertools.chain(*ranks.shares(own)):
            if not origin:
                return None
            model, label, source, target = origin
            groups[model, label].append((source, target))
        arrays = {kind: np.array(pairs, np.int64) for kind, pairs in groups.items()}
        return Selection(tuple(Query(*kind, (pairs[:, 0], pairs[:, 1])) for kind, pairs in arrays.items()))


def _statuses(handles: list[Any]) -> Any:
    for start in range(0, len(handles), _CHUNK):
        yield from internals.get_connection_status(handles[start : start + _CHUNK])


def _read(handles: list[Any], *names: str) -> NDArray[np.float64]:
    values = (status[name] for status in _statuses(handles) for name in names)
    return np.fromiter(values, np.float64, len(handles) * len(names)).reshape(-1, len(names))


def _keys(sources: Ids, targets: Ids) -> Ids:
    return sources * 2**32 + targets
