import numpy as np
import pytest

from nrp_core.errors import BadInput

NEVER_FIRES = {"V_th": 1e9, "E_L": 0.0, "V_m": 0.0, "V_reset": 0.0}  # tau_m 10 ms and 250 pF: 40 mV per nA
NO_LEAK = NEVER_FIRES | {"tau_m": 1e15}


def recorded(bench, *devices):
    bench.attach(*devices, bench.device("out", "spike_recorder"))


def metered(bench, *devices):
    bench.attach(*devices, bench.device("out", "voltmeter"))


@pytest.mark.parametrize("threads", [1, 2])
def test_each_new_poisson_rate_holds_in_the_next_step(bench, threads):
    bench.cells("parrot_neuron", 200, threads=threads, resolution_ns=10**6, min_delay_ns=10**6)
    recorded(bench, bench.device("source", "poisson", independent=True))
    before = 0
    for rate in (5000, 0, 200, 5000):
        times = bench.step(source={"rate": rate})["out"]["times"]
        first = (times - 1e-9) % 20 < 1  # were under way for one min_delay
        for count, expected in ((first.sum(), 200 * before * 0.001), ((~first).sum(), 200 * rate * 0.019)):
            assert abs(count - expected) <= 4 * np.sqrt(expected)
        before = rate


def test_one_poisson_device_gives_its_neurons_one_train_unless_independent(bench):
    bench.cells("parrot_neuron", 4)
    recorded(
        bench,
        bench.device("same", "poisson", [0, 1], rate=1000, n=3),
        bench.device("own", "poisson", [2, 3], rate=1000, independent=True),
    )
    readings = [bench.step()["out"] for _ in range(25)]
    trains = [
        np.concatenate([out["times"][out["indices"] == index] for out in readings]) for index in range(4)
    ]
    assert np.array_equal(trains[0], trains[1])
    assert not np.array_equal(trains[2], trains[3])
    assert [len(train) for train in trains] == pytest.approx([1500, 1500, 500, 500], rel=0.15)
    assert np.std(np.diff(trains[2])) == pytest.approx(1.0, rel=0.2)  # exponential intervals


def test_start_and_duration_count_in_the_experiments_time(bench):
    bench.cells("parrot_neuron", 1, start_ns=10**9)
    recorded(bench, bench.device("source", "poisson", rate=1e5, start=1010, duration=25))
    times = bench.gather(3, "out", "times")
    assert (times.min(), times.max()) == pytest.approx((1010.2, 1035.1))


def test_fixed_frequency_is_regular_and_keeps_its_phase_through_changes(bench):
    bench.cells("parrot_neuron", 2)
    recorded(bench, bench.device("source", "fixed_frequency", [0], [1], initial_rate=[40, 0]))
    assert bench.gather(3, "out", "times") == pytest.approx([25.1, 50.1])
    assert bench.gather(5, "out", "times", source={"rate": [0, 0]}).size == 0
    # It was 0.4 of the way to its next spike.
    assert bench.gather(1, "out", "times", source={"rate": [100, 0]}) == pytest.approx([166.1, 176.1])


@pytest.mark.parametrize("step_ns", [100_000, 20_000_000])
def test_fixed_frequency_has_the_exact_mean_rate_off_the_grid(bench, step_ns):
    rates = np.array([1.0, 7.3, 333.0, 1000.0, 25_000.0])
    bench.cells("parrot_neuron", 5, step_ns=step_ns)
    recorded(bench, bench.device("source", "fixed_frequency", *np.arange(5)[:, None], rate=rates))
    indices = bench.gather(400_000_000 // step_ns, "out", "indices")
    assert np.bincount(indices).tolist() == np.floor(rates * 0.3999).tolist()


def test_injected_spikes_come_at_their_times_also_in_later_steps(bench):
    bench.cells("parrot_neuron", 4)
    recorded(bench, bench.device("source", "injector", [3, 0, 1], delay=1.0))
    bench.step()
    first = bench.step(source={"neurons": [0, 2, 0, 1, 1], "times": [7.3, 45.0, 2.0, 0.0, 7.25]})["out"]
    assert first["times"] == pytest.approx([21.1, 23.0, 28.3, 28.3])
    assert first["indices"].tolist() == [0, 3, 0, 3]
    assert bench.gather(4, "out", "times", source={"neurons": 0, "times": 1.0}) == pytest.approx([42.0, 66.0])


@pytest.mark.parametrize("threads", [1, 2])
def test_640_currents_follow_the_membrane_equation_through_changes(bench, threads):
    bench.cells("iaf_psc_alpha", 640, NEVER_FIRES, threads=threads, resolution_ns=10**6, min_delay_ns=10**6)
    metered(bench, bench.device("source", "dc_source", *np.arange(640)[:, None]))
    voltage = before = np.zeros(640)
    for factor in (1.0, 0.0, -0.1, 1.0):
        current = factor * np.linspace(0, 1, 640)
        for held, span in ((before, 2.0), (current, 18.0)):  # one resolution and one min_delay late
            voltage = 40 * held + (voltage - 40 * held) * np.exp(-span / 10)
        assert bench.step(source={"amplitude": current})["out"]["voltage"] == pytest.approx(voltage)
        before = current


def test_alternating_current_is_plain_nests_through_changes(bench):
    settings = [(0.2, 0.1, 30.0, 45.0), (0.2, -0.3, 30.0, 45.0), (0.5, -0.3, 70.0, 0.0)]
    bench.cells("iaf_psc_alpha", 1, NEVER_FIRES)
    metered(bench, bench.device("source", "ac_source", start=5))
    ours, before = [], {}
    for row in settings:
        now = dict(zip(("amplitude", "offset", "frequency", "phase"), row, strict=True))
        ours += list(bench.gather(2, "out", "voltage", source=dict(now.items() - before.items())))
        before = now
    nest = bench.plain_nest()
    cell, source = (
        nest.Create("iaf_psc_alpha", 1, NEVER_FIRES),
        nest.Create("ac_generator", 1, {"start": 5.0}),
    )
    nest.Connect(source, cell, syn_spec={"delay": 0.1})
    theirs = []
    for amplitude, offset, frequency, phase in settings:
        source.set(amplitude=1000 * amplitude, offset=1000 * offset, frequency=frequency, phase=phase)
        for _ in range(2):
            nest.Simulate(20.0)
            theirs.append(cell.V_m)
    assert ours == pytest.approx(theirs, abs=1e-9)


def test_alternating_current_has_the_phase_of_the_experiments_time(bench):
    bench.cells("iaf_psc_alpha", 1, NO_LEAK, start_ns=25_000_000)
    metered(bench, bench.device("source", "ac_source", amplitude=1.0, frequency=10.0))
    omega = 2 * np.pi / 100
    charge = (np.cos(omega * 25) - np.cos(omega * 44.8)) / omega
    assert bench.step()["out"]["voltage"] == pytest.approx([charge / 0.25], rel=0.02)


def test_noise_has_its_mean_and_spread_through_changes(bench):
    bench.cells("iaf_psc_alpha", 500, NO_LEAK)
    metered(bench, bench.device("source", "nc_source", mean=0.5, stdev=2.0, dt=1.0))
    first = bench.step()["out"]["voltage"]
    assert (first.mean(), first.std()) == pytest.approx((0.5 * 20 / 0.25, 2 * np.sqrt(20) / 0.25), rel=0.15)
    _, second, third = bench.gather(3, "out", "voltage", source={"mean": -1, "stdev": 0}).reshape(3, -1)
    assert third - second == pytest.approx(np.full(500, -20 / 0.25))


@pytest.mark.parametrize(
    ("kind", "parameters"),
    [
        ("poisson", {"rate": 5000, "weight": 0.1}),
        ("fixed_frequency", {"rate": 500, "weight": 1.0}),
        ("dc_source", {"amplitude": 1}),
        ("ac_source", {"amplitude": 0.2, "offset": 1}),
        ("nc_source", {"mean": 1, "stdev": 0.1}),
    ],
)
def test_an_inactive_source_is_silent_and_keeps_its_values(bench, kind, parameters):
    bench.cells("iaf_psc_exp", 2, NEVER_FIRES)
    metered(bench, bench.device("source", kind, [0], [1], **parameters))
    off, on = bench.step(source={"active": [False, True]})["out"]["voltage"]
    assert off == 0 and on > 10
    assert bench.step(source={"active": [True, True]})["out"]["voltage"].min() > 10


@pytest.mark.parametrize(
    ("model", "parameters", "weight"),
    [
        ("iaf_psc_exp", {"weight": 0.2}, 200.0),
        ("iaf_psc_exp", {"weight": 200, "units": "nest"}, 200.0),
        ("iaf_psc_exp", {"weight": 0.2, "receptor_type": "inhibitory"}, -200.0),
        ("iaf_cond_exp", {"weight": -0.002}, -2.0),
        ("iaf_psc_delta", {"weight": 3}, 3.0),
        ("izhikevich", {"weight": 3}, 3.0),
    ],
)
def test_weights_are_in_pynns_units_for_each_kind_of_cell(bench, model, parameters, weight):
    bench.cells(model, 1)
    metered(bench, bench.device("source", "injector", **parameters))
    ours = bench.step(source={"neurons": 0, "times": 15})["out"]["voltage"]
    assert ours == pytest.approx([plain_response(bench, model, [15.0], {"weight": weight})])


@pytest.mark.parametrize("kind", ["fixed_frequency", "poisson"])
def test_a_depressing_synapse_is_plain_nests(bench, kind):
    synapse = {"type": "TsodyksMarkram", "U": 0.4, "tau_rec": 50, "weight": 0.5}
    bench.load("import nest\ncells = nest.Create('iaf_psc_exp') + nest.Create('parrot_neuron')")
    bench.attach(
        bench.device("source", kind, rate=400, synapse_type=synapse),
        bench.device("v", "voltmeter", [0]),
        bench.device("out", "spike_recorder", [1]),
    )
    readings = bench.step()
    times = np.round(readings["out"]["times"] - 0.1, 1)
    plain = {"synapse_model": "tsodyks_synapse", "weight": 500.0, "U": 0.4, "tau_rec": 50.0, "tau_psc": 2.0}
    assert len(times) > 2
    assert readings["v"]["voltage"] == pytest.approx([plain_response(bench, "iaf_psc_exp", times, plain)])


def plain_response(bench, model, times, synapse):
    nest = bench.plain_nest()
    cell, source = nest.Create(model), nest.Create("spike_generator", 1, {"spike_times": times})
    if "synapse_model" in synapse:  # a generator takes only static synapses
        source.spike_times = np.array(times) - 0.1
        generator, source = source, nest.Create("parrot_neuron")
        nest.Connect(generator, source, syn_spec={"delay": 0.1})
    nest.Connect(source, cell, syn_spec={"delay": 0.1, **synapse})
    nest.Simulate(20.0)
    return cell.V_m


@pytest.mark.parametrize(
    ("parameters", "mean", "spread"),
    [
        ({"weight": np.linspace(0, 2, 400)}, 1.0, 0.58),
        ({"weight": {"distribution": "normal", "mu": 3, "sigma": 0.5}}, 3.0, 0.5),
        ({"weight": {"distribution": "gamma", "k": 4, "theta": 0.5}}, 2.0, 1.0),
        ({"weight": {"distribution": "normal_clipped", "mu": 0, "sigma": 1, "low": 0}}, 0.8, 0.6),
        ({"weight": 1, "connector": {"mode": "FixedProbability", "p": 0.5}}, 0.5, 0.5),
    ],
)
def test_weights_by_neuron_by_distribution_and_by_connector(bench, parameters, mean, spread):
    bench.cells("iaf_psc_delta", 400, NO_LEAK)
    metered(bench, bench.device("source", "fixed_frequency", rate=60, **parameters))
    jumps = bench.step()["out"]["voltage"]
    assert (jumps.mean(), jumps.std()) == pytest.approx((mean, spread), rel=0.15)


@pytest.mark.parametrize(
    ("connector", "inputs"), [("OneToOne", 1), ({"mode": "Fixed", "n": 3}, 3), (None, 5)]
)
def test_connectors_choose_among_a_devices_trains(bench, connector, inputs):
    bench.cells("parrot_neuron", 5)
    recorded(bench, bench.device("source", "poisson", rate=50_000, n=5, connector=connector))
    assert np.bincount(bench.step()["out"]["indices"]) == pytest.approx([1000 * inputs] * 5, rel=0.12)


def test_a_receptor_port_reaches_a_cell_with_several(bench):
    bench.cells("iaf_psc_exp_multisynapse", 1, NO_LEAK | {"tau_syn": [0.5, 1.0]})
    metered(bench, bench.device("source", "injector", weight=1.0, receptor_port=2))
    voltage = bench.step(source={"neurons": 0, "times": 1})["out"]["voltage"]
    assert voltage == pytest.approx([1.0 * 1.0 / 0.25], rel=1e-3)


@pytest.mark.parametrize(
    ("stimuli", "message"),
    [
        ({"rate": [5, np.nan]}, r"tf.py:7: source: poisson: rate\[1\] is nan Hz"),
        ({"rate": [np.inf, 5]}, "finite"),
        ({"rate": [5, -1]}, "must be 0 or more"),
        ({"rate": [5, 1e30]}, "at most"),
        ({"rate": [1, 2, 3]}, "has 3 values"),
        ({"rate": [[1], [2]]}, "shape"),
        ({"rate": ["a", "b"]}, "must be a number"),
        ({"rat": [1, 2]}, "Did you mean 'rate'"),
    ],
)
def test_a_bad_stimulus_changes_nothing(bench, stimuli, message):
    bench.cells("parrot_neuron", 2)
    recorded(bench, bench.device("good", "poisson"), bench.device("source", "poisson", [0], [1]))
    with pytest.raises(BadInput, match=message):
        bench.step(good={"rate": 1e5}, source=stimuli)
    assert bench.step()["out"]["times"].size == 0


def test_thousands_of_injected_spikes_come_out_in_order_of_time_and_neuron(bench):
    bench.cells("parrot_neuron", 700)
    recorded(bench, bench.device("source", "injector"))
    rng = np.random.default_rng(1)
    neurons, ticks = rng.integers(700, size=5000), rng.integers(1, 500, 5000)
    steps = [bench.step(source={"neurons": neurons, "times": ticks / 10}), bench.step(), bench.step()]
    times, indices = (np.concatenate([step["out"][name] for step in steps]) for name in ("times", "indices"))
    heard = list(zip(np.rint(times * 10).tolist(), indices.tolist(), strict=True))
    assert heard == sorted(zip((ticks + 1).tolist(), neurons.tolist(), strict=True))


@pytest.mark.parametrize(("neuron", "time"), [(-1, 0.0), (4, 0.0), (0, -1.0), (0, np.nan), (0, np.inf)])
def test_one_bad_spike_in_an_encoders_arrays_is_named(bench, neuron, time):
    bench.cells("parrot_neuron", 4)
    bench.attach(bench.device("source", "injector"))
    with pytest.raises(BadInput, match=r"(neurons|times)\[1\] is"):
        bench.step(source={"neurons": [0, neuron], "times": [1.0, time]})
