import json
import re
from pathlib import Path

import numpy as np
import psutil
import pytest

from nrp_cle import Simulation
from nrp_cli.sweep import Sweep
from nrp_core import BadInput

pytestmark = pytest.mark.slow


@pytest.mark.mujoco
def test_a_trial_has_the_hash_that_it_has_alone(rover, tmp_path):
    with Sweep(rover(), out=tmp_path / "out", duration=0.3, record=True, workers=2) as sweep:
        trials = sweep.grid({"gain": np.array([5.0])}, seeds=np.arange(3, 5))
        listening = [c.laddr.ip for c in psutil.Process().net_connections() if c.status == "LISTEN"]
        assert set(listening) <= {"127.0.0.1"}
    assert trials[0].trace_hash != trials[1].trace_hash
    for trial in trials:
        with Simulation.load(
            rover(), seed=trial.seed, duration=0.3, parameters={"gain": 5.0}, ros=False
        ) as alone:
            alone.run()
            assert (trial.trace_hash, trial.metrics) == (alone.trace_hash, alone.metrics)
        summary = json.loads((tmp_path / f"out/runs/{trial.number}/summary.json").read_text())
        assert (summary["state"], summary["trace_hash"]) == ("stopped", trial.trace_hash)


def test_a_trial_runs_once_unless_it_failed_and_is_retried(probe, signs):
    ended = []
    with Sweep(probe, on_trial=ended.append) as sweep:
        first, crashed, again = sweep.run([{"x": 2}, {"act": "crash"}, {"x": np.int64(2)}])
        assert (first.metrics["score"], crashed.failed) == (102, True)
        assert [first] == [again] == sweep.run([{"x": 2, "act": "rest"}])
        (signs / "go").touch()
        assert [trial.state for trial in sweep.resume(retry=True)] == ["stopped", "stopped"]
    assert sorted(trial.number for trial in ended) == [1, 2, 2]
    with pytest.raises(BadInput, match="closed"):
        sweep.run()


def test_the_manuals_optimiser_on_a_quicker_experiment(probe, tmp_path, monkeypatch):
    page = (Path(__file__).parents[4] / "docs/sweeps.md").read_text()
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    quicker = {"braitenberg": "probe", "speed_gain": "x", "farthest_m": "score", "[1, 2]": "[1]", "8}": "2}"}
    for old, new in quicker.items():
        example = example.replace(old, new)
    monkeypatch.chdir(tmp_path)
    exec(example, names := {})
    assert names["best"].x == max(trial.parameters["x"] for trial in names["sweep"].trials) > 20
    assert (tmp_path / "tuning/trials.csv").read_text().count("stopped") == 2


@pytest.fixture
def begun(probe, tmp_path):
    with Sweep(probe, out=tmp_path / "out") as sweep:
        sweep.add(seeds=[1, 2])
    return tmp_path / "out"


def test_a_sweep_does_not_mix_experiments(probe, begun):
    with pytest.raises(BadInput, match="has another duration"):
        Sweep(probe, out=begun, duration=2)
    (probe / "data/offset.txt").write_text("200")
    with pytest.raises(BadInput, match=r"data/offset\.txt has changed"):
        Sweep(probe, out=begun)


def test_a_line_cut_short_is_dropped_and_a_damaged_one_is_named(begun):
    journal = begun / "trials.jsonl"
    whole = journal.read_text()
    journal.write_text(whole.replace("\n", "\r") + whole[:30])
    with Sweep(begun) as sweep:
        assert sweep.add(seeds=[2, 3]) == [2, 3]
    assert [json.loads(line)["seed"] for line in journal.read_text().splitlines()] == [1, 2, 3]
    for damage in ("{\n", '{"number": "3", "seed": 1, "parameters": {}}\n'):
        journal.write_text(whole + damage)
        with pytest.raises(BadInput, match=r"trials\.jsonl:3: this line is damaged"):
            Sweep(begun)


def test_a_newer_format_is_refused(begun):
    (begun / "sweep.json").write_text('{"format": 2}')
    with pytest.raises(BadInput, match="Upgrade nrp"):
        Sweep(begun)
