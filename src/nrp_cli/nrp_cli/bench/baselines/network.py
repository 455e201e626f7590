"""experiments/network on NEST, MuJoCo and NumPy alone, with the engine's laser and its noise."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from setting import body_pose, build_brain, build_world, experiment, import_nest
from wheels import Wheels

from nrp_cli.bench.serving import serve_loop
from nrp_core.seeds import generator

STEP_MS, TAU_MS = 50, 100.0
CLEAR_EVERY = 3  # steps. NEST gives a recorder's whole history, and clears it only between two Prepares.

world, physics = build_world()
wheels = Wheels(physics, track_m=0.34, radius_m=0.08, torque=2.0)
nest = import_nest()
coupled = build_brain()["coupled"]
size = len(coupled)

inputs, recorder = nest.Create("spike_generator", size), nest.Create("spike_recorder")
nest.Connect(inputs, coupled, "one_to_one")
nest.Connect(coupled, recorder)
nest.Prepare()


def scan(time_ms: int) -> Any:
    ranges = physics._scanners["rover", "laser"].scan(physics._compiled, physics._data)
    draws = generator(experiment.seed, "sensor noise", "rover", "laser", time_ms * 1_000_000)
    return (ranges + 0.01 * draws.standard_normal(len(ranges))).clip(0.05, 5).astype(np.float32)


def loop() -> Iterator[None]:
    kernel = nest.ll_api.nestkernel
    weights = np.column_stack([np.full(size, 0.2), np.linspace(4, -4, size)]) / size
    beams = np.arange(size) * 100 // size
    phase, activity = np.zeros(size), np.zeros(size)
    forward = turn = 0.0
    held = 0
    for step in itertools.count(1):
        now_ms = step * STEP_MS
        kernel.llapi_run(float(STEP_MS))
        wheels.drive(forward, turn)

        per_ms = (2 - scan(now_ms).astype(float)[beams] / 5) / 1000  # so at most one spike a step
        firing = np.flatnonzero(phase + per_ms * STEP_MS >= 1 - 1e-9)
        times = now_ms + np.ceil((1 - phase[firing]) / per_ms[firing] - 1e-7).clip(1, STEP_MS)
        phase += per_ms * STEP_MS
        phase[firing] -= 1
        if len(firing):
            spikes = [{"spike_times": [time]} for time in times.tolist()]
            kernel.llapi_set_nc_status(inputs[firing.tolist()]._datum, spikes)

        events = kernel.llapi_get_nc_status(recorder._datum, "events")
        senders, ages = events["senders"][held:], now_ms - events["times"][held:]
        held += len(senders)
        activity *= math.exp(-STEP_MS / TAU_MS)
        activity += np.bincount(senders - 1, np.exp(-ages / TAU_MS), size)
        forward, turn = activity @ weights
        if step % CLEAR_EVERY == 0:
            kernel.llapi_cleanup()
            kernel.llapi_set_nc_status(recorder._datum, [{"n_events": 0}])
            kernel.llapi_prepare()
            held = 0
        yield


serve_loop(loop(), lambda: body_pose(physics, "rover", "base_footprint"))
