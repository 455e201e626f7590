"""What stands between a brain file and NEST's kernel, so that a stand-alone script works unchanged."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.kernel import Kernel
from nrp_brain_node.nest.ranks import ranks
from nrp_brain_node.nest.synapses import Origins
from nrp_core.errors import Location, caller, located

# The kernel's attributes that the engine owns, and the key of the experiment file that sets each.
_OWNED = {
    "resolution": "brain.resolution",
    "tics_per_ms": "brain.resolution",
    "min_delay": "brain.min_delay",
    "max_delay": "brain.max_delay",
    "local_num_threads": "brain.threads",
    "total_num_virtual_procs": "brain.threads",
    "rng_seed": "seed",
    "biological_time": None,
    "keep_source_table": None,  # devices could not be added without it
}
_RECORDERS = ("spike_recorder", "multimeter", "voltmeter", "weight_recorder")


class EndOfBuilding(BaseException):
    """Ends a brain file where it turns from building the network to using it."""


class BrainFileGuard:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.warnings: dict[str, None] = {}  # in order, each once
        self.recorders: list[tuple[Any, Location | None]] = []
        self.origins = Origins()
        self.after_reset: Callable[[], None] = lambda: None
        self._ran = False

    def installed(self) -> AbstractContextManager[None]:
        """Every way into the kernel, PyNN's too, leads through these functions."""
        return internals.intercepted(
            reset_kernel=self.reset,
            set_kernel_status=self._set_kernel,
            simulate=self.skip_run,
            run=self.skip_run,
            prepare=lambda: None,
            cleanup=lambda: None,
            create=self._create,
            copy_model=self._copy_model,
            get_nc_status=self._get_status,
            get_connections=self._get_connections,
            install_module=self._install,
        )

    def warn(self, text: str, where: Location | None = None) -> None:
        self.warnings[located(where or caller() or Location(self.kernel.spec.source.path), text)] = None

    def warn_of_recording(self, where: Location | None = None) -> None:
        self.warn("this records nothing: TFs read a brain, with a spike_recorder or a voltmeter.", where)

    def reset(self) -> None:
        if self._ran:
            raise self.end()
        self.kernel.reset()
        self.recorders.clear()
        self.origins = Origins()
        self.after_reset()

    def overrule(self, attribute: str, value: Any, as_written: str) -> None:
        """Says so if the file asks for other than what the experiment has set."""
        settings = self.kernel.settings | {"total_num_virtual_procs": self.kernel.spec.threads * ranks.size}
        if value != settings.get(attribute):
            key = _OWNED.get(attribute)
            cure = f"Set {key} in the experiment file." if key else "Remove it."
            self.warn(f"{as_written}={value} has no effect, as the engine sets up NEST. {cure}")

    def skip_run(self, *_: Any, **__: Any) -> float:
        if self._ran:  # a protocol or a loop on the clock, which would never end
            raise self.end()
        self._ran = True
        self.warn("this run is skipped: the engine runs the brain, step by step.")
        return 0.0

    def end(self) -> EndOfBuilding:
        self.warn("the file is read only up to here, where it goes on to run the network or read results.")
        return EndOfBuilding()

    def _set_kernel(self, settings: dict[str, Any]) -> None:
        owned = {*_OWNED, *self.kernel.settings}
        for attribute in settings:
            if attribute in owned:
                self.overrule(attribute, settings[attribute], attribute)
        internals.set_kernel_status({key: value for key, value in settings.items() if key not in owned})

    def _create(self, model: str, count: int) -> Any:
        nodes = internals.create(model, count)
        if self.kernel.original(model) in _RECORDERS:
            self.recorders += [(node, caller()) for node in nodes]
        return nodes

    def _copy_model(self, existing: str, new: str, parameters: Any) -> None:
        internals.copy_model(existing, new, parameters)
        if not new.startswith("nrp_"):
            self.kernel.copies[new] = existing

    def _get_status(self, nodes: Any, key: str | None = None) -> Any:
        status = internals.get_status_by_handle(nodes, key)
        if self._ran and (key in ("events", "n_events") or (key is None and "events" in status)):
            raise self.end()
        return status

    def _get_connections(self, query: dict[str, Any]) -> Any:
        found = internals.get_connections(query)
        if not sys._getframe(2).f_globals.get("__name__", "").startswith("pyNN."):  # it keeps none for users
            self.origins.note(found)
        return found

    def _install(self, module: str) -> None:
        if module not in self.kernel.spec.modules:
            internals.install_module(module)
