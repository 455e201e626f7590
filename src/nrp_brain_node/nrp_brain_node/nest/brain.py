"""The Brain port. NEST itself is imported by the first `load`."""

from __future__ import annotations

import time
import weakref
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from nrp_brain_node.labels import labelled
from nrp_brain_node.nest.rehearsal import rehearse
from nrp_core.brain.port import BrainInfo, BrainInputs, BrainOutputs, BrainSpec, DeviceSpec, PopulationSpec
from nrp_core.errors import BadInput, Fault
from nrp_core.port import Stepped

if TYPE_CHECKING:
    from nrp_brain_node.nest.network import Network

MIN_PATIENCE_S = 60.0  # for a rehearsal, which also gets ten times as long as the last load took


class NestBrain:
    """A brain file, running. Any thread may call it, but only one at a time."""

    _kernel_user: ClassVar[weakref.ref[NestBrain] | None] = None

    def __init__(self) -> None:
        self._network: Network | None = None
        self._load_s = 0.0

    def load(self, spec: BrainSpec) -> BrainInfo:
        self._claim_kernel()
        from nrp_brain_node.nest.network import Network

        if self._network:
            self._network.abandon()
        self._network = None
        began = time.monotonic()
        network = Network(spec)
        info = _with_labels(network.info, spec.populations)
        self._network, self._load_s = network, time.monotonic() - began
        return info

    def rehearse(self, spec: BrainSpec, devices: Sequence[DeviceSpec]) -> BrainInfo:
        return rehearse(spec, devices, MIN_PATIENCE_S + 10 * self._load_s)

    def relabel(self, populations: Sequence[PopulationSpec]) -> BrainInfo:
        return _with_labels(self._loaded().info, populations)

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        self._loaded().attach(devices)

    def step(self, inputs: BrainInputs) -> BrainOutputs:
        """With nothing to do in between, NEST's own thread would only cost time."""
        self._loaded().begin_step(inputs.stimuli, on_thread=False)
        return self.collect_step().outputs

    def begin_step(self, inputs: BrainInputs) -> None:
        self._loaded().begin_step(inputs.stimuli, on_thread=True)

    def collect_step(self) -> Stepped[BrainOutputs]:
        return self._loaded().collect_step()

    def save_weights(self, path: str) -> None:
        self._loaded().save_weights(Path(path))

    def close(self) -> None:
        network, self._network = self._network, None
        if network:
            network.close()

    def _loaded(self) -> Network:
        if self._network is None:
            raise Fault("no brain is loaded: it was closed, or its file has a fault. Load one first.")
        return self._network

    def _claim_kernel(self) -> None:
        other = NestBrain._kernel_user and NestBrain._kernel_user()
        if other and other is not self and other._network:
            raise BadInput(
                "another brain is running in this process, and NEST has only one kernel a process. "
                "Close the other simulation first, or use the distributed layout."
            )
        NestBrain._kernel_user = weakref.ref(self)


def _with_labels(info: BrainInfo, populations: Sequence[PopulationSpec]) -> BrainInfo:
    return replace(info, objects=labelled(info.objects, populations))
