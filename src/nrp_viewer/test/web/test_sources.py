import json
import subprocess

import pytest

from nrp_viewer.web import building


@pytest.mark.parametrize(
    "check", [["biome", "ci", "--colors=off", "--error-on-warnings", "."], ["tsc"]], ids=["lint", "types"]
)
def test_the_typescript_is_clean(check):
    building.install()
    program = building.SOURCES / "node_modules" / ".bin" / check[0]
    done = subprocess.run([program, *check[1:]], cwd=building.SOURCES, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_lock_has_hashes_and_names_no_registry():
    packages = json.loads((building.SOURCES / "package-lock.json").read_text())["packages"]
    assert all("integrity" in each and "resolved" not in each for name, each in packages.items() if name)


@pytest.mark.slow
def test_a_built_page_needs_no_node_and_an_unbuilt_one_says_so(monkeypatch, tmp_path):
    building.build()
    monkeypatch.setenv("PATH", str(tmp_path))
    building.build()
    monkeypatch.setattr(building, "STATIC", tmp_path / "static")
    with pytest.raises(building.BuildError, match="needs Node 18"):
        building.build()


def test_an_installation_without_sources_uses_the_page_that_it_has(monkeypatch, tmp_path):
    monkeypatch.setattr(building, "SOURCES", tmp_path / "page")
    monkeypatch.setattr(building, "STATIC", tmp_path)
    with pytest.raises(building.BuildError, match="has no web page"):
        building.build()
    (tmp_path / "index.html").touch()
    building.build()
