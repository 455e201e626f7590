"""On a clock of its own, so that the host's speed has no say."""

import itertools

import pytest

from nrp_cle.control import pacing


def intervals(monkeypatch, work_s, oversleep_s):
    now, starts = [0.0], []
    monkeypatch.setattr(pacing, "monotonic", lambda: now[0])
    pacer = pacing.Pacer(0.02, 1.0, strict=True)
    pacer.restart()
    for step in range(20):
        now[0] += pacer.wait_s() + oversleep_s.get(step, 0.0005)
        pacer.stepping()
        starts.append(now[0])
        now[0] += work_s.get(step, 0.001)
        pacer.stepped()
    return [after - before for before, after in itertools.pairwise(starts)]


def test_steps_keep_to_the_wall_clock_without_drift(monkeypatch):
    assert intervals(monkeypatch, {}, {}) == pytest.approx([0.02] * 19)


@pytest.mark.parametrize("late_s", [0.015, 0.07, 3.0])
def test_no_step_is_hurried_after_a_late_one(monkeypatch, late_s):
    assert min(intervals(monkeypatch, {5: late_s}, {12: late_s})) >= 0.018
