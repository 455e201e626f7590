import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from sensor_msgs.msg import JointState

import nrp_tf as nrp
from nrp_cle import Simulation
from nrp_cli.report import write_report
from nrp_core import BadInput
from nrp_tf.testing import Harness

TRACK = Path(__file__).parents[1] / "experiments/visual_tracking/track.py"


def scores(seconds, simulator="mujoco", out=None, **parameters):
    options = {"simulator": simulator, "duration": seconds, "parameters": parameters, "out": out}
    with Simulation.load("visual_tracking", **options, ros=False) as sim:
        sim.run()
        return sim.metrics


@pytest.mark.mujoco
@pytest.mark.slow
def test_it_steps_to_both_sides_and_pursues(tmp_path):
    metrics = scores(10.1, out=tmp_path, steps_deg=[9, -25], step_s=2.5, pursuits_hz=[0.2], pursuit_s=5)
    assert 0.1 < metrics["settle_9deg_s"] <= 1
    assert metrics["settle_9deg_s"] < metrics["settle_25deg_s"] <= 2
    assert metrics["pursuit_rmse_deg"] <= 2
    report = write_report(tmp_path).read_text()
    assert "Steps to a still target" in report and "Pursuit (figures" in report


@pytest.mark.gazebo
def test_it_makes_a_step_on_gazebo():
    assert 0.1 < scores(1.5, "gazebo", steps_deg=[-9], step_s=1.5)["settle_9deg_s"] <= 1


@pytest.mark.mujoco
def test_silenced_the_eyes_drift_past_the_target():
    metrics = scores(1.5, silenced=True, steps_deg=[9], step_s=1.5)
    assert metrics["settle_9deg_s"] == 1.5
    assert metrics["step_mse_deg2"] > 10**2


def harness(parameter_set):
    return Harness(TRACK, brain={"sensors": 5, "actors": 2}, parameters={"parameter_set": parameter_set})


def test_the_published_set_has_the_published_equations():
    tfs = harness("published")
    view = np.zeros((240, 320, 3), np.uint8)
    view[100, 157] = (0, 255, 0)
    tfs.publish("/icub/left_eye_camera/image_raw", nrp.to_image(view))
    tfs.publish("/icub/joint_states", JointState(name=["eye_version"], position=[0.2]))
    tfs.set_reading("outputs", voltage=[0.01, 0.05])
    tfs.step()
    left = 1 / (1 + math.exp(-math.degrees(math.atan(3 / 160))))
    assert list(tfs.source("sides").rate) == approx([1000 * left, 1000 * left, 1000 * (1 - left)])
    assert tfs.last("/icub/eye_version/pos").data == approx(0.2 + math.radians(1 - 2 * (0.04 + 0.03) / 0.09))


def test_an_unknown_parameter_set_is_refused():
    with pytest.raises(BadInput, match="'tuned' or 'published', not 'paper'"):
        harness("paper")
