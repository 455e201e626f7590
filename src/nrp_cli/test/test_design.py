"""Runs the designer's manual, and the robots in it."""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest

from nrp_cle import Simulation
from nrp_cle.experiment.catalogue import find_experiment
from nrp_cli.main import main
from nrp_robots import read_robot

PAGE = (Path(__file__).parents[3] / "docs/designer.md").read_text()
BLOCKS = {kind: re.findall(rf"```{kind}\n(.*?)```", PAGE, re.DOTALL) for kind in ("yaml", "python", "sh")}
ROVER, EXPERIMENT, UR5, SCOUT = BLOCKS["yaml"]
AIM = """import nrp_tf as nrp
from std_msgs.msg import Float64MultiArray

@nrp.MapRobotPublisher("arm", nrp.Topic("/ur5/arm_position_controller/commands", Float64MultiArray))
@nrp.Robot2Robot()
def aim(t, arm):
    arm.send_message(Float64MultiArray(data=ANGLES[int(t / 1.51)]))
"""
ANGLES = [
    [0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    [0.3, -1.2, 1.0, -0.5, 0.8, 2.0],
    [-2.0, -2.1, -0.9, 1.4, -1.7, -0.4],
    [1.1, -0.6, -1.3, 2.5, 0.2, 1.0],
]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def design(text, out):
    Path("design.yaml").write_text(text)
    assert main(["design", "design.yaml", out]) == 0


def ur5_tool(q1, q2, q3, q4, q5, _):
    """In closed form, without a matrix."""
    d1, a2, a3, d4, d5, d6 = 0.089159, -0.425, -0.39225, 0.10915, 0.09465, 0.0823
    wrist, aside = q2 + q3 + q4, d4 + d6 * np.cos(q5)
    out = a2 * np.cos(q2) + a3 * np.cos(q2 + q3) + d5 * np.sin(wrist) - d6 * np.cos(wrist) * np.sin(q5)
    up = a2 * np.sin(q2) + a3 * np.sin(q2 + q3) - d5 * np.cos(wrist) - d6 * np.sin(wrist) * np.sin(q5)
    return np.array([out * np.cos(q1) + aside * np.sin(q1), out * np.sin(q1) - aside * np.cos(q1), d1 + up])


@pytest.mark.mujoco
def test_the_tutorial(nrp_command):
    for name, text in {
        "rover.yaml": ROVER,
        "experiment.yaml": EXPERIMENT,
        "go.py": BLOCKS["python"][0],
    }.items():
        Path(name).write_text(text)
    shown, saved, run = (nrp_command(*shlex.split(line)[1:]).wait() for line in BLOCKS["sh"][0].splitlines())
    assert "/cmd_vel" in shown and "No warnings." in shown and saved == "Wrote rover.urdf.\n"
    assert float(re.search(r"driven_m\W+([\d.]+)", run)[1]) == pytest.approx(1.5, abs=0.1)


@pytest.mark.parametrize("file", ["ur5.urdf", "ur5.sdf"])
def test_an_arm_from_a_dh_table_puts_its_tool_within_a_millimetre(simulator, file):
    design(UR5, file)
    Path("aim.py").write_text(f"{AIM}\nANGLES = {ANGLES}\n")
    Path("experiment.yaml").write_text(
        f"format: 1\nrobots: {{ur5: {{model: {file}, pose: [0, 0, 1]}}}}\ntransfer_functions: [aim.py]"
    )
    with Simulation.load(".", simulator=simulator, ros=False) as sim:
        for angles in ANGLES:
            sim.run(1.5)
            reached = np.subtract(sim.world.pose("ur5::arm_tool")[:3], (0, 0, 1))
            assert np.linalg.norm(reached - ur5_tool(*angles)) < 0.001


def test_a_rover_of_parts_runs_braitenberg_in_place_of_the_husky(simulator):
    file = shutil.copytree(find_experiment("braitenberg").parent, Path("mine")) / "experiment.yaml"
    design(ROVER, "mine/rover.urdf")
    file.write_text(file.read_text().replace("model: husky", "model: rover.urdf"))
    with Simulation.load(file, simulator=simulator, ros=False) as sim:
        while not sim.metrics.get("screens_reached"):
            assert sim.time < 30
            sim.step()
        assert sim.world.pose("husky::head_tip").y > 1.8


def test_the_other_examples(capsys):
    design(SCOUT, "scout.sdf")
    assert capsys.readouterr().out == "Wrote scout.sdf.\n"
    assert "/lidar/scan" in [one.topic for one in read_robot("scout.sdf").publishers]
    names = {}
    exec(BLOCKS["python"][1], names)
    assert names["warnings"] == []
    assert len(read_robot("worm_description/urdf/worm.urdf").drives[0].actuators) == 5


@pytest.mark.parametrize(
    "words",
    [
        ["husky"],
        ["husky", "--addon", "a.zip"],
        ["--addon", "a.tar"],
        ["husky", "a.sdf", "--set", "a"],
        ["gone.yaml", "a.sdf"],
    ],
)
def test_bad_arguments_write_nothing(words, tmp_path):
    assert main(["design", *words]) == 2
    assert not list(tmp_path.iterdir())
