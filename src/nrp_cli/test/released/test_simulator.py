"""A simulator that a user wrote for 0.1.0 still runs."""

import json

import pytest


def test_a_ball_flies_and_spikes_turn_a_wheel(ballistic, sample, nrp_command, layout, tmp_path):
    nrp_command("run", sample("throw"), "--layout", layout, "--out", "run").wait()
    summary = json.loads((tmp_path / "run/summary.json").read_text())
    assert (summary["state"], summary["layout"], summary["versions"]["ballistic"]) == ("stopped", layout, "1")
    t = 0.4
    assert summary["metrics"]["ball"] == pytest.approx([3 * t, 1, 2 + 4 * t - 10 * t**2 / 2])
    assert summary["metrics"]["angle"] == pytest.approx(3 * 5 * 0.02)
