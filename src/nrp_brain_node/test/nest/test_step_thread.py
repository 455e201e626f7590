"""Steps on NEST's own thread, against those that PyNEST makes."""

import contextlib
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from nrp_core.brain.port import BrainInputs
from nrp_core.codec import encode
from nrp_core.errors import Fault

pytestmark = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")

NOISY = """
import nest
cells = nest.Create("iaf_psc_alpha", 300)
nest.Connect(nest.Create("poisson_generator", params={"rate": 9000.0}), cells, syn_spec={"weight": 10.0})
nest.Connect(cells, cells, {"rule": "fixed_indegree", "indegree": 10})
"""


@pytest.fixture(autouse=True)
def all_cores(monkeypatch, wait_for):
    monkeypatch.delenv("NRP_ONE_CORE", raising=False)
    wait_for(lambda: not nest_threads())  # OpenMP's own, which take its name, end a moment after it


def nest_threads():
    names = []
    for task in Path("/proc/self/task").iterdir():
        with contextlib.suppress(OSError):  # it has just ended
            names.append((task / "comm").read_text())
    return names.count("nrp-nest\n")


def step_in_halves(bench):
    bench.brain.begin_step(BrainInputs())
    return bench.brain.collect_step().outputs


def start(bench, threads=1):
    bench.load(NOISY, threads=threads)
    bench.attach(bench.device("spikes", "spike_recorder"), bench.device("v", "voltmeter"))
    bench.step()  # which shows that a step is worth a thread


@pytest.mark.parametrize("threads", [1, 3])
def test_the_readings_are_the_same_bit_for_bit(bench, threads, monkeypatch):
    monkeypatch.setattr("nrp_brain_node.nest.kernel.usable_cores", lambda: 4)
    start(bench, threads)
    plain = [bench.brain.step(BrainInputs()) for _ in range(10)]
    assert plain[-1].readings["spikes"]["times"].size and not nest_threads()
    start(bench, threads)
    threaded = [step_in_halves(bench) for _ in range(10)]
    assert nest_threads()
    assert encode(threaded) == encode(plain)


def test_the_thread_ends_with_its_brain_even_in_the_middle_of_a_step(bench, wait_for):
    for _ in range(3):
        start(bench)
        bench.brain.begin_step(BrainInputs())
    bench.brain.close()
    wait_for(lambda: not nest_threads())


def test_there_is_none_on_one_core(bench, monkeypatch):
    monkeypatch.setenv("NRP_ONE_CORE", "1")
    start(bench)
    assert step_in_halves(bench).time_ns == 40_000_000
    assert not nest_threads()


def test_a_call_from_another_thread_waits_for_the_end_of_the_step(bench):
    start(bench)
    with ThreadPoolExecutor(1) as other:
        for step in range(2, 12):
            bench.brain.begin_step(BrainInputs())
            assert other.submit(lambda: sys.modules["nest"].biological_time).result() == 20 * step
            assert bench.brain.collect_step().outputs.time_ns == 20_000_000 * step


def test_nests_exception_is_a_fault_with_its_text(bench):
    bench.cells("aeif_cond_exp", 50)
    bench.attach(bench.device("source", "dc_source"))
    bench.step()
    bench.brain.begin_step(BrainInputs({"source": {"amplitude": np.array([-1e6])}}))
    with pytest.raises(Fault, match=r"step from 20 ms: .*numerical instability"):
        bench.brain.collect_step()
    start(bench)
    assert step_in_halves(bench).time_ns == 40_000_000
