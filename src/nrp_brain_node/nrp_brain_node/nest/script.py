"""Running a brain file."""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import nest
from nrp_brain_node.nest.guard import BrainFileGuard, EndOfBuilding
from nrp_brain_node.nest.kernel import Kernel
from nrp_brain_node.nest.mpi_guard import pynest_on_ranks
from nrp_brain_node.nest.pynn_guard import pynn_guarded
from nrp_brain_node.nest.synapses import Origins
from nrp_brain_node.patching import swapped
from nrp_brain_node.seeding import seeded
from nrp_core.errors import BadInput, Location, NrpError, blame, suggestion
from nrp_core.files.neighbours import neighbours
from nrp_core.parameters import using_parameters

MODULE_NAME = "__brain__"


@dataclass(frozen=True)
class BuiltBrain:
    variables: dict[str, Any]
    warnings: tuple[str, ...] = ()
    parameters_read: frozenset[str] = frozenset()
    origins: Origins = field(default_factory=Origins)


def run_script(kernel: Kernel) -> BuiltBrain:
    source, guard = kernel.spec.source, BrainFileGuard(kernel)
    with (
        _module(source.path) as module,
        neighbours(Path(source.path).parent),
        seeded(kernel.spec.seed),
        using_parameters(kernel.spec.parameters) as read,
        swapped(sys, argv=[source.path]),
        _warnings_to(guard),
    ):
        try:
            with guard.installed(), pynest_on_ranks(), pynn_guarded(guard):
                _execute(source.text, module)
        except (Exception, SystemExit) as error:
            raise _explained(error, kernel) from None
    if not nest.network_size:
        raise BadInput(
            "the brain file makes no neuron. Build the network when the file is imported, and not only "
            "in a function or under `if __name__ == '__main__'`.",
            Location(source.path),
        )
    _stop_recorders(guard)
    return BuiltBrain(vars(module), tuple(guard.warnings), frozenset(read), guard.origins)


def _execute(text: str, module: ModuleType) -> None:
    try:
        exec(compile(text, str(module.__file__), "exec", dont_inherit=True), vars(module))
    except EndOfBuilding:
        pass
    except SystemExit as exit_:
        if exit_.code:
            raise


@contextmanager
def _module(path: str) -> Iterator[ModuleType]:
    module = sys.modules[MODULE_NAME] = ModuleType(MODULE_NAME)  # dataclasses look their module up there
    module.__file__ = path
    try:
        yield module
    finally:
        del sys.modules[MODULE_NAME]


@contextmanager
def _warnings_to(guard: BrainFileGuard) -> Iterator[None]:
    def show(message: Warning | str, *_: Any, **__: Any) -> None:
        # These come from PyNN's own use of NEST, mostly.
        if not re.search("deprecated|nest-config|backward compatibility only", str(message)):
            guard.warn(" ".join(str(message).split()))

    with warnings.catch_warnings():
        warnings.simplefilter("always")
        for category in (DeprecationWarning, PendingDeprecationWarning, ImportWarning, ResourceWarning):
            warnings.simplefilter("ignore", category)
        warnings.showwarning = show
        yield


def _stop_recorders(guard: BrainFileGuard) -> None:
    """The file's own would grow for ever in memory, and start a file anew each time that NEST prepares."""
    for recorder, where in guard.recorders:
        internals.set_status(recorder, [{"record_to": "memory", "start": 0.0, "stop": 0.0}])
        guard.warn_of_recording(where)


def _explained(error: BaseException, kernel: Kernel) -> NrpError:
    if type(error).__name__ == "NoModelAvailableError" and error.__context__:
        # PyNN puts any error in a synapse's parameters down to its missing extension.
        error = error.__context__.with_traceback(error.__traceback__)
    blamed = blame(error, BadInput, file=kernel.spec.source.path)
    message = " ".join(blamed.message.split())
    if cure := _cure(error, kernel):
        message = f"{message.rstrip('.')}. {cure}"
    return BadInput(message, blamed.where, blamed.trace)


def _cure(error: BaseException, kernel: Kernel) -> str:
    kind, text = type(error).__name__, str(error)
    if kind == "BadDelay" or (kind == "ConnectionError" and "delay" in text.lower()):
        low, high = kernel.settings["min_delay"], kernel.settings["max_delay"]
        return (
            f"Delays must be from {low:g} to {high:g} ms. Change this one, or set min_delay or max_delay "
            "under 'brain' in the experiment file."
        )
    if kind in ("UnknownModelName", "UnknownSynapseType"):
        name = re.search(r"\w+(?= is not a known| does not exist)", text)
        known = [*nest.node_models, *nest.synapse_models]
        hint = suggestion(name[0], known) if name else ""
        return f"{hint} A model of an extension module needs 'modules' under 'brain' in the experiment file."
    if kind == "UnknownComponent":
        return "This NEST has no such model. Choose another, or load an extension module that has it."
    if isinstance(error, SystemExit):
        return "A brain file only builds the network: it must not exit."
    if kind.startswith("Unaccessed"):
        return "Check the spelling: nest.GetDefaults(MODEL) lists a model's parameters."
    return ""
