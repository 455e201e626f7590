"""What the tests' own set-up promises, tried on pytest in a process of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
DEADLOCK = """
import ctypes, pytest

def deadlock():
    mutex, libc = ctypes.create_string_buffer(64), ctypes.PyDLL(None)  # which keeps the GIL
    libc.pthread_mutex_lock(mutex)
    libc.pthread_mutex_lock(mutex)

@pytest.fixture
def stuck_at_the_end():
    yield
    deadlock()

def test_in_the_call():
    deadlock()

def test_after_a_failure(stuck_at_the_end):
    assert False
"""


def run_pytest(*arguments, **options):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


@pytest.mark.parametrize(
    ("test", "caller"), [("in_the_call", "test_in_the_call"), ("after", "stuck_at_the_end")]
)
def test_a_test_that_no_signal_can_end_fails_with_its_stacks(tmp_path, test, caller):
    shutil.copy(ROOT / "src/conftest.py", tmp_path)
    (tmp_path / "test_stuck.py").write_text(DEADLOCK)
    done = run_pytest("--timeout=2", "-k", test, cwd=tmp_path)
    assert done.returncode == 1
    assert "in deadlock" in done.stderr and f"in {caller}" in done.stderr


def test_the_contract_suite_takes_a_users_simulator_from_its_entry_point(tmp_path):
    (tmp_path / "mine-1.dist-info").mkdir()
    (tmp_path / "mine-1.dist-info/METADATA").write_text("Name: mine\nVersion: 1\n")
    (tmp_path / "mine-1.dist-info/entry_points.txt").write_text("[nrp.worlds]\nmine = mine:create_world\n")
    env = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")])}
    tests = run_pytest("--collect-only", ROOT / "src/nrp_worlds/test/contract", env=env).stdout
    assert tests.count("[mine") == tests.count("[mujoco") > 50
    assert "[hardware" not in tests and "[bag" not in tests
