"""A brain under MPI. After `./nrp setup mpi`, NRP_TEST_MPI=1 turns on the tests that need it."""

import json
import os
import signal

import psutil
import pytest

from nrp_core import BadInput

pytestmark = pytest.mark.mujoco
needs_mpi = pytest.mark.skipif(not os.environ.get("NRP_TEST_MPI"), reason="MPI is tested with NRP_TEST_MPI=1")

PYNEST = """import nest
cells = nest.Create("iaf_psc_alpha", 21, {"I_e": [300.0 + 4 * k for k in range(21)]})
cells.V_m = nest.random.uniform(-70, -56)
lone = nest.Create("iaf_psc_delta")
nest.Connect(nest.Create("poisson_generator", params={"rate": 900.0}), cells, syn_spec={"weight": 20.0})
stdp = {"synapse_model": "stdp_synapse", "weight": nest.random.uniform(10, 60)}
nest.Connect(cells, cells, {"rule": "fixed_indegree", "indegree": 5, "allow_multapses": False}, stdp)
nest.Connect(cells, lone, syn_spec={"synapse_model": "stdp_triplet_synapse"})
learning = nest.GetConnections(synapse_model="stdp_synapse")
onto_lone = nest.GetConnections(cells, lone)
"""
PYNN = """import pyNN.nest as sim
cells = sim.Population(21, sim.IF_curr_exp(i_offset=sim.RandomDistribution("uniform", (0.7, 1.2))))
cells.initialize(v=sim.RandomDistribution("uniform", (-65, -51)))
cells[3:4].set(tau_m=15.0)
lone = sim.Population(1, sim.IF_curr_exp())
noise = sim.Population(5, sim.SpikeSourcePoisson(rate=100.0))
random = sim.StaticSynapse(weight=sim.RandomDistribution("uniform", (0.1, 0.4)), delay=1.0)
sim.Projection(noise, cells, sim.FixedProbabilityConnector(0.5), random)
sim.Projection(noise, cells, sim.AllToAllConnector(), sim.TsodyksMarkramSynapse(weight=0.1, delay=2.0))
pairs, bounds = sim.SpikePairRule(A_plus=0.01, A_minus=0.012), sim.AdditiveWeightDependence(w_max=0.5)
stdp = sim.STDPMechanism(pairs, bounds, weight=0.1, delay=1.0)
onto_lone = sim.Projection(cells, lone, sim.AllToAllConnector(), stdp)
learning = sim.Projection(cells, cells, sim.FixedNumberPreConnector(5), stdp)
sim.DCSource(amplitude=0.2).inject_into(lone)
"""
DEVICES = """import nrp_tf as nrp
@nrp.MapSpikeSource("steady", nrp.brain.lone, nrp.fixed_frequency, rate=80.0, weight=3.0)
@nrp.MapSpikeSource("shared", nrp.brain.cells, nrp.poisson, rate=50.0, weight=0.1)
@nrp.MapSpikeSource("noise", nrp.brain.cells, nrp.nc_source, stdev=0.05)
@nrp.MapSpikeSink("spikes", nrp.brain.cells, nrp.spike_recorder)
@nrp.MapSpikeSink("volts", nrp.brain.cells, nrp.voltmeter)
@nrp.MapSpikeSink("rate", nrp.brain.lone, nrp.population_rate)
@nrp.MapSpikeSink("weights", nrp.brain.learning, nrp.weight_reader)
@nrp.MapSpikeSink("few", nrp.brain.onto_lone, nrp.weight_reader)
@nrp.MapMetric("fired", initial_value=[])
@nrp.MapMetric("learned")
@nrp.Robot2Neuron()
def devices(t, steady, shared, noise, spikes, volts, rate, weights, few, fired, learned):
    fired.value = [*fired.value, *zip(spikes.indices.tolist(), spikes.times[:, 1].tolist())]
    learned.value = [*weights.weights.tolist(), *few.weights.tolist()]
"""


@pytest.fixture
def needs_graph():
    return True


@pytest.fixture
def experiment(rover):
    def make(brain=PYNEST, step="20 ms", **settings):
        motor = {"motor": {"of": "cells", "from": 0, "to": 2}}
        return rover(
            {"brain.py": brain, "devices.py": DEVICES},
            brain={"file": "brain.py", "min_delay": "1 ms", "populations": motor, **settings},
            transfer_functions=["sense.py", "drive.py", "devices.py"],
            step=step,
        )

    return make


def test_without_the_build_the_cure_is_named(load, experiment, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    with pytest.raises(BadInput, match=r"experiment\.yaml:\d+: brain\.processes is 2.*\./nrp setup mpi"):
        load(experiment(processes=2))


def on_threads_and_on_ranks(load, experiment, brain, processes, threads=1, **settings):
    for sharing in ({"threads": processes * threads}, {"threads": threads, "processes": processes}):
        with load(experiment(brain, **sharing, **settings)) as sim:
            sim.run(0.5)
            fired = sim.metrics["fired"]
            assert len(fired) > 100 and {index % 2 for index, _ in fired} == {0, 1}
            yield fired, sim.trace_hash


@needs_mpi
@pytest.mark.parametrize(
    ("brain", "threads"), [(PYNEST, 1), (PYNN, 1), (PYNEST, 2)], ids=["nest", "pynn", "2x2"]
)
def test_two_ranks_give_the_trace_of_one_with_twice_the_threads(load, experiment, brain, threads):
    one, two = on_threads_and_on_ranks(load, experiment, brain, 2, threads)
    assert two == one


@needs_mpi
@pytest.mark.parametrize(("processes", "step"), [(2, "20 ms"), (3, "1 ms")])
def test_repeated_synapses_give_the_same_spikes(load, experiment, processes, step):
    """With NEST's compressed spikes, two ranks would add a synapse to this brain."""
    brain = PYNEST.replace(', "allow_multapses": False', "")
    (one, _), (several, _) = on_threads_and_on_ranks(load, experiment, brain, processes, step=step)
    assert several == one


@needs_mpi
def test_edits_resets_and_saved_weights_are_as_in_one_process(load, experiment, tmp_path):
    results = []
    for name, settings in {"threads": {"threads": 2}, "ranks": {"processes": 2}}.items():
        with load(experiment(**settings)) as sim:
            sim.step(10)
            with pytest.raises(BadInput, match=r"devices\.py:2: .*receptor"):  # on only one of the ranks
                sim.set_source("devices.py", DEVICES.replace("weight=3.0", "weight=3.0, receptor_port=4"))
            sim.set_source("devices.py", DEVICES.replace("population_rate", "leaky_integrator_exp"))
            sim.step(5)
            sim.save_weights(tmp_path / f"{name}.h5")
            learned, edited = sim.metrics["learned"], sim.trace_hash
            sim.set_source("brain.py", PYNEST.replace("900.0", "1200.0"))
            sim.step(5)
            replaced = sim.trace_hash
            sim.reset()
            sim.step(5)
            results.append([learned, edited, replaced, sim.trace_hash])
        with load(experiment(**settings, weights=str(tmp_path / f"{name}.h5"))) as sim:
            sim.step(5)
            results[-1].append(sim.trace_hash)
    assert results[1] == results[0]


@needs_mpi
@pytest.mark.parametrize("then", ["", "nest.SyncProcesses()"], ids=["ends", "waits"])
def test_a_mistake_on_one_rank_is_named(nrp_command, experiment, wait_for, then):
    command = nrp_command("run", experiment(f"{PYNEST}1 / (nest.Rank() - 1)\n{then}", processes=2))
    command.process.wait(300)
    assert command.process.returncode in (1, 2) and "brain.py:11: ZeroDivisionError" in command.output
    wait_for(lambda: not command.processes())


@needs_mpi
@pytest.mark.parametrize("rank", [0, 1])
def test_a_dead_rank_halts_the_run(nrp_command, experiment, tmp_path, wait_for, rank):
    brain = f"{PYNEST}import os, pathlib\npathlib.Path(f'rank{{nest.Rank()}}').write_text(str(os.getpid()))"
    command = nrp_command("run", experiment(brain, processes=2), "--duration=forever", "--out=run")
    wait_for(
        lambda: (tmp_path / "run/trace.bin").exists() and (tmp_path / "run/trace.bin").stat().st_size, 300
    )
    os.kill(int((tmp_path / f"rank{rank}").read_text()), signal.SIGKILL)
    assert f"rank {rank} " in command.wait(1)
    summary = json.loads((tmp_path / "run/summary.json").read_text())
    assert summary["state"] == "halted" and "the brain node" in summary["error"]
    wait_for(lambda: not command.processes())


@needs_mpi
def test_ranks_listen_on_this_host_only_and_end_with_a_killed_run(
    nrp_command, experiment, tmp_path, wait_for
):
    command = nrp_command("run", experiment(processes=2), "--paused")
    wait_for(lambda: "is loaded" in command.output, 300)
    assert {
        connection.laddr.ip
        for pid in command.processes()
        for connection in psutil.Process(pid).net_connections("tcp")
        if connection.status == psutil.CONN_LISTEN
    } - {"::1"} == {"127.0.0.1"}
    command.process.kill()
    wait_for(lambda: not command.processes())
