import json

import pytest

from nrp_core import BadInput


def test_each_trial_is_a_fresh_run_on_the_next_seed(load, hash_after, rover, tmp_path):
    expected = [hash_after(rover(), 10, seed=seed) for seed in (1, 2, 3)]
    trials = {"count": 3, "success": {"metric": "calls", "at_least": 10, "at_most": 10}}
    with load(rover(duration=0.2, trials=trials), out=tmp_path / "run") as sim:
        sim.run()
        whole = sim.trace_hash
        with pytest.raises(BadInput, match="protocol has ended"):
            sim.step()
        sim.reset()
        sim.run()
    summary = json.loads((tmp_path / "run/summary.json").read_text())
    assert [row["trace_hash"] for row in summary["trials"]] == expected
    assert [(row["seed"], row["outcome"], row["success"]) for row in summary["trials"]] == [
        (seed, "timeout", True) for seed in (1, 2, 3)
    ]
    assert (summary["metrics"]["success_rate"], summary["trace_hash"]) == (1.0, whole)


def test_trials_can_keep_the_brain_and_restart_the_script(load, rover):
    events = [{"at": 0.1, "end_trial": "gave_up"}]
    sim = load(rover(trials={"count": 2, "reset": ["robots"]}, events=events))
    sim.run()
    assert [(row["outcome"], row["duration_s"], row["metrics"]["calls"]) for row in sim.trials] == [
        ("gave_up", 0.1, 5),
        ("gave_up", 0.1, 10),
    ]
    assert sim.metrics["success_rate"] == 0


def test_a_misspelt_success_metric_is_refused(load, rover):
    with pytest.raises(BadInput, match="Did you mean 'calls'"):
        load(rover(trials={"count": 2, "success": {"metric": "call", "at_least": 1}}))


def test_the_success_rate_can_be_over_the_last_trials_only(load, rover):
    trials = {"count": 5, "reset": ["robots"], "success": {"metric": "calls", "at_least": 15}, "last": 4}
    sim = load(rover(duration=0.1, trials=trials))
    sim.run()
    assert [row["success"] for row in sim.trials] == [False, False, True, True, True]
    assert sim.metrics["success_rate"] == 3 / 4


def test_more_last_trials_than_there_are_is_refused(load, rover):
    with pytest.raises(BadInput, match="there are only 2 trials"):
        load(rover(trials={"count": 2, "last": 3}))
