"""A run of 0.1.0, with every kind of logged action, is replayed, exported and reported whole."""

import csv
import json

import numpy as np
import pytest

from nrp_cli.export import read_spikes


def columns(path):
    with open(path, newline="") as file:
        headers, *rows = csv.reader(file)
    return dict(zip(headers, zip(*rows, strict=True), strict=True))


def numbers(cells):
    return pytest.approx([float(cell) for cell in cells])


def test_it_replays_with_all_its_edits(ballistic, sample, nrp_command):
    """The hash cannot depend on the CPU: the neurons are parrots, and the simulator only does arithmetic."""
    run = sample("run")
    stored_hash = json.loads((run / "summary.json").read_text())["trace_hash"]
    said = nrp_command("replay", run).wait()
    assert stored_hash in said
    assert "ballistic: ball shows (1.0, 0.0, 0.0, 1.0)" in said
    assert "ballistic: board shows poster.png" in said
    assert "ballistic: lamp shines (0.0, 0.0, 1.0, 1.0) x 0.5" in said


def test_it_exports_the_spikes_and_joints_that_it_did(sample, nrp_command):
    run, expected = sample("run"), sample("run_export")
    nrp_command("export", run).wait()
    for name in ("spikes.csv", "joints.csv"):
        assert columns(run / "export" / name).items() >= columns(expected / name).items()
    assert "/cart/eye/image_raw" in (run / "export/view.rviz").read_text()

    spikes, trains = columns(expected / "spikes.csv"), read_spikes(run).segments[0].spiketrains
    assert [train.name for train in trains] == [f"watch[{neuron}]" for neuron in range(4)]
    for neuron, train in enumerate(trains):
        times = np.array(spikes["time_s"])[np.array(spikes["neuron"], int) == neuron]
        assert train.rescale("s").magnitude.tolist() == numbers(times)


def test_its_report_has_all_that_was_recorded(sample, nrp_command):
    run, expected = sample("run"), sample("run_export")
    summary = json.loads((run / "summary.json").read_text())
    spikes, joints = columns(expected / "spikes.csv"), columns(expected / "joints.csv")
    nrp_command("report", run).wait()
    page = (run / "report.html").read_text()
    assert "Spikes turn a wheel." in page and summary["trace_hash"] in page
    assert "All that the run holds" in page and "left out" not in page

    seen = json.loads((run / "seen.json").read_text())  # by the run's own figures.py
    assert seen["summary"].items() >= summary.items()
    assert seen["spikes"] == [numbers(spikes["time_s"]), numbers(spikes["neuron"])]
    assert seen["metric"] == [numbers(joints["time_s"]), numbers(joints["position"])]
    assert seen["table"]["angle"] == numbers(joints["position"])
    # The cart was moved after step 29, and put back after step 37.
    assert seen["path"][1] == [[0, 0]] * 29 + [[0.5, -1]] * 8 + [[0, 0]] * 12
    assert (
        np.shape(seen["frames"][1])[1:] == (6, 8, 3) and (np.array(seen["frames"][1]) == (10, 20, 30)).all()
    )
