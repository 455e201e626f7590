import csv
import json
import re
from importlib.util import find_spec
from pathlib import Path

import pytest
from neo.io import PickleIO

from nrp_cle import Simulation
from nrp_cle.recording.tables import safe_cell
from nrp_cli.main import main

BRAIN = """import nest
cells = nest.Create("parrot_neuron", 3)
for cell, times in ((0, [9.0, 49.0]), (2, [11.5])):
    nest.Connect(nest.Create("spike_generator", {"spike_times": times}), cells[cell], syn_spec={"delay": 1.0})
"""
WATCH = """from sensor_msgs.msg import JointState
import nrp_tf as nrp

@nrp.NeuronMonitor(nrp.brain.cells, nrp.spike_recorder)
def watch(t):
    return True

@nrp.Robot2Robot(nrp.Topic("/odd", JointState))
def odd(t):
    return JointState(name=['=SUM(A1,"2")'], position=[-t])
"""
SPIKES = [
    (start + time, neuron) for start in (0, 0.1, 0.2) for time, neuron in ((0.01, 0), (0.0125, 2), (0.05, 0))
]


@pytest.fixture(scope="module")
def run(rover, tmp_path_factory):
    """The same 0.1 s three times, with either kind of full reset between."""
    out = tmp_path_factory.mktemp("run")
    folder = rover(
        {"brain.py": BRAIN, "watch.py": WATCH}, brain={"file": "brain.py"}, transfer_functions=["watch.py"]
    )
    with Simulation.load(
        folder, out=out, simulator="mujoco" if find_spec("mujoco") else "gazebo", ros=False
    ) as sim:
        for keep_clock in (True, False, False):
            sim.step(5)
            sim.reset(keep_clock=keep_clock)
    assert main(["export", str(out)]) == 0
    return out


def rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def test_spikes_as_csv(run):
    found = [
        (float(row["time_s"]), int(row["neuron"]), row["monitor"]) for row in rows(run / "export/spikes.csv")
    ]
    assert found == [(pytest.approx(time), neuron, "watch") for time, neuron in SPIKES]


def test_spikes_as_neo_objects(run):
    block = PickleIO(str(run / "export/spikes.pkl")).read_block()
    trains = block.segments[0].spiketrains
    assert [train.annotations["neuron"] for train in trains] == [0, 1, 2] and block.groups[0].name == "watch"
    for neuron, train in enumerate(trains):
        expected_ms = [1000 * time for time, spiking in SPIKES if spiking == neuron]
        assert train.rescale("ms").magnitude.tolist() == pytest.approx(expected_ms)
        assert float(train.t_stop) == 0.3


def test_joints_as_csv_without_formulas(run):
    joints = rows(run / "export/joints.csv")
    assert len([row for row in joints if row["topic"] == "/husky/joint_states"]) == 4 * 15
    odd = next(row for row in joints if row["topic"] == "/odd")
    assert list(odd.values()) == ["0.02", "/odd", '\'=SUM(A1,"2")', "-0.02", "", ""]


@pytest.mark.parametrize("text", ["=1", "@1", "+A1", "-1+1", " =A1", "\t1", "\r1", "-1\n=A1"])
def test_text_that_a_spreadsheet_would_run_is_marked(text):
    assert safe_cell(text) == f"'{text}"


@pytest.mark.parametrize("value", ["-1.5e-3", "+2", "left-wheel", "", -1.0, None])
def test_other_cells_are_left(value):
    assert safe_cell(value) == value


def test_formats_and_folder_can_be_chosen(run, tmp_path):
    assert main(["export", str(run), "--format=layouts", f"--out={tmp_path}/new"]) == 0
    assert sorted(path.name for path in (tmp_path / "new").iterdir()) == ["view.foxglove.json", "view.rviz"]


def test_mistakes_are_named(run, tmp_path, capsys):
    assert main(["export", str(tmp_path)]) == 2
    assert main(["export", str(run), f"--out={run}/summary.json"]) == 2
    said = capsys.readouterr().err
    assert "is not a run" in said and "Choose another --out" in said


def test_the_manuals_examples_run_and_it_has_every_key_of_the_summary(run, tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[3] / "docs/runs.md").read_text()
    (tmp_path / "run").symlink_to(run)
    monkeypatch.chdir(tmp_path)
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, {})
    said = capsys.readouterr().out
    assert "20000000 [0 2]" in said and "watch[0] [ 10.  50." in said
    assert [key for key in json.loads((run / "summary.json").read_text()) if f"`{key}`" not in page] == []
