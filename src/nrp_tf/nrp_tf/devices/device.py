"""What all devices have in common: their neurons, and being one device or a group."""

from __future__ import annotations

import dataclasses
import itertools
import reprlib
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, TypeVar

from nrp_core import codec
from nrp_core.brain.device_checks import check_parameters
from nrp_core.brain.devices import DeviceKind, device_kind
from nrp_core.brain.port import DeviceSpec, Synapses
from nrp_core.errors import BadInput
from nrp_tf.binding.base import Binding, BindingSite, Handle
from nrp_tf.neurons.selection import targets_of

_Device = TypeVar("_Device", bound="Device")


class DeviceBinding(Binding):
    def __init__(
        self, site: BindingSite, device: type[Device], selection: Any, given: Mapping[str, Any]
    ) -> None:
        self.kind = kind = device._kind
        synapses = _synapses(selection) if kind.name == "weight_reader" else None
        targets = () if synapses else targets_of(selection)
        sizes = [len(target.ids) for target in targets]
        parameters = check_parameters(kind, given, sizes)
        name = f"{site.function}.{site.parameter}"
        self.spec = DeviceSpec(name, kind.name, targets, parameters, site.where, synapses)
        self.count = len(targets)
        self.offsets = [0, *itertools.accumulate(sizes)]  # of each device among the group's neurons
        self.handle = device(self, range(self.count) if isinstance(selection, list | tuple) else 0)
        site.needs.devices.append(self.spec)

    def continues(self, other: Binding | None) -> bool:
        return isinstance(other, DeviceBinding) and self._identity() == other._identity()

    def _identity(self) -> bytes:
        return codec.encode(dataclasses.replace(self.spec, where=None))


class Device(Handle):
    """One device, or a group. A group has `len`, `[i]` and `[slice]`, and its attributes are arrays."""

    __slots__ = ("_part",)
    _kind: ClassVar[DeviceKind]
    _binding_class: ClassVar[type[DeviceBinding]]
    _part: int | range  # of the binding's group

    def __init_subclass__(cls, kind: str = "") -> None:
        if kind:
            cls._kind, cls._called = device_kind(kind), kind

    def __init__(self, binding: DeviceBinding, part: int | range) -> None:
        super().__init__(binding)
        object.__setattr__(self, "_part", part)

    def __len__(self) -> int:
        return len(self._group())

    def __bool__(self) -> bool:
        return True

    def __iter__(self: _Device) -> Iterator[_Device]:
        return (type(self)(self._binding, index) for index in self._group())

    def __getitem__(self: _Device, index: int | slice) -> _Device:
        try:
            return type(self)(self._binding, self._group()[index])
        except IndexError:
            raise BadInput(f"the group has {len(self)} devices, so it has no [{index}].") from None

    def __repr__(self) -> str:
        return f"<{self._called} '{self._binding.spec.id}'>"

    def _group(self) -> range:
        if isinstance(self._part, int):
            raise BadInput(
                f"{self._binding.spec.id} is one device for all its neurons, not a group. "
                "For one device a neuron, select them with nrp.each(...)."
            )
        return self._part

    def _members(self) -> range:
        return range(self._part, self._part + 1) if isinstance(self._part, int) else self._part


def as_slice(part: range) -> slice:
    return slice(part.start, part.stop if part.stop >= 0 else None, part.step) if part else slice(0)


def _synapses(selection: Any) -> Synapses:
    if not isinstance(selection, Synapses):
        raise BadInput(
            f"weight_reader reads one projection of the brain file, but was given {reprlib.repr(selection)}."
        )
    return selection
