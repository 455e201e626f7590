import json
import logging
import subprocess
import sys
from collections import defaultdict
from importlib.util import find_spec

import pytest
from mcap.reader import make_reader
from rosbags.highlevel import AnyReader

from nrp_cle.recording.reading import repair_bag
from nrp_cle.scene import topics
from nrp_core import ros_names

FRAMES = topics.TF if topics.HAS_TF else ros_names.SCENE_TRANSFORMS
STEP_NS = 20_000_000
SIMULATOR = "mujoco" if find_spec("mujoco") else "gazebo"


def messages(run):
    """By topic, as rosbags decodes them with nothing but the definitions in the bag."""
    found = defaultdict(list)
    with AnyReader([run / "bag"]) as reader:
        for connection, time_ns, data in reader.messages():
            found[connection.topic].append((time_ns, reader.deserialize(data, connection.msgtype)))
    with open(run / "bag/bag_0.mcap", "rb") as file:
        reader = make_reader(file, validate_crcs=True)
        assert reader.get_summary().statistics.message_count == sum(map(len, found.values()))
        assert sum(1 for _ in reader.iter_messages()) == sum(map(len, found.values()))
    return found


def summary(run):
    return json.loads((run / "summary.json").read_text())


def test_other_readers_get_our_messages_and_the_scene(load, rover, tmp_path):
    with load(rover(record={"camera_rate": 5}), out=tmp_path) as sim:
        sim.step(25)
        sim.world.spawn("box", "box", (5, 5, 0.5), size=(1, 1, 1), static=True)
        sim.step(25)
        x = sim.world.pose("husky").x
        sim.reset()
        sim.step(5)
    found = messages(tmp_path)
    assert [time_ns for time_ns, _ in found["/husky/cmd_vel"]] == [n * STEP_NS for n in range(1, 56)]
    assert sum(len(message.indices) for _, message in found["/nrp/spikes"]) > 5
    assert len([time_ns for time_ns, _ in found["/husky/camera/image_raw"] if 0.1e9 < time_ns <= 1e9]) == 5

    has_box = [
        (t, any(m.ns.startswith("box") for m in array.markers)) for t, array in found[ros_names.SCENE_WORLD]
    ]
    assert has_box == [(0, False), (25 * STEP_NS, True), (50 * STEP_NS, False)]
    assert len(found[ros_names.SCENE_ROBOTS]) == len(found["/husky/robot_description"]) == 1
    moves = [(t, each) for t, message in found[FRAMES] for each in getattr(message, "transforms", [message])]
    assert all(each.header.stamp.sec * 10**9 + each.header.stamp.nanosec == t for t, each in moves)
    assert {m.header.frame_id for m in found[ros_names.SCENE_ROBOTS][0][1].markers[1:]} <= {
        each.child_frame_id for t, each in moves if t == 0
    }
    at_reset = [e.transform.translation.x for t, e in moves if e.child_frame_id == "husky" and t == 10**9]
    assert at_reset == [x, pytest.approx(0, abs=1e-6)] and x > 0.01


def test_the_user_chooses_the_topics(load, rover, tmp_path, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("nrp"), "propagate", True)
    with load(rover(record={"topics": ["/husky/o*", "/nrp/scene/world", "/nrp/spike"]}), out=tmp_path) as sim:
        sim.step(5)
    assert set(messages(tmp_path)) == {"/husky/odom", "/nrp/scene/world"}
    assert caplog.text.count("no topic matches") == 1 and "Did you mean '/nrp/spikes'" in caplog.text


def test_a_bag_that_is_cut_anywhere_keeps_its_whole_chunks(load, rover, tmp_path):
    with load(rover(record={"topics": ["/husky/cmd_vel"]}), out=tmp_path) as sim:
        sim.step(160)
    path = tmp_path / "bag/bag_0.mcap"
    whole, counts = path.read_bytes(), []
    for length in [0, 5, *range(20, len(whole), len(whole) // 12), len(whole) - 1]:
        path.write_bytes(whole[:length] + bytes(length % 2 * 100))  # after a power cut, zeros may follow
        repair_bag(tmp_path)
        times = [time_ns for time_ns, _ in messages(tmp_path)["/husky/cmd_vel"]]
        assert times == [n * STEP_NS for n in range(1, len(times) + 1)]
        counts.append(len(times))
    assert counts == sorted(counts) and counts[-1] == 160 and len(set(counts)) > 2


def test_a_growing_bag_is_left_alone(load, rover, tmp_path):
    with load(rover(), out=tmp_path) as sim:
        sim.step(60)
        repair_bag(tmp_path)
        assert not (tmp_path / "bag/metadata.yaml").exists()
        sim.step(5)
    assert len(messages(tmp_path)["/husky/cmd_vel"]) == 65


ENDS = """import os, resource, signal, sys, time
from pathlib import Path
from nrp_cle import Simulation
from nrp_core.errors import Fault

experiment, out, how, simulator = sys.argv[1:]
with Simulation.load(experiment, out=out, duration="forever", simulator=simulator) as sim:
    sim.step(130)
    if how == "full":  # from here on, writing fails as it does on a full disk
        room = Path(out, "bag/bag_0.mcap").stat().st_size + 30_000
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        try:
            sim.run()
        except Fault as error:
            print(sim.status.steps, error)
    else:
        while how == "paused" and '"steps": 130' not in Path(out, "summary.json").read_text():
            time.sleep(0.05)
        print(130, flush=True)
        os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.mark.parametrize(
    ("how", "most_lost", "command"),
    [("killed", 50, "export"), ("paused", 0, "export"), ("full", 50, "report")],
)
@pytest.mark.slow
def test_a_run_that_is_cut_off_stays_incomplete_and_can_be_mended(rover, tmp_path, how, most_lost, command):
    words = [sys.executable, "-c", ENDS, rover(), tmp_path, how, SIMULATOR]
    ended = subprocess.run(words, capture_output=True, text=True, timeout=300)
    assert ended.stdout and "Traceback" not in ended.stderr, ended.stderr
    steps = int(ended.stdout.split()[0])
    assert how != "full" or ("bag_0.mcap" in ended.stdout and "cut short" in summary(tmp_path)["error"])
    assert not (tmp_path / "bag/metadata.yaml").exists()

    mending = [
        sys.executable,
        "-m",
        "nrp_cli",
        command,
        tmp_path,
        *(["--format=csv"] * (command == "export")),
    ]
    subprocess.run(mending, check=True, timeout=300)
    assert summary(tmp_path)["state"] == "incomplete"
    assert steps - most_lost <= len(messages(tmp_path)["/husky/cmd_vel"]) <= steps
    assert (tmp_path / "trace.bin").stat().st_size >= 4 * (steps - most_lost)
