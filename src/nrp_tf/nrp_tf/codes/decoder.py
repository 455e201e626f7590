"""The linear decoder, and regression for its weights."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from nrp_core.errors import BadInput
from nrp_core.time import to_ms
from nrp_tf.binding import scope
from nrp_tf.codes import checks
from nrp_tf.codes.checks import Floats
from nrp_tf.devices.sinks import SpikeRecorder


class LinearDecoder:
    """`activity @ weights + bias`, where each spike adds exp(-age / tau) to its neuron's activity.

    `weights` has a row for each neuron and a column for each output. A neuron that fires at r Hz has a mean
    activity of r * tau_ms / 1000.
    """

    def __init__(self, weights: ArrayLike, tau_ms: float = 100.0, bias: ArrayLike = 0.0) -> None:
        matrix = checks.array("weights", weights)
        if matrix.ndim not in (1, 2) or not matrix.size:
            raise BadInput(f"weights must have a row for each neuron, but has the shape {matrix.shape}.")
        self.weights = matrix.reshape(len(matrix), -1).copy()
        self.tau_ms = checks.positive("tau_ms", tau_ms)
        offsets, outputs = checks.array("bias", bias), self.weights.shape[1]
        self.bias = checks.vector("bias", offsets if offsets.ndim else np.full(outputs, offsets), outputs)
        self.reset()

    def reset(self) -> None:
        self.activity: Floats = np.zeros(len(self.weights))
        self._now_ms = -math.inf

    def decode(self, recorder: SpikeRecorder) -> Floats:
        """Takes in a recorder's spikes, and gives the outputs. Call it in every run of the TF."""
        size = recorder.neurons_count if isinstance(recorder, SpikeRecorder) else None
        if not isinstance(size, int):
            raise BadInput(
                f"decode takes one spike recorder on all the neurons, not a group or {recorder!r}."
            )
        if size != len(self.weights):
            raise BadInput(f"the recorder has {size} neurons, but weights has {len(self.weights)} rows.")
        now_ms = to_ms(scope.inputs("a decoder").time_ns)
        if now_ms == self._now_ms:  # it has these spikes already
            return self.decode_spikes([], [], now_ms)
        return self.decode_spikes(recorder.indices, recorder.times[:, 1], now_ms)

    def decode_spikes(self, indices: ArrayLike, times_ms: ArrayLike, now_ms: float) -> Floats:
        """The same for the spikes since the last call, from anywhere. Both times are on one clock."""
        neurons, size = np.asarray(indices, np.int64), len(self.weights)
        if now_ms < self._now_ms:
            self.reset()  # the clock has started again
        self.activity = self.activity * math.exp((self._now_ms - now_ms) / self.tau_ms)
        self._now_ms = now_ms
        if neurons.size:
            if neurons.min() < 0 or neurons.max() >= size:
                raise BadInput(
                    f"indices run from {neurons.min()} to {neurons.max()}, but there are {size} rows."
                )
            ages = now_ms - checks.vector("times_ms", times_ms, neurons.size)
            self.activity += np.bincount(neurons, np.exp(-ages / self.tau_ms), size)
        return self.activity @ self.weights + self.bias


def fit_weights(activities: ArrayLike, targets: ArrayLike, noise: float = 0.0) -> Floats:
    """The weights for which `activities @ weights` is nearest to `targets`. Each has a row for each sample.

    `noise` is the standard deviation expected on each activity: the more, the smaller the weights.
    """
    given, wanted = checks.array("activities", activities), checks.array("targets", targets)
    if given.ndim != 2 or wanted.ndim not in (1, 2) or len(given) != len(wanted) or not given.size:
        raise BadInput(
            "activities and targets must each have a row for each sample, but have the shapes "
            f"{given.shape} and {wanted.shape}."
        )
    wanted = wanted.reshape(len(wanted), -1)
    if noise == 0:
        return np.asarray(np.linalg.lstsq(given, wanted, rcond=None)[0], np.float64)
    ridge = len(given) * checks.positive("noise", noise) ** 2 * np.eye(given.shape[1])
    return np.asarray(np.linalg.solve(given.T @ given + ridge, given.T @ wanted), np.float64)
