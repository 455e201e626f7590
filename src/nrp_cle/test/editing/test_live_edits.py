import pytest

from nrp_core import BadInput, Fault

COUNTER = """import nrp_tf as nrp
@nrp.MapSpikeSink("heard", nrp.brain.cells, nrp.spike_recorder)
@nrp.MapMetric("spikes_heard", initial_value=0)
@nrp.Monitor()
def count(t, heard, spikes_heard):
    spikes_heard.value += len(heard.indices)
"""
DRIVEN_BRAIN = "import nest\ncells = nest.Create('iaf_psc_alpha', 4, {'I_e': 1000.0})\n"


def test_every_kind_of_edit_takes_effect(load, rover, simulator, layout):
    sim = load(rover(), simulator=simulator, layout=layout)
    sim.step(10)

    sim.set_source("drive.py", sim.source("drive.py").replace("/ 4", "/ -4"))
    sim.step()
    assert sim.metrics["speed"] < 0
    assert sim.metrics["calls"] == 11  # the other TF kept its state

    sim.set_parameter("gain", 0)
    sim.step()
    assert sim.metrics["speed"] == 0

    sim.set_source("count.py", COUNTER, kind="transfer_functions")
    sim.step(10)
    assert sim.metrics["spikes_heard"] > 0

    sim.disable_function("sense")
    sim.step(10)
    heard = sim.metrics["spikes_heard"]
    sim.step(10)
    assert (sim.metrics["spikes_heard"], sim.metrics["calls"]) == (heard, 22)

    sim.set_source("brain.py", DRIVEN_BRAIN)
    sim.step(5)
    assert sim.metrics["spikes_heard"] > heard

    sim.enable_function("sense")
    sim.remove_function("count")
    heard = sim.metrics["spikes_heard"]
    sim.step(5)
    assert sim.metrics["spikes_heard"] == heard
    assert sim.metrics["calls"] > 22
    assert "def count" not in sim.source("count.py")
    sim.remove_source("count.py")
    with pytest.raises(BadInput, match="has no file"):
        sim.source("count.py")


def test_relabelling_moves_the_devices(load, rover):
    sim = load(
        rover(
            {"count.py": COUNTER.replace("cells", "cells[2:4]")}, transfer_functions=["sense.py", "count.py"]
        )
    )
    sim.step(10)
    assert sim.metrics["spikes_heard"] == 0
    sim.set_populations({"motor": {"of": "cells", "from": 2, "to": 4}})
    sim.step(10)
    assert sim.metrics["spikes_heard"] > 0


def test_faulty_edits_leave_no_mark_on_the_run(load, hash_after, rover, layout):
    expected = hash_after(rover(), 20)
    sim = load(rover(), layout=layout)
    sim.step(10)
    drive = sim.source("drive.py")
    faulty = [
        (lambda: sim.set_source("drive.py", drive.replace("speed):", "speed)")), "drive.py:9: SyntaxError"),
        (
            lambda: sim.set_source("drive.py", drive.replace("brain.motor", "brain.motors")),
            "drive.py:6: .*'motor'",
        ),
        (lambda: sim.set_source("brain.py", "import nest\ncells = nest.Create('iaf')\n"), "brain.py:2: "),
        (
            lambda: sim.set_source("sm.py", "import smach\nsm = 1 / 0\n", kind="state_machine"),
            "sm.py:2: Zero",
        ),
        (lambda: sim.set_source("new.py", ""), "say which kind"),
        (lambda: sim.set_source("../new.py", "", kind="brain"), "inside the experiment's folder"),
        (lambda: sim.set_populations({"other": {"of": "cells"}}), "no population or variable 'motor'"),
        (lambda: sim.set_parameter("gain", "high"), "is a number"),
        (lambda: sim.set_parameter("gain", float("nan")), "finite"),
        (lambda: sim.disable_function("driv"), "Did you mean 'drive'"),
        (lambda: sim.world.delete("nothing"), "nothing"),
    ]
    for edit, message in faulty:
        with pytest.raises(BadInput, match=message):
            edit()
    sim.step(10)
    assert sim.trace_hash == expected


def test_an_interactive_run_pauses_for_a_repair(load, rover, layout):
    folder = rover()
    good = (folder / "drive.py").read_text()
    (folder / "drive.py").write_text(good.replace("/ 4", "/ (4 if t < 0.1 else 0)"))
    sim = load(folder, layout=layout, interactive=True)
    with pytest.raises(Fault, match="ZeroDivisionError"):
        sim.run()
    assert sim.state == "paused"
    assert "drive.py:10" in sim.status.error
    sim.set_source("drive.py", good)
    sim.run()
    assert (sim.time, sim.status.error) == (1.0, "")


def test_a_parameter_that_the_brain_read_rebuilds_it(load, rover):
    brain = """import nest, nrp_tf as nrp
cells = nest.Create('iaf_psc_alpha', 4, {'I_e': float(nrp.params.current)})
"""
    files = {"brain.py": brain, "count.py": COUNTER}
    sim = load(rover(files, transfer_functions=["count.py"], parameters={"current": 0}, robots=None))
    sim.step(5)
    assert sim.metrics["spikes_heard"] == 0
    sim.set_parameter("current", 1000)
    sim.step(5)
    assert sim.metrics["spikes_heard"] > 0
