"""`ros=False`: the same run, on the caller's thread, with no graph."""

import json
import os
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from nrp_cle.replay import Replay
from nrp_core import BadInput, Fault

ALONE = """
import sys, threading
from pathlib import Path
from nrp_cle import Simulation

with Simulation.load(sys.argv[1], simulator=sys.argv[2], ros=False) as sim:
    sim.step(3)
    assert sim.ros_domain is None
    assert threading.enumerate() == [threading.main_thread()]
    assert "rclpy.node" not in sys.modules
    files = {file.resolve().name for file in Path("/proc/self/fd").iterdir()}
    udp = [line.split()[9] for line in Path("/proc/net/udp").read_text().splitlines()[1:]]
    assert not files & {f"socket:[{inode}]" for inode in udp}
"""
CTRL_C = """
import signal
import nrp_tf as nrp

@nrp.MapMetric("finished")
@nrp.Monitor()
def press(t, finished):
    if t == 0.1:
        for _ in range(nrp.params.presses):
            signal.raise_signal(signal.SIGINT)
    finished.value = t
"""
SPIN = """
import pathlib, time, smach
import nrp_tf as nrp
from nrp_cle import states

def spin():
    pathlib.Path(__file__).with_name("stuck").touch()
    while True:
        time.sleep(0.01)
"""
STUCK = {
    "transfer_functions": SPIN + "@nrp.Monitor()\ndef stuck(t):\n    spin()",
    "state_machines": SPIN
    + """
sm = smach.StateMachine(outcomes=["done"])
with sm:
    smach.StateMachine.add("a", smach.CBState(lambda _: states.wait(0.1) and spin(), outcomes=["done"]))
""",
}


def test_it_gives_the_trace_of_a_run_on_the_graph(hash_after, rover, simulator, layout):
    on_the_graph = hash_after(rover(), simulator=simulator, layout=layout)
    assert hash_after(rover(), simulator=simulator, ros=False) == on_the_graph


def test_it_starts_no_thread_and_no_middleware(rover, simulator):
    done = subprocess.run([sys.executable, "-c", ALONE, rover(), simulator], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_nodes_that_the_file_places_apart_run_here(load, hash_after, rover):
    expected = hash_after(rover())
    placed = rover(
        layout="distributed", transfer_functions=[{"node": "far", "files": ["sense.py"]}, "drive.py"]
    )
    assert hash_after(placed, ros=False) == expected


@pytest.mark.parametrize(
    ("settings", "options", "cause"),
    [
        ({}, {"layout": "distributed"}, "layout='distributed'"),
        ({}, {"network": True}, "network=True"),
        ({}, {"simulator": "hardware"}, "simulator 'hardware'"),
        ({"brain": {"file": "brain.py", "processes": 2}}, {}, "a brain in several processes"),
        (
            {"transfer_functions": [{"node": "far", "python": sys.executable, "files": ["sense.py"]}]},
            {},
            "a TF node with a Python of its own",
        ),
    ],
)
def test_what_needs_the_graph_is_refused_by_name(load, rover, tmp_path, settings, options, cause):
    with pytest.raises(BadInput, match=f"{cause} needs the ROS graph"):
        load(rover(**settings), ros=False, out=tmp_path / "run", **options)
    assert not (tmp_path / "run").exists()


def test_its_recording_is_written_during_a_pause_and_replays(load, rover, tmp_path, wait_for):
    with load(rover(), ros=False, out=tmp_path) as sim:
        sim.step(5)
        sim.set_parameter("gain", 5)
        sim.step(5)
        wait_for(lambda: json.loads((tmp_path / "summary.json").read_text())["steps"] == 10)
    replay = Replay(tmp_path)
    assert replay.run(lambda _: None) is None
    assert replay.trace_hash == sim.trace_hash


def test_another_thread_can_ask_and_pause_while_one_runs_it(load, rover, wait_for):
    sim = load(rover(duration="forever"), ros=False)
    with ThreadPoolExecutor(1) as other:
        running = other.submit(sim.run)
        wait_for(lambda: sim.world.pose("husky").x > 0.1)
        sim.pause()
        with pytest.raises(Fault, match="paused from elsewhere"):
            running.result()
    assert sim.state == "paused"


def test_the_background_thread_ends_at_the_pause(load, rover, wait_for):
    sim, before = load(rover(duration="forever"), ros=False), set(threading.enumerate())
    for _ in range(3):
        start = sim.time
        sim.start()
        wait_for(lambda start=start: sim.time > start)
        sim.pause()
        wait_for(lambda: set(threading.enumerate()) <= before)


@pytest.fixture
def pressing(load, rover):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    folder = rover({"press.py": CTRL_C}, transfer_functions=["press.py"], parameters={"presses": 0})
    yield lambda presses: load(folder, ros=False, parameters={"presses": presses})
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def test_ctrl_c_pauses_it_between_two_steps(pressing):
    sim = pressing(1)
    with pytest.raises(KeyboardInterrupt):
        sim.run()
    assert (sim.state, sim.time, sim.metrics["finished"]) == ("paused", 0.1, 0.1)
    sim.run()
    assert sim.time == 1.0


def test_a_second_ctrl_c_breaks_into_the_step_and_halts_it(pressing):
    sim = pressing(2)
    with pytest.raises(KeyboardInterrupt):
        sim.run()
    assert (sim.state, sim.metrics["finished"]) == ("halted", 0.08)
    assert "press.py:10: transfer function 'press' was interrupted" in sim.status.error


def test_ctrl_c_ends_a_wait_for_the_pace(pressing):
    sim = pressing(0)
    sim.pace = 1e-5  # a step in half an hour
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        sim.run()
    assert (sim.state, sim.time) == ("paused", 0)


@pytest.mark.parametrize("kind", STUCK)
def test_closing_breaks_into_code_that_is_stuck_in_the_background(load, rover, tmp_path, wait_for, kind):
    before, folder = set(threading.enumerate()), rover({"stuck.py": STUCK[kind]}, **{kind: ["stuck.py"]})
    sim = load(folder, ros=False, out=tmp_path)
    sim.start()
    wait_for((folder / "stuck").exists)
    sim._session.close(patience_s=1.0)
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert summary["state"] == "halted"
    assert re.search(r"stuck.py:\d+: (transfer function|state machine) .* was interrupted", summary["error"])
    wait_for(lambda: set(threading.enumerate()) <= before)
    load(rover(), ros=False).step()  # NEST's one kernel is free again
