"""A dynamic vision sensor (DVS), made from an ordinary camera's frames."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_core.errors import BadInput
from nrp_core.time import to_ms
from nrp_tf.binding import scope
from nrp_tf.codes import checks
from nrp_tf.codes.checks import Floats
from nrp_tf.codes.spikes import Spikes, periodic
from nrp_tf.images import LUMA, to_array


@dataclass(frozen=True)
class Events:
    """One entry for each event, in order of time."""

    x: NDArray[np.int64]
    y: NDArray[np.int64]
    on: NDArray[np.bool_]  # whether it grew brighter
    times_ms: Floats  # from the earlier frame
    shape: tuple[int, int]  # of the frame

    def spikes(self, pool: int = 1) -> Spikes:
        """For an ON layer and then an OFF layer, each row by row. A neuron has `pool` x `pool` pixels."""
        rows, columns = (-(-length // checks.count("pool", pool)) for length in self.shape)
        return Spikes((~self.on * rows + self.y // pool) * columns + self.x // pool, self.times_ms)


class EventCamera:
    """A pixel fires each time that its log brightness has moved by `threshold` since its last event.

    Log brightness is taken to change linearly between frames. `dark` is added to the brightness (0 to 1)
    before the logarithm, so that black does not give endless events.
    """

    def __init__(self, threshold: float = 0.2, dark: float = 0.02) -> None:
        self._threshold = checks.positive("threshold", threshold)
        self._dark = checks.positive("dark", dark)
        self.reset()

    def reset(self) -> None:
        self._last: Floats | None = None  # this and the reference are in thresholds
        self._reference: Floats = np.zeros(0)
        self._last_ms: float | None = None

    def encode(self, image: Any, duration_ms: float | None = None) -> Events:
        """The events since the last frame: none for the first.

        `image` is a message, or a grey or RGB array of bytes or of floats from 0 to 1. `duration_ms` is the
        time between the frames, by default that since the TF last called this.
        """
        brightness = _brightness(image)
        level = np.log(brightness + self._dark) / self._threshold
        if self._last is not None and level.shape != self._last.shape:
            raise BadInput(f"the frame has the shape {level.shape}, but the last had {self._last.shape}.")
        duration = self._elapsed_ms(duration_ms)
        if self._last is None:
            self._last, self._reference = level, level.flatten()
        before, now, self._last = self._last.reshape(-1), level.reshape(-1), level
        # The slack makes a pixel that returns to an earlier brightness fire as often as it did on the way.
        steps = ((now - self._reference) * (1 + 1e-9)).astype(np.int64)
        pixels = np.flatnonzero(steps)
        steps, ms_per_step = steps[pixels], duration / (now - before)[pixels]
        first = (self._reference[pixels] + np.sign(steps) - before[pixels]) * ms_per_step
        self._reference[pixels] += steps
        among, times = periodic(np.abs(steps), first, np.abs(ms_per_step))
        order = np.argsort(times, kind="stable")
        y, x = np.divmod(pixels[among[order]], level.shape[1])
        shape = (level.shape[0], level.shape[1])
        return Events(x, y, steps[among[order]] > 0, np.clip(times[order], 0, duration), shape)

    def _elapsed_ms(self, given: float | None) -> float:
        inputs = scope.active.inputs if scope.active else None
        before, self._last_ms = self._last_ms, to_ms(inputs.time_ns) if inputs else None
        if given is not None:
            return checks.positive("duration_ms", given)
        if self._last is None:
            return 0.0
        if before is None or self._last_ms is None:
            raise BadInput("outside a transfer function, give duration_ms: the time between the frames.")
        return max(self._last_ms - before, 0.0)


def _brightness(image: Any) -> Floats:
    pixels = image if isinstance(image, np.ndarray) else to_array(image, "rgb8")
    values = pixels / 255 if pixels.dtype == np.uint8 else checks.array("the frame", pixels)
    if values.ndim < 2 or values.shape[2:] not in ((), (3,)) or not values.size or values.min() < 0:
        raise BadInput(f"a frame is grey or RGB and not negative, but this has the shape {values.shape}.")
    return np.asarray(values @ LUMA if values.ndim == 3 else values, np.float64)
