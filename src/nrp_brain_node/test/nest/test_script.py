"""Brain files as people write them."""

import random
import sys

import numpy as np
import pytest

from nrp_core.brain.port import Opaque, Synapses
from nrp_core.codec import decode, encode
from nrp_core.errors import BadInput
from nrp_core.parameters import params

RANDOM = """
import random
import numpy as np
import nest
import pyNN.nest as sim
sim.setup()
cells = sim.Population(20, sim.IF_curr_exp(i_offset=sim.RandomDistribution("uniform", (0, 1))))
links = sim.Projection(cells, cells, sim.FixedProbabilityConnector(0.3))
draws = [
    cells.get("i_offset"), np.isnan(links.get("weight", format="array")), random.random(), np.random.rand(),
    np.random.default_rng().random(), np.random.default_rng().random(), nest.random.uniform().GetValue(),
    cells.sample(5).all_cells.astype(int),
]
own = np.random.default_rng(5).random()
"""


def test_every_unseeded_draw_follows_the_seed_and_leaves_the_process_alone(bench):
    random.seed(3), np.random.seed(3)
    first, again, other = (bench.load(RANDOM, seed=seed).objects for seed in (1, 1, 2))
    assert encode(first) == encode(again)
    assert not any(np.array_equal(a, b) for a, b in zip(first["draws"], other["draws"], strict=True))
    assert first["draws"][4] != first["draws"][5]
    assert first["own"] == other["own"] == np.random.default_rng(5).random()
    assert (random.random(), np.random.rand()) == (random.Random(3).random(), np.random.RandomState(3).rand())


def test_a_stand_alone_pynn_script_runs_under_the_engines_settings(bench):
    info = bench.load("""
        from pyNN.nest import *
        setup(timestep=1.0, min_delay=0.1, threads=4, rng_seed=7)
        cells = Population(2, SpikeSourceArray(spike_times=[5.0, 30.03]))
        cells.record("spikes", to_file="spikes.pkl")
        run(100.0)
        tick = get_time_step()
        end()
        spikes = cells.get_data().segments[0].spiketrains
        raise RuntimeError("this analysis must not run")
    """)
    assert info.objects["tick"] == 0.1
    assert [warning.split(":")[1] for warning in info.warnings] == ["2", "2", "2", "4", "5", "8"]
    assert "timestep=1.0 has no effect" in info.warnings[0] and "brain.resolution" in info.warnings[0]
    bench.attach(bench.device("out", "spike_recorder"))
    assert bench.gather(2, "out", "times").tolist() == [5.0, 5.0, 30.1, 30.1]


def test_a_stand_alone_pynest_script_runs_under_the_engines_settings(bench, capfd):
    info = bench.load("""
        import nest
        lost = nest.Create("iaf_psc_alpha", 5)
        nest.ResetKernel()
        nest.resolution = 0.5
        nest.SetKernelStatus({"rng_seed": 4, "print_time": True, "local_num_threads": 1})
        cells = nest.Create("iaf_psc_alpha", 1, {"I_e": 500.0})
        recorder = nest.Create("spike_recorder")
        nest.Connect(cells, recorder)
        nest.Simulate(1000.0)
        first = recorder.events["times"][0]
    """)
    assert sorted(int(warning.split(":")[1]) for warning in info.warnings) == [4, 5, 7, 9, 10]
    assert isinstance(info.objects["lost"], Opaque)
    bench.attach(bench.device("out", "spike_recorder"))
    assert bench.step()["out"]["times"].tolist() == [13.9]
    assert sys.modules["nest"].NodeCollection([2]).n_events == 0
    assert capfd.readouterr() == ("", "")


def test_the_files_own_recorder_does_not_overwrite_its_earlier_results(bench, monkeypatch):
    monkeypatch.chdir(bench.folder)
    (bench.folder / "spikes-2-0.dat").write_text("precious")
    info = bench.load("""
        import nest
        nest.overwrite_files = True
        cells = nest.Create("iaf_psc_alpha", 1, {"I_e": 500.0})
        nest.Connect(cells, nest.Create("spike_recorder", 1, {"record_to": "ascii", "label": "spikes"}))
    """)
    bench.step()
    assert "brain.py:4: this records nothing" in info.warnings[0]
    assert (bench.folder / "spikes-2-0.dat").read_text() == "precious"


def test_a_loop_on_the_clock_ends(bench):
    info = bench.load("""
        import nest
        cells = nest.Create("parrot_neuron")
        with nest.RunManager():
            while nest.biological_time < 100:
                nest.Run(10.0)
    """)
    assert "brain.py:5: the file is read only up to here" in info.warnings[-1]


def test_pynn_sources_and_precise_cells_work(bench):
    bench.load("""
        import pyNN.nest as sim
        sim.setup(spike_precision="off_grid")
        cells = sim.Population(1, sim.IF_curr_exp(tau_m=10.0, v_thresh=-60.0))
        sim.DCSource(amplitude=1.0, start=1.0).inject_into(cells)
        noise = sim.Population(50, sim.SpikeSourcePoisson(rate=1000.0))
    """)
    bench.attach(bench.device("out", "spike_recorder"), bench.device("noise", "spike_recorder", of="noise"))
    readings = bench.step()
    assert readings["out"]["times"][0] == pytest.approx(1 + 10 * np.log(2))
    assert readings["noise"]["times"].size == pytest.approx(1000, rel=0.15)


def test_variables_cross_as_plain_data(bench):
    objects = bench.load("""
        import numpy as np, nest, pyNN.nest as sim
        a, b = sim.Population(3, sim.IF_curr_exp()), sim.Population(2, sim.IF_cond_exp())
        native = nest.Create("parrot_neuron", 4)
        nested = {"views": [a[1:], a[0], (b + a, native[::2])], (1, 2): np.float32(0.5), "f": len}
        link = sim.Projection(a, b, sim.AllToAllConnector())
        spread = sim.RandomDistribution("uniform", (0, 1))
        synapse = sim.TsodyksMarkramSynapse(weight=spread, U=0.2)
        grid, _hidden, loop = np.eye(2), 1, []
        loop.append(loop)
        def helper(): pass
        class Layer(sim.Population): pass
        layer, endless = Layer(1, sim.IF_curr_exp()), [range(10**12)]
    """).objects
    objects = decode(encode(objects))
    view, cell, (assembly, stride) = objects["nested"]["views"]
    ids = [neurons.ids.tolist() for neurons in (objects["a"], view, cell, assembly, stride)]
    assert ids == [[1, 2, 3], [2, 3], [1], [4, 5, 1, 2, 3], [6, 8]]
    assert view.label == "nested['views'][0]"
    assert objects["nested"][1, 2] == 0.5 and objects["grid"].tolist() == [[1, 0], [0, 1]]
    assert objects["link"] == Synapses("link", 6)
    assert objects["synapse"]["weight"] == {"distribution": "uniform", "low": 0, "high": 1}
    assert "'helper' is a function" in objects["helper"].limit()
    assert isinstance(objects["loop"][0], Opaque) and isinstance(objects["endless"], Opaque)
    assert objects["layer"].ids.tolist() == [10]
    assert not {"np", "sim", "_hidden"} & objects.keys()


def test_neighbours_run_anew_at_each_load_and_parameters_can_be_read(bench):
    text = (
        "from nrp_core.parameters import params\nfrom parts import cells, extra\nsize = params.size + extra"
    )
    for extra in (1, 2):
        (bench.folder / "parts.py").write_text(
            f"import nest\ncells = nest.Create('parrot_neuron')\nextra = {extra}"
        )
        info = bench.load(text, parameters={"size": 10, "other": 0})
        assert (info.objects["size"], info.objects["cells"].ids.tolist()) == (10 + extra, [1])
    assert info.parameters_read == {"size"}
    assert "parts" not in sys.modules and "size" not in params


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("cells = (", "SyntaxError"),
        ("print(cels)", "Did you mean 'cells'"),
        ("import nowhere", "install it"),
        ("sim.Populaton(1)", "Did you mean 'Population'"),
        ("sim.IF_curr_exp(tau=3)", "tau_m"),
        ("nest.Create('iaf_psc_alfa')", "Did you mean 'iaf_psc_alpha'"),
        ("nest.Create('iaf_psc_alpha', 1, {'Cm': 1.0})", "Cm.*GetDefaults"),
        ("nest.Connect(cells, cells, syn_spec='stdp_synaps')", "Did you mean 'stdp_synapse'"),
        ("nest.Connect(cells, cells, syn_spec={'delay': 25.0})", "from 0.1 to 20 ms.*max_delay"),
        ("sim.Projection(pop, pop, sim.OneToOneConnector(), sim.StaticSynapse(delay=25.0))", "to 20 ms"),
        ("from nrp_core.parameters import params; params.gian", "Did you mean 'gain'"),
        ("raise SystemExit(3)", "must not exit"),
    ],
)
def test_a_mistake_gives_file_line_and_cure(bench, line, message):
    start = "import nest, pyNN.nest as sim\ncells = nest.Create('parrot_neuron')\n"
    with pytest.raises(BadInput, match=f"brain.py:4: .*{message}") as caught:
        bench.load(f"{start}pop = sim.Population(1, sim.IF_curr_exp())\n{line}", parameters={"gain": 1})
    assert "nrp_brain_node/nest" not in caught.value.trace


def test_a_file_that_builds_only_as_a_program_is_told_so(bench):
    with pytest.raises(BadInput, match="makes no neuron"):
        bench.load("import nest\nif __name__ == '__main__':\n    nest.Create('parrot_neuron')")


def test_one_neuron_connects_one_to_one(bench):
    info = bench.load("""
        import pyNN.nest as sim
        cells = sim.Population(3, sim.IF_cond_exp())
        link = sim.Projection(cells[0:1], cells[2:3], sim.OneToOneConnector(), sim.StaticSynapse(weight=0.5))
        weights = link.get("weight", format="array")
    """)
    assert info.objects["weights"].tolist() == [[0.5]]
