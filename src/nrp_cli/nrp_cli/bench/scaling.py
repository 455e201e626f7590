"""The scaling runs of Weidel et al. (2016), figures 2 to 4: how much can be encoded in real time."""

from __future__ import annotations

import contextlib
import functools
import os
from collections.abc import Callable
from typing import Any

from nrp_cli.bench.benchmarks import Benchmark, Effort
from nrp_cli.bench.figures import Figure
from nrp_cli.bench.sides import Bench
from nrp_core.errors import Fault

Point = dict[str, Any]
BANDWIDTH_NEURONS = 50_000
THREADS = min(len(os.sched_getaffinity(0)), 7)  # NEST's. They gave it seven processes.
_WARM_UP_MS, _MEASURED_MS = 500, 2000  # a regular encoder's first spike comes after half a second
_MOST_POINTS = 6
_BYTES_A_NEURON = 70_000  # NEST sets 32 kB aside for each neuron's link to a generator, and to a recorder
_CLOSE = 1.06  # the search ends when a load that keeps up and one that does not are this near


def find_limit(measure: Callable[[int], Point], first: int, unit: int, most_points: int) -> list[Point]:
    """Measures loads, in multiples of `unit`, that close in on a real-time factor of 1."""
    points: dict[int, Point] = {}
    load = first
    guess: float
    while load not in points and len(points) < most_points:
        points[load] = measure(load)
        costs = {each: 1 / point["real_time_factor"] for each, point in points.items()}
        low = max((each for each in costs if costs[each] <= 1), default=0)
        high = min((each for each in costs if costs[each] > 1 and each > low), default=0)
        if not high:
            guess = low * min(4, 1.2 / costs[low])
        elif not low:
            guess = high * 0.7 / costs[high]
        elif high <= low * _CLOSE:
            break
        else:  # where a straight line crosses 1, but clear of both ends, so that the gap shrinks
            share = (1 - costs[low]) / (costs[high] - costs[low])
            guess = low + (high - low) * min(max(share, 0.15), 0.85)
        load = max(1, round(guess / unit)) * unit
    return [points[each] for each in sorted(points)]


def run_point(bench: Bench, effort: Effort, nest: bool, step_ms: int, **parameters: Any) -> Point:
    if nest:
        _check_memory(parameters["neurons"])
    step = f"{step_ms} ms"
    brain = {
        "file": "brain.py",
        "resolution": "1 ms",
        "min_delay": step,
        "max_delay": step,
        "threads": THREADS,
    }
    experiment = bench.experiment(
        "encoders",
        step=step,
        physics_step=f"{min(step_ms, 5)} ms",
        brain=brain if nest else None,
        transfer_functions=["through_nest.py" if nest else "direct.py"],
        parameters={"code": "rate", "rates_hz": [1, 2]} | parameters,
    )
    steps = effort.of(_MEASURED_MS // step_ms)
    with contextlib.closing(bench.engine(experiment)) as side:  # NEST's memory comes back only as it ends
        before, after = side.advance(_WARM_UP_MS // step_ms), side.advance(steps)
    sim_s = steps * step_ms / 1000
    return parameters | {
        "real_time_factor": sim_s / after["wall_s"],
        "spikes_per_s": (after["result"][0] - before["result"][0]) / sim_s,
    }


def _check_memory(neurons: int) -> None:
    needed, total = neurons * _BYTES_A_NEURON, os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    if needed > total / 2:
        raise Fault(
            f"{neurons:,} neurons need {needed / 1e9:.1f} GB in NEST, over half of this machine's memory."
        )


def _largest(points: list[Point], key: str) -> Figure:
    """The value is one that was measured. The spread ends at the next, which fell behind the clock."""
    value = max((point[key] for point in points if point["real_time_factor"] >= 1), default=0)
    above = min((point[key] for point in points if point[key] > value), default=value)
    return {"value": value, "spread": [value, above], "points": points}


def _neurons(code: str, nest: bool, step_ms: int, first: int, bench: Bench, effort: Effort) -> Figure:
    def measure(neurons: int) -> Point:
        return run_point(bench, effort, nest, step_ms, code=code, neurons=neurons)

    points = find_limit(measure, max(1, effort.of(first // 100)) * 100, 100, effort.rounds(_MOST_POINTS))
    return _largest(points, "neurons") | {"code": code, "nest": nest, "step_ms": step_ms}


def _bandwidth(nest: bool, first_hz: int, bench: Bench, effort: Effort) -> Figure:
    def measure(rate_hz: int) -> Point:
        rates_hz = [0.9 * rate_hz, 1.1 * rate_hz]  # or all would fire at once
        return run_point(bench, effort, nest, 50, neurons=effort.of(BANDWIDTH_NEURONS), rates_hz=rates_hz)

    points = find_limit(measure, first_hz, 1, effort.rounds(_MOST_POINTS))
    return _largest(points, "spikes_per_s") | {"nest": nest}


def _benchmarks(nest: bool) -> dict[str, Benchmark]:
    """The targets are the paper's. That for 10 ms is on the straight line of its figure 4."""
    suffix, start = ("_nest", 1) if nest else ("", 10)

    def neurons(code: str, step_ms: int, first: int, theirs: int) -> Benchmark:
        measure = functools.partial(_neurons, code, nest, step_ms, first * start)
        return Benchmark(measure, theirs, "neurons", "at least")

    bandwidth = functools.partial(_bandwidth, nest, 2 * start)
    return {
        f"rate_neurons{suffix}": neurons("rate", 50, 20_000, 150_000),
        f"poisson_neurons{suffix}": neurons("poisson", 50, 20_000, 150_000),
        f"nef_neurons{suffix}": neurons("nef", 50, 3_000, 20_000),
        f"spikes_per_s{suffix}": Benchmark(bandwidth, 2_000_000, "spikes/s", "at least"),
        f"rate_neurons_10ms{suffix}": neurons("rate", 10, 8_000, 42_000),
        f"rate_neurons_1ms{suffix}": neurons("rate", 1, 500, 10_000),
    }


SCALING = _benchmarks(nest=False) | _benchmarks(nest=True)
