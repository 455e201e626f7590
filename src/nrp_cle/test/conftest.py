import contextlib
import importlib.util

import pytest

from nrp_cle import Simulation

DEFAULT_SIMULATOR = "mujoco" if importlib.util.find_spec("mujoco") else "gazebo"


@pytest.fixture
def needs_graph():
    """Tests of the graph, or of nodes that are reached through it, override this."""
    return False


@pytest.fixture
def load(needs_graph):
    """Loads without ROS, unless the test needs the graph or names a layout."""
    with contextlib.ExitStack() as stack:

        def load_(experiment, **options):
            defaults = {"simulator": DEFAULT_SIMULATOR, "ros": needs_graph or "layout" in options}
            return stack.enter_context(Simulation.load(experiment, **defaults | options))

        yield load_


@pytest.fixture
def hash_after(load):
    def hash_(experiment, steps=25, **options):
        with load(experiment, **options) as sim:
            sim.step(steps)
            return sim.trace_hash

    return hash_
