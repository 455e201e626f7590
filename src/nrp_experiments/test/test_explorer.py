import math

import pytest
from matplotlib.figure import Figure

from nrp_cle import Simulation
from nrp_cli.report.floor_plan import draw_floor_plan


def test_it_keeps_moving_and_touches_nothing(simulator):
    seconds = 30 if simulator == "mujoco" else 10
    with Simulation.load("explorer", simulator=simulator, duration=seconds, ros=False) as sim:
        sim.run()
        assert sim.metrics["collisions"] == 0
        assert sim.metrics["distance_m"] > 0.25 * seconds  # more than lies between it and the first obstacle


@pytest.mark.mujoco
def test_silenced_it_drives_into_the_first_obstacle(nrp_command, tmp_path):
    output = nrp_command("run", "explorer", "--set", "silenced=true", "--duration", 6, "--out", "run").wait()
    metrics = dict(line.split() for line in output.splitlines() if len(line.split()) == 2)
    assert metrics["collisions"] == "1"
    assert float(metrics["distance_m"]) == pytest.approx(2.4 - 0.35 - 0.2, abs=0.1)  # drum, radius, nose
    assert "The path among the obstacles" in (tmp_path / "run/report.html").read_text()


def test_the_floor_plan_has_each_obstacle_in_its_place(tmp_path):
    axes = Figure().subplots()
    draw_floor_plan(axes, "obstacle_arena", tmp_path)

    def is_solid(x, y):
        return any(patch.get_path().contains_point((x, y)) for patch in axes.patches)

    assert len(axes.patches) == 4 + 9
    assert is_solid(2.4 - 0.34, 0) and not is_solid(2.4 - 0.36, 0)
    corner = 0.5 + math.pi / 4  # of a block that is turned by 0.5 rad
    assert is_solid(2.7 + 0.55 * math.cos(corner), 2.8 + 0.55 * math.sin(corner))
    assert not is_solid(2.7 + 0.38, 2.8 + 0.38)
