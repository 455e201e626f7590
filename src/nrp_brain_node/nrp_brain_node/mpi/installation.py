"""Where `./nrp setup mpi` puts its NEST. Only the brain's ranks ever import that one."""

from __future__ import annotations

import sys
from pathlib import Path

from nrp_core.host.cache import user_cache

NEST_VERSION = "3.10.0"


def home() -> Path:
    return user_cache("mpi") / f"nest-{NEST_VERSION}-{sys.implementation.cache_tag}"


def packages() -> Path:
    """The folder that holds `nest` and `mpi4py`."""
    return home() / "lib" / "python{}.{}".format(*sys.version_info) / "site-packages"


def loopback_library() -> Path:
    return home() / "loopback.so"


def ready_mark() -> Path:
    return home() / "ready"
