"""The port's promises."""

import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from nrp_brain_node.nest import NestBrain
from nrp_brain_node.nest.rehearsal import rehearse
from nrp_brain_node.nest.versions import check_versions
from nrp_core.brain.port import BrainInputs, PopulationSpec
from nrp_core.codec import encode
from nrp_core.errors import BadInput, Fault

NOISY = """
import pyNN.nest as sim
cells = sim.Population(30, sim.IF_cond_exp(i_offset=sim.RandomDistribution("uniform", (0.5, 1.5))))
sim.Projection(cells, cells, sim.FixedProbabilityConnector(0.2), sim.StaticSynapse(weight=0.005))
"""
NEW_PROCESS = """
import pickle, sys
from nrp_brain_node.nest import NestBrain
from nrp_core.brain.port import BrainInputs
from nrp_core.codec import encode
assert "nest" not in sys.modules
spec, devices = pickle.load(sys.stdin.buffer)
brain = NestBrain()
brain.load(spec)
brain.attach(devices)
open("trace", "wb").write(encode([brain.step(BrainInputs()) for _ in range(5)]))
"""


def devices(bench):
    return (
        bench.device("drive", "poisson", rate=500, weight=0.005, independent=True),
        bench.device("noise", "nc_source"),
        bench.device("spikes", "spike_recorder"),
        bench.device("filter", "leaky_integrator_exp"),
    )


def start(bench, **settings):
    bench.load(NOISY, **settings)
    bench.attach(*devices(bench))


def five_steps(bench):
    return encode([bench.brain.step(BrainInputs()) for _ in range(5)])


def test_loading_again_is_as_a_new_process_which_prints_and_leaves_nothing(bench):
    start(bench, seed=2)
    other_seed = five_steps(bench)
    start(bench, threads=2, resolution_ns=50_000)
    bench.step()
    start(bench)
    job = pickle.dumps((bench.spec(NOISY), devices(bench)))
    environment = {k: v for k, v in os.environ.items() if k != "PYNEST_QUIET"} | {"TMPDIR": str(bench.folder)}
    child = subprocess.run(
        [sys.executable, "-c", NEW_PROCESS], input=job, cwd=bench.folder, env=environment, capture_output=True
    )
    assert (child.returncode, child.stdout, child.stderr) == (0, b"", b"")
    assert os.listdir(bench.folder) == ["trace"]
    assert five_steps(bench) == (bench.folder / "trace").read_bytes() != other_seed


@pytest.mark.parametrize("setup", ["", "import pyNN.nest as sim; sim.setup()"])
def test_nests_own_log_does_not_grow_with_time(bench, setup):
    bench.load(setup + NOISY)
    from nrp_brain_node.nest.api import nest

    for _ in range(20):
        bench.step()
    assert len(nest.spike_buffer_resize_log["times"]) < 10  # left to itself, NEST has thousands


@pytest.mark.slow
def test_200_loads_leave_memory_flat(bench):
    def resident_after(loads):
        for _ in range(loads):
            bench.load("import pyNN.nest as sim\ncells = sim.Population(8, sim.IF_cond_alpha())")
            bench.attach(*devices(bench))
            bench.step()
        return int(Path("/proc/self/statm").read_text().split()[1])

    before = resident_after(10)
    after = resident_after(200)
    assert after < 1.03 * before


@pytest.mark.parametrize("threads", [1, 3])
def test_any_thread_may_call(bench, threads):
    def elsewhere(call):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(call).result()

    start(bench, threads=threads, resolution_ns=10**6, min_delay_ns=10**6)
    expected = five_steps(bench)
    elsewhere(lambda: bench.load(NOISY, threads=threads, resolution_ns=10**6, min_delay_ns=10**6))
    elsewhere(lambda: bench.attach(*devices(bench)))
    assert elsewhere(lambda: five_steps(bench)) == expected
    elsewhere(bench.brain.close)


def test_a_second_brain_is_refused_until_the_first_is_closed(bench):
    start(bench)
    expected = five_steps(bench)
    start(bench)
    second = NestBrain()
    with pytest.raises(BadInput, match="another brain is running in this process"):
        second.load(bench.spec(NOISY))
    second.close()
    assert five_steps(bench) == expected
    bench.brain.close()
    second.load(bench.spec(NOISY))
    second.close()
    with pytest.raises(Fault, match="no brain is loaded"):
        second.step(BrainInputs())


def test_a_rehearsal_finds_faults_and_leaves_the_running_brain_alone(bench):
    start(bench)
    expected = five_steps(bench)
    start(bench)
    small = bench.spec("import nest\nprint('hello')\ncells = nest.Create('iaf_psc_exp', 2)")
    assert bench.brain.rehearse(small, ()).objects["cells"].ids.tolist() == [1, 2]
    with pytest.raises(BadInput, match=r"tf.py:7: drive: .* has not"):
        bench.brain.rehearse(small, devices(bench))
    with pytest.raises(BadInput, match=r"brain.py:2: ZeroDivisionError"):
        bench.brain.rehearse(bench.spec("import nest\n1 / 0"), ())
    with pytest.raises(BadInput, match=r"ended the process that tried it \(exit status 9\)"):
        bench.brain.rehearse(bench.spec("import os\nos._exit(9)"), ())
    with pytest.raises(BadInput, match="never ends"):
        rehearse(bench.spec("while True: pass"), (), patience_s=0.2)
    assert five_steps(bench) == expected


def test_time_counts_from_the_start_and_relabelling_changes_nothing(bench):
    bench.cells("parrot_neuron", 4, start_ns=3 * 10**9, populations=(PopulationSpec("old", "cells", 0, 1),))
    assert bench.brain.step(BrainInputs()).time_ns == 3_020_000_000
    objects = bench.brain.relabel([PopulationSpec("new", "cells", 2)]).objects
    assert objects["new"].ids.tolist() == [3, 4] and "old" not in objects
    assert bench.brain.step(BrainInputs()).time_ns == 3_040_000_000


def test_a_clock_that_something_else_has_moved_is_a_fault(bench):
    bench.cells("parrot_neuron", 1)
    bench.step()
    sys.modules["nest"].Run(0.1)
    with pytest.raises(Fault, match=r"40.1 ms instead of 40 ms"):
        bench.step()


def test_runaway_activity_names_the_step_and_a_new_load_works(bench):
    bench.load("""
        import nest
        nest.update_time_limit = 0.05
        cells = nest.Create("parrot_neuron", 2)
        nest.Connect(cells, cells, syn_spec={"delay": 0.1})
    """)
    bench.attach(bench.device("source", "injector"))
    with pytest.raises(Fault, match=r"step from 0 ms: .*runaway"):
        bench.step(source={"neurons": 0, "times": 1})
    start(bench)
    assert bench.step()["spikes"]["times"].size


def test_a_cell_that_blows_up_is_a_fault(bench):
    bench.cells("aeif_cond_exp", 1)
    bench.attach(bench.device("source", "dc_source", amplitude=-1e6))
    with pytest.raises(Fault, match="step from 0 ms"):
        bench.step()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"step_ns": 250_000}, r"step 0.25 ms .* min_delay \(0.1 ms\). Use 0.2 ms or 0.3 ms"),
        ({"min_delay_ns": 150_000}, "min_delay 0.15 ms"),
        ({"min_delay_ns": 10**6, "max_delay_ns": 500_000}, "less than min_delay"),
        ({"threads": 0}, "threads"),
        ({"modules": ("nosuchmodule",)}, "cannot load the module 'nosuchmodule'"),
    ],
)
def test_settings_are_checked(bench, settings, message):
    with pytest.raises(BadInput, match=message):
        bench.cells("parrot_neuron", 1, **settings)


@pytest.mark.parametrize(
    ("tick_ns", "delay_ns"), [(300_000, 600_000), (10**6, 3 * 10**6), (2 * 10**6, 2 * 10**6)]
)
def test_all_devices_work_on_grids_that_nests_defaults_do_not_fit(bench, tick_ns, delay_ns):
    grid = {
        "resolution_ns": tick_ns,
        "min_delay_ns": delay_ns,
        "step_ns": 30 * 10**6,
        "max_delay_ns": 30 * 10**6,
    }
    bench.cells("iaf_psc_exp", 30, {"I_e": 500.0}, **grid)
    others = ("fixed_frequency", "dc_source", "ac_source", "injector", "population_rate")
    bench.attach(*devices(bench), *(bench.device(kind, kind) for kind in others))
    assert bench.gather(2, "filter", "voltage")[-1] > 0


def test_the_version_pair_is_checked(bench):
    assert bench.cells("parrot_neuron", 1).versions["nest"].startswith("3.10")
    check_versions("3.10.1", None)
    for pair in (("3.9.0", "0.13.0"), ("3.10.0", "0.12.4"), ("3.1", None)):
        with pytest.raises(BadInput, match=r"pip install 'nest-simulator==3.10"):
            check_versions(*pair)


MODULE = """
#include <string>
namespace nest { void register_parrot_neuron( const std::string& ); }
struct Echo {  // has the layout of NEST's extension interface, whose header would need Boost
  virtual ~Echo() {}
  virtual void initialize() { nest::register_parrot_neuron( "echo_neuron" ); }
} echomodule_LTX_module;
"""


@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++ to build an extension module")
def test_an_extension_module_survives_the_files_own_reset(bench):
    bench.cells("parrot_neuron", 1)
    # The module must use the same std::string as NEST, which shows in the name of the function.
    new_strings = (
        b"register_parrot_neuronERKNSt7__cxx11"
        in Path(sys.modules["nest.nestkernel_api"].__file__).read_bytes()
    )
    module = str(bench.folder / "echomodule.so")
    flags = ["-shared", "-fPIC", f"-D_GLIBCXX_USE_CXX11_ABI={int(new_strings)}"]
    subprocess.run(["g++", *flags, "-xc++", "-", "-o", module], input=MODULE, text=True, check=True)
    bench.load("import nest\nnest.ResetKernel()\ncells = nest.Create('echo_neuron')", modules=(module,))
    bench.attach(bench.device("source", "injector"), bench.device("out", "spike_recorder"))
    assert bench.step(source={"neurons": 0, "times": 3})["out"]["times"].tolist() == [3.1]


def test_a_closed_brain_gives_its_memory_back(bench):
    def resident_mb():
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

    def load_and_close():
        bench.cells("parrot_neuron", 5000)
        bench.attach(bench.device("source", "injector"), bench.device("out", "spike_recorder"))
        loaded_mb = resident_mb()
        bench.brain.close()
        return loaded_mb - resident_mb()

    with ThreadPoolExecutor(1) as engine:
        assert engine.submit(load_and_close).result() > 200
