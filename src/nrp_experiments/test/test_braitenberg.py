"""A short version. The folder's benchmark.yaml has all seeds."""

import pytest

from nrp_cle import Simulation


def test_it_reaches_the_red_screen_and_then_the_other(simulator):
    with Simulation.load("braitenberg", simulator=simulator, ros=False) as sim:
        for count, side, by_s in ((1, 1, 30), (2, -1, 60)):
            while sim.metrics.get("screens_reached", 0) < count:
                assert sim.time < by_s
                sim.step()
            assert side * sim.world.pose("husky").y == pytest.approx(1.8, abs=0.05)


@pytest.mark.mujoco
def test_with_both_screens_blue_it_turns_on_the_spot():
    with Simulation.load("braitenberg", parameters={"red_screen": "none"}, ros=False) as sim:
        sim.run(10)
        assert sim.metrics["screens_reached"] == 0
        assert sim.metrics["farthest_m"] < 0.5
        assert sim.world.velocity("husky").angular[2] > 0


@pytest.mark.slow
def test_both_layouts_give_one_trace(simulator):
    hashes = set()
    for layout in ("composed", "distributed"):
        with Simulation.load("braitenberg", simulator=simulator, layout=layout) as sim:
            sim.world.set_pose("husky", (0, 0, 0, 0, 0, 1.3))  # with the red screen in view
            sim.run(1)
            assert sim.metrics["red_share"] > 0.05
            hashes.add(sim.trace_hash)
    assert len(hashes) == 1
