"""What holds for every shipped experiment."""

import importlib.util
import json
import shutil
import subprocess
from pathlib import Path

import pytest

from nrp_cle import Simulation

PACKAGE = Path(__file__).parents[1]
NAMES = sorted(path.parent.name for path in PACKAGE.glob("experiments/*/experiment.yaml"))


@pytest.mark.parametrize("name", NAMES)
def test_it_repeats_after_a_reset_and_has_a_launch_file(name, simulator, caplog):
    with Simulation.load(name, simulator=simulator, ros=False) as sim:
        sim.step(25)
        first = sim.trace_hash
        sim.reset()
        sim.step(25)
        assert sim.trace_hash == first
    assert not [record for record in caplog.records if record.levelname == "WARNING"]
    assert f'experiment_launch("{name}")' in (PACKAGE / "launch" / f"{name}.launch.py").read_text()


needs_launch = pytest.mark.skipif(
    not (importlib.util.find_spec("launch_ros") and shutil.which("ros2")),
    reason="ros2 launch is not installed. Source a ROS 2 install to test the launch files.",
)


def launch(*words):
    return subprocess.run(["ros2", "launch", *words], capture_output=True, text=True, timeout=300)


@needs_launch
def test_a_launch_gives_the_same_run_and_ends_with_it(tmp_path, simulator, layout):
    with Simulation.load(
        "braitenberg", seed=3, simulator=simulator, parameters={"turn_gain": 50}, ros=False
    ) as sim:
        sim.run(1)
    arguments = (
        f"simulator:={simulator} layout:={layout} seed:=3 duration:=1 set:=turn_gain=50 out:={tmp_path}"
    )
    result = launch("nrp_experiments", "braitenberg.launch.py", *arguments.split())
    assert result.returncode == 0, result.stdout + result.stderr
    assert json.loads((tmp_path / "summary.json").read_text())["trace_hash"] == sim.trace_hash


@needs_launch
def test_a_launch_of_a_faulty_experiment_fails(rover, tmp_path):
    folder = rover({"brain.py": "1 / 0"})
    result = launch("nrp_cle", "experiment.launch.py", f"experiment:={folder}", f"out:={tmp_path}")
    assert result.returncode == 1
    assert "brain.py:1: ZeroDivisionError" in result.stdout + result.stderr
