"""NEST's kernel under the engine's control: its settings, its clock, and when it is prepared."""

from __future__ import annotations

from collections.abc import Sequence
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import NestError, nest, reason
from nrp_brain_node.nest.gate import gate
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.nest.step_thread import StepThread
from nrp_core.brain.devices import NEST_PER_PYNN
from nrp_core.brain.port import BrainSpec
from nrp_core.errors import BadInput, Fault
from nrp_core.host.cores import usable_cores
from nrp_core.seeds import derive_seed
from nrp_core.time import NS_PER_MS, describe, nearest_multiples, to_ms

Ids = NDArray[np.int64]

MAX_THREADS = 512
# NEST logs each shrinking of its spike buffer, and "shrinks" it in every silent min_delay: 0.8 GB an hour.
_NO_GROWING_LOG = {"spike_buffer_shrink_limit": 0.0}
UPDATE_LIMIT_S = 30.0  # of wall time, for one min_delay of the brain's
OWN = "nrp_"  # starts the names of our copies of models, which a brain file's SetDefaults cannot reach
_OWN_MODELS = (
    *("sinusoidal_poisson_generator", "spike_generator", "dc_generator", "ac_generator", "noise_generator"),
    *("inhomogeneous_poisson_generator", "spike_recorder", "parrot_neuron", "iaf_psc_alpha", "iaf_psc_exp"),
    *("static_synapse", "tsodyks_synapse"),
)
_WORTH_A_THREAD_S = 200e-6  # of a step. Waking another core and being woken takes about half of that.


class Kernel:
    """NEST counts from 0 when a brain is loaded. A tick is one resolution."""

    def __init__(self, spec: BrainSpec) -> None:
        _check(spec)
        self.spec = spec
        self.tick_ms = to_ms(spec.resolution_ns)
        self.step_ticks = spec.step_ns // spec.resolution_ns
        self.ticks = 0
        self.prepared = False
        self.copies: dict[str, str] = {}  # the brain file's own models, and what each is a copy of
        self._step_ms = to_ms(spec.step_ns)
        self._clock: Any = None
        self.run_s = 0.0  # the wall time of NEST's last step
        self._step_thread: StepThread | None = None
        self._may_use_thread = ranks.size == 1 and usable_cores() > spec.threads
        self.settings = {
            "local_num_threads": spec.threads,
            "resolution": self.tick_ms,
            "min_delay": to_ms(spec.min_delay_ns),
            "max_delay": to_ms(spec.max_delay_ns),
            "rng_seed": derive_seed(spec.seed, "brain", "nest") % (2**31 - 1) + 1,
        }
        if spec.threads < spec.processes:
            # Where a thread tells several ranks of their synapses, NEST 3.10's fill_target_buffer leaves the
            # end of the data unmarked. Stale entries then pass for synapses, and carry spikes.
            self.settings["use_compressed_spikes"] = False

    @property
    def time_ns(self) -> int:
        """The experiment's time."""
        return self.spec.start_ns + self.ticks * self.spec.resolution_ns

    def enter(self) -> None:
        """Makes NEST safe to call from this thread."""
        internals.set_team_size(self.spec.threads)

    def reset(self) -> None:
        """An empty network under the experiment's settings."""
        clear_kernel()
        self.copies.clear()
        tics_per_ms = 1000 if self.spec.resolution_ns % 1000 == 0 else NS_PER_MS
        try:
            # All at once: set one by one, their order would change the defaults of some models.
            internals.set_kernel_status(self.settings | _NO_GROWING_LOG | {"tics_per_ms": tics_per_ms})
            internals.set_kernel_status({"update_time_limit": UPDATE_LIMIT_S})
        except NestError as error:
            raise BadInput(f"NEST refuses the brain's settings: {reason(error)}", self.spec.where) from None
        for module in self.spec.modules:
            self._install(module)
        for model in _OWN_MODELS:
            nest.CopyModel(model, OWN + model)

    def finish_building(self) -> None:
        internals.set_kernel_status({"print_time": False, "verbosity": nest.VerbosityLevel.QUIET})
        self._clock = self.create(
            "inhomogeneous_poisson_generator", [{"allow_offgrid_times": True, "frozen": True}]
        )

    def create(self, model: str, parameters: Sequence[dict[str, Any]]) -> Any:
        """One node of our copy of `model` for each dict. If NEST refuses one, all stay without effect."""
        nodes = nest.Create(OWN + model, len(parameters))
        try:
            with ranks.agreed(NestError):  # only a neuron's own rank checks its parameters
                internals.set_status(nodes, list(parameters))
        except NestError:
            freeze(nodes)
            raise
        return nodes

    def original(self, model: str) -> str:
        while model in self.copies:
            model = self.copies[model]
        return model

    def weight_scales(self, models: Sequence[str]) -> NDArray[np.float64]:
        """NEST's weight for a weight of 1 in PyNN's units, onto cells of these models."""
        in_mv = {
            model: any(word in self.original(model) for word in ("delta", "izhik")) for model in set(models)
        }
        return np.array([1.0 if in_mv[model] else NEST_PER_PYNN for model in models])

    def prepare(self) -> None:
        if not self.prepared:
            internals.prepare()
            self.prepared = True

    def unprepare(self) -> None:
        """Allows what NEST forbids or overlooks between runs: new nodes, clearing a recorder."""
        if self.prepared:
            internals.cleanup()
            self.prepared = False

    def run_step(self) -> None:
        try:
            self.prepare()
            started = perf_counter()
            internals.run(self._step_ms)
        except NestError as error:
            raise self._failure(error) from None
        self._stepped(perf_counter() - started)

    def start_on_thread(self) -> bool:
        """Starts a step on another core, if there is one and it pays. `wait_for_thread` must follow."""
        if self.run_s < _WORTH_A_THREAD_S or not self._may_use_thread:
            return False
        self._step_thread = self._step_thread or StepThread.open(self._step_ms, self.spec.threads)
        if self._step_thread is None:
            self._may_use_thread = False
            return False
        self.prepare()
        self._step_thread.start()
        return True

    def wait_for_thread(self) -> None:
        assert self._step_thread
        outcome = self._step_thread.finish()
        if isinstance(outcome, str):
            raise self._failure(RuntimeError(outcome))
        self._stepped(outcome)

    def close(self) -> None:
        """Leaves the network in NEST."""
        step_thread, self._step_thread = self._step_thread, None
        if step_thread:
            step_thread.close()

    def _failure(self, error: Exception) -> Fault:
        return Fault(f"the brain failed in the step from {describe(self.time_ns)}: {_why_it_failed(error)}")

    def _stepped(self, seconds: float) -> None:
        self.run_s = seconds
        self.ticks += self.step_ticks
        if gate.clock_may_have_moved:
            self._check_clock()

    def _check_clock(self) -> None:
        """Reading NEST's clock costs many small steps. But a generator refuses a time that is past."""
        gate.clock_may_have_moved = False
        soon = {"rate_times": [(self.ticks + 0.5) * self.tick_ms], "rate_values": [0.0]}
        try:
            internals.set_status(self._clock, [soon])
        except NestError:
            raise Fault(
                f"NEST's clock is at {nest.biological_time:g} ms instead of "
                f"{self.ticks * self.tick_ms:g} ms. Something else in this process runs or resets NEST: "
                "leave that to the engine."
            ) from None

    def _install(self, module: str) -> None:
        try:
            internals.install_module(module)
        except NestError as error:
            raise BadInput(
                f"NEST cannot load the module '{module}'. Build it against NEST {nest.__version__}, and give "
                f"its full path or put its folder on LD_LIBRARY_PATH. NEST says: {reason(error)}",
                self.spec.where,
            ) from None


def clear_kernel() -> None:
    internals.set_team_size(nest.local_num_threads)
    nest.verbosity = nest.VerbosityLevel.QUIET  # what matters is raised
    if nest.GetKernelStatus("prepared"):
        internals.cleanup()
    internals.reset_kernel()
    nest.verbosity = nest.VerbosityLevel.QUIET


def collection(ids: Ids) -> Any:
    """`ids` must be sorted and unique."""
    return nest.NodeCollection(ids.tolist())


def freeze(nodes: Any) -> None:
    """NEST cannot remove a node, but never updates a frozen one."""
    internals.set_status(nodes, [{"frozen": True}])


def _why_it_failed(error: Exception) -> str:
    if nest.max_update_time > nest.update_time_limit:
        return (
            f"one min_delay took NEST more than {nest.update_time_limit:g} s, which points to runaway "
            "activity. Weaken the excitation, or set a higher nest.update_time_limit in the brain file."
        )
    return f"{reason(error)} Check the size of its weights and currents."


def _check(spec: BrainSpec) -> None:
    if spec.processes != ranks.size:
        raise BadInput(
            f"brain.processes is {spec.processes}, but the brain node has {ranks.size}. "
            "Several need NEST with MPI, which this builds: ./nrp setup mpi",
            spec.where,
        )
    if spec.resolution_ns <= 0 or not 1 <= spec.threads <= MAX_THREADS:
        raise BadInput(f"the brain needs a resolution above 0, and 1 to {MAX_THREADS} threads.", spec.where)
    for name, time_ns, unit, unit_ns in (
        ("min_delay", spec.min_delay_ns, "resolution", spec.resolution_ns),
        ("max_delay", spec.max_delay_ns, "resolution", spec.resolution_ns),
        ("step", spec.step_ns, "min_delay", spec.min_delay_ns),
    ):
        if time_ns <= 0 or time_ns % unit_ns:
            raise BadInput(
                f"{name} {describe(time_ns)} is not a whole number of the brain's {unit} "
                f"({describe(unit_ns)}). Use {nearest_multiples(max(time_ns, 0), unit_ns)}.",
                spec.where,
            )
    if spec.max_delay_ns < spec.min_delay_ns:
        raise BadInput(
            f"max_delay {describe(spec.max_delay_ns)} is less than min_delay {describe(spec.min_delay_ns)}. "
            "Raise it.",
            spec.where,
        )
