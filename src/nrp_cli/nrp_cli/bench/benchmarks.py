"""The benchmarks, and their targets. docs/performance.md has the method of each."""

from __future__ import annotations

import contextlib
import functools
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from nrp_cle import Simulation
from nrp_cle.experiment.model import LAYOUTS
from nrp_cli.bench.figures import Figure, agree, compared, ratio, timings
from nrp_cli.bench.sides import Bench, Side, open_bench, share_a_core, take_turns
from nrp_core.errors import Fault, NrpError
from nrp_worlds.gazebo.installation import unavailable

FORMAT = 1
_SLICES = 10  # of a round, each about a tenth of a second
_LONGEST_LATENCY = 20  # steps


@dataclass(frozen=True)
class Effort:
    """How long to measure. A small one is for trying the benchmarks out, and its figures mean little."""

    scale: float = 1.0

    def of(self, full: int) -> int:
        return max(1, round(full * self.scale))

    def rounds(self, full: int) -> int:
        return max(2, self.of(full))


@dataclass(frozen=True)
class Benchmark:
    measure: Callable[[Bench, Effort], Figure]
    target: float
    unit: str
    bound: Literal["at most", "at least"] = "at most"

    def run(self, effort: Effort) -> Figure:
        try:
            with open_bench() as bench:
                figure = self.measure(bench, effort)
        except NrpError as error:  # the other benchmarks' figures are still wanted
            figure = {"value": None, "error": str(error)}
        value = figure["value"]
        met = None
        if value is not None:
            met = value <= self.target if self.bound == "at most" else value >= self.target
        return {
            "format": FORMAT,
            "value": value,
            "target": self.target,
            "bound": self.bound,
            "met": met,
        } | figure


def _overhead(
    bench: Bench, name: str, link: str, steps: int, rounds: int, simulator: str = "mujoco"
) -> Figure:
    experiment = bench.experiment(name, simulator=simulator)
    sides = {"engine": bench.engine(experiment, link), "bare": bench.baseline(f"{name}.py", experiment)}
    if name == "joint":  # which records no topic: 20,000 messages a simulated second are a work of their own
        sides["engine_recording_all"] = bench.engine(bench.experiment(name, record={"topics": ["*"]}), link)
        share_a_core(sides)  # its steps are too short for a second one to help
    elif (name, simulator) == ("braitenberg", "mujoco"):
        sides["engine_on_one_core"] = bench.engine(experiment, link, one_core=True)
    figure = compared(take_turns(sides, steps, rounds, _SLICES), steps, "engine", "bare")
    return figure | {"same_result": agree(figure)}


def _overhead_20ms(bench: Bench, effort: Effort) -> Figure:
    return _overhead(bench, "braitenberg", "husky", effort.of(400), effort.rounds(11))


def _overhead_100us(bench: Bench, effort: Effort) -> Figure:
    return _overhead(bench, "joint", "arm::forearm", effort.of(5000), effort.rounds(11))


def _overhead_10k(bench: Bench, effort: Effort) -> Figure:
    return _overhead(bench, "network", "rover", effort.of(20), effort.rounds(21))


def _overhead_gazebo(bench: Bench, effort: Effort) -> Figure:
    if reason := unavailable():
        return {"value": None, "skipped": reason}
    return _overhead(bench, "braitenberg", "husky", effort.of(200), effort.rounds(9), "gazebo")


def _speedup_vs_pynn(bench: Bench, effort: Effort) -> Figure:
    experiment, steps = bench.experiment("blind"), max(5, effort.of(25))
    sides = {"engine": bench.engine(experiment), "pynn": bench.baseline("plain_pynn.py", experiment)}
    figure = compared(take_turns(sides, steps, effort.rounds(9)), steps, "pynn", "engine")
    return figure | {"same_result": agree(figure, tolerance=0.1)}  # PyNN's sources draw other spikes


def _overlap(size: int, bench: Bench, effort: Effort) -> Figure:
    """The sum is of the two in turn, where neither slows the other. `size` multiplies their cost."""

    def engine(neurons: int, layout: str, one_core: bool = False) -> Side:
        parameters = {"neurons": neurons, "encoders": 100}
        changes = {"physics_step": f"{0.1 / size} ms", "layout": layout, "parameters": parameters}
        return bench.engine(bench.experiment("network", **changes), "rover", one_core)

    neurons, steps, rounds = 2000 * size, effort.of(40 // size), effort.rounds(15)
    # This sizes the brain to cost what the world does, in the end over the very steps that are measured.
    for length in (effort.rounds(4), rounds)[: effort.of(2)]:
        with contextlib.closing(engine(neurons, "composed", one_core=True)) as trial:
            sizing = take_turns({"": trial}, steps, length)[""]
        parts = timings(sizing, 1)["parts_s"]
        neurons = max(100, round(neurons * ratio(parts["world"], parts["brain"])["value"]))
    sides = {"in_turn": engine(neurons, "composed", one_core=True)}
    sides |= {layout: engine(neurons, layout) for layout in LAYOUTS}
    figure = compared(take_turns(sides, steps, rounds, _SLICES // 2), steps, "distributed", "in_turn")
    parts = figure["timings"]["in_turn"]["parts_s"]
    sums = [brain + world for brain, world in zip(parts["brain"], parts["world"], strict=True)]
    return (
        figure
        | ratio(figure["timings"]["distributed"]["step_s"], sums)
        | {"neurons": neurons, "brain_to_world": ratio(parts["brain"], parts["world"])["value"]}
        | {"composed": ratio(figure["timings"]["composed"]["step_s"], sums)["value"]}
        | {"same_result": agree(figure)}
    )


def _latency_steps(bench: Bench, effort: Effort) -> Figure:
    edges = {}
    for step_ms in (1, 20, 50):
        with Simulation.load(bench.experiment("reflex", step=f"{step_ms} ms")) as sim:
            steps, wall_s = zip(*(_react(sim) for _ in range(effort.rounds(9))), strict=True)
        edges[f"{step_ms} ms"] = {
            "steps": list(steps),
            "latency_s": max(steps) * step_ms / 1000,
            "median_s": statistics.median(wall_s),
            "wall_s": list(wall_s),  # of those steps, unpaced: below `latency_s`, it keeps up with the clock
        }
    counts = [count for edge in edges.values() for count in edge["steps"]]
    return {"value": max(counts), "spread": [min(counts), max(counts)], "timings": edges}


def _react(sim: Simulation) -> tuple[int, float]:
    """The steps that pass, after a crate appears, before the one in which the motor turns; and their time."""
    sim.reset()
    sim.step(3)
    sim.world.spawn("obstacle", "crate", (1, 0, 0.9))
    wall_s = 0.0
    for steps in range(_LONGEST_LATENCY):
        started = time.perf_counter()
        sim.step()
        ended = time.perf_counter()
        if abs(sim.world.velocity("rig::wheel").angular[2]) > 1e-6:
            return steps, wall_s
        wall_s += ended - started
    raise Fault(f"the motor did not answer the sensor within {_LONGEST_LATENCY} steps.")


def _growth(bench: Bench, effort: Effort) -> Figure:
    """A run against the last tenth of one that is ten times longer. With no red, the robot only turns."""
    parameters = {"speed_gain": 20, "turn_gain": 100, "red_screen": "none"}
    experiment = bench.experiment("braitenberg", parameters=parameters)
    sides = {name: bench.engine(experiment, "husky") for name in ("short", "long")}
    steps, rounds = effort.of(150), effort.rounds(9)
    sides["long"].advance(9 * steps * (rounds + 1))
    figure = compared(take_turns(sides, steps, rounds, _SLICES // 2), steps, "long", "short")
    memory = figure["timings"]["long"]["memory_mb"] / figure["timings"]["short"]["memory_mb"]
    return figure | {"value": max(figure["value"], memory), "step_time": figure["value"], "memory": memory}


BENCHMARKS = {
    "overhead_20ms": Benchmark(_overhead_20ms, 1.2, "times bare"),
    "speedup_vs_pynn": Benchmark(_speedup_vs_pynn, 10, "times faster", "at least"),
    "overhead_100us": Benchmark(_overhead_100us, 3, "times bare"),
    "overhead_10k": Benchmark(_overhead_10k, 1.03, "times bare"),
    "overlap": Benchmark(functools.partial(_overlap, 1), 0.65, "of the sum"),
    "overlap_large": Benchmark(functools.partial(_overlap, 4), 0.65, "of the sum"),
    "latency_steps": Benchmark(_latency_steps, 2, "steps"),
    "overhead_gazebo": Benchmark(_overhead_gazebo, 1.3, "times bare"),
    "growth": Benchmark(_growth, 1.05, "times"),
}
