"""gzserver's life: beside others, across threads, and however it or its parent ends."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from PIL import Image

from nrp_core.errors import Fault
from nrp_core.world.port import RobotSpec
from nrp_robots import read_world
from nrp_worlds.gazebo import server
from nrp_worlds.gazebo.physics import GazeboPhysics
from nrp_worlds.physics import Request

pytestmark = pytest.mark.gazebo

HUSKY = [RobotSpec("husky", "husky", (0, 0, 0.1, 0, 0, 0))]
FOR_EVER = Request(2**31 - 1)
PARENT = """
import sys
from nrp_core.world.port import RobotSpec, WorldSpec
from nrp_worlds.gazebo import create_world
world = create_world()
world.load(WorldSpec(None, (RobotSpec("husky", "husky"),), 20_000_000, 1, "."))
print("loaded", flush=True)
sys.stdin.read()
"""


@pytest.fixture
def physics(private_tmp):
    physics = GazeboPhysics()
    physics.load(read_world(None))
    yield physics
    physics.close()


def test_a_killed_server_is_a_fault_that_says_so_and_goes_on_saying_so(load, processes, eventually):
    world = load("gazebo", None, HUSKY)
    os.kill(*processes()["gzserver"], signal.SIGKILL)
    for _ in range(2):
        with pytest.raises(Fault, match=r"gzserver was killed by SIGKILL \(by a user, or .* memory\)\.$"):
            world.step()
    eventually(lambda: not processes())


def test_a_frozen_server_is_a_fault_and_is_ended(physics, processes, eventually, monkeypatch):
    monkeypatch.setattr(server, "SILENCE_S", 0.5)
    (pid,) = processes()["gzserver"]
    os.kill(pid, signal.SIGSTOP)
    threads = list(Path(f"/proc/{pid}/task").iterdir())
    eventually(lambda: all("T (stopped)" in (thread / "status").read_text() for thread in threads))
    with pytest.raises(Fault, match=r"gzserver is frozen: it has not answered for 0\.5 s"):
        physics.observe()
    eventually(lambda: not processes())


def test_a_busy_server_is_not_taken_for_a_frozen_one(physics, monkeypatch):
    monkeypatch.setattr(server, "SILENCE_S", 3.0)
    monkeypatch.setattr(server, "REQUEST_S", 3.5)
    with pytest.raises(Fault, match=r"has worked on one request for 3\.5 s"):
        physics.step(FOR_EVER)


def test_an_interrupted_request_ends_the_server_rather_than_mixing_up_replies(physics):
    previous = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    threading.Timer(0.5, signal.pthread_kill, [threading.get_ident(), signal.SIGUSR1]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            physics.step(FOR_EVER)
    finally:
        signal.signal(signal.SIGUSR1, previous)
    with pytest.raises(Fault, match="a request to it was interrupted"):
        physics.observe()


def test_nothing_is_left_when_the_parent_is_killed(processes, private_tmp, eventually):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", PARENT], **pipes) as parent:
        assert parent.stdout.readline() == b"loaded\n"
        assert {"gzserver", "Xvfb"} <= processes().keys()
        parent.kill()
    eventually(lambda: not processes() and not any(private_tmp.iterdir()))


def test_nothing_is_left_after_close(physics, processes, private_tmp, eventually):
    assert "gzserver" in processes()
    assert "Xvfb" not in processes()  # there is no camera
    physics.close()
    assert not any(private_tmp.iterdir())
    eventually(lambda: not processes())
    with pytest.raises(Fault, match="closed"):
        physics.observe()


def test_two_servers_at_once_agree_though_every_call_comes_from_a_new_thread(load):
    def on_a_new_thread(call, *arguments):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(call, *arguments).result()

    worlds = [on_a_new_thread(load, "gazebo", "screen_room", HUSKY) for _ in range(2)]
    for world in worlds:
        world.drive("husky", 0.5, 2.0)
        for name, color in (("red", (1, 0, 0, 1)), ("blue", (0, 0, 1, 1))):  # their faces coincide
            world.spawn(name, "box", (3, 0, 0.5), static=True, color=color)
    for _ in range(5):
        first, second = (on_a_new_thread(world.image, camera_of(world)) for world in worlds)
        assert first.any() and (first == second).all()
    assert len({world.port.state().rows.tobytes() for world in worlds}) == 1


def test_memory_stays_flat_over_trials_that_spawn_and_show_an_image(load, processes, tmp_path):
    world = load("gazebo", None, HUSKY)
    Image.new("RGB", (512, 512), "red").save(tmp_path / "picture.png")
    status = Path(f"/proc/{processes()['gzserver'][0]}/statm")

    def megabytes_after(trials):
        for _ in range(trials):
            world.spawn("board", "box", (2, 0, 0.5))
            world.set_image("board", "picture.png")
            world.image(camera_of(world))
            world.reset()
        return int(status.read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6

    settled = megabytes_after(5)
    assert megabytes_after(40) < settled + 5


def camera_of(world):
    return next(use.topic for use in world.info.sensors if use.types[0] == "sensor_msgs/msg/Image")
