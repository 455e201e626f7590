"""The experiment, sweep, weights, HDF5 brain and design of 0.1.0 open, with the values that they had."""

import csv
import hashlib
import math
from pathlib import Path

import pytest
from pytest import approx

from nrp_cle import Simulation
from nrp_cli.sweep import Sweep
from nrp_robots import read_robot, read_world
from nrp_robots.designer import Robot


@pytest.mark.parametrize(
    "sums", sorted(Path(__file__).parent.glob("*/SHA256SUMS")), ids=lambda p: p.parent.name
)
def test_a_releases_files_are_as_it_wrote_them(sums):
    """Or a rename across the tree could mend the samples along with the code, and hide what it broke."""
    for digest, name in map(str.split, sums.read_text().splitlines()):
        assert hashlib.sha256((sums.parent / name).read_bytes()).hexdigest() == digest, name


@pytest.mark.mujoco
def test_an_experiment_that_was_saved_after_live_edits(sample, tmp_path):
    with Simulation.load(sample("experiment")) as sim:
        assert sim.parameters == {"gain": 3, "label": "20", "goal": {"at": [3, 4], "strict": False}}
        assert sim.world.pose("husky") == approx((-2, 1, 0, 0, 0, 0.5))
        sim.step(8)
        assert sim.time == approx(0.08)
        assert sorted(sim.world.models) == ["board", "crate", "head", "husky", "post"]
        assert sim.world.pose("crate")[:3] == approx((1 + 0.5 * 0.08, 2, 3))
        assert sim.world.pose("board").x == approx(3)
        # The edited text, the new file and label, the connection, and neither TF that was taken out.
        metrics = {name: sim.metrics.get(name) for name in ("total", "chosen", "heard", "unwanted_calls")}
        assert metrics == {"total": 8 * 2 * 3, "chosen": [2, 4, 6], "heard": 0.25, "unwanted_calls": None}
        assert not sim.metrics.get("idle_calls")
        (tmp_path / "now.sdf").write_text(sim.export_world())
        sim.run()
        assert [(row["seed"], row["outcome"]) for row in sim.trials] == [(7, "done"), (8, "done")]
        assert sim.metrics["success_rate"] == 1
    world = read_world(tmp_path / "now.sdf")
    crate = next(model for model in world.models if model.name == "crate").links[0]
    assert (crate.inertial.mass, crate.visuals[0].material.color) == (2, (0, 1, 0, 1))
    assert (world.lights[0].color, world.physics.step_ns) == ((0, 0, 1, 1), 2_000_000)


def test_a_sweep_is_read_and_carried_on(sample, nrp_command):
    folder = sample("sweep")
    with open(folder / "trials.csv", newline="") as file:
        stored = list(csv.DictReader(file))
    with Sweep(folder, workers=1) as sweep:
        done, halted, waiting = sweep.trials
        assert (done.seed, done.parameters, done.metrics) == (3, {"gain": 2, "offset": 100}, {"score": 250})
        assert halted.failed and "ZeroDivisionError" in halted.error
        assert (waiting.state, waiting.seed) == ("waiting", 4)
        *kept, new = sweep.resume()
    assert kept == [done, halted]
    assert (new.state, new.sim_time_s, new.metrics) == ("stopped", 0.1, {"score": 5 * 100 // 5})
    assert (folder / "runs/3/summary.json").exists()
    with open(folder / "trials.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 3 and all(rows[n].items() >= stored[n].items() for n in (0, 1))
    # With no brain and no world, the hash is of the time alone.
    assert stored[0]["trace_hash"] in nrp_command("replay", folder / "runs/1").wait()


def test_weights_arrive_in_their_synapses(sample):
    with Simulation.load(sample("weights")) as sim:
        sim.step()  # too short for a spike, so nothing is learnt
        sources, targets, weights = sim.metrics["weights"]
    assert dict(zip(zip(sources, targets, strict=True), weights, strict=True)) == {
        (1, 3): 50.33676354064408,
        (1, 4): 49.12605931627444,
        (2, 3): 48.91122321097058,
        (2, 4): 49.255003968141864,
        (3, 4): 22.5929812321045,
    }


def test_an_hdf5_brain_fires_as_its_parameters_say(sample):
    with Simulation.load(sample("hdf5_brain")) as sim:
        sim.step()
        metrics = sim.metrics
    # With tau_m = 20 ms, 500 pA charge the first cell towards 40 mV above rest. It fires at 15 mV.
    first_ms = math.ceil(10 * -20 * math.log(1 - 15 / 40)) / 10
    assert metrics["spikes"] == [
        [1, approx(first_ms)],
        [3, approx(first_ms + 1.5)],
        [2, approx(first_ms + 3.5)],
    ]
    assert (metrics["weights"], metrics["places"]) == ([40, 7], [[0, 1], [2, 3]])


@pytest.mark.parametrize("source", ["design", "saved then", "saved now"])
def test_a_design_gives_its_robot(sample, source):
    folder = sample("design")
    then = read_robot(folder / "rover.urdf")
    design = Robot.open(folder / "rover.yaml")
    if source == "saved now":
        assert design.save(folder / "rover.urdf") == []  # it may replace only a file that it knows as its own
    robot = design.model if source == "design" else read_robot(folder / "rover.urdf")

    def masses(model):
        return {link.name: link.inertial.mass for link in model.links if link.inertial}

    assert masses(robot) == approx(masses(then)) and sum(masses(robot).values()) == approx(8.769, abs=1e-3)
    assert len(robot.links) == 21 and robot.link("body").inertial.mass == approx(400 * 0.5 * 0.3 * 0.1)
    assert robot.link("body").visuals[0].geometry.size == (0.5, 0.3, 0.1)
    assert robot.link("body").collisions[0].surface.mu == 0.7
    assert robot.link("mast").inertial.inertia == approx((0.002, 0.003, 0.004, 0, 0, 0))
    assert robot.link("arm_tool").pose.position == approx((-0.1, 0.2 + 0.1, 0.1 + 0.2 + 0.05))
    lift = robot.joint("lift")
    assert (lift.kind, lift.lower, lift.upper, lift.initial_position) == ("prismatic", 0, 0.2, 0.05)
    assert (lift.max_effort, lift.max_velocity, lift.damping) == (40, 0.5, 2)
    assert robot.joint("arm_2_joint").upper == approx(math.pi / 2)
    assert robot.joint("hand_right_joint").mimic.joint == "hand_left_joint"

    camera, lidar = robot.sensor("camera")[1], robot.sensor("lidar")[1]
    assert (camera.width, camera.height, camera.rate_hz) == (64, 48, 15)
    assert camera.horizontal_fov == approx(math.pi / 3)
    assert (lidar.horizontal.samples, lidar.min_range, lidar.max_range) == (90, 0.2, 8)
    published = {each.topic.lstrip("/") for each in robot.publishers}
    assert published >= {
        "odom",
        "joint_states",
        "camera/image_raw",
        "lidar/scan",
        "imu/imu",
        "bumper/contacts",
    }
    drives = {each.topic.lstrip("/"): each for each in robot.drives}
    wheels, reach = drives["cmd_vel"].wheels[0], drives["reach_position_controller/commands"].actuators
    assert (wheels.separation, wheels.radius, drives["cmd_vel"].max_torque) == approx((0.36, 0.12, 10))
    assert [each.joint for each in reach] == ["lift", "arm_1_joint", "arm_2_joint"]
    assert (reach[0].pid.p, reach[0].pid.i, reach[0].pid.d, reach[0].pid.i_limit) == (50, 1, 2, 5)
