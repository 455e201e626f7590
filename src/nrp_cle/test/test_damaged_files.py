"""However a file is mistyped or cut, its reader gives a result or a message, and never a traceback."""

import re
import shutil
from pathlib import Path

import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st

from nrp_cle.experiment.catalogue import find_experiment
from nrp_cle.experiment.reader import read_experiment
from nrp_core import BadInput
from nrp_core.files.settings import Setting
from nrp_robots import load_mesh
from nrp_robots.loading import read_any
from nrp_robots.shapes import Mesh
from nrp_tf.neurons.selection import parse_selection

pytestmark = pytest.mark.slow

DESCRIPTIONS = Path(__file__).parents[2] / "nrp_worlds/test/contract/files"
SLIPS = [
    "",
    "0",
    "-1",
    "1e400",
    "nan",
    "1,5",
    "x",
    "é",
    "[]",
    "{}",
    "{a: b}",
    "[1, [2]]",
    "~",
    "0 0",
    "\n",
    "*a",
]
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
slips = st.lists(st.tuples(st.integers(0, 9999), st.sampled_from(SLIPS)), min_size=1, max_size=2)


def mistyped(text, changes):
    for place, slip in changes:
        words = list(re.finditer(r"[\w.-]+", text))
        word = words[place * 7919 % len(words)]
        text = text[: word.start()] + slip + text[word.end() :]
    return text


def survives(read, path):
    original = path.read_text()
    read(path)

    @seeded
    @given(slips)
    def check(changes):
        path.write_text(mistyped(original, changes))
        try:
            read(path)
        except BadInput as error:
            assert path.name in str(error)

    check()


@pytest.mark.parametrize("name", ["braitenberg", "explorer", "t_maze"])
def test_experiment_files(tmp_path, name):
    path = shutil.copytree(find_experiment(name).parent, tmp_path / name) / "experiment.yaml"
    path.write_text(re.sub(r"(?m)#.*|^description:.*\n(?: .*\n)*", "", path.read_text()))
    survives(read_experiment, path)


@pytest.mark.parametrize("name", ["rover.urdf", "rig.urdf", "eye.sdf", "lab.sdf"])
def test_robots_and_worlds(tmp_path, name):
    survives(
        lambda path: read_any(str(path), None, {}, ()),
        shutil.copytree(DESCRIPTIONS, tmp_path / "files") / name,
    )


@pytest.mark.parametrize(("suffix", "kind"), [("stl", "stl_ascii"), ("obj", "obj"), ("dae", "dae")])
def test_meshes(tmp_path, suffix, kind):
    path = tmp_path / f"box.{suffix}"
    trimesh.creation.box().export(path, kind)
    survives(lambda path: load_mesh(Mesh(path)), path)


@seeded
@given(st.text("ab_.019[]():,+- '", max_size=12))
def test_selections_of_neurons(text):
    try:
        parse_selection(text)
    except BadInput as error:
        assert "selection" in str(error) or "nrp.brain" in str(error)


@seeded
@given(st.integers(1, 10**9), st.sampled_from(["{}us", "{} US", "{}e-3 ms", "{}e-6", "{}000ns"]))
def test_times_are_read_exactly(microseconds, spelling):
    assert Setting("step", spelling.format(microseconds)).duration_ns() == 1000 * microseconds
