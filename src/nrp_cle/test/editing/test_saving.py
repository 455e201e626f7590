import pytest

from nrp_core import BadInput

NEW = "import nrp_tf as nrp\n@nrp.Monitor()\ndef extra(t):\n    pass\n"


def edit(sim):
    sim.set_source("drive.py", sim.source("drive.py").replace("/ 4", "/ 5"))
    sim.set_source("extra.py", NEW, kind="transfer_functions")
    sim.set_parameter("gain", 7)
    sim.set_populations({"motor": {"of": "cells", "indices": [1, 3]}})
    sim.disable_function("spikes")


@pytest.mark.parametrize("copy", [False, True])
def test_what_is_saved_runs_as_what_was_edited(load, hash_after, rover, tmp_path, copy):
    folder = rover()
    before = {path.name: path.read_text() for path in folder.glob("*.*")}
    with load(folder) as sim:
        edit(sim)
        sim.reset()
        sim.step(25)
        saved = sim.save(tmp_path / "copy" if copy else None)
        assert copy or sim.save() == []
    assert sorted(path.name for path in saved) == ["drive.py", "experiment.yaml", "extra.py"]
    assert ({path.name: path.read_text() for path in folder.glob("*.*")} == before) == copy
    assert hash_after(saved[0].parent) == sim.trace_hash
    text = (saved[0].parent / "experiment.yaml").read_text()
    assert "# A noisy brain" in text
    assert "# m/s for each mV" in text


def test_an_edited_world_is_saved_and_set_is_not(load, rover):
    folder = rover()
    with load(folder, parameters={"gain": 1}) as sim:
        sim.world.spawn("crate", "box", (1, 2, 0.15), size=(0.3, 0.3, 0.3))
        sim.save()
    sim = load(folder)
    assert sim.world.pose("crate")[:2] == pytest.approx((1, 2))
    assert sim.parameters == {"gain": 20}


def test_a_change_on_disk_is_never_lost(load, rover):
    folder = rover()
    sim = load(folder)
    edit(sim)
    (folder / "drive.py").write_text("# an hour's work\n")
    with pytest.raises(BadInput, match=r"drive.py: .*saving would lose it"):
        sim.save()
    assert (folder / "drive.py").read_text() == "# an hour's work\n"
    assert not (folder / "extra.py").exists()


def test_text_that_looks_like_a_number_is_saved_as_text(load, rover):
    folder = rover(brain=None, robots=None, transfer_functions=[], parameters={"labels": ["a"]})
    with load(folder) as sim:
        sim.set_parameter("labels", ["20", 20])
        sim.save()
    assert load(folder).parameters == {"labels": ["20", 20]}
