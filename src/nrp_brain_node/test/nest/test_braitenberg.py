"""The published eight-neuron brain and formulas give what plain NEST gives for a constant view."""

import numpy as np
import pytest

from nrp_core.brain.port import PopulationSpec

BRAIN = """
import pyNN.nest as sim

cell = dict(cm=0.025, tau_m=10.0, v_rest=-60.5, v_thresh=-60.0, v_reset=-60.5, tau_refrac=10.0,
            tau_syn_E=2.5, tau_syn_I=2.5, e_rev_E=0.0, e_rev_I=-75.0)
circuit = sim.Population(8, sim.IF_cond_alpha(**cell))
circuit[5:6].set(v_thresh=-60.51, v_reset=-61.6)
circuit.initialize(v=-60.5)
for pre, post, weight, receptor in [
    ([2], 7, 1.5e-4, "excitatory"), ([3], 6, 1.5e-4, "excitatory"), ([0, 1], 4, 1.2e-3, "inhibitory"),
    ([0, 1], 5, 1.2e-3, "inhibitory"), ([4], 7, 1.05e-4, "excitatory"), ([5], 7, 1.4e-4, "excitatory"),
]:
    synapse = sim.TsodyksMarkramSynapse(weight=weight, delay=0.1, U=1.0, tau_rec=1.0, tau_facil=1.0)
    sim.Projection(circuit[pre], circuit[[post]], sim.AllToAllConnector(), synapse, receptor_type=receptor)
"""


def drive(bench, left, right, seed=1):
    """The mean forward and turning speeds over 20 s, for these red shares."""
    labels = (PopulationSpec("sensors", "circuit", 0, 5), PopulationSpec("actors", "circuit", 5, 8))
    bench.load(BRAIN, populations=labels, seed=seed)
    bench.attach(
        bench.device("eyes", "poisson", [0, 2], [1, 3], [4], of="sensors"),
        bench.device("wheels", "leaky_integrator_alpha", [1], [2], of="actors"),
    )
    rates = [2000 * left, 2000 * right, 75 * (1 - (left + right) / 2)]
    voltages = bench.gather(1000, "wheels", "voltage", eyes={"rate": rates}).reshape(-1, 2)
    return 20 * voltages.min(axis=1).mean(), 100 * np.diff(voltages).mean()


@pytest.mark.parametrize(
    ("left", "right", "forward", "turn"), [(0, 0, 0.0, 2.9), (0.1, 0, 0.0, 4.3), (0, 0.1, 0.11, -3.6)]
)
def test_it_turns_as_on_plain_nest(bench, left, right, forward, turn):
    speeds = drive(bench, left, right)
    assert speeds[0] == pytest.approx(forward, abs=0.02)
    assert speeds[1] == pytest.approx(turn, abs=0.15)


@pytest.mark.slow
def test_it_drives_straight_at_a_red_view_as_on_plain_nest(bench):
    # Both motor neurons then fire at their limit, and the lesser of the two readings depends on their slowly
    # drifting phases. So one seed is off by some 0.02 m/s, on plain NEST too.
    speeds = [drive(bench, 1, 1, seed) for seed in range(1, 6)]
    assert np.mean(speeds, axis=0) == pytest.approx([0.81, 0.0], abs=0.02)
