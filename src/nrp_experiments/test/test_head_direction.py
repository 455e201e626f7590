"""A short version, and the network alone. The folder's benchmark.yaml has the full length."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import minimize

from nrp_cle import Simulation
from nrp_cli.report import write_report
from nrp_worlds.gazebo.cache import cache_folder

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).parents[1] / "experiments" / "head_direction"
Network = runpy.run_path(FOLDER / "predictive_coding.py")["Network"]
angles = SimpleNamespace(**runpy.run_path(FOLDER / "angles.py"))
SHORT = {"phase_s": 7, "mean_speed": 1.0}
LEARNED_S = 14.5


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    """An empty one, but for Gazebo's installation."""
    folder = tmp_path_factory.mktemp("cache") / "nrp"
    folder.mkdir()
    (folder / "gazebo").symlink_to(cache_folder())
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(folder.parent))
        yield folder / "head_direction"


@pytest.fixture(scope="module")
def cold(cache, tmp_path_factory):
    out = tmp_path_factory.mktemp("runs") / "cold"
    with Simulation.load("head_direction", parameters=SHORT, duration=35, out=out, ros=False) as sim:
        sim.run(LEARNED_S + 1)
        early_hash = sim.trace_hash
        sim.run()
        return SimpleNamespace(metrics=sim.metrics, early_hash=early_hash, out=out)


@pytest.mark.mujoco
def test_vision_corrects_the_drift_that_prediction_error_shows(cold):
    assert cold.metrics["rmse_rad"] < 0.2 < cold.metrics["uncorrected_rmse_rad"]
    assert cold.metrics["error_correlation"] > 0.9


@pytest.mark.mujoco
def test_it_coasts_through_the_dark_while_prediction_error_peaks(cold):
    assert cold.metrics["dark_rmse_rad"] < 0.4  # a bump that stood still would have 0.9
    assert cold.metrics["dark_error_ratio"] > 2


@pytest.mark.mujoco
def test_the_metrics_agree_with_the_table_and_the_figures_are_drawn(cold):
    table = np.genfromtxt(cold.out / "direction.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")
    error = abs(np.angle(np.exp(1j * (table["estimate_rad"] - table["true_rad"]))))
    drifting, corrected = table["phase"] == "uncorrected", table["phase"] == "corrected"
    correlation = np.corrcoef(error[drifting], table["prediction_error"][drifting])[0, 1]
    assert cold.metrics["error_correlation"] == pytest.approx(correlation)
    assert cold.metrics["rmse_rad"] == pytest.approx(np.sqrt(np.mean(error[corrected] ** 2)))
    write_report(cold.out)
    page = (cold.out / "report.html").read_text()
    assert "Drift, and its correction" in page and "Coasting through the dark" in page


@pytest.mark.mujoco
def test_cached_weights_give_the_same_trace_and_without_predictions_it_drifts(cold, cache):
    before = {file: file.stat().st_mtime_ns for file in cache.iterdir()}
    with Simulation.load("head_direction", parameters=SHORT, ros=False) as sim:
        sim.run(LEARNED_S + 1)
        assert sim.trace_hash == cold.early_hash
        assert before and before == {file: file.stat().st_mtime_ns for file in cache.iterdir()}
        sim.set_parameter("silenced", True)
        sim.run(2 * SHORT["phase_s"] - 1)
        assert sim.metrics["rmse_rad"] > 0.2


@pytest.mark.gazebo
def test_it_learns_and_corrects_on_gazebo(cache):
    soon_dark = SHORT | {"phase_s": 1, "dark_from_deg": 10}
    with Simulation.load("head_direction", simulator="gazebo", parameters=soon_dark, ros=False) as sim:
        sim.run(LEARNED_S + 4)
        assert sim.metrics["rmse_rad"] < 0.2
        assert sim.metrics["dark_error_ratio"] > 2  # so it knew the scene, and the light went out


def small_network(**settings):
    sizes = {"view": 40, "features": 32, "joint": 24, "direction": angles.CELLS}
    return Network(sizes, np.random.default_rng(0), **settings)


def scene(directions):
    """What 40 narrow receptors see of one landmark, in a shuffled order."""
    receptors = np.random.default_rng(1).permutation(np.linspace(0, 2 * np.pi, 40, endpoint=False))
    views = np.exp(12 * np.cos(directions[:, None] - receptors))
    codes = np.array([angles.encode(direction) for direction in directions])
    return {"view": views / np.linalg.norm(views, axis=1, keepdims=True), "direction": codes}


def energy(network, activity):
    squares = sum(np.square(error).sum() for error in network.errors(activity).values())
    return squares / 2 + network.sparseness * (activity["features"].sum() + activity["joint"].sum())


def test_inference_reaches_the_minimum_that_an_optimiser_finds():
    given = scene(np.array([1.0]))
    network = small_network(iterations=600)
    for weights in network.weights.values():
        weights *= 3  # as strong as trained ones, so that inference has something to explain

    def of(free):
        return energy(network, given | {"features": free[None, :32], "joint": free[None, 32:]})

    best = minimize(of, np.zeros(56), bounds=[(0, None)] * 56).fun
    assert energy(network, network.infer(**given)[0]) == pytest.approx(best, rel=1e-3)
    network.iterations = 1
    assert energy(network, network.infer(**given)[0]) > 1.02 * best


@pytest.mark.parametrize("layer", ["view", "features", "direction"])
def test_the_local_rule_follows_the_slope_of_the_energy(layer):
    given = scene(np.array([1.0]))
    network, learner = small_network(), small_network()
    activity, _ = network.infer(**given)
    learner.learn(0.1, **given)
    change = learner.weights[layer] - network.weights[layer]
    largest = np.unravel_index(abs(change).argmax(), change.shape)
    energies = []
    for nudge in (0.05, -0.1):
        network.weights[layer][largest] += nudge
        energies.append(energy(network, activity))
    assert change[largest] == pytest.approx(0.1 * (energies[1] - energies[0]) / 0.1, rel=0.02)


def test_it_learns_to_tell_direction_from_unseen_views_and_says_nothing_in_the_dark():
    network, random = small_network(), np.random.default_rng(2)
    unseen = random.uniform(-np.pi, np.pi, 50)

    def miss():
        predictions = network.predict("direction", network.infer(view=scene(unseen)["view"])[0])
        return np.mean(abs(angles.wrapped(np.array([angles.decode(row) for row in predictions]) - unseen)))

    assert miss() > 1
    for batch in range(300):
        network.learn(3 * (1 - batch / 300), **scene(random.uniform(-np.pi, np.pi, 16)))
    assert miss() < 0.1
    assert not network.predict("direction", network.infer(view=np.zeros((1, 40)))[0]).any()
