import re
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "scripts"))

from workspace import checks, layout, prepare, steps, system  # noqa: E402


def test_exec_keeps_the_callers_folder_and_status(tmp_path):
    code = "import os, sys, nrp_interfaces.msg; print(os.getcwd()); sys.exit(7)"
    result = subprocess.run(
        [ROOT / "nrp", "exec", "python", "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert (result.returncode, result.stdout.strip()) == (7, str(tmp_path.resolve()))


def test_a_step_is_redone_until_it_has_finished_on_these_inputs(tmp_path):
    assert not steps.Stamp(tmp_path, "pip", "a").fresh
    steps.Stamp(tmp_path, "pip", "a").mark()
    assert steps.Stamp(tmp_path, "pip", "a").fresh
    assert not steps.Stamp(tmp_path, "pip", "b").fresh


def test_a_failed_step_shows_its_output(tmp_path):
    with pytest.raises(steps.SetupError, match="status 3:\nno space"):
        steps.run_step("trying", ["sh", "-c", "echo no space; exit 3"], tmp_path / "log")


def test_without_rights_the_line_to_run_is_printed(monkeypatch, tmp_path):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    monkeypatch.setattr("shutil.which", lambda name: name == "apt-get")
    with pytest.raises(steps.SetupError, match=r"sudo sh -c 'apt-get update && apt-get install .* libegl1'"):
        system.install_packages(["libegl1"], tmp_path / "log")


def test_every_requirement_is_hashed_and_a_native_ros_drops_only_its_own():
    lock = (ROOT / "requirements.lock").read_text()
    entries = [entry for entry in re.split(r"(?m)^(?=\S)", lock) if entry and not entry.startswith("#")]
    assert all("==" in entry and "--hash=sha256:" in entry for entry in entries)
    native = prepare.without_ros_wheels(lock)
    assert "\nros-" not in native
    assert "\nnest-simulator==" in native


def test_pytest_starts_beside_the_plugins_of_a_native_ros(tmp_path):
    """They are registered under these names, and ask for `path`."""
    site = tmp_path / "venv/lib/python3/site-packages"
    (info := site / "ros-1.dist-info").mkdir(parents=True)
    (info / "METADATA").write_text("Name: ros\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[pytest11]\nlaunch_testing = old\nlaunch_ros = old\n")
    (site / "old.py").write_text("def pytest_pycollect_makemodule(path, parent): ...")
    (tmp_path / "test_it.py").write_text("def test_it(): ...")
    native = layout.Workspace(tmp_path, sys.executable, native_ros=True).environment()
    command = [sys.executable, "-m", "pytest", "test_it.py"]
    done = subprocess.run(command, cwd=tmp_path, env=native, capture_output=True, text=True)
    assert "1 passed" in done.stdout, done.stdout + done.stderr


def test_the_totals_count_failures_and_say_why_tests_were_skipped(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a/pytest.xml").write_text(
        '<s><testcase/><testcase classname="c" name="n"><error/></testcase>'
        '<testcase><skipped message="no Gazebo"/></testcase></s>'
    )
    assert checks.summarise(tmp_path) == "failed: c::n\nskipped 1: no Gazebo\n1 passed, 1 failed, 1 skipped"


def test_the_slowest_tests_of_all_packages_come_first(tmp_path):
    for package, seconds in (("a", 2), ("b", 31.25)):
        (tmp_path / package).mkdir()
        (tmp_path / package / "pytest.xml").write_text(
            f'<s><testcase classname="{package}" name="n" time="{seconds}"/></s>'
        )
    assert checks.slowest(tmp_path) == "slowest tests:\n   31.2 s  b::n\n    2.0 s  a::n"


def test_the_wheel_and_the_packages_agree():
    from nrp_cle.version import VERSION

    project = (ROOT / "pyproject.toml").read_text()
    assert f'version = "{VERSION}"' in project
    for manifest in ROOT.glob("src/*/package.xml"):
        assert f"<version>{VERSION}</version>" in manifest.read_text()
        if (manifest.parent / manifest.parent.name).is_dir():
            assert f'"src/{manifest.parent.name}/{manifest.parent.name}"' in project
    ours = {
        f'{point.name} = "{point.value}"'
        for group in re.findall(r'entry-points."(.*)"', project)
        for point in entry_points(group=group)
    }
    assert ours == set(re.findall(r'(?m)^\w+ = "nrp_\w+\.(?!main)[\w.]+:\w+"', project))
