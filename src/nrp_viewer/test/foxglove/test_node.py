import base64
import json
import os
import re
import signal
import socket
import subprocess
import sys
from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pytest

from nrp_cle import Simulation
from nrp_cle.options import RunOptions
from nrp_cle.scene import topics
from nrp_core import ros_names
from nrp_core.errors import BadInput
from nrp_viewer.foxglove import command
from nrp_viewer.foxglove.bridge import find_bridge
from nrp_viewer.foxglove.raster import BAND, LABEL

pytestmark = pytest.mark.slow

SIMULATOR = "mujoco" if find_spec("mujoco") else "gazebo"
OK = 1
FRAMES = topics.TF if topics.HAS_TF else ros_names.SCENE_TRANSFORMS
CONTROLS = ["get_simulation_state", "reset_simulation", "set_pace", "set_simulation_state", "step_simulation"]
LASER = """<sdf version="1.7"><world name="room"><include><uri>model://sun</uri></include>
<include><uri>model://ground_plane</uri></include>
<model name="post"><static>true</static><pose>0 3 1 0 0 0</pose><link name="link">
  <sensor name="laser" type="ray"><pose>0.5 0 0 0 1.5707963 0</pose><update_rate>10</update_rate>
    <ray><scan><horizontal><samples>3</samples><min_angle>-0.1</min_angle><max_angle>0.1</max_angle>
      </horizontal></scan><range><min>0.1</min><max>5</max></range></ray>
    <plugin name="laser" filename="libgazebo_ros_ray_sensor.so"><ros><remapping>~/out:=scan</remapping></ros>
      <output_type>sensor_msgs/LaserScan</output_type><frame_name>laser</frame_name></plugin>
  </sensor></link></model></world></sdf>"""
TALK = """import nrp_tf as nrp
@nrp.Monitor()
def talk(t):
    nrp.clientLogger.info("still here")
"""


def address(output):
    found = re.search(r"ws://127\.0\.0\.1:\d+", output)
    return found and found[0]


def frame(client, name, since=0):
    messages = [event["message"] for event in client.seen("message", since, topic=FRAMES)]
    transforms = [each for message in messages for each in message.get("transforms", [message])]
    return next((t["transform"] for t in reversed(transforms) if t["child_frame_id"] == name), None)


def test_a_run_is_watched_and_controlled_with_its_own_layout(nrp_command, rover, connect, wait_for, tmp_path):
    folder = rover(
        {"room.sdf": LASER, "talk.py": TALK},
        world="room.sdf",
        duration="forever",
        transfer_functions=["sense.py", "drive.py", "talk.py"],
    )
    flags = ["--paused", "--foxglove", "--foxglove-port=0", "--pace=0.5", f"--simulator={SIMULATOR}"]
    run = nrp_command("run", folder, "--out=run", *flags)
    url = wait_for(lambda: address(run.output))
    wait_for(lambda: "run/view.foxglove.json" in run.output)
    panels = json.loads((tmp_path / "run/view.foxglove.json").read_text())["configById"].values()
    client = connect(url)

    def press(name):
        (button,) = (panel for panel in panels if panel.get("buttonText") == name)
        answer = client.call(button["serviceName"], json.loads(button["requestPayload"]))
        assert answer["response"]["result"]["result"] == OK, answer

    def status():
        return client.call("/nrp/get_simulation_state", {})["response"]["status"]

    shown = sorted(
        set(re.findall(r'"(/[\w/]+)[."]', json.dumps([p for p in panels if "buttonText" not in p])))
    )
    assert {"/husky/camera/image_raw", "/post/scan", "/husky/joint_states", "/nrp/raster"} <= set(shown)
    client.subscribe(FRAMES, *shown)
    assert any(
        m["header"]["frame_id"].startswith("husky/") for m in client.last("/nrp/scene/robots")["markers"]
    )
    assert wait_for(lambda: frame(client, "laser"))["translation"] == pytest.approx(
        {"x": 0.5, "y": 3, "z": 1}
    )

    press("Step")
    assert (status()["steps"], status()["state"]) == (1, "paused")
    press("Play")
    for topic in shown:  # every panel gets data
        client.last(topic)
    wait_for(lambda: client.last("/nrp/spike_rates")["values"][0] > 0)
    wait_for(lambda: frame(client, "husky")["translation"]["x"] > 0.01)
    press("Pause")
    image, raster = client.last("/husky/camera/image_raw"), client.last("/nrp/raster")
    assert len(base64.b64decode(image["data"])) == image["width"] * image["height"] * 3
    assert client.last("/post/scan")["ranges"][1] == pytest.approx(1, abs=0.01)
    assert len(client.last("/husky/joint_states")["position"]) == 4
    wait_for(lambda: "still here" in client.last("/rosout")["msg"])
    wait_for(lambda: client.wait("time")["timestamp"] == round(status()["sim_time_s"] * 1e9))
    pixels = np.frombuffer(base64.b64decode(raster["data"]), np.uint8).reshape(LABEL + BAND, -1, 3)[LABEL:]
    lit = (pixels != pixels[0, 0]).any(axis=(1, 2))
    assert lit[BAND // 2 :].any() and not lit[: BAND // 2].any()  # only neurons 0 and 1 of 4 are driven

    late = connect(url, "foxglove.websocket.v1")
    late.subscribe("/nrp/scene/world", FRAMES)
    assert late.last("/nrp/scene/world") == client.last("/nrp/scene/world")
    assert wait_for(lambda: frame(late, "husky")) == frame(client, "husky")

    mark = len(client.events)
    press("Reset")
    assert status()["steps"] == 0
    client.last("/nrp/scene/world", mark)
    wait_for(lambda: abs(frame(client, "husky")["translation"]["x"]) < 1e-6)

    assert sorted(client.wait("services")["names"]) == [f"/nrp/{name}" for name in CONTROLS]
    assert not {"clientPublish", "parameters", "assets"} & set(client.wait("info")["capabilities"])
    assert "failure" in client.call("/nrp/set_source", bytes=[0, 1, 0, 0])
    assert "failure" in client.call("/nrp/step_simulation", bytes=[0, 1, 0, 0, 7])
    # Unpaced, images come faster than this test decodes them, and a watcher's answers would wait behind them.
    client = connect(url)
    endless = client.send("/nrp/step_simulation", {"steps": 10**9})
    wait_for(lambda: status()["steps"] > 0)
    press("Pause")
    assert (
        "paused from elsewhere"
        in client.wait("answer", callId=endless)["response"]["result"]["error_message"]
    )

    client.send("/nrp/set_simulation_state", {"state": {"state": 3}})
    assert "Traceback" not in run.wait()
    client.wait("close")
    assert not run.processes()


@pytest.mark.skipif(bool(find_bridge()), reason="foxglove_bridge lists services only once it has found them")
def test_view_only_offers_no_control_and_the_node_ends_with_its_launcher(rover, connect, wait_for, tmp_path):
    options = RunOptions(str(rover()), foxglove=True, foxglove_port="0")
    on_hardware = replace(options.load_experiment(), simulator="hardware")
    assert "--view-only" not in command(on_hardware, replace(options, foxglove_control=True))
    launch = "import os, subprocess, sys; os.environ['NRP_LAUNCHER_PID'] = str(os.getpid())\n"
    launch += "subprocess.run(sys.argv[1:])"
    with Simulation.load(rover(), simulator=SIMULATOR) as sim, open(tmp_path / "output", "w") as output:
        environment = os.environ | {"ROS_DOMAIN_ID": str(sim.ros_domain)}
        words = [sys.executable, "-c", launch, *command(on_hardware, options)]
        launcher = subprocess.Popen(words, env=environment, stderr=output)
        try:
            client = connect(wait_for(lambda: address((tmp_path / "output").read_text())))
            assert client.wait("services")["names"] == ["/nrp/get_simulation_state"]
            client.subscribe("/husky/robot_description")
            assert client.last("/husky/robot_description")["data"].startswith('<robot name="husky">')
        finally:
            launcher.send_signal(signal.SIGKILL)
            launcher.wait()
        client.wait("close")


def test_a_port_that_cannot_be_had_is_refused_before_the_run(rover):
    options = RunOptions(str(rover()), foxglove=True)
    experiment = options.load_experiment()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        problems = {str(taken.getsockname()[1]): "already in use", "65536": "from 1 to", "-1": "from 1 to"}
        for port, problem in (problems | {"http": "from 1 to"}).items():
            with pytest.raises(BadInput, match=problem):
                command(experiment, replace(options, foxglove_port=port))
