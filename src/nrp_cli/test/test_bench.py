"""That the benchmarks compare like with like. Their speed is never asserted."""

import json
import statistics

import pytest

from nrp_cli.bench.benchmarks import BENCHMARKS, Effort
from nrp_cli.bench.figures import agree, ratio
from nrp_cli.bench.scaling import find_limit, run_point
from nrp_cli.bench.sides import open_bench
from nrp_cli.main import main
from nrp_core import Fault

pytestmark = pytest.mark.slow


def bench(capsys, key):
    assert main(["bench", "--json", "--quick", key]) == 0
    figures = json.loads(capsys.readouterr().out)
    assert list(figures) == [key]
    return figures[key]


@pytest.mark.mujoco
@pytest.mark.parametrize(
    ("key", "first_yaw"), [("overhead_20ms", 3.14), ("overhead_100us", 0), ("overhead_10k", 0)]
)
def test_the_bare_script_moves_the_robot_as_the_engine_does(capsys, key, first_yaw):
    figure = bench(capsys, key)
    engine, bare = figure["timings"]["engine"], figure["timings"]["bare"]
    assert engine["result"] == pytest.approx(bare["result"], abs=1e-9)
    x, _, _, _, pitch, yaw = engine["result"]
    assert max(abs(x), abs(pitch), abs(yaw - first_yaw)) > 1e-3
    ratios = [ours / theirs for ours, theirs in zip(engine["step_s"], bare["step_s"], strict=True)]
    assert figure["value"] == statistics.median(ratios)
    assert figure["met"] == (figure["value"] <= figure["target"])


def test_plain_pynn_gets_the_spikes_and_voltages_that_the_engine_does(capsys):
    timings = bench(capsys, "speedup_vs_pynn")["timings"]
    assert timings["engine"]["result"][0] > 50
    assert timings["pynn"]["result"] == pytest.approx(timings["engine"]["result"], rel=0.1)


@pytest.mark.mujoco
def test_the_motor_answers_the_sensor_after_two_steps_of_any_length():
    figure = BENCHMARKS["latency_steps"].run(Effort(0.05))
    assert {step: set(edge["steps"]) for step, edge in figure["timings"].items()} == {
        "1 ms": {2},
        "20 ms": {2},
        "50 ms": {2},
    }


def test_one_slow_round_does_not_move_a_figure_and_other_work_is_noticed():
    assert ratio([2, 4, 90], [1, 2, 3]) == {"value": 2, "spread": [2, 30]}
    assert not agree({"timings": {"engine": {"result": [1, 2]}, "bare": {"result": [1, 2.001]}}})


def test_a_side_that_fails_says_why(tmp_path):
    with open_bench() as opened, pytest.raises(Fault, match=r"(?s)joint.py ended with.*no experiment"):
        opened.baseline("joint.py", tmp_path / "missing").advance(1)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["overhead_20"], "Did you mean 'overhead_20ms'?"),
        (["--plot=a.png"], "Add --scaling."),
        (["--scaling", "--plot=no/such/folder.png"], "cannot write the plot"),
    ],
)
def test_a_mistake_is_refused_before_anything_runs(capsys, words, message):
    assert main(["bench", *words]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("first", [100, 900_000])
def test_the_search_closes_in_on_real_time_from_either_side(first):
    points = find_limit(lambda n: {"n": n, "real_time_factor": 1 / (0.2 + n / 10_000)}, first, 10, 12)
    assert 7500 <= max(point["n"] for point in points if point["real_time_factor"] >= 1) <= 8000


@pytest.mark.mujoco
@pytest.mark.parametrize("nest", [False, True])
def test_every_encoded_spike_reaches_the_decoder(nest):
    with open_bench() as opened:
        point = run_point(opened, Effort(0.25), nest, 50, neurons=500, rates_hz=[40, 40])
    assert point["spikes_per_s"] == pytest.approx(500 * 40)


@pytest.mark.mujoco
def test_a_scaling_run_is_drawn(capsys, tmp_path):
    assert main(["bench", "--quick", "--plot", str(tmp_path / "plot.svg"), "nef_neurons_nest"]) == 0
    assert "at least 20,000" in capsys.readouterr().out
    assert "through NEST" in (tmp_path / "plot.svg").read_text()
