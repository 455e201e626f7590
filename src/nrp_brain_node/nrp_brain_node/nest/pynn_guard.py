"""PyNN under the engine's control. It is imported only if the brain file asks for it, as that is slow."""

from __future__ import annotations

import importlib.util
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

import numpy as np

from nrp_brain_node.nest.api import nest
from nrp_brain_node.nest.guard import BrainFileGuard
from nrp_brain_node.nest.mpi_guard import pynn_on_ranks
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.patching import swapped

_OWNED = {
    "timestep": "resolution",
    "min_delay": "min_delay",
    "max_delay": "max_delay",
    "threads": "local_num_threads",
    **dict.fromkeys(("rng_seed", "grng_seed", "rng_seeds", "rng_seeds_seed"), "rng_seed"),
}


@contextmanager
def pynn_guarded(guard: BrainFileGuard) -> Iterator[None]:
    def divert(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.WARNING and not _is_noise(record):
            guard.warn(record.getMessage())
        return record.levelno < logging.WARNING

    with ExitStack() as stack:
        logging.getLogger("PyNN").addFilter(divert)
        stack.callback(logging.getLogger("PyNN").removeFilter, divert)
        if "pyNN" in sys.modules:
            _adopt(guard, stack)
        else:
            hook = _AfterImport("pyNN", lambda: _adopt(guard, stack))
            sys.meta_path.insert(0, hook)
            stack.callback(sys.meta_path.remove, hook)
        yield
        if simulator := sys.modules.get("pyNN.nest.simulator"):
            for population in simulator.state.populations:
                if population._deferred_parrot_connections:  # PyNN leaves these to its first run
                    population._connect_parrot_neurons()


def _is_noise(record: logging.LogRecord) -> bool:
    """PyNN warns of its own initial values for synaptic variables, and of choosing among one STDP model."""
    own_default = record.getMessage().endswith(("I_syn_ex", "I_syn_in", " g_ex", " g_in"))
    return own_default or record.funcName == "_get_nest_synapse_model"


class _AfterImport:
    """A finder that changes nothing, but calls back once a package has been imported."""

    def __init__(self, package: str, callback: Callable[[], None]) -> None:
        self._package = package
        self._spec = importlib.util.find_spec(package)
        if self._spec:
            loader: Any = self._spec.loader

            def execute_and_call(module: ModuleType) -> None:
                del loader.exec_module  # back to its class's
                loader.exec_module(module)
                callback()

            loader.exec_module = execute_and_call

    def find_spec(self, name: str, path: Any = None, target: ModuleType | None = None) -> ModuleSpec | None:
        return self._spec if name == self._package else None


def _adopt(guard: BrainFileGuard, stack: ExitStack) -> None:
    import pyNN.core

    # Finding no nest-config, PyNN does not spend each start on failing to compile its extension.
    with swapped(pyNN.core, find=lambda _: None):
        import pyNN.nest as sim
    import pyNN.connectors

    given_rng = pyNN.connectors._get_rng
    runs = dict.fromkeys(("run", "run_for", "run_until"), guard.skip_run)
    stack.enter_context(
        swapped(sim, setup=_setup(guard), end=lambda *_, **__: None, reset=_reset(guard), **runs)
    )
    stack.enter_context(swapped(sim.Population, _recorder_class=_recorder(guard)))
    # PyNN's `setup` lets all spike generators take times off the grid. Only its own shall here.
    stack.enter_context(swapped(sim.SpikeSourceArray, extra_parameters={"precise_times": True}))
    # PyNN's connectors would all use one fixed seed.
    stack.enter_context(swapped(pyNN.connectors, _get_rng=lambda rng: given_rng(rng or sim.NumpyRNG())))
    stack.enter_context(swapped(sim.OneToOneConnector, connect=_one_to_one(sim.OneToOneConnector.connect)))
    if ranks.size > 1:
        stack.enter_context(pynn_on_ranks(sim))
    guard.after_reset = _forget
    _forget()


def _one_to_one(given: Callable[[Any, Any], None]) -> Callable[[Any, Any], None]:
    """With one source neuron, PyNN's own mask is a scalar, which NumPy 2 refuses."""
    from pyNN.parameters import LazyArray

    def connect(connector: Any, projection: Any) -> None:
        if projection.pre.size == 1:
            connector._connect_with_map(projection, LazyArray(np.eye(1, projection.post.size, dtype=bool)))
        else:
            given(connector, projection)

    return connect


def _forget() -> None:
    """What PyNN's own `setup` does beside resetting the kernel, and the counters that it leaves running."""
    import pyNN.nest as sim
    from pyNN import common

    state = sim.simulator.state
    state.populations, state.current_sources, state.recording_devices, state.write_on_end = [], [], [], []
    state.recorders, state.running, state.segment_counter, state._time_offset = set(), False, 0, 0.0
    state.spike_precision = "off_grid" if nest.off_grid_spiking else "on_grid"
    common.Population._nPop = common.Projection._nProj = common.Assembly._count = 0


def _setup(guard: BrainFileGuard) -> Callable[..., int]:
    def setup(timestep: Any = "auto", min_delay: Any = "auto", **extra: Any) -> int:
        import pyNN.nest as sim

        guard.reset()
        for name, value in {"timestep": timestep, "min_delay": min_delay, **extra}.items():
            if name in _OWNED:
                if not isinstance(value, str):
                    guard.overrule(_OWNED[name], value, name)
            elif name == "spike_precision":
                sim.simulator.state.spike_precision = value
            elif name == "rng_type":
                nest.rng_type = value
            else:
                guard.warn(f"setup's {name}={value} has no effect here. Remove it.")
        sim.nestml._compile_and_resolve()
        return 0

    return setup


def _reset(guard: BrainFileGuard) -> Callable[..., None]:
    def reset(*_: Any, **__: Any) -> None:
        guard.warn("this reset is skipped: the engine resets a brain by running its file again.")

    return reset


def _recorder(guard: BrainFileGuard) -> type:
    import pyNN.nest as sim
    from pyNN import recording

    def end(*_: Any, **__: Any) -> None:
        raise guard.end()

    # It makes no NEST devices, so that a brain's neurons have the ids 1, 2, 3 and so on.
    methods = {
        "_simulator": sim.simulator,
        "record": lambda *_, **__: guard.warn_of_recording(),
        "reset": lambda _: None,
        **dict.fromkeys(("get", "write", "count"), end),
    }
    return type("Recorder", (recording.Recorder,), methods)
