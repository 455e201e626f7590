"""The harness's end of the devices: sinks read what the test says, and sources keep what TFs write."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nrp_core import codec
from nrp_core.brain.device_checks import check_injection, initial_stimuli
from nrp_core.brain.devices import KINDS
from nrp_core.brain.port import BrainInfo, DeviceSpec, DeviceValues, Neurons, Synapses
from nrp_core.errors import BadInput, suggestion


def brain_info(
    populations: Mapping[str, Any], projections: Mapping[str, int], values: Mapping[str, Any]
) -> BrainInfo:
    """Neurons are numbered from 1 in the order given, as NEST would."""
    ids = itertools.count(1)
    objects = {name: _populations(name, size, ids) for name, size in populations.items()}
    return BrainInfo(objects | {name: Synapses(name, n) for name, n in projections.items()} | dict(values))


def _populations(label: str, size: Any, ids: Iterator[int]) -> Any:
    if isinstance(size, list | tuple):
        return [_populations(f"{label}[{index}]", entry, ids) for index, entry in enumerate(size)]
    if isinstance(size, dict):
        return {key: _populations(str(key), entry, ids) for key, entry in size.items()}
    if type(size) is not int or size < 1:
        raise BadInput(f"the size of '{label}' must be a whole number of 1 or more, but is {size!r}.")
    return Neurons(np.fromiter(ids, np.int64, size), label)


class StandInBrain:
    def __init__(self) -> None:
        self._specs: dict[str, DeviceSpec] = {}
        self._values: DeviceValues = {}
        self._due: dict[str, list[dict[str, NDArray[Any]]]] = {}
        self._injected: dict[str, list[tuple[int, float]]] = {}

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        for spec in devices:
            if codec.encode(spec) != codec.encode(self._specs.get(spec.id)):
                self._values[spec.id] = _at_rest(spec)
        self._specs = {spec.id: spec for spec in devices}

    def set_reading(self, name: str, values: Mapping[str, ArrayLike]) -> None:
        spec = self._find(name, [k.name for k in KINDS.values() if k.readings and "times" not in k.readings])
        held = self._values[spec.id] = dict(self._values[spec.id])
        for key, value in values.items():
            if key not in held:
                raise BadInput(f"{spec.kind} has no reading '{key}'. {suggestion(key, held)}")
            if np.shape(value) not in ((), held[key].shape):
                raise BadInput(f"{spec.id}.{key} takes one value or {held[key].size}, but got {value!r}.")
            held[key] = np.full_like(held[key], value)

    def add_spikes(self, name: str, indices: ArrayLike, times_ms: ArrayLike) -> None:
        spec = self._find(name, ["spike_recorder"])
        spikes = check_injection(KINDS["injector"], indices, times_ms, sum(len(t.ids) for t in spec.targets))
        self._due.setdefault(spec.id, []).append(spikes)

    def readings(self) -> DeviceValues:
        sinks = {name: self._values[name] for name, spec in self._specs.items() if KINDS[spec.kind].readings}
        sinks |= {name: _recorded(self._specs[name], parts) for name, parts in self._due.items()}
        self._due.clear()
        return sinks

    def apply(self, stimuli: DeviceValues, now_ms: float) -> None:
        for name, values in stimuli.items():
            self._values[name].update({key: values[key] for key in values.keys() & self._values[name].keys()})
            if "times" in values:
                spikes = zip(values["neurons"].tolist(), (now_ms + values["times"]).tolist(), strict=True)
                self._injected.setdefault(name, []).extend(spikes)

    def source(self, name: str) -> dict[str, Any]:
        spec = self._find(name, [kind.name for kind in KINDS.values() if kind.stimuli])
        return {key: v.item() if v.size == 1 else v.copy() for key, v in self._values[spec.id].items()}

    def injected(self, name: str) -> list[tuple[int, float]]:
        return list(self._injected.get(self._find(name, ["injector"]).id, ()))

    def _find(self, name: str, kinds: Sequence[str]) -> DeviceSpec:
        fitting = [key for key, spec in self._specs.items() if spec.kind in kinds]
        found = [name] if name in fitting else [key for key in fitting if name in key.split(".")[:2]]
        if len(found) > 1:
            raise BadInput(f"'{name}' could be {' or '.join(found)}. Give the whole name.")
        if not found:
            raise BadInput(f"there is no {' or '.join(kinds)} named '{name}'. {suggestion(name, fitting)}")
        return self._specs[found[0]]


def _at_rest(spec: DeviceSpec) -> dict[str, NDArray[Any]]:
    kind = KINDS[spec.kind]
    sizes = {
        "device": len(spec.targets),
        "neuron": sum(len(target.ids) for target in spec.targets),
        "synapse": spec.synapses.size if spec.synapses else 0,
        "spike": 0,
    }
    readings = {name: np.zeros(sizes[signal.per], signal.dtype) for name, signal in kind.readings.items()}
    return readings | initial_stimuli(kind, spec.parameters, len(spec.targets))


def _recorded(spec: DeviceSpec, parts: Sequence[dict[str, NDArray[Any]]]) -> dict[str, NDArray[Any]]:
    neurons, times = (np.concatenate([part[key] for part in parts]) for key in ("neurons", "times"))
    offsets = np.cumsum([0, *(len(target.ids) for target in spec.targets)])
    devices = np.searchsorted(offsets, neurons, side="right") - 1
    ids = np.concatenate([target.ids for target in spec.targets])[neurons]
    reading = {"devices": devices, "indices": neurons - offsets[devices], "ids": ids, "times": times}
    order = np.lexsort((ids, times, devices))
    return {name: values[order] for name, values in reading.items()}
