import pytest

from nrp_cle import Simulation
from nrp_cli.report import write_report
from nrp_core import BadInput

FIRST_WEIGHT_PA = 45.0


def run_trials(count, **options):
    with Simulation.load("t_maze", **options, ros=False) as sim:
        while len(sim.trials) < count:
            sim.step(10)
        return [trial["outcome"] for trial in sim.trials[:count]], sim.metrics


@pytest.mark.mujoco
@pytest.mark.parametrize(("arm", "other"), [("left", "right"), ("right", "left")])
def test_it_learns_the_rewarded_arm(arm, other):
    outcomes, metrics = run_trials(10, parameters={"rewarded_arm": arm, "learning_rate": 4})
    assert outcomes[-5:] == ["success"] * 5
    assert metrics[f"{arm}_weight_pa"] > FIRST_WEIGHT_PA + 15
    assert metrics[f"{other}_weight_pa"] < FIRST_WEIGHT_PA + 5


@pytest.mark.mujoco
def test_without_dopamine_it_goes_on_trying_both_arms():
    outcomes, metrics = run_trials(10, parameters={"silenced": True, "learning_rate": 4})
    assert set(outcomes[-7:]) == {"success", "wrong_arm"}
    assert max(metrics["left_weight_pa"], metrics["right_weight_pa"]) < FIRST_WEIGHT_PA


def test_it_reaches_the_levers_and_reports_its_trials(simulator, tmp_path):
    outcomes, _ = run_trials(2, simulator=simulator, out=tmp_path)
    assert set(outcomes) <= {"success", "wrong_arm"}
    assert "The learning curve" in write_report(tmp_path).read_text()


@pytest.mark.mujoco
def test_an_arm_that_the_maze_lacks_is_refused():
    with pytest.raises(BadInput, match="'left' or 'right', not 'up'"):
        Simulation.load("t_maze", parameters={"rewarded_arm": "up"}, ros=False)
