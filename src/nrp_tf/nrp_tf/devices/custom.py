"""Devices that users compose from the built-in ones."""

from __future__ import annotations

import copy
import dataclasses
import reprlib
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, TypeVar

from nrp_core.brain.devices import KINDS
from nrp_core.errors import BadInput
from nrp_tf.binding.base import Binding, BindingSite
from nrp_tf.devices.device import Device
from nrp_tf.neurons.selectors import resolved

_Device = TypeVar("_Device", bound=Device)


class ICustomDevice(ABC):
    """Give a subclass, or an instance of one, in place of a device type. The TF gets a copy of its own."""

    @abstractmethod
    def apply(self, neurons: Any, brain_adapter: BrainAdapter, **config: Any) -> None:
        """Makes the devices that this one consists of. `config` is the decorator's other parameters."""

    def reset(self) -> None:  # noqa: B027 (optional)
        """Forgets what it has gathered. It is called when the brain is reset or replaced."""


class BrainAdapter:
    def __init__(self, site: BindingSite, parts: list[Binding]) -> None:
        self._site, self._parts = site, parts

    def register_spike_source(self, neurons: Any, device_type: type[_Device], **parameters: Any) -> _Device:
        return self._register("source", neurons, device_type, parameters)

    def register_spike_sink(self, neurons: Any, device_type: type[_Device], **parameters: Any) -> _Device:
        return self._register("sink", neurons, device_type, parameters)

    def _register(self, role: str, neurons: Any, device: type[_Device], given: dict[str, Any]) -> _Device:
        site = dataclasses.replace(self._site, parameter=f"{self._site.parameter}.{len(self._parts)}")
        self._parts.append(binding := device_binding(site, role, neurons, device, given))
        handle: _Device = binding.handle
        return handle


class CustomBinding(Binding):
    def __init__(self, site: BindingSite, device: Any, selection: Any, config: Mapping[str, Any]) -> None:
        self.parts: list[Binding] = []
        self.handle = device() if isinstance(device, type) else copy.deepcopy(device)
        self.handle.apply(selection, BrainAdapter(site, self.parts), **config)

    def continues(self, other: Binding | None) -> bool:
        return (
            isinstance(other, CustomBinding)
            and len(other.parts) == len(self.parts)
            and all(part.continues(old) for part, old in zip(self.parts, other.parts, strict=True))
        )

    def triggered(self) -> bool:
        return any(part.triggered() for part in self.parts)

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        if isinstance(binding := earlier.get(parameter), CustomBinding):
            for part, old in zip(self.parts, binding.parts, strict=False):
                part.adopt(parameter, {parameter: old}, same_text)
            if same_text and type(binding.handle) is type(self.handle) and self.continues(binding):
                self.handle = binding.handle

    def forget(self, scope: str) -> None:
        for part in self.parts:
            part.forget(scope)
        if scope == "devices":
            self.handle.reset()


def device_binding(
    site: BindingSite, role: str, neurons: Any, device: Any, parameters: Mapping[str, Any]
) -> Binding:
    """`role` is 'source' or 'sink'."""
    selection, given = resolved(neurons), resolved(dict(parameters))
    if issubclass(device if isinstance(device, type) else type(device), ICustomDevice):
        return CustomBinding(site, device, selection, given)
    if not (isinstance(device, type) and issubclass(device, Device)):
        known = ", ".join(f"nrp.{name}" for name, kind in KINDS.items() if kind.role == role)
        raise BadInput(f"{reprlib.repr(device)} is not a device type. Choose from: {known}.")
    if device._kind.role != role:
        raise BadInput(
            f"{device._kind.name} is a {device._kind.role}, not a {role}. "
            f"Map it with nrp.MapSpike{device._kind.role.title()}."
        )
    return device._binding_class(site, device, selection, given)
