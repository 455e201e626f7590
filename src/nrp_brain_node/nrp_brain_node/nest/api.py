"""NEST, imported quietly and checked."""

from __future__ import annotations

import ctypes
import os
import sys
from collections.abc import Callable
from importlib import metadata
from types import SimpleNamespace
from typing import Any

from nrp_brain_node.nest.gate import gate
from nrp_brain_node.nest.versions import CURE, check_versions
from nrp_brain_node.patching import swapped
from nrp_core.errors import BadInput

__all__ = ["VERSIONS", "NestError", "ll", "nest", "reason", "set_team_size", "ungated"]

os.environ.setdefault("PYNEST_QUIET", "1")
_flags = sys.getdlopenflags()
try:
    with swapped(sys, argv=["nest"]):  # NEST would read our command line as its own
        import nest
except ImportError as error:
    raise BadInput(f"NEST cannot be imported ({error}). {CURE}") from None
finally:
    sys.setdlopenflags(_flags)  # NEST leaves it so that all later libraries share their symbols


def _versions() -> dict[str, str]:
    found = {"nest": str(getattr(nest, "__version__", "2 or older"))}
    try:
        return found | {"pynn": metadata.version("pynn")}
    except metadata.PackageNotFoundError:
        return found


VERSIONS = _versions()
check_versions(VERSIONS["nest"], VERSIONS.get("pynn"))

# The layer under PyNEST. It is private, but `NodeCollection.set` reads every node's whole status before it
# writes, which would cost more than a small brain's step.
ll: Any = nest.ll_api.nestkernel
ungated = SimpleNamespace(**vars(ll))  # for what the engine does in each step
gate.install(ll)
NestError: type[Exception] = nest.NESTError

# OpenMP keeps its number of threads by calling thread. NEST sets it only for the one that configured it,
# and crashes when another thread calls it with the default.
set_team_size: Callable[[int], object] = getattr(ctypes.PyDLL(ll.__file__), "omp_set_num_threads", int)


def reason(error: BaseException) -> str:
    """NEST's text for an error, as one sentence."""
    return (" ".join(str(error).split()) or type(error).__name__).rstrip(".!") + "."
