"""A connection from a topic's field, through an adapter and an encoder, to a population."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.seeds import derive_seed
from nrp_tf import codes
from nrp_tf.binding.declaration import TransferFunction
from nrp_tf.codes.adapter import REDUCTIONS
from nrp_tf.codes.checks import Floats
from nrp_tf.connections.entry import Entry, Field, blaming, matrix, time_ms, variant
from nrp_tf.devices.custom import BrainAdapter, ICustomDevice
from nrp_tf.devices.sources import DcSource, Injector, Poisson
from nrp_tf.language.kinds import Robot2Neuron
from nrp_tf.language.mappings import MapRobotSubscriber, MapSpikeSource
from nrp_tf.language.topics import PreprocessedTopic, Subscriber

_Readers = dict[str, Callable[[Setting], Any]]
_RATES: _Readers = {"min_hz": Setting.number, "max_hz": Setting.number}
_ENCODERS: dict[str, _Readers] = {
    "regular_rate": _RATES,
    "poisson": _RATES,
    "nef": {"dimensions": lambda setting: setting.integer(1)},
    "gaussian": _RATES | {"width": Setting.number, "circular": Setting.flag},
    "current": {"min_na": Setting.number, "max_na": Setting.number},
}
_SYNAPSE: _Readers = {
    "weight": lambda setting: np.squeeze(setting.numbers()),
    "delay": time_ms,
    "receptor_type": Setting.text,
}
_ADAPTER: _Readers = {
    "reduce": lambda setting: setting.choice(REDUCTIONS),
    "weights": matrix,
    "missing": Setting.number,
}


class _Spiking(ICustomDevice):
    """An encoder and the injector that it feeds."""

    def __init__(self, encoder: codes.RegularRateEncoder | codes.PoissonEncoder | codes.NefEncoder) -> None:
        self._encoder = encoder

    def apply(self, neurons: Any, brain_adapter: BrainAdapter, **config: Any) -> None:
        self._injector = brain_adapter.register_spike_source(neurons, Injector, **config)

    def reset(self) -> None:
        self._encoder.reset()

    def drive(self, signal: Floats | None) -> None:
        if signal is not None:
            self._injector.inject_spikes(*self._encoder.encode(signal))


class _Graded(ICustomDevice):
    """A source for each neuron, whose rate or amplitude is a function of the signal."""

    def __init__(
        self, device: type[Poisson | DcSource], attribute: str, code: Callable[[Floats], Floats]
    ) -> None:
        self._device, self._attribute, self._code = device, attribute, code

    def apply(self, neurons: Any, brain_adapter: BrainAdapter, **config: Any) -> None:
        self._sources = brain_adapter.register_spike_source(list(neurons), self._device, **config)

    def drive(self, signal: Floats | None) -> None:
        setattr(self._sources, self._attribute, 0.0 if signal is None else self._code(signal))


def inward(entry: Entry) -> TransferFunction:
    given = entry.setting.fields(
        "name", "type", "range", "adapter", *_SYNAPSE, required=("from", "field", "encoder", "to")
    )
    topic = entry.topic(given["from"], given.get("type"))
    fields = [Field(item, topic.topic_type) for item in given["field"].items()]
    if not fields:
        raise given["field"].error("name at least one field.")
    neurons, size = entry.neurons(given["to"])
    with blaming(given["encoder"]):
        device, dimensions = _encoder(entry, given["encoder"], size)
    adapter = _adapter(given, dimensions)
    synapse = {key: read(given[key]) for key, read in _SYNAPSE.items() if key in given}

    def signal_of(message: Any) -> Floats:
        return adapter(np.concatenate([np.ravel(field.read(message)) for field in fields]))

    @MapRobotSubscriber("signal", PreprocessedTopic(topic.name, topic.topic_type, signal_of))
    @MapSpikeSource("to", neurons, device, **synapse)
    @Robot2Neuron(name=entry.name)
    def connection(t: float, signal: Subscriber, to: _Spiking | _Graded) -> None:
        to.drive(signal.value)

    return connection


def _encoder(entry: Entry, setting: Setting, size: int) -> tuple[ICustomDevice, int]:
    """The device, and how many values it encodes."""
    kind, options = variant(setting, _ENCODERS)
    seed = derive_seed(entry.spec.seed, "connection", entry.name)
    if kind == "regular_rate":
        return _Spiking(codes.RegularRateEncoder(size, **options)), size
    if kind == "poisson":
        return _Spiking(codes.PoissonEncoder(size, **options, seed=seed)), size
    if kind == "gaussian":
        return _Graded(Poisson, "rate", codes.GaussianCode(size, **options).rates), 1
    if kind == "current":
        ends = (options.get("min_na", 0.0), options.get("max_na", 1.0))
        return _Graded(DcSource, "amplitude", lambda signal: np.interp(signal, (-1, 1), ends)), size
    dimensions = options.get("dimensions", 1)
    if size % dimensions:
        raise BadInput(f"{size} neurons cannot be shared evenly among {dimensions} dimensions.")
    entry.nef_encoders[entry.name] = codes.NefEncoder(dimensions, size // dimensions, seed=seed)
    return _Spiking(entry.nef_encoders[entry.name]), dimensions


def _adapter(given: dict[str, Setting], dimensions: int) -> codes.SignalAdapter:
    chosen = given["adapter"].fields(*_ADAPTER) if "adapter" in given else {}
    options = {key: _ADAPTER[key](setting) for key, setting in chosen.items()}
    if "reduce" in options and "weights" in options:
        raise given["adapter"].error("give either reduce or weights.")
    limits = given["range"].numbers(2) if "range" in given else (-1.0, 1.0)
    if limits[0] == limits[1]:
        raise given["range"].error("its two ends must differ.")
    with blaming(given.get("adapter", given["to"])):
        return codes.SignalAdapter(dimensions, input_range=limits, **options)
