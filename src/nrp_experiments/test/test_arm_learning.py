import csv
import runpy
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from nrp_cle import Simulation
from nrp_cli.report import write_report
from nrp_core import BadInput

FOLDER = Path(__file__).parents[1] / "experiments/arm_learning"
SHORT = {"joints": 2, "iterations": 11, "test_poses": 3}


@pytest.mark.parametrize("joints", [1, 3, 4])
def test_the_map_is_exact_for_any_chain_of_hinges_from_as_many_poses_as_control_points(joints):
    random = np.random.default_rng(joints)
    axes, links = Rotation.random(joints, random).apply([0, 0, 1]), random.uniform(-0.3, 0.3, (joints, 3))

    def fingertip(angles):
        point = np.zeros(3)
        for axis, link, angle in zip(axes, links, angles, strict=True):  # from the hand inwards
            point = Rotation.from_rotvec(axis * angle).apply(point + link)
        return point

    model = runpy.run_path(str(FOLDER / "bezier_map.py"))["BezierMap"](joints)
    for angles in random.uniform(-1.2, 1.2, (3**joints, joints)):
        model.learn(angles, fingertip(angles))
    for angles in random.uniform(-3, 3, (10, joints)):  # also far outside what it has seen
        assert model.predict(angles) == pytest.approx(fingertip(angles), abs=1e-6)


def test_the_arm_learns_to_predict_unseen_poses(simulator, tmp_path):
    with Simulation.load(
        "arm_learning", simulator=simulator, parameters=SHORT, out=tmp_path / "run", ros=False
    ) as sim:
        sim.run()
        assert sim.metrics["tcp_error_m"] < 0.005
    with open(tmp_path / "run/predictions.csv") as file:
        rows = list(csv.DictReader(file))
    assert [row["phase"] for row in rows] == ["evaluate"] * 11 + ["test"] * 3
    assert len({round(float(row["x"]), 5) for row in rows}) == len(rows)
    assert float(rows[0]["error_m"]) > 0.05
    assert "The learning curve" in write_report(tmp_path / "run").read_text()


@pytest.mark.mujoco
def test_silenced_it_does_not_know_where_its_fingertip_is():
    with Simulation.load("arm_learning", parameters=SHORT | {"silenced": True}, ros=False) as sim:
        sim.run()
        assert sim.metrics["tcp_error_m"] > 0.1
        assert sim.metrics["success_rate"] == 0


@pytest.mark.mujoco
@pytest.mark.parametrize(("name", "value"), [("joints", 7), ("iterations", 2.5), ("label_noise_m", -1)])
def test_a_value_out_of_range_is_refused_by_name(name, value):
    with pytest.raises(BadInput, match=f"{name} must be"):
        Simulation.load("arm_learning", parameters={name: value}, ros=False)
