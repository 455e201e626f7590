"""The decorators that say what kind a TF is, when it runs and where its result goes.

Each takes `triggers` (names of parameters; by default 't', which is every step), `throttling_rate` (at most
so many runs a simulated second) and `name` (in place of the function's, for TFs that are made in a loop).
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Sequence
from typing import Any

from nrp_core.errors import BadInput
from nrp_core.time import NS_PER_S
from nrp_tf.binding.base import Binding, BindingSite
from nrp_tf.binding.declaration import (
    RESULT,
    Decorator,
    Kind,
    Mapping,
    TransferFunction,
    declared,
    users_line,
)
from nrp_tf.devices.monitor import MonitorBinding
from nrp_tf.devices.sinks import Sink
from nrp_tf.language.topics import PublisherBinding, Topic, as_topic

Triggers = str | Sequence[str] | None


def Robot2Neuron(
    triggers: Triggers = None, throttling_rate: float | None = None, *, name: str | None = None
) -> Decorator:
    """A TF from sensors to the brain."""
    return _kind("Robot2Neuron", triggers, throttling_rate, name)


def Neuron2Robot(
    robot_topic: Topic | str | None = None,
    triggers: Triggers = None,
    throttling_rate: float | None = None,
    *,
    name: str | None = None,
) -> Decorator:
    """A TF from the brain to the robot. What it returns, unless None, is published on `robot_topic`."""
    return _kind("Neuron2Robot", triggers, throttling_rate, name, _publishing("Neuron2Robot", robot_topic))


def Robot2Robot(
    robot_topic: Topic | str | None = None,
    triggers: Triggers = None,
    throttling_rate: float | None = None,
    *,
    name: str | None = None,
) -> Decorator:
    """A TF that bypasses the brain. What it returns, unless None, is published on `robot_topic`."""
    return _kind("Robot2Robot", triggers, throttling_rate, name, _publishing("Robot2Robot", robot_topic))


def Monitor(
    triggers: Triggers = None, throttling_rate: float | None = None, *, name: str | None = None
) -> Decorator:
    """A TF that only observes."""
    return _kind("Monitor", triggers, throttling_rate, name)


def NeuronMonitor(
    neurons: Any,
    monitor_type: type[Sink],
    *,
    triggers: Triggers = None,
    throttling_rate: float | None = None,
    name: str | None = None,
    **parameters: Any,
) -> Decorator:
    """Publishes the neurons' spikes, rates or voltages whenever the TF returns anything but None."""

    def make(site: BindingSite) -> Binding:
        return MonitorBinding(site, neurons, monitor_type, parameters)

    return _kind("NeuronMonitor", triggers, throttling_rate, name, make)


def _publishing(kind: str, given: Topic | str | None) -> Callable[[BindingSite], Binding] | None:
    _refuse_bare_use(kind, given)
    if given is None:
        return None
    topic = as_topic(given)
    return lambda site: PublisherBinding(site, topic)


def _kind(
    kind: str,
    triggers: Triggers,
    rate_hz: float | None,
    name: str | None,
    result: Callable[[BindingSite], Binding] | None = None,
) -> Decorator:
    _refuse_bare_use(kind, triggers)
    described = Kind(kind, users_line(), _triggers(kind, triggers), _gap_ns(rate_hz))
    if name is not None and not (isinstance(name, str) and name.isidentifier()):
        raise BadInput(f"{name!r} cannot name a transfer function. Use letters, digits and '_'.")

    def decorate(function: Callable[..., Any]) -> TransferFunction:
        target = declared(function)
        if target.kind:
            raise BadInput(f"{target.name} is both {kind} and {target.kind.name}. Keep one.", described.where)
        target.kind, target.name = described, name or target.name
        if result:
            target.mappings.insert(0, Mapping(RESULT, described.where, result, kind))
        return target

    return decorate


def _refuse_bare_use(kind: str, first_argument: Any) -> None:
    if callable(first_argument) and not isinstance(first_argument, type):
        raise BadInput(f"@nrp.{kind} needs brackets. Write @nrp.{kind}().")


def _triggers(kind: str, given: Any) -> tuple[str, ...]:
    names = ["t"] if given is None else [given] if isinstance(given, str) else given
    if isinstance(given, Topic):
        raise BadInput(f"{kind} takes no topic. Use Neuron2Robot or Robot2Robot, or add a MapRobotPublisher.")
    if not isinstance(names, Sequence) or not names or not all(isinstance(name, str) for name in names):
        raise BadInput(f"triggers must be a parameter's name or a list of names, but is {given!r}.")
    return tuple(names)


def _gap_ns(rate_hz: Any) -> int:
    if rate_hz is None:
        return 0
    if not isinstance(rate_hz, numbers.Real) or not 1e-9 < float(rate_hz) < math.inf:
        raise BadInput(f"throttling_rate must be a number of Hz above 0, but is {rate_hz!r}.")
    return round(NS_PER_S / float(rate_hz))
