"""Each stop, as the robot sees it. How soon it comes is measured by benchmarks/stop_latency.py."""

import json
import os
import signal
import time

import pytest
from diagnostic_msgs.msg import DiagnosticArray
from geometry_msgs.msg import Twist, Vector3

from nrp_cle import Simulation
from nrp_cli.main import main
from nrp_core.errors import BadInput, Fault
from nrp_ros.network import DomainClaim

pytestmark = pytest.mark.slow


def process_of(run, module):
    return next(pid for pid, command in run.processes().items() if f" {module} " in command)


def test_the_robot_stops_on_pause_reset_failure_emergency_and_exit(experiment, base, wait_for, capsys):
    with Simulation.load(experiment(), interactive=True) as sim:
        assert base.speeds == []
        for stop in (sim.pause, lambda: sim.set_parameter("fail", True)):
            sim.start()
            base.wait(0.5)
            stop()
            base.wait(0.0)
            wait_for(lambda: sim.state == "paused")
        sim.set_parameter("fail", False)

        sim.start()
        base.wait(0.5)
        assert main(["control", "--wait", "60", "emergency-stop"]) == 0
        base.wait(0.0)
        wait_for(lambda: sim.state == "paused")
        with pytest.raises(Fault, match="emergency stop"):
            sim.step(5)
        assert main(["control", "--wait", "60", "release"]) == 0
        assert sim.state == "paused"
        assert base.phases == [0.5, 0.0] * 3

        sim.start()
        base.wait(0.5)
        sim.reset()
        wait_for(lambda: len(base.phases) == 9)
    base.wait(0.0)
    assert base.phases == [0.5, 0.0] * 5


def test_the_engine_keeps_to_the_wall_clock_and_off_the_robots_topics(experiment, robot, base, wait_for):
    mirrored = robot.take("/nrp/hardware/rover/cmd_vel", Twist)
    diagnostics = robot.take("/diagnostics", DiagnosticArray)
    teleoperation = robot.node.create_publisher(Twist, "/nrp/hardware/rover/cmd_vel", 1)
    with Simulation.load(experiment()) as sim:
        with pytest.raises(BadInput, match="wall clock"):
            sim.pace = 2
        started = time.monotonic()
        sim.step(10)
        assert time.monotonic() - started >= 0.45  # only a lower bound, which no slow host can break

        sim.start()
        wait_for(lambda: any(command.linear.x == 2.0 for command in mirrored))
        wait_for(lambda: teleoperation.publish(Twist(linear=Vector3(x=-9.0))) or -0.5 in base.speeds)
        publishers = {
            topic: sorted(info.node_name for info in robot.node.get_publishers_info_by_topic(topic))
            for topic in ("/cmd_vel", "/scan", "/rover/cmd_vel", "/rover/scan", "/clock")
        }
        assert {topic: nodes for topic, nodes in publishers.items() if nodes} == {
            "/cmd_vel": ["robot"],
            "/scan": ["test_robot"],
        }

        def loop():
            return {pair.key: float(pair.value) for pair in diagnostics[-1].status[0].values}

        wait_for(lambda: diagnostics and loop()["latency_max_ms"] > 0 and loop()["clamped_values"] > 0)
        assert [status.name for status in diagnostics[-1].status] == [
            "nrp: loop",
            "nrp: /rover/scan",
            "nrp: /rover/cmd_vel",
        ]
    assert set(base.speeds) <= {0.5, -0.5, 0.0}


def test_a_hung_brain_stops_the_robot_and_is_counted(experiment, base, nrp_command, tmp_path):
    brain = {"brain.py": "import nest\n\ncells = nest.Create('iaf_psc_alpha', 1)\n"}
    folder = experiment({"command_timeout": "1 s"}, brain, brain={"file": "brain.py"}, step_timeout=600)
    run = nrp_command("run", folder, "--layout", "distributed", "--out", "run")
    for module in ("nrp_brain_node.node", "nrp_cle.main"):
        base.wait(0.5)
        hung = process_of(run, module)
        os.kill(hung, signal.SIGSTOP)
        try:
            base.wait(0.0)
        finally:
            os.kill(hung, signal.SIGCONT)
    base.wait(0.5)
    os.kill(process_of(run, "nrp_brain_node.node"), signal.SIGKILL)
    assert "no step came for 1 s" in run.wait(1)
    base.wait(0.0)
    metrics = json.loads((tmp_path / "run/summary.json").read_text())["metrics"]
    assert metrics["hardware_missed_deadlines"] >= metrics["hardware_timeout_stops"] >= 1
    assert "cannot be made again" in nrp_command("replay", "run").wait(2)


@pytest.mark.parametrize(
    ("victim", "how"), [("engine", signal.SIGKILL), ("launcher", signal.SIGKILL), ("launcher", signal.SIGINT)]
)
def test_the_world_node_outlives_the_others_to_stop_the_robot(
    experiment, base, nrp_command, wait_for, victim, how
):
    run = nrp_command("run", experiment())
    base.wait(0.5)
    os.kill(process_of(run, "nrp_cle.main") if victim == "engine" else run.process.pid, how)
    run.process.wait(120)
    wait_for(lambda: not run.processes())
    base.wait(0.0)
    assert base.phases == [0.5, 0.0]


def test_a_second_run_may_not_drive_the_same_robot(experiment):
    claim = DomainClaim()
    try:
        with pytest.raises(BadInput, match="another run is using ROS domain"):
            Simulation.load(experiment())
    finally:
        claim.release()


def test_a_missing_robot_is_named_and_leaves_no_run(experiment, nrp_command, tmp_path):
    output = nrp_command("run", experiment({"wait": "0.5 s"}), "--out", "run").wait(2)
    assert "nobody publishes /scan" in output
    assert "nobody subscribes to /cmd_vel" in output
    assert not (tmp_path / "run").exists()
