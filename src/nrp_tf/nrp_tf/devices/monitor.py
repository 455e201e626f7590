"""Neuron monitors: a sink whose readings are published."""

from __future__ import annotations

import functools
import operator
from collections.abc import Mapping
from typing import Any

import numpy as np

from nrp_core import ros_names
from nrp_core.errors import BadInput
from nrp_core.messages import Message, TopicUse, header
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite
from nrp_tf.devices.custom import device_binding
from nrp_tf.devices.sinks import RecorderBinding, SinkBinding, SpikeRecorder
from nrp_tf.neurons.population import Population
from nrp_tf.neurons.selectors import resolved

_SPIKES, _VALUES = "nrp_interfaces/msg/Spikes", "nrp_interfaces/msg/NeuronValues"
_TOPICS = {
    "times": (ros_names.SPIKES, _SPIKES),
    "rate": (ros_names.RATES, _VALUES),
    "voltage": (ros_names.VOLTAGES, _VALUES),
}


class MonitorBinding(Binding):
    def __init__(self, site: BindingSite, neurons: Any, device: Any, parameters: Mapping[str, Any]) -> None:
        selection = resolved(neurons)
        is_group = isinstance(selection, list | tuple) and selection
        if device is SpikeRecorder and is_group and all(isinstance(entry, Population) for entry in selection):
            selection = functools.reduce(operator.add, selection)  # one raster, in the order given
        sink = device_binding(site, "sink", selection, device, parameters)
        if not isinstance(sink, RecorderBinding | SinkBinding) or not sink.kind.readings.keys() & _TOPICS:
            raise BadInput(
                "a neuron monitor takes nrp.spike_recorder, nrp.population_rate, nrp.voltmeter or a leaky "
                "integrator. For anything else, use nrp.MapSpikeSink and publish what it reads."
            )
        (self._reading,) = sink.kind.readings.keys() & _TOPICS
        self._topic, self._type = _TOPICS[self._reading]
        self._sink, self._name = sink, site.function
        self.parts = [sink]
        site.needs.writes.append(TopicUse(self._topic, (self._type,), site.function, site.where))

    def send(self, _: Any) -> None:
        fields: dict[str, Any] = {"header": header(scope.inputs("a monitor").time_ns), "monitor": self._name}
        if isinstance(self._sink, RecorderBinding):
            spikes = self._sink.spikes(0)
            fields |= {
                "neuron_count": self._sink.offsets[-1],
                "indices": spikes["indices"].astype(np.uint32),
                "times_s": spikes["times"] / 1000,
            }
        else:
            fields["values"] = self._sink.reading(self._reading)
        scope.running("a monitor").outbox.messages.append(Message(self._topic, self._type, fields))

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        if isinstance(binding := earlier.get(parameter), MonitorBinding):
            self._sink.adopt(parameter, {parameter: binding._sink}, same_text)

    def forget(self, scope: str) -> None:
        self._sink.forget(scope)
