"""What encoders give."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import BadInput
from nrp_core.time import to_ms
from nrp_tf.binding import scope
from nrp_tf.codes import checks
from nrp_tf.codes.checks import Floats


class Spikes(NamedTuple):
    """Spikes for the time ahead, in no particular order. Send them with `injector.inject_spikes(*spikes)`."""

    indices: NDArray[np.int64]  # the neuron of each
    times_ms: Floats  # from now


def time_ahead_ms(given: float | None) -> float:
    """How long to encode for: by default, until the running TF runs again."""
    if given is not None:
        return checks.positive("duration_ms", given)
    if scope.active is None or scope.active.period_ns is None:
        raise BadInput("give duration_ms: only a transfer function that t triggers knows when it runs again.")
    return to_ms(scope.active.period_ns)


def periodic(counts: NDArray[np.int64], first_ms: Floats, interval_ms: Floats) -> Spikes:
    """`counts` evenly spaced spikes of each neuron."""
    indices = np.repeat(np.arange(len(counts)), counts)
    ordinal = np.arange(len(indices)) - (np.cumsum(counts) - counts)[indices]
    return Spikes(indices, first_ms[indices] + ordinal * interval_ms[indices])
