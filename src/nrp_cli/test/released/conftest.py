import os
import shutil
from pathlib import Path

import pytest

FIRST = Path(__file__).parent / "0.1.0"
collect_ignore_glob = ["[0-9]*"]  # a release's files are data


@pytest.fixture
def sample(tmp_path):
    """Copies a sample, since opening one may write to it."""
    return lambda name, release=FIRST.name: Path(
        shutil.copytree(FIRST.parent / release / name, tmp_path / name)
    )


@pytest.fixture
def ballistic(sample, monkeypatch):
    """Installs the simulator of 0.1.0 for the commands that the test starts, as pip would."""
    site = sample("simulator")
    (info := site / "ballistic-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: ballistic\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[nrp.worlds]\nballistic = ballistic:create_world\n")
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
