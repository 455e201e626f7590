"""Devices that drive neurons. What a TF writes takes effect in the next step."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nrp_core.brain.device_checks import check_injection, check_stimulus, initial_stimuli
from nrp_core.errors import BadInput
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite
from nrp_tf.binding.outbox import Outbox
from nrp_tf.devices.device import Device, DeviceBinding, as_slice


class SourceBinding(DeviceBinding):
    def __init__(
        self, site: BindingSite, device: type[Device], selection: Any, given: Mapping[str, Any]
    ) -> None:
        super().__init__(site, device, selection, given)
        self._initial = initial_stimuli(self.kind, self.spec.parameters, self.count)
        self._values = dict(self._initial)  # as the brain has them. These arrays are never written to.
        self._draft: dict[str, NDArray[Any]] = {}
        self._lent: set[str] = set()  # drafts that the TF holds, and may change in place
        self._spikes: list[dict[str, NDArray[Any]]] = []
        self._repeat: list[str] = []

    def read(self, name: str, part: int | range) -> Any:
        if isinstance(part, int):
            return self._draft.get(name, self._values[name]).item(part)
        self._lent.add(name)
        return self._drafted(name)[as_slice(part)]

    def write(self, name: str, part: int | range, value: Any) -> None:
        if isinstance(part, range):
            self._drafted(name)[as_slice(part)] = self._checked(name, value, len(part))
            return
        signal = self.kind.stimuli[name]
        usual = isinstance(value, float) and signal.low <= value <= signal.high and math.isfinite(value)
        self._drafted(name)[part] = value if usual else self._checked(name, value, 1)[0]

    def inject(self, spikes: dict[str, NDArray[Any]]) -> None:
        if len(spikes["neurons"]):
            self._touch()
            self._spikes.append(spikes)

    def settle(self) -> None:
        for name in sorted(self._lent) if self._lent else ():
            self._draft[name] = self._checked(name, self._draft[name], self.count)

    def flush(self, outbox: Outbox) -> None:
        changed = {name: self._values[name] for name in self._repeat} if self._repeat else {}
        for name, values in self._draft.items():
            if values.tobytes() != self._values[name].tobytes():
                changed[name] = self._values[name] = values
        if self._spikes:
            changed |= {key: np.concatenate([part[key] for part in self._spikes]) for key in self._spikes[0]}
        if changed:
            outbox.stimuli.setdefault(self.spec.id, {}).update(changed)
        self._repeat.clear()
        self.undo()

    def undo(self) -> None:
        self._draft.clear()
        self._lent.clear()
        self._spikes.clear()

    def pending(self) -> bool:
        return bool(self._repeat)

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        binding = earlier.get(parameter)
        if isinstance(binding, SourceBinding) and self.continues(binding):
            self._values, self._draft, self._lent = binding._values, binding._draft, binding._lent
            # The brain makes the device anew if the TF was disabled, so what was written is sent again.
            self._repeat = [
                name for name, first in self._initial.items() if not np.array_equal(first, self._values[name])
            ]

    def forget(self, scope: str) -> None:
        if scope == "devices":
            self._values.update(self._initial)
            self._repeat.clear()

    def _drafted(self, name: str) -> NDArray[Any]:
        if name not in self._draft:
            self._touch()
            self._draft[name] = self._values[name].copy()
        return self._draft[name]

    def _touch(self) -> None:
        if not self._draft and not self._spikes:
            scope.running("a source").touched.append(self)

    def _checked(self, name: str, value: Any, count: int) -> NDArray[Any]:
        try:
            return check_stimulus(self.kind, name, value, count)
        except BadInput as error:
            raise BadInput(f"{self.spec.id.partition('.')[2]}: {error.message}") from None


def _stimulus(name: str, meaning: str) -> Any:
    return property(
        lambda device: device._binding.read(name, device._part),
        lambda device, value: device._binding.write(name, device._part, value),
        doc=meaning,
    )


class SourceDevice(Device):
    __slots__ = ()
    _binding_class = SourceBinding
    _binding: SourceBinding
    active: Any = _stimulus("active", "An inactive source is silent, and keeps its values.")


class Poisson(SourceDevice, kind="poisson"):
    """Spikes at random times."""

    __slots__ = ()
    rate: Any = _stimulus("rate", "In Hz.")


class FixedFrequency(SourceDevice, kind="fixed_frequency"):
    """Spikes at regular intervals."""

    __slots__ = ()
    rate: Any = _stimulus("rate", "In Hz.")


class DcSource(SourceDevice, kind="dc_source"):
    """A steady current."""

    __slots__ = ()
    amplitude: Any = _stimulus("amplitude", "In nA.")


class AcSource(SourceDevice, kind="ac_source"):
    """A sine current."""

    __slots__ = ()
    amplitude: Any = _stimulus("amplitude", "In nA.")
    offset: Any = _stimulus("offset", "In nA.")
    frequency: Any = _stimulus("frequency", "In Hz.")
    phase: Any = _stimulus("phase", "In degrees.")


class NcSource(SourceDevice, kind="nc_source"):
    """A current of Gaussian noise."""

    __slots__ = ()
    mean: Any = _stimulus("mean", "In nA.")
    stdev: Any = _stimulus("stdev", "In nA.")


class Injector(SourceDevice, kind="injector"):
    """Spikes at given times."""

    __slots__ = ()

    def inject_spikes(self, neuron_ids: ArrayLike | None = None, times: ArrayLike = 0.0) -> None:
        """Sends one spike to each of `neuron_ids`, counted within the selection, or to every neuron.

        `times` are in ms from now: one for all, or one for each spike.
        """
        offsets, members = self._binding.offsets, self._members()
        if members == range(self._binding.count):
            own, size = None, offsets[-1]
        else:
            own = np.array([n for device in members for n in range(offsets[device], offsets[device + 1])])
            size = len(own)
        spikes = check_injection(
            self._kind, np.arange(size) if neuron_ids is None else neuron_ids, times, size
        )
        if own is not None:
            spikes["neurons"] = own[spikes["neurons"]]
        self._binding.inject(spikes)
