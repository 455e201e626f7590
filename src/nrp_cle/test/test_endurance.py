"""Whatever is asked, in whatever order and however often."""

import contextlib
import gc
import os
import random
from pathlib import Path

import pytest

from nrp_cle.replay import Replay
from nrp_core import BadInput

pytestmark = pytest.mark.slow

MACHINE = """import smach
from nrp_cle import states
sm = smach.StateMachine(outcomes=[])
with sm:
    sm.add("push", states.Stimulate("cells[2]", rate={}, weight=0.2, duration=0.06), {{"done": "rest"}})
    sm.add("rest", states.Delay(0.04), {{"done": "push"}})
"""
EVENTS = [{"every": 0.1, "for": 0.04, "set_light": {"name": "sun", "intensity": 0.5}}]


def calls(sim, rng):
    drive = sim.source("drive.py")
    return [
        sim.start,
        sim.pause,
        sim.pause,
        lambda: sim.step(rng.randrange(4)),
        lambda: sim.run(0.05),
        lambda: setattr(sim, "pace", rng.choice([0, 0.5, 5, -1])),
        lambda: sim.reset(keep_clock=rng.random() < 0.5),
        lambda: sim.reset(*rng.sample(["robots", "brain", "environment"], rng.randint(1, 3))),
        lambda: sim.set_parameter("gain", rng.choice([0, 5, 20.5, "x"])),
        lambda: sim.set_source("drive.py", drive.replace("/ 4", rng.choice(["/ 3", "/ 5", "/", "/ nope"]))),
        lambda: sim.set_source("sm.py", MACHINE.format(rng.choice([500, 2000, -1])), kind="state_machine"),
        lambda: sim.remove_source("sm.py"),
        lambda: rng.choice([sim.enable_function, sim.disable_function])(
            rng.choice(["sense", "drive", "nope"])
        ),
        lambda: sim.set_populations(
            {"motor": {"of": "cells", "from": rng.randrange(3), "to": rng.randrange(6)}}
        ),
        lambda: sim.world.spawn(rng.choice("ab"), "sphere", (rng.uniform(1, 3), 2, 0.5), size=0.1),
        lambda: sim.world.delete(rng.choice("ab")),
        lambda: sim.world.set_pose("husky", (0, rng.uniform(-3, 0), 0.1)),
    ]


def test_random_calls_never_hang_or_part_the_clocks(load, rover, tmp_path, simulator, layout):
    """The loop halts if the clocks of brain, world and engine differ after any step."""
    rng = random.Random(f"1 {simulator} {layout}")
    folder = rover(duration="forever", events=EVENTS)
    with load(folder, simulator=simulator, layout=layout, out=tmp_path / "run") as sim:
        choices = calls(sim, rng)
        for _ in range(100):
            with contextlib.suppress(BadInput):
                rng.choice(choices)()
            assert sim.state in ("initialized", "started", "paused"), sim.status.error
        with contextlib.suppress(BadInput):
            sim.pause()
        sim.step()
    assert sim.state == "stopped"
    assert Replay(tmp_path / "run", "composed").run(lambda steps: None) is None


def resident_bytes():
    """Of this process and all below it, which includes gzserver."""
    gc.collect()
    total, waiting = 0, [str(os.getpid())]
    while waiting:
        process = Path("/proc", waiting.pop())
        total += int((process / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        waiting += [child for task in process.glob("task/*/children") for child in task.read_text().split()]
    return total


def test_200_full_resets_leave_memory_within_a_tenth(load, simulator):
    sim = load("braitenberg", simulator=simulator, ros=True)
    sim.step(10)
    sim.reset()
    sim.step(2)
    before, first = resident_bytes(), sim.trace_hash
    for _ in range(200):
        sim.reset()
        sim.step(2)
    assert sim.trace_hash == first
    assert resident_bytes() < 1.1 * before
