"""The decorators that give a TF's parameters their meaning."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Final, Literal

from nrp_core.errors import BadInput
from nrp_tf.binding.base import Binding, BindingSite
from nrp_tf.binding.declaration import Decorator, Mapping, TransferFunction, declared, users_line
from nrp_tf.devices.custom import ICustomDevice, device_binding
from nrp_tf.devices.sinks import Sink
from nrp_tf.devices.sources import SourceDevice
from nrp_tf.language.csv_recorder import CsvBinding, empty_table
from nrp_tf.language.engine_access import WorldBinding
from nrp_tf.language.topics import PublisherBinding, SubscriberBinding, Topic, as_topic
from nrp_tf.language.variables import MetricBinding, RandomBinding, VariableBinding
from nrp_tf.neurons.selectors import resolved

TRANSFER_FUNCTION_LOCAL: Final = "local"
GLOBAL: Final = "global"
_Custom = ICustomDevice | type[ICustomDevice]


def MapRobotSubscriber(
    key: str, value: Topic | str, *, initial_value: Any = None, queue_size: int = 1, buff_size: int = 0
) -> Decorator:
    """The parameter `key` is a `Subscriber` of the topic `value`. `buff_size` has no effect."""
    topic = as_topic(value)
    if type(queue_size) is not int or queue_size < 1:
        raise BadInput(f"queue_size must be a whole number of 1 or more, but is {queue_size!r}.")
    return _mapping(
        key, "Robot2Neuron", lambda site: SubscriberBinding(site, topic, initial_value, queue_size)
    )


def MapRobotPublisher(key: str, value: Topic | str, *, queue_size: int = 0) -> Decorator:
    """The parameter `key` is a `Publisher` on the topic `value`. `queue_size` has no effect."""
    topic = as_topic(value)
    return _mapping(key, "Neuron2Robot", lambda site: PublisherBinding(site, topic))


def MapSpikeSource(
    key: str, value: Any, device_type: type[SourceDevice] | _Custom, **parameters: Any
) -> Decorator:
    """The parameter `key` is a device that drives the neurons `value`, or a group if `value` is a list."""
    return _mapping(
        key, "Robot2Neuron", lambda site: device_binding(site, "source", value, device_type, parameters)
    )


def MapSpikeSink(key: str, value: Any, device_type: type[Sink] | _Custom, **parameters: Any) -> Decorator:
    """The parameter `key` is a device that reads the neurons `value`, or a group if `value` is a list."""
    return _mapping(
        key, "Neuron2Robot", lambda site: device_binding(site, "sink", value, device_type, parameters)
    )


def MapVariable(
    parameter_name: str,
    global_key: str | None = None,
    initial_value: Any = None,
    scope: Literal["local", "global"] = TRANSFER_FUNCTION_LOCAL,
) -> Decorator:
    """The parameter is a `Variable`. With `scope=nrp.GLOBAL`, TFs that give the same key share it."""
    if scope not in (TRANSFER_FUNCTION_LOCAL, GLOBAL):
        raise BadInput(f"scope must be nrp.GLOBAL or nrp.TRANSFER_FUNCTION_LOCAL, but is {scope!r}.")
    if global_key is not None and not isinstance(global_key, str):
        raise BadInput(
            f"global_key must be a name, but is {global_key!r}. Write initial_value={global_key!r}."
        )
    key = (global_key or parameter_name) if scope == GLOBAL else None
    return _mapping(
        parameter_name, "Robot2Neuron", lambda site: VariableBinding(site, resolved(initial_value), key)
    )


def MapMetric(parameter_name: str, initial_value: Any = None, *, name: str | None = None) -> Decorator:
    """The parameter is a `Variable` whose last value goes into the summary, under its name or `name`."""
    metric = str(name or parameter_name)
    return _mapping(
        parameter_name, "Monitor", lambda site: MetricBinding(site, resolved(initial_value), metric)
    )


def MapCSVRecorder(
    parameter_name: str, filename: str, headers: Iterable[str], erase_on_reset: bool = False
) -> Decorator:
    """The parameter is a `CsvRecorder` of a file in the run's folder."""
    table = empty_table(filename, headers, erase_on_reset)
    return _mapping(parameter_name, "Neuron2Robot", lambda site: CsvBinding(site, table))


def MapWorld(parameter_name: str) -> Decorator:
    """The parameter is the `World`: true poses and contacts, and edits."""
    return _mapping(parameter_name, "Monitor", WorldBinding)


def MapRandom(parameter_name: str) -> Decorator:
    """The parameter is a NumPy `Generator` of this TF's own, from the experiment's seed."""
    return _mapping(parameter_name, "Robot2Neuron", RandomBinding)


def _mapping(parameter: Any, implied_kind: str, make: Callable[[BindingSite], Binding]) -> Decorator:
    if not isinstance(parameter, str):
        raise BadInput(
            f"the first argument of a mapping is the name of a parameter, in quotes, but is {parameter!r}."
        )
    mapping = Mapping(parameter, users_line(), make, implied_kind)

    def decorate(function: Callable[..., Any]) -> TransferFunction:
        target = declared(function)
        target.mappings.insert(0, mapping)
        return target

    return decorate
