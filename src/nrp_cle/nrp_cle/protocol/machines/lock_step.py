"""What a state of the user's own can call while it executes."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from nrp_cle.protocol.context import ProtocolContext
from nrp_cle.protocol.machines.fiber import Fiber
from nrp_core.errors import BadInput
from nrp_core.time import from_seconds, to_seconds
from nrp_core.world.handle import WorldHandle


def context() -> ProtocolContext:
    return Fiber.current().context


world = WorldHandle(
    lambda: context().engine.world_poses(),
    lambda edit: context().engine.edit_world(edit),
    lambda: context().engine.world_state(),
)
"""True poses and contacts, and edits, which take effect at once."""


def now() -> float:
    """Simulated seconds since the trial began."""
    return to_seconds(context().time_ns)


def wait_until(condition: Callable[[], object], timeout: float | None = None) -> bool:
    """Lets the simulation step until `condition()` holds, which may be at once.

    It gives False if `timeout` simulated seconds pass first, or the state is preempted.
    """
    return watch(condition, timeout, is_pure=False)


def watch(condition: Callable[[], object], timeout: float | None, is_pure: bool) -> bool:
    """A pure condition runs none of the user's code and changes nothing, so it can be asked anywhere."""
    fiber = Fiber.current()
    state, trial = fiber.active()[1], fiber.context
    deadline_ns = math.inf if timeout is None else trial.time_ns + span_ns("timeout", timeout)

    def is_over() -> object:
        return state.preempt_requested() or condition() or trial.time_ns >= deadline_ns

    while not state.preempt_requested():
        if condition():
            return True
        if trial.time_ns >= deadline_ns:
            break
        fiber.pause(is_over if is_pure else None)
    return False


def wait(seconds: float) -> bool:
    """Lets that much simulated time pass. It gives False if the state is preempted first."""
    end_ns = context().time_ns + span_ns("the time to wait", seconds)
    return watch(lambda: context().time_ns >= end_ns, None, is_pure=True)


def span_ns(what: str, seconds: object) -> int:
    if not isinstance(seconds, int | float | np.number) or not 0 <= float(seconds) < math.inf:
        raise BadInput(f"{what} must be a number of seconds, 0 or more, but is {seconds!r}.")
    return from_seconds(float(seconds))
