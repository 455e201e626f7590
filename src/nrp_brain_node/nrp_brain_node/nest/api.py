"""NEST, imported quietly and checked."""

from __future__ import annotations

import os
import sys
from importlib import metadata

from nrp_brain_node.nest.versions import CURE, check_versions
from nrp_brain_node.patching import swapped
from nrp_core.errors import BadInput

__all__ = ["VERSIONS", "NestError", "nest", "reason"]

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

NestError: type[Exception] = nest.NESTError


def reason(error: BaseException) -> str:
    """NEST's text for an error, as one sentence."""
    return (" ".join(str(error).split()) or type(error).__name__).rstrip(".!") + "."
