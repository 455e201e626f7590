"""One loaded brain: its kernel, its variables and its devices."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from pathlib import Path
from time import perf_counter

from nrp_brain_node.nest.api import VERSIONS, NestError, reason
from nrp_brain_node.nest.devices.attached import AttachedDevices
from nrp_brain_node.nest.kernel import Kernel, clear_kernel
from nrp_brain_node.nest.objects import Exporter
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.nest.script import BuiltBrain, run_script
from nrp_core import stopwatch
from nrp_core.brain.port import BrainInfo, BrainOutputs, BrainSpec, DeviceSpec, DeviceValues
from nrp_core.errors import BadInput, Fault, Location
from nrp_core.port import Stepped
from nrp_core.time import describe

HDF5_SUFFIXES = (".h5", ".hdf5")


class Network:
    """The modules that read HDF5 are imported where they are needed: most brains start faster without."""

    def __init__(self, spec: BrainSpec) -> None:
        self._where = Location(spec.source.path)
        self._kernel = Kernel(spec)
        self._writing_s, self._is_on_thread = 0.0, False  # of the step that has begun
        self._kernel.reset()
        with ranks.agreed():
            built = self._build(spec)
        exporter = Exporter(built.origins)
        objects = exporter.variables(built.variables)
        self.info = BrainInfo(objects, built.warnings, dict(VERSIONS), built.parameters_read)
        self._kernel.finish_building()
        if spec.weights:
            from nrp_brain_node.nest.weights_file import load_weights

            load_weights(self._kernel, Path(spec.weights), spec.where)
        self._devices = AttachedDevices(self._kernel, exporter.selections)

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        self._kernel.enter()
        self._devices.attach(devices)
        try:
            self._kernel.prepare()  # now, so that what NEST finds wrong is found before anything moves
        except NestError as error:
            raise BadInput(f"NEST cannot run this brain: {reason(error)}", self._where) from None

    def begin_step(self, stimuli: DeviceValues, on_thread: bool) -> None:
        """NEST starts now if it gets a thread of its own. Otherwise it runs in `collect_step`."""
        started = perf_counter()
        try:
            self._kernel.enter()
            self._devices.write(stimuli)
            self._is_on_thread = on_thread and self._kernel.start_on_thread()
        except NestError as error:
            raise self._failure(error) from None
        self._writing_s = perf_counter() - started
        stopwatch.lap("brain: sources")

    def collect_step(self) -> Stepped[BrainOutputs]:
        if self._is_on_thread:
            self._kernel.wait_for_thread()
            stopwatch.lap("engine: waiting for NEST")
            stopwatch.add({"brain: NEST": self._kernel.run_s})
        else:
            self._kernel.run_step()
            stopwatch.lap("brain: NEST")
        started = perf_counter()
        try:
            outputs = BrainOutputs(self._kernel.time_ns, self._devices.read())
        except NestError as error:
            raise self._failure(error) from None
        stopwatch.lap("brain: sinks")
        return Stepped(outputs, self._writing_s + self._kernel.run_s + perf_counter() - started)

    def save_weights(self, path: Path) -> None:
        from nrp_brain_node.nest.weights_file import save_weights

        self._kernel.enter()
        save_weights(self._kernel, path)

    def abandon(self) -> None:
        """For another to be loaded in its place."""
        self._kernel.close()

    def close(self) -> None:
        self._kernel.close()
        clear_kernel()
        # glibc would keep all that memory for this thread, and the next simulation runs on another.
        getattr(ctypes.CDLL(None), "malloc_trim", int)(0)

    def _failure(self, error: Exception) -> Fault:
        return Fault(f"NEST failed at {describe(self._kernel.time_ns)}: {reason(error)}", self._where)

    def _build(self, spec: BrainSpec) -> BuiltBrain:
        path = Path(spec.source.path)
        if path.suffix.lower() not in HDF5_SUFFIXES:
            return run_script(self._kernel)
        from nrp_brain_node.nest.hdf5_brain import build

        return BuiltBrain(build(self._kernel, path))
