import subprocess
import sys

import pytest

from nrp_core import BadInput

WHERE = """import os, sys
import nrp_tf as nrp
import clashing
@nrp.MapMetric("found")
@nrp.Monitor()
def where(t, found):
    found.value = [clashing.VERSION, sys.prefix, os.getpid()]
"""
SHARING = """import nrp_tf as nrp
@nrp.MapVariable('x', scope=nrp.GLOBAL)
@nrp.Monitor()
def {}(t, x):
    x.value = t
"""


@pytest.fixture
def needs_graph():
    return True


def test_a_group_runs_in_its_own_interpreter_with_the_same_trace(load, hash_after, rover, tmp_path, layout):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv"], check=True)
    (next(tmp_path.glob("venv/lib/*/site-packages")) / "clashing.py").write_text("VERSION = 'its own'")
    group = {"node": "heavy", "python": str(tmp_path / "venv"), "files": ["sense.py", "where.py"]}
    expected = hash_after(rover())
    sim = load(rover({"where.py": WHERE}, transfer_functions=[group, "drive.py"]), layout=layout)
    sim.step(25)
    assert sim.metrics["found"][:2] == ["its own", str(tmp_path / "venv")]
    assert sim.trace_hash == expected


def test_groups_work_at_the_same_time(load, rover, tmp_path):
    meeting = """import pathlib, time
import nrp_tf as nrp
@nrp.Monitor()
def {0}(t):
    pathlib.Path('{2}/{0}').touch()
    while not pathlib.Path('{2}/{1}').exists():
        time.sleep(0.01)
"""
    files = {f"{own}.py": meeting.format(own, other, tmp_path) for own, other in ("ab", "ba")}
    sim = load(
        rover(files, transfer_functions=["a.py", {"node": "b", "files": ["b.py"]}], brain=None, robots=None)
    )
    sim.step()  # each waits for the other
    assert sim.time == 0.02


def test_a_variable_shared_across_nodes_is_refused(load, rover):
    files = {f"{name}.py": SHARING.format(name) for name in "ab"}
    with pytest.raises(BadInput, match="global variable 'x'"):
        load(
            rover(
                files, transfer_functions=["a.py", {"node": "b", "files": ["b.py"]}], brain=None, robots=None
            )
        )
