"""A connection from a population, through a decoder, to a topic's fields."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_tf.binding.declaration import TransferFunction
from nrp_tf.codes import LinearDecoder
from nrp_tf.codes.checks import Floats
from nrp_tf.connections.entry import Entry, Field, blaming, matrix, time_ms, variant
from nrp_tf.devices.custom import BrainAdapter, ICustomDevice
from nrp_tf.devices.sinks import SpikeRecorder
from nrp_tf.language.kinds import Neuron2Robot
from nrp_tf.language.mappings import MapSpikeSink

_DECODERS: dict[str, dict[str, Callable[[Setting], Any]]] = {
    "linear": {"tau": time_ms, "weights": matrix, "bias": lambda setting: np.squeeze(setting.numbers())},
    "nef": {"tau": time_ms, "of": Setting.text},
}


class _Readout(ICustomDevice):
    """A decoder and the recorder that feeds it."""

    def __init__(self, decoder: LinearDecoder) -> None:
        self._decoder = decoder

    def apply(self, neurons: Any, brain_adapter: BrainAdapter, **config: Any) -> None:
        self._recorder = brain_adapter.register_spike_sink(neurons, SpikeRecorder)

    def reset(self) -> None:
        self._decoder.reset()

    def read(self) -> Floats:
        return self._decoder.decode(self._recorder)


def outward(entry: Entry) -> TransferFunction:
    given = entry.setting.fields("name", "type", "limits", required=("from", "decoder", "to", "field"))
    neurons, size = entry.neurons(given["from"])
    topic = entry.topic(given["to"], given.get("type"))
    with blaming(given["decoder"]):
        decoder = _decoder(entry, given["decoder"], size)
    outputs = decoder.weights.shape[1]
    fields = _fields(given["field"], topic.topic_type, outputs)
    low, high = _limits(given["limits"], outputs) if "limits" in given else (-math.inf, math.inf)

    @MapSpikeSink("source", neurons, _Readout(decoder))
    @Neuron2Robot(topic, name=entry.name)
    def connection(t: float, source: _Readout) -> Any:
        values, message = np.minimum(np.maximum(source.read(), low), high).tolist(), topic.topic_type()
        for field, value in zip(fields, [values] if fields[0].is_array else values, strict=True):
            field.write(message, value)
        return message

    return connection


def _decoder(entry: Entry, setting: Setting, size: int) -> LinearDecoder:
    kind, options = variant(setting, _DECODERS)
    tau_ms = options.get("tau", 100.0)
    needed = "weights" if kind == "linear" else "of"
    if needed not in options:
        raise BadInput(f"'{needed}' is missing. Add it.")
    if kind == "linear":
        decoder = LinearDecoder(options["weights"], tau_ms, options.get("bias", 0.0))
    elif options["of"] in entry.nef_encoders:
        decoder = entry.nef_encoders[options["of"]].decoder(tau_ms)
    else:
        hint = suggestion(options["of"], entry.nef_encoders)
        raise BadInput(
            f"no connection above this one is named '{options['of']}' and has a nef encoder. {hint}"
        )
    if len(decoder.weights) != size:
        raise BadInput(
            f"it has weights for {len(decoder.weights)} neurons, a row each, but 'from' has {size}."
        )
    return decoder


def _fields(setting: Setting, message_type: Any, outputs: int) -> list[Field]:
    fields = [Field(item, message_type) for item in setting.items()]
    if any(
        field.is_indexed or not field.is_float or (field.is_array and len(fields) > 1) for field in fields
    ):
        raise setting.error("a decoder writes to fields of one float each, or to one whole array of floats.")
    if len(fields) != outputs and not (fields and fields[0].is_array):
        raise setting.error(
            f"the decoder has {outputs} outputs, a column each, but there are {len(fields)} fields."
        )
    return fields


def _limits(setting: Setting, outputs: int) -> tuple[Any, Any]:
    nested = any(isinstance(item.value, list) for item in setting.items())
    pairs = np.array([item.numbers(2) for item in setting.items()] if nested else [setting.numbers(2)])
    if len(pairs) not in (1, outputs) or np.any(pairs[:, 0] > pairs[:, 1]):
        raise setting.error(f"expected [lowest, highest], or {outputs} such pairs, one for each output.")
    return pairs[:, 0], pairs[:, 1]
