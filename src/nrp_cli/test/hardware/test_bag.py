"""Open-loop runs from bags, and what is left out or refused where there is no simulator."""

import io
import json
import shutil

import numpy as np
import pytest
from PIL import Image
from rosbags.rosbag2 import StoragePlugin, Writer
from rosbags.typesys import Stores, get_typestore

from nrp_cle import Simulation
from nrp_cle.replay import Replay
from nrp_core.errors import BadInput

EPOCH_NS = 1_700_000_000 * 10**9
SEE = """\
import nrp_tf as nrp


@nrp.MapRobotSubscriber("camera", "/husky/camera/image_raw")
@nrp.MapMetric("seen", initial_value=[])
@nrp.Monitor(triggers="camera")
def see(t, camera, seen):
    seen.value = [*seen.value, [t, int(nrp.to_array(camera.value)[0, 0, 0])]]
"""
TRUTH = """\
import nrp_tf as nrp


@nrp.MapWorld("world")
@nrp.Monitor()
def locate(t, world):
    world.pose("husky")
"""
MACHINE = """\
import smach

from nrp_cle import states

sm = smach.StateMachine(outcomes=["done"])
with sm:
    smach.StateMachine.add("wait", {})
"""


def robots_bag(path, storage="SQLITE3", topic="/camera/compressed"):
    """Five frames at 10 Hz, ever redder, written by another project's writer."""
    store = get_typestore(Stores.ROS2_HUMBLE)
    kind, types = "sensor_msgs/msg/CompressedImage", store.types
    with Writer(path, version=8, storage_plugin=StoragePlugin[storage]) as writer:
        connection = writer.add_connection(topic, kind, typestore=store)
        for index in range(5):
            Image.new("RGB", (320, 240), (10 * index, 0, 255)).save(png := io.BytesIO(), "PNG")
            header = types["std_msgs/msg/Header"](types["builtin_interfaces/msg/Time"](7, index), "eye")
            image = types[kind](header, "png", np.frombuffer(png.getvalue(), np.uint8))
            writer.write(connection, EPOCH_NS + index * 10**8, store.serialize_cdr(image, kind))
    return path


@pytest.fixture
def watcher(experiment, tmp_path):
    def make(files=None, **settings):
        if not (tmp_path / "bag").exists():
            robots_bag(tmp_path / "bag")
        usual = {
            "simulator": "bag",
            "bag": "../bag",
            "robots": {"husky": "husky"},
            "transfer_functions": ["see.py"],
        }
        hardware = {"remap": {"/husky/camera/image_raw": "/camera"}, "limits": {}}
        return experiment(hardware, {"see.py": SEE} | (files or {}), **usual | settings)

    return make


@pytest.mark.parametrize(
    ("storage", "name"), [("SQLITE3", ""), ("MCAP", ""), ("SQLITE3", "bag.db3"), ("MCAP", "bag.mcap")]
)
def test_a_robots_bag_is_played_to_its_end(watcher, tmp_path, storage, name):
    robots_bag(tmp_path / "bag", storage)
    with Simulation.load(watcher(bag=f"../bag/{name}"), ros=False) as sim:
        for _ in range(2):
            sim.reset()
            sim.run()
            assert sim.metrics["seen"] == [[0.05, 0], [0.15, 10], [0.25, 20], [0.35, 30], [0.45, 40]]
            assert [trial["outcome"] for trial in sim.trials] == ["end_of_bag"]


def test_its_start_can_be_skipped(watcher):
    with Simulation.load(watcher(bag={"path": "../bag", "start": "300 ms"}), ros=False) as sim:
        sim.run()
        assert sim.metrics["seen"] == [[0.05, 30], [0.15, 40]]


@pytest.mark.mujoco
def test_our_own_bag_gives_the_brain_the_same_run_again(rover, nrp_command, tmp_path):
    with Simulation.load(folder := rover(), out=tmp_path / "first", ros=False) as sim:
        sim.run()
        metrics = sim.metrics
    nrp_command("run", folder, "--bag", "first", "--out", "second").wait()
    assert metrics["speed"] > 0
    assert json.loads((tmp_path / "second/summary.json").read_text())["metrics"] == metrics
    assert Replay(tmp_path / "second").run(lambda _: None) is None


def test_a_bag_that_will_not_do_is_explained(watcher, tmp_path):
    robots_bag(tmp_path / "other", topic="/eye/compressed")
    shutil.copytree(tmp_path / "other", tmp_path / "cut", ignore=shutil.ignore_patterns("*.yaml"))
    for name in ("junk.mcap", "junk.db3", "old.bag"):
        (tmp_path / name).write_text("junk" * 50)
    for bag, problem in [
        (None, "needs a recording"),
        ("../none", "there is no bag"),
        ("../cut", "nrp export RUN"),
        ("../junk.mcap", "cannot read the bag"),
        ("../junk.db3", "cannot read the bag"),
        ("../old.bag", "ROS 1"),
        ("../other", "bag.remap.*/eye/compressed"),
        ({"path": "../bag", "start": 9}, "the bag lasts"),
    ]:
        with pytest.raises(BadInput, match=problem):
            Simulation.load(watcher(bag=bag), ros=False)


def test_all_that_needs_a_simulator_is_named_at_once_and_can_be_marked(watcher):
    files = {
        "truth.py": TRUTH,
        "ready_made.py": MACHINE.format('states.WaitForRegion("husky", x=(0, 1))'),
        "own.py": MACHINE.format('states.WaitFor(lambda: states.world.pose("husky").x > 1)'),
        "harmless.py": MACHINE.format("states.Delay(1)"),
    }
    parts = {"transfer_functions": ["see.py", "truth.py"], "state_machines": list(files)[1:]}
    event = {"at": 0.1, "delete": "crate"}
    with pytest.raises(BadInput) as refusal:
        Simulation.load(watcher(files, events=[event], **parts), ros=False)
    for named in ("truth.py:4", "ready_made.py:7", "own.py:7", "'delete'", "[locate, ready_made.py, own.py]"):
        assert named in str(refusal.value)

    events = [{"group": [event | {"simulation_only": True}]}]
    for mark in ("locate", "truth.py"):
        marked = watcher(files, events=events, simulation_only=[mark, "ready_made.py", "own.py"], **parts)
        with Simulation.load(marked, ros=False) as sim:
            sim.run()
            assert len(sim.metrics["seen"]) == 5
            with pytest.raises(BadInput, match="need a simulator"):
                sim.world.pose("husky")
    with pytest.raises(BadInput, match="Did you mean 'see'"):
        Simulation.load(watcher(simulation_only=["sees"]), ros=False)
