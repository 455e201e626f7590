"""The order of a step, and what is left of one that fails half way."""

import errno
import json

import pytest

from nrp_brain_node.nest import NestBrain
from nrp_cle.engine.engine import Engine
from nrp_cle.recording.recorder import Recorder
from nrp_core import Fault
from nrp_tf.running.runner import FunctionRunner
from nrp_worlds.simulated import SimulatedWorld

ORDER = [
    (NestBrain, "begin_step"),
    (SimulatedWorld, "begin_step"),
    (Engine, "do_chores"),
    (NestBrain, "collect_step"),
    (SimulatedWorld, "collect_step"),
    (FunctionRunner, "step"),
    (Engine, "observe"),
    (Engine, "run_protocol"),
    (SimulatedWorld, "edit"),
]


def test_the_phases_come_in_the_order_of_the_manual(load, rover, monkeypatch):
    sim = load(rover(events=[{"at": "20 ms", "set_pose": {"name": "husky", "pose": [1, 0, 0.2]}}]))
    calls = []

    def note(owner, name, method):
        monkeypatch.setattr(owner, name, lambda *arguments: calls.append((owner, name)) or method(*arguments))

    for owner, name in ORDER:
        note(owner, name, getattr(owner, name))
    sim.step()
    assert calls == ORDER


def test_a_full_disk_while_the_ports_are_busy_halts_the_run_and_it_closes(
    load, tmp_path, monkeypatch, simulator, layout
):
    def catch_up(recorder, batch_is_due):
        if sim.time >= 0.1:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Recorder, "catch_up", catch_up)
    sim = load("braitenberg", simulator=simulator, layout=layout, out=tmp_path)
    with pytest.raises(Fault, match="No space left"):
        sim.run()
    sim.close()
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert (summary["state"], summary["steps"]) == ("halted", 5)


def test_a_clock_that_falls_behind_is_a_fault(load, rover):
    sim = load(rover(brain=None, transfer_functions=[]))
    sim._engine.ports.world._time_ns -= 1_000_000
    with pytest.raises(Fault, match="the engine is at 20 ms and the world at 19 ms"):
        sim.step()
