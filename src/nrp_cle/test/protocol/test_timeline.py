import pytest

from nrp_core import BadInput

BOX = {"name": "box", "model": "box", "pose": [0, 3, 1], "size": [0.1, 0.1, 0.1], "static": True}
COUNT = """import nrp_tf as nrp
@nrp.MapSpikeSink("heard", nrp.brain.cells[3], nrp.spike_recorder)
@nrp.MapMetric("fired")
@nrp.Monitor()
def count(t, heard, fired):
    fired.value = heard.spiked
"""


def steps_where(sim, condition, steps):
    held = []
    for step in range(steps):
        held += [step] if condition() else []
        sim.step()
    return held


def test_an_event_lasts_and_repeats(load, rover, simulator):
    sim = load(
        rover(events=[{"at": 0.05, "for": "40 ms", "every": 0.1, "times": 2, "spawn": BOX}]),
        simulator=simulator,
    )
    assert steps_where(sim, lambda: "box" in sim.world.models, 16) == [3, 4, 8, 9]
    sim.reset()
    assert steps_where(sim, lambda: "box" in sim.world.models, 6) == [3, 4]


def test_a_group_repeats_as_one(load, rover):
    members = [
        {"spawn": BOX},
        {"at": 0.02, "set_pose": {"name": "box", "pose": [0, 4, 1]}},
        {"at": 0.06, "delete": "box"},
    ]
    sim = load(rover(events=[{"every": 0.1, "group": members}]))
    moved = steps_where(sim, lambda: "box" in sim.world.models and sim.world.pose("box").y > 3.5, 12)
    assert moved == [1, 2, 6, 7, 11]


def test_overlapping_events_put_back_the_original(load, rover):
    def move(at, span, y):
        return {"at": at, "for": span, "set_pose": {"name": "box", "pose": [0, y, 1]}}

    sim = load(rover(events=[{"spawn": BOX}, move(0.02, 0.04, 4), move(0.04, 0.06, 5)]))
    ys = []
    for _ in range(7):
        ys.append(round(sim.world.pose("box").y))
        sim.step()
    assert ys == [3, 4, 5, 5, 5, 3, 3]


def test_a_stimulus_lasts_as_long_as_its_event(load, rover):
    event = {"at": 0.1, "for": 0.1, "stimulate": {"neurons": "cells[3]", "amplitude": 1.2}}
    sim = load(rover({"count.py": COUNT}, transfer_functions=["count.py"], events=[event], robots=None))
    assert steps_where(sim, lambda: sim.metrics.get("fired"), 15) == [6, 7, 8, 9, 10]


@pytest.mark.parametrize(
    ("event", "message"),
    [
        ({"set_pose": {"name": "huski", "pose": [0, 0, 0]}}, "Did you mean 'husky'"),
        ({"stimulate": {"neurons": "cell", "rate": 10}}, "Did you mean 'cells'"),
        ({"stimulate": {"neurons": "cells", "rate": -1}}, "0 or more"),
    ],
)
def test_a_late_mistake_is_found_at_load(load, rover, event, message):
    with pytest.raises(BadInput, match=rf"experiment.yaml:\d+: .*{message}"):
        load(rover(events=[{"at": 600, **event}]))
