"""What events and state machines need of the brain and the world. It must be known before a step."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from nrp_cle.experiment.events import Stimulus
from nrp_core.brain.device_checks import check_parameters, check_stimulus
from nrp_core.brain.devices import device_kind
from nrp_core.brain.port import BrainInfo, DeviceSpec
from nrp_core.errors import BadInput, Location
from nrp_core.messages import TopicUse
from nrp_core.world.edits import WorldEdit


@dataclass(frozen=True)
class SwitchedSource:
    """A source that is silent until it is switched on."""

    device: str
    attribute: str
    value: float


@dataclass
class ProtocolNeeds:
    """Each event and ready-made state adds its own."""

    brain: BrainInfo | None = None
    devices: list[DeviceSpec] = field(default_factory=list)
    reads: list[TopicUse] = field(default_factory=list)
    writes: list[TopicUse] = field(default_factory=list)
    targets: list[tuple[WorldEdit | str, Location | None]] = field(default_factory=list)  # edits, and names

    def add_device(
        self, name: str, kind: str, neurons: Any, where: Location | None, **parameters: Any
    ) -> DeviceSpec:
        from nrp_tf.neurons.selection import select_neurons

        if self.brain is None:
            raise BadInput("this needs neurons, but the experiment has no brain.", where)
        targets = select_neurons(neurons, self.brain)
        checked = check_parameters(device_kind(kind), parameters, [len(target.ids) for target in targets])
        self.devices.append(DeviceSpec(name, kind, targets, checked, where))
        return self.devices[-1]

    def add_switch(self, name: str, stimulus: Stimulus, where: Location | None) -> SwitchedSource:
        parameters = dict(stimulus.parameters)
        given = [key for key in ("rate", "amplitude") if key in parameters]
        if len(given) != 1:
            raise BadInput("a stimulus has either a rate (Hz) or an amplitude (nA). Give one.", where)
        kind, value = "poisson" if given == ["rate"] else "dc_source", parameters.pop(given[0])
        self.add_device(name, kind, stimulus.neurons, where, **parameters)
        return SwitchedSource(name, given[0], float(check_stimulus(device_kind(kind), given[0], value, 1)[0]))
