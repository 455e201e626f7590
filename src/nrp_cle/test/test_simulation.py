"""The life cycle, repeatability and resets, in both layouts and on both simulators."""

import time

import pytest

from nrp_cle import Simulation
from nrp_core import BadInput, Fault

STEPS = 25


@pytest.fixture(scope="module")
def fresh(rover, simulator):
    with Simulation.load(rover(), simulator=simulator) as sim:
        sim.step(STEPS)
        return sim.trace_hash


def test_one_seed_gives_one_trace_after_any_full_reset(load, rover, simulator, layout, fresh):
    sim = load(rover(), simulator=simulator, layout=layout)
    sim.step(STEPS)
    assert sim.trace_hash == fresh
    for keep_clock in (False, True):
        sim.world.spawn("crate", "box", (0.9, 0, 0.3), size=(0.3, 0.3, 0.3))
        sim.reset("brain")
        sim.step(7)
        sim.reset(keep_clock=keep_clock)
        assert (sim.time, sim.metrics, "crate" in sim.world.models) == (0, {}, False)
        sim.step(STEPS)
        assert sim.trace_hash == fresh


def test_one_core_gives_the_same_trace(hash_after, rover, simulator, fresh, monkeypatch):
    monkeypatch.setenv("NRP_ONE_CORE", "1")
    assert hash_after(rover(), STEPS, simulator=simulator) == fresh


def test_another_seed_gives_another_trace(hash_after, rover, simulator, fresh):
    assert hash_after(rover(), STEPS, simulator=simulator, seed=2) != fresh


def test_partial_resets_touch_only_their_part(load, rover, simulator, layout):
    sim = load(rover(), simulator=simulator, layout=layout)
    sim.world.spawn("crate", "box", (0, 3, 0.2), size=(0.3, 0.3, 0.3))
    sim.run(1.0)
    x = sim.world.pose("husky").x
    assert x > 0.1
    sim.reset("environment")
    assert "crate" not in sim.world.models
    assert sim.world.pose("husky").x == pytest.approx(x)

    sim.world.spawn("crate", "box", (0, 3, 0.2), size=(0.3, 0.3, 0.3))
    sim.reset("robots")
    sim.step()  # the command from before the reset must not move it
    assert abs(sim.world.pose("husky").x) < 1e-3
    assert "crate" in sim.world.models
    assert sim.metrics["speed"] > 0.1

    sim.reset("brain")
    sim.step()
    assert sim.metrics["speed"] == 0
    sim.step(10)
    assert sim.metrics["speed"] > 0.1
    assert (sim.time, sim.metrics["calls"]) == (pytest.approx(1.24), 62)


@pytest.mark.parametrize("ros", [True, False])
def test_illegal_transitions_are_refused(load, rover, wait_for, ros):
    sim = load(rover(duration="forever"), ros=ros)
    assert sim.state == "initialized"
    with pytest.raises(BadInput, match="cannot pause a simulation that is initialized"):
        sim.pause()
    sim.start()
    for illegal in (sim.start, sim.step):
        with pytest.raises(BadInput, match="is started"):
            illegal()
    wait_for(lambda: sim.time > 0.1)
    sim.pause()
    steps = sim.status.steps
    sim.step(3)
    assert (sim.state, sim.status.steps) == ("paused", steps + 3)
    assert min(sim.status.time_s.values()) > 0
    sim.stop()
    for illegal in (sim.start, sim.step, sim.reset, sim.stop):
        with pytest.raises(BadInput, match="is stopped"):
            illegal()
    sim.close()
    with pytest.raises(BadInput, match="no more requests"):
        sim.step()


def test_run_goes_to_the_end_of_the_protocol_or_as_far_as_asked(load, rover):
    sim = load(rover())
    sim.run()
    assert (sim.state, sim.time) == ("paused", 1.0)
    with pytest.raises(BadInput, match="protocol has ended"):
        sim.run()
    sim.run(0.21)
    assert sim.time == 1.22


def test_a_pace_holds_it_back_without_changing_the_trace(load, hash_after, rover):
    expected = hash_after(rover(), 10)
    sim = load(rover(), pace=0.5)
    started = time.monotonic()
    sim.run(0.2)
    assert time.monotonic() - started >= 0.4
    assert sim.trace_hash == expected
    with pytest.raises(BadInput, match="real-time factor"):
        sim.pace = -1


@pytest.mark.parametrize("missing", [{"brain": None}, {"robots": None}, {"brain": None, "robots": None}])
def test_an_experiment_may_lack_a_brain_or_a_world(load, rover, missing):
    clock = (
        "import nrp_tf as nrp\n@nrp.MapMetric('now')\n@nrp.Monitor()\ndef clock(t, now):\n    now.value = t\n"
    )
    sim = load(rover({"clock.py": clock}, transfer_functions=["clock.py"], **missing))
    sim.step(3)
    assert sim.metrics == {"now": 0.06}


def test_a_tf_that_raises_halts_the_run(load, rover, layout):
    folder = rover()
    text = (folder / "drive.py").read_text()
    (folder / "drive.py").write_text(text.replace("/ 4", "/ (4 if t < 0.1 else 0)"))
    sim = load(folder, layout=layout)
    with pytest.raises(Fault, match=r"drive.py:10: .*ZeroDivisionError"):
        sim.run()
    assert (sim.state, sim.time) == ("halted", 0.1)


def test_a_topic_of_the_wrong_type_is_refused_at_load(load, rover):
    folder = rover()
    (folder / "sense.py").write_text(
        (folder / "sense.py").read_text().replace("/husky/odom", "/husky/joint_states")
    )
    with pytest.raises(BadInput, match=r"sense.py:\d+: .*JointState"):
        load(folder)


def test_a_misspelt_topic_is_named(load, rover, caplog):
    folder = rover()
    for name, right, wrong in [
        ("sense.py", "/odom", "/odometry"),
        ("drive.py", "/husky/cmd_vel", "/cmd_vel"),
    ]:
        (folder / name).write_text((folder / name).read_text().replace(right, wrong))
    load(folder)
    assert "nothing in the experiment provides. Did you mean '/husky/odom'?" in caplog.text
    assert "nothing in the experiment reads. Did you mean '/husky/cmd_vel'?" in caplog.text


@pytest.mark.slow
def test_two_simulations_get_a_domain_each(load, rover):
    first, second = load(rover(), ros=True), load(rover(), layout="distributed")
    assert first.ros_domain != second.ros_domain
    first.step(STEPS)
    second.step(STEPS)
    assert first.trace_hash == second.trace_hash


def test_a_tf_that_never_returns_is_named(load, rover):
    stuck = "import nrp_tf as nrp\n@nrp.Monitor()\ndef spin(t):\n    while True:\n        t += 1\n"
    sim = load(
        rover({"stuck.py": stuck}, transfer_functions=["stuck.py"], step_timeout=1, brain=None, robots=None),
        ros=True,
    )
    with pytest.raises(Fault, match=r"stuck.py:[45]: transfer function 'spin' has blocked the step"):
        sim.step()
    assert sim.state == "halted"
