import runpy
from pathlib import Path

import numpy as np
import pytest

from nrp_cle import Simulation
from nrp_cli.report import write_report

pytestmark = pytest.mark.slow

OPPONENCY = Path(__file__).parents[1] / "experiments/retina_tracking/opponency.py"
SHORT = {
    "settling_s": 0.3,
    "detection_s": 1.2,
    "steps_deg": [-12],
    "step_s": 1.5,
    "sweeps_deg": [-4],
    "sweep_s": 1.3,
}


def scores(simulator="mujoco", out=None, **parameters):
    options = {"simulator": simulator, "duration": 4.3, "parameters": SHORT | parameters, "out": out}
    with Simulation.load("retina_tracking", **options, ros=False) as sim:
        sim.run()
        return sim.metrics


def test_it_detects_steps_and_pursues(simulator, tmp_path):
    metrics = scores(simulator, tmp_path)
    assert metrics["detection_rmse_px"] <= 10
    assert metrics["step_error_deg"] <= 3
    assert metrics["pursuit_error_deg"] <= 3
    report = write_report(tmp_path).read_text()
    assert "is left out" not in report
    assert all(panels in report for panels in ("14 B and C", "14 D and E", "14 F and G"))


@pytest.mark.mujoco
def test_silenced_it_finds_nothing_and_the_eyes_stay():
    metrics = scores(silenced=True)
    assert metrics["detection_rmse_px"] > 15
    assert metrics["step_error_deg"] == pytest.approx(12, abs=0.1)
    assert metrics["pursuit_error_deg"] > 10


@pytest.mark.parametrize("delayed", [False, True])
def test_on_cells_prefer_green_after_red_and_off_cells_the_reverse(delayed):
    retina = runpy.run_path(OPPONENCY)["opponent_retina"](33, delayed)
    for step in range(70):
        view = np.full((1, 200, 3), (255, 0, 0), np.uint8)
        view[:, 20 + step : 80 + step] = (0, 255, 0)
        retina.step(view)
    assert abs(retina["ganglion_on"].argmax() - 149) < 12  # the leading edge
    assert abs(retina["ganglion_off"].argmax() - 89) < 12
