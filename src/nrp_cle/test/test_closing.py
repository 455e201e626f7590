"""A closed simulation holds no DDS participant, thread or file, without waiting for a garbage collection."""

import contextlib
import gc
import os
import threading

import pytest

from nrp_core import BadInput, Fault

MACHINE = """
import smach
from nrp_cle import states

sm = smach.StateMachine(outcomes=["done"])
with sm:
    smach.StateMachine.add("wait", states.Delay(100))
"""


@pytest.fixture(autouse=True)
def no_collections():
    gc.collect()
    gc.disable()
    yield
    gc.enable()


def held():
    return len(os.listdir("/proc/self/task")), len(os.listdir("/proc/self/fd"))


@pytest.fixture
def assert_leaves_nothing(wait_for):
    def check(use):
        kept, threads = (
            [use()],
            set(threading.enumerate()),
        )  # libraries start what they share at their first use
        before = held()
        for _ in range(2):
            kept.append(use())
            assert set(threading.enumerate()) <= threads
            # Linux lists a thread for a moment after it has been joined.
            wait_for(lambda: all(now <= then for now, then in zip(held(), before, strict=True)), seconds=5)

    return check


@pytest.mark.parametrize(
    "options",
    [{"ros": False}, {"layout": "composed"}, pytest.param({"layout": "distributed"}, marks=pytest.mark.slow)],
    ids=str,
)
def test_after_a_recorded_run(load, rover, tmp_path_factory, assert_leaves_nothing, options):
    folder = rover({"machine.py": MACHINE}, state_machines=["machine.py"])

    def use():
        with load(folder, out=tmp_path_factory.mktemp("run"), **options) as sim:
            sim.step(2)
            sim.disable_function("drive")
        return sim

    assert_leaves_nothing(use)


@pytest.mark.parametrize("text", ["1 / 0", "import nrp_tf as nrp\n@nrp.Monitor()\ndef fail(t):\n    1 / 0"])
def test_after_a_failure_to_load_or_to_step(load, rover, assert_leaves_nothing, text):
    folder = rover({"drive.py": text})

    def use():
        with (
            pytest.raises((BadInput, Fault), match="ZeroDivisionError") as failure,
            contextlib.closing(load(folder, ros=True)) as sim,
        ):
            sim.step()
        return failure  # whose traceback holds the simulation

    assert_leaves_nothing(use)


def test_the_domain_is_free_again(load, rover):
    with load(rover(), ros=True) as first:
        pass
    assert load(rover(), ros=True).ros_domain == first.ros_domain
