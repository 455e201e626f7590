"""How many cores a run may keep busy."""

from __future__ import annotations

import os

ONE_CORE_VARIABLE = "NRP_ONE_CORE"


def usable_cores() -> int:
    return 1 if os.environ.get(ONE_CORE_VARIABLE) == "1" else len(os.sched_getaffinity(0))
