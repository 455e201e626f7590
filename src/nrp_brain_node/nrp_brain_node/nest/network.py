"""One loaded brain: its kernel, its variables and its devices."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Sequence
from pathlib import Path
from time import perf_counter

from nrp_brain_node.mpi.team import team
from nrp_brain_node.nest.api import VERSIONS, NestError, reason
from nrp_brain_node.nest.devices.rack import Rack
from nrp_brain_node.nest.kernel import Kernel, clear_kernel
from nrp_brain_node.nest.objects import Exporter
from nrp_brain_node.nest.script import Built, run_script
from nrp_core import stopwatch
from nrp_core.brain import BrainInfo, BrainOutputs, BrainSpec, DeviceSpec, DeviceValues
from nrp_core.errors import BadInput, Fault, Location
from nrp_core.time import describe

HDF5_SUFFIXES = (".h5", ".hdf5")


class Network:
    """The modules that read HDF5 are imported where they are needed: most brains start faster without."""

    def __init__(self, spec: BrainSpec) -> None:
        self._where = Location(spec.source.path)
        self._kernel = Kernel(spec)
        self._writing_s = 0.0
        self._kernel.reset()
        with team.agreed():
            built = self._build(spec)
        exporter = Exporter(built.origins)
        objects = exporter.variables(built.variables)
        self.info = BrainInfo(objects, built.warnings, dict(VERSIONS), built.parameters_read)
        self._kernel.finish_building()
        if spec.weights:
            from nrp_brain_node.nest.weights_file import load_weights

            load_weights(self._kernel, Path(spec.weights), spec.where)
        self._rack = Rack(self._kernel, exporter.selections)

    def attach(self, devices: Sequence[DeviceSpec]) -> None:
        self._kernel.enter()
        self._rack.attach(devices)
        try:
            self._kernel.prepare()  # now, so that what NEST finds wrong is found before anything moves
        except NestError as error:
            raise BadInput(f"NEST cannot run this brain: {reason(error)}", self._where) from None

    def step(self, stimuli: DeviceValues) -> BrainOutputs:
        try:
            self._write(stimuli)
            self._kernel.run_step()
            return self._read()
        except NestError as error:
            raise self._failure(error) from None

    def begin_step(self, stimuli: DeviceValues) -> Callable[[], tuple[BrainOutputs, float]]:
        started = perf_counter()
        try:
            self._write(stimuli)
            if self._kernel.start_step():
                self._writing_s = perf_counter() - started
                stopwatch.lap("brain: sources")
                return self._finish_step
            self._kernel.run_step()
            done = self._read(), perf_counter() - started
        except NestError as error:
            raise self._failure(error) from None
        return lambda: done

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

    def _write(self, stimuli: DeviceValues) -> None:
        self._kernel.enter()
        self._rack.write(stimuli)
        stopwatch.lap("brain: sources")

    def _finish_step(self) -> tuple[BrainOutputs, float]:
        self._kernel.finish_step()
        started = perf_counter()
        stopwatch.lap("engine: waiting for NEST")
        stopwatch.add({"brain: NEST": self._kernel.run_s})
        try:
            return self._read(), self._writing_s + self._kernel.run_s + perf_counter() - started
        except NestError as error:
            raise self._failure(error) from None

    def _read(self) -> BrainOutputs:
        stopwatch.lap("brain: NEST")
        readings = self._rack.read()
        stopwatch.lap("brain: sinks")
        return BrainOutputs(self._kernel.time_ns, readings)

    def _failure(self, error: Exception) -> Fault:
        return Fault(f"NEST failed at {describe(self._kernel.time_ns)}: {reason(error)}", self._where)

    def _build(self, spec: BrainSpec) -> Built:
        path = Path(spec.source.path)
        if path.suffix.lower() not in HDF5_SUFFIXES:
            return run_script(self._kernel)
        from nrp_brain_node.nest.hdf5_brain import build

        return Built(build(self._kernel, path))
