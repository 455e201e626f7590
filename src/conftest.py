"""What the tests of all packages share: the simulators, a ROS graph of their own, and a small experiment."""

import faulthandler
import importlib.util
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml

os.environ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "LOCALHOST"
_domain_claim = socket.socket(socket.AF_UNIX)
for _domain in range(20, 80):  # packages are tested side by side
    try:
        _domain_claim.bind(f"\0nrp-test-domain-{_domain}")
    except OSError:
        continue
    os.environ["ROS_DOMAIN_ID"] = str(_domain)
    break


class StuckTestGuard:
    """Prints every thread's stack and ends the process, if a test outlasts pytest's timeout by a tenth.

    That timeout is a signal, which Python never sees while a library is deadlocked. pytest's own
    `faulthandler_timeout` is called off at a test's first failure, and so misses a hang in its teardown.
    """

    def __init__(self, config):
        self._timeout_s = float(config.getoption("timeout") or config.getini("timeout") or 0)
        self._stderr = os.dup(2)  # the real one, which is not captured

    def _arm(self, item=None):
        marker = item and item.get_closest_marker("timeout")
        if timeout_s := marker.args[0] if marker else self._timeout_s:
            faulthandler.dump_traceback_later(1.1 * timeout_s, exit=True, file=self._stderr)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item):
        self._arm(item)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_teardown(self, item):
        self._arm(item)

    @pytest.hookimpl(trylast=True)
    def pytest_unconfigure(self):
        self._arm()  # for what is closed at exit


def pytest_configure(config):
    config.addinivalue_line("markers", "blender: needs Blender's Python module")
    config.addinivalue_line("markers", "gazebo: needs Gazebo 11")
    config.addinivalue_line("markers", "mujoco: needs MuJoCo")
    config.addinivalue_line("markers", "slow: takes seconds, so `./nrp test --fast` leaves it out")
    config.pluginmanager.register(StuckTestGuard(config))


def pytest_itemcollected(item):
    """Starting the `nrp` command, a server or the nodes of the distributed layout takes seconds."""
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    if {"nrp_command", "start_server"} & set(item.fixturenames) or parameters.get("layout") == "distributed":
        item.add_marker("slow")


def pytest_runtest_setup(item):
    if item.get_closest_marker("mujoco") and not importlib.util.find_spec("mujoco"):
        pytest.skip("MuJoCo 4 is not installed. It needs Python 3.11 or later.")
    if item.get_closest_marker("gazebo"):
        from nrp_worlds.gazebo.installation import unavailable

        if reason := unavailable():
            (pytest.fail if os.environ.get("NRP_REQUIRE_GAZEBO") else pytest.skip)(reason)
    if item.get_closest_marker("blender"):
        from nrp_robots.designer import setup

        if reason := setup.unavailable():
            (pytest.fail if os.environ.get("NRP_REQUIRE_BLENDER") else pytest.skip)(reason)


@pytest.fixture(
    scope="module",
    params=[pytest.param(name, marks=getattr(pytest.mark, name)) for name in ("mujoco", "gazebo")],
)
def simulator(request):
    return request.param


@pytest.fixture(scope="module", params=["composed", "distributed"])
def layout(request):
    return request.param


@pytest.fixture(scope="session")
def wait_for():
    def wait(condition, seconds=60):
        deadline = time.monotonic() + seconds
        while not (value := condition()):
            assert time.monotonic() < deadline, "the condition never held"
            time.sleep(0.02)
        return value

    return wait


@pytest.fixture(scope="session")
def rover(tmp_path_factory):
    """Makes a copy of a small, quick experiment, with other files and other top-level keys."""

    def make(files=None, **settings):
        folder = tmp_path_factory.mktemp("experiment") / "rover"
        shutil.copytree(Path(__file__).parent / "nrp_cle/test/rover", folder)
        for name, text in (files or {}).items():
            (folder / name).write_text(text)
        if settings:
            merged = yaml.safe_load((folder / "experiment.yaml").read_text()) | settings
            (folder / "experiment.yaml").write_text(yaml.safe_dump(merged, sort_keys=False))
        return folder

    return make


class Command:
    """The real `nrp`, in the background, with its output in a file."""

    def __init__(self, arguments, folder, log):
        self._log = log
        with open(log, "w") as output:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "nrp_cli", *map(str, arguments)],
                cwd=folder,
                env=os.environ | {"NRP_TEST_MARK": str(log)},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )

    @property
    def output(self):
        return self._log.read_text()

    def wait(self, status=0):
        assert self.process.wait(300) == status, self.output
        return self.output

    def processes(self):
        """The command line of each live process that it has started, by id."""
        found = {}
        for entry in Path("/proc").glob("[0-9]*"):
            try:
                if f"NRP_TEST_MARK={self._log}\0".encode() in (entry / "environ").read_bytes():
                    found[int(entry.name)] = (entry / "cmdline").read_text().replace("\0", " ")
            except OSError:
                continue
        return found


@pytest.fixture
def nrp_command(tmp_path, tmp_path_factory):
    started = []

    def start(*arguments):
        started.append(Command(arguments, tmp_path, tmp_path_factory.mktemp("nrp") / "output"))
        return started[-1]

    yield start
    for command in started:
        command.process.terminate()
        command.process.wait()
