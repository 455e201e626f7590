"""Changing the devices of a running brain."""

from dataclasses import replace

import numpy as np
import pytest

from nrp_core.brain.port import Neurons
from nrp_core.codec import encode
from nrp_core.errors import BadInput, Location

# Some neurons fire in the last min_delay of every step, so that spikes are under way at each change.
BUSY = """
import nest
quiet = nest.Create("iaf_psc_alpha", 20)
cells = nest.Create("iaf_psc_alpha", 100, {"I_e": nest.random.uniform(400, 2000)})
relay = nest.Create("parrot_neuron")
drive = nest.Create("poisson_generator")
nest.Connect(cells, cells, {"rule": "fixed_indegree", "indegree": 10, "allow_multapses": False},
             {"synapse_model": "stdp_synapse", "weight": nest.random.uniform(10, 90)})
nest.Connect(cells, cells, {"rule": "fixed_indegree", "indegree": 10}, {"weight": -80.0})
plastic = nest.GetConnections(synapse_model="stdp_synapse")
"""
COARSE = {"resolution_ns": 10**6, "min_delay_ns": 10**6}


def kept_devices(bench):
    return (
        bench.device("current", "dc_source"),
        bench.device("regular", "fixed_frequency", rate=33, weight=0.3),
        bench.device("shared", "poisson", rate=300, weight=0.1),
        bench.device("spikes", "spike_recorder"),
        bench.device("filter", "leaky_integrator_exp", *np.arange(100).reshape(10, 10)),
        bench.device("weights", "weight_reader", of="plastic"),
    )


def trace(bench, change, threads=1):
    bench.load(BUSY, threads=threads, **COARSE)
    kept = kept_devices(bench)
    bench.attach(*kept)
    bench.step(current={"amplitude": 0.1})
    steps = []
    for index in range(6):
        change(kept, index)
        readings = bench.step()
        steps.append(encode([readings[id_] for id_ in ("spikes", "filter", "weights")]))
    return steps


@pytest.mark.parametrize("threads", [1, 2])
def test_adding_and_removing_devices_disturbs_neither_the_brain_nor_the_others(bench, threads):
    def change(kept, index):
        moved = [replace(device, where=Location("tf.py", index)) for device in kept]
        extra = [
            bench.device(f"rate{index}", "population_rate", of="quiet"),
            bench.device(f"part{index}", "leaky_integrator_alpha", [index, 50]),
            bench.device(f"silent{index}", "poisson"),
            bench.device(f"more{index}", "spike_recorder", of="quiet"),
        ]
        bench.attach(*extra[: index + 1], *moved)

    assert trace(bench, change, threads) == trace(bench, lambda *_: None, threads)


def test_a_device_that_is_added_works_and_one_that_is_gone_falls_silent(bench):
    bench.cells("parrot_neuron", 2)
    out = bench.device("out", "spike_recorder")
    bench.attach(out, bench.device("source", "poisson", rate=5000))
    assert bench.step()["out"]["times"].size > 100
    bench.attach(
        out, bench.device("source", "fixed_frequency", rate=100), bench.device("rate", "population_rate")
    )
    readings = bench.step()
    assert [time for time in readings["out"]["times"] if time > 20.25] == [30.1, 30.1]
    assert readings["rate"]["rate"] > 20
    bench.attach(out)
    assert bench.gather(3, "out", "times").tolist() == [40.1, 40.1]  # were under way
    assert list(bench.step()) == ["out"]
    with pytest.raises(BadInput, match="no source 'source'"):
        bench.step(source={"rate": 1})


def test_a_current_that_is_gone_stops(bench):
    bench.cells("iaf_psc_alpha", 1)
    out = bench.device("out", "voltmeter")
    bench.attach(out, bench.device("source", "dc_source", amplitude=0.3))
    assert bench.step()["out"]["voltage"] > -60
    bench.attach(out)
    assert bench.gather(10, "out", "voltage")[-1] == pytest.approx(-70)


@pytest.mark.parametrize(
    ("kind", "parameters", "message"),
    [
        ("poison", {}, "Did you mean 'poisson'"),
        ("poisson", {"wieght": 1}, "Did you mean 'weight'"),
        ("poisson", {"delay": 50}, "delay 50 ms is not from 1 to 20 ms"),
        ("poisson", {"delay": 1.5}, "not a whole number"),
        ("poisson", {"connector": "OneToOne"}, "map_neurons"),
        ("poisson", {"weight": 1e308}, "too large"),
        ("poisson", {"receptor_port": 3}, "receptor_port"),
        ("leaky_integrator_exp", {"v_thresh": -5}, "below v_thresh"),
        ("leaky_integrator_exp", {"connector": {"mode": "Fixed", "n": 101}}, "101 inputs of only 100"),
        ("dc_source", {"of": "relay"}, "NEST cannot join a dc_source"),
        ("voltmeter", {"of": "relay"}, "'relay' holds a parrot_neuron, which has no membrane"),
        ("spike_recorder", {"of": "drive"}, "not a neuron"),
        ("spike_recorder", {"of": "plastic"}, "needs neurons"),
        ("weight_reader", {}, "needs a Projection"),
    ],
)
def test_after_a_bad_device_the_earlier_ones_go_on_as_before(bench, kind, parameters, message):
    def change(kept, index):
        if index == 2:
            loud = bench.device("loud", "dc_source", amplitude=5), bench.device("r", "population_rate")
            with pytest.raises(BadInput, match=f"tf.py:7: bad: .*{message}"):
                bench.attach(*loud, bench.device("bad", kind, **parameters))

    assert trace(bench, change) == trace(bench, lambda *_: None)


def test_selections_and_names_are_checked(bench):
    bench.cells("parrot_neuron", 2)
    good = bench.device("out", "spike_recorder")
    for devices, message in (
        ([good, good], "two devices"),
        ([bench.device("out", "poisson", [])], "holds no neuron"),
        (
            [replace(good, targets=(Neurons(np.array([3]), "old"),))],
            "'old' has a neuron that this brain has not",
        ),
    ):
        with pytest.raises(BadInput, match=message):
            bench.attach(*devices)


def test_devices_ignore_the_defaults_that_a_brain_file_sets(bench):
    bench.load("""
        import nest
        cells = nest.Create("parrot_neuron")
        nest.SetDefaults("iaf_psc_exp", {"I_e": 900.0})
        nest.SetDefaults("spike_generator", {"origin": 5.0})
        nest.SetDefaults("spike_recorder", {"stop": 1.0})
    """)
    bench.attach(
        bench.device("source", "injector"),
        bench.device("out", "spike_recorder"),
        bench.device("rate", "population_rate"),
    )
    assert bench.step()["rate"]["rate"] == 0
    assert bench.step(source={"neurons": 0, "times": 3})["out"]["times"].tolist() == [23.1]
