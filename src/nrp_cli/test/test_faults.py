"""Whatever goes wrong, the run ends, says why, keeps its recording and leaves no process."""

import json
import os
import re
import signal
import socket
import subprocess
import sys

import pytest
from rosbags.highlevel import AnyReader

from nrp_cle.recording.reading import repair_bag
from nrp_core.host.cores import usable_cores

pytestmark = pytest.mark.mujoco
MODULES = {
    "cle": "nrp_cle.main",
    "brain": "nrp_brain_node.node",
    "world": "nrp_worlds.node",
    "tf": "nrp_tf.node",
}
STEP_TIMEOUT_S = 5
PROCESSES = [("composed", "cle"), *(("distributed", name) for name in MODULES)]
LATE = """import pathlib, time
import nrp_tf as nrp
@nrp.MapWorld("world")
@nrp.Monitor()
def late(t, world):
    if t > 1.1:
        {}
"""
RUNAWAY = """import nest
cells = nest.Create("iaf_psc_delta", 1000, {"t_ref": 0.0})
nest.Connect(cells, cells, syn_spec={"delay": 0.1, "weight": 100.0})
nest.Connect(nest.Create("spike_generator", {"spike_times": [4400.0]}), cells, syn_spec={"weight": 100.0})
"""


@pytest.fixture
def start(nrp_command, rover):
    def start(layout, *options, files=None, out="run", **settings):
        folder = rover(files, duration="forever", **settings)
        return nrp_command("run", folder, "--layout", layout, "--out", out, *options)

    return start


@pytest.fixture
def running(start, tmp_path, wait_for):
    """It has made enough steps for some to be on disk."""

    def running(layout, *options, **settings):
        command, file = start(layout, "--realtime", *options, **settings), tmp_path / "run/summary.json"
        wait_for(lambda: file.exists() and json.loads(file.read_text())["steps"] > 55, 120)
        return command

    return running


@pytest.fixture
def ends(tmp_path, wait_for):
    def ends(command, status, state, cause=""):
        output = command.wait(status)
        wait_for(lambda: not command.processes(), 10)
        summary = json.loads((tmp_path / "run/summary.json").read_text())
        assert re.fullmatch(state, summary["state"])
        assert re.search(cause, output) and re.search(cause, summary["error"] or ""), output
        assert "nrp_cle/" not in output  # no traceback of ours
        repair_bag(tmp_path / "run")
        with AnyReader([tmp_path / "run/bag"]) as bag:
            assert sum(row[0].topic == "/husky/odom" for row in bag.messages()) > 10

    return ends


def strike(command, pattern, how):
    (pid,) = [pid for pid, line in descendants(command.process.pid) if re.search(pattern, line)]
    os.kill(pid, how)


def descendants(pid):
    for task in os.listdir(f"/proc/{pid}/task"):
        with open(f"/proc/{pid}/task/{task}/children") as file:
            for child in map(int, file.read().split()):
                with open(f"/proc/{child}/cmdline") as line:
                    yield child, line.read().replace("\0", " ")
                yield from descendants(child)


def late(statement):
    return {"files": {"late.py": LATE.format(statement)}, "transfer_functions": ["sense.py", "late.py"]}


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGSTOP], ids=["killed", "frozen"])
@pytest.mark.parametrize(("layout", "node"), PROCESSES)
def test_a_process_is_lost(running, ends, layout, node, how):
    command = running(layout, step_timeout=STEP_TIMEOUT_S)
    strike(command, MODULES[node], how)
    what = "(killed|died)" if how == signal.SIGKILL else "(frozen|blocked)"
    ends(command, 1, "incomplete" if node == "cle" else "halted", f"the {node} node.* {what}")


@pytest.mark.gazebo
def test_gzserver_is_killed(running, ends):
    command = running("composed", "--simulator", "gazebo")
    strike(command, "^/usr/bin/gzserver", signal.SIGKILL)
    ends(command, 1, "halted", "gzserver")


def test_the_launcher_is_killed(running, ends, layout):
    command = running(layout)
    command.process.kill()
    # Distributed, the engine is told to stop just as the other nodes die, and may notice either first.
    ends(command, -signal.SIGKILL, "stopped" if layout == "composed" else "stopped|halted")


@pytest.mark.parametrize("signals", [[signal.SIGINT] * 2, [signal.SIGTERM]], ids=["ctrl_c_twice", "sigterm"])
def test_it_is_told_to_stop(running, ends, layout, signals):
    command = running(layout)
    for number in signals:
        command.process.send_signal(number)
    ends(command, 130, "stopped")


@pytest.mark.parametrize("moment", ["as_the_nodes_start", "as_the_brain_loads"])
def test_ctrl_c_during_start_up(start, tmp_path, wait_for, layout, moment):
    command = start(
        layout, files={"brain.py": "import time\nopen('loading', 'w').close()\ntime.sleep(600)\n"}
    )
    wait_for(lambda: len(command.processes()) > 1)
    wait_for(lambda: moment == "as_the_nodes_start" or (tmp_path / "loading").exists(), 120)
    command.process.send_signal(signal.SIGINT)
    assert "Traceback" not in command.wait(130)
    assert not command.processes()
    assert not (tmp_path / "run").exists()


def test_a_tf_never_returns(start, ends, layout):
    command = start(layout, step_timeout=STEP_TIMEOUT_S, **late("while True: t += 1"))
    ends(command, 1, "halted", "has blocked the step")
    assert re.search(r"late.py:7: .*'late' has blocked the step", command.output)


def test_ctrl_c_does_not_wait_for_a_stuck_tf(start, ends, tmp_path, wait_for, layout):
    command = start(layout, step_timeout=900, **late("pathlib.Path('asleep').touch(); time.sleep(600)"))
    wait_for((tmp_path / "asleep").exists, 120)
    command.process.send_signal(signal.SIGINT)
    ends(command, 130, "stopped")


def test_the_brain_runs_away(start, ends, layout):
    command = start(
        layout, files={"brain.py": RUNAWAY}, step=0.2, step_timeout=STEP_TIMEOUT_S, transfer_functions=[]
    )
    python_runs = layout == "distributed" or usable_cores() > 1
    ends(command, 1, "halted" if python_runs else "incomplete", "run ?away")


def test_the_brain_runs_away_and_holds_the_gil(start, ends, monkeypatch):
    monkeypatch.setenv("NRP_ONE_CORE", "1")
    command = start(
        "composed", files={"brain.py": RUNAWAY}, step=0.2, step_timeout=STEP_TIMEOUT_S, transfer_functions=[]
    )
    ends(command, 1, "incomplete", "run ?away")


def test_the_physics_blows_up(start, ends, layout):
    command = start(layout, **late("world.apply_wrench('husky', force=(1e15, 0, 0), duration=1)"))
    ends(command, 1, "halted", "the physics blew up .* 'husky")


def test_a_port_is_in_use(start, tmp_path, layout):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f":{port}: Address already in use" in start(
            layout, "--foxglove", "--foxglove-port", port
        ).wait(2)
    assert not (tmp_path / "run").exists()


def test_two_runs_that_start_at_once_do_not_hear_each_other(nrp_command, rover, tmp_path, layout):
    """They have the same topics, and a command from outside would be obeyed and logged."""
    runs = {
        out: nrp_command("run", rover(), "--layout", layout, "--out", out, "--duration", 3, "--realtime")
        for out in "ab"
    }
    assert "".join(run.wait() for run in runs.values()).count("another simulation is using ROS domain") == 1
    assert (tmp_path / "a/trace.bin").read_bytes() == (tmp_path / "b/trace.bin").read_bytes()
    assert [len((tmp_path / out / "experiment/edits.jsonl").read_text().splitlines()) for out in runs] == [
        1,
        1,
    ]


def on_a_small_disk(options, folder, layout, tmp_path):
    """Runs with a real file system of its own for its output, and copies that out afterwards."""
    private = ["unshare", "--map-root-user", "--mount"]
    if subprocess.run([*private, "true"], capture_output=True).returncode:
        pytest.skip("these need user namespaces")
    (tmp_path / "disk").mkdir()
    script = f'mount -t tmpfs -o {options} disk disk && "$@"; status=$?; cp -r disk/run .; exit $status'
    run = [sys.executable, "-m", "nrp_cli", "run", folder, "--layout", layout, "--out", "disk/run"]
    return subprocess.run(
        [*private, "sh", "-c", script, "sh", *run], cwd=tmp_path, capture_output=True, text=True, timeout=300
    )


def test_the_disk_fills(rover, tmp_path, layout):
    ended = on_a_small_disk("size=200k", rover(duration="forever"), layout, tmp_path)
    assert ended.returncode == 1 and "No space left on device" in ended.stderr, ended.stderr
    assert "Traceback" not in ended.stderr
    assert json.loads((tmp_path / "run/summary.json").read_text())["state"] == "incomplete"
    repair_bag(tmp_path / "run")
    with AnyReader([tmp_path / "run/bag"]) as bag:
        assert sum(1 for _ in bag.messages()) > 100


def test_the_output_folder_is_read_only(rover, tmp_path, layout):
    ended = on_a_small_disk("ro", rover(), layout, tmp_path)
    assert ended.returncode == 2 and "cannot write the run to disk/run: Read-only" in ended.stderr
