import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow


def descendants(pid):
    tasks = Path(f"/proc/{pid}/task").glob("*/children")
    children = [int(child) for file in tasks for child in file.read_text().split()]
    return [each for child in children for each in (child, *descendants(child))]


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.fixture
def bare(tmp_path):
    (tmp_path / "experiment.yaml").write_text("format: 1\n")
    return tmp_path


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=["interrupted", "killed"])
def test_simulations_end_with_the_server(start_server, until, bare, how):
    server = start_server("serve", "--port=0", f"--folder={bare}")
    folder = Path(server.ask("GET", server.launch(bare.name))["run_folder"])
    started = descendants(server.process.pid)
    assert started
    server.process.send_signal(how)
    assert server.process.wait(60) == (130 if how == signal.SIGINT else -how)
    until(lambda: not any(map(is_alive, started)))
    assert json.loads((folder / "summary.json").read_text())["state"] == "stopped"


def test_run_view_opens_a_browser_on_that_run_and_ends_with_it(start_server, until, bare):
    opened = bare / "opened"
    run = start_server("run", str(bare), "--view", "--paused", BROWSER=f"sh -c 'echo $0 > {opened}' %s")
    ticket = run.client(until(lambda: opened.exists() and opened.read_text().strip()).partition("=")[2])
    assert ticket.get("/session").json()["token"] == run.owner_link.partition("=")[2]
    assert ticket.get("/session").status_code == 401  # it was on a command line, so it works once

    assert run.wait_for("/simulations/1", lambda info: info["state"] == "initialized")["pace"] == 1
    run.ask("POST", "/simulations/1/step", {"steps": 4})
    assert run.owner.post("/simulations", json={"experiment": bare.name}).status_code == 409
    folder = Path(run.ask("GET", "/simulations/1")["run_folder"])
    started = descendants(run.process.pid)
    run.ask("DELETE", "/simulations/1")
    assert run.process.wait(120) == 0
    until(lambda: not any(map(is_alive, started)))
    assert json.loads((folder / "summary.json").read_text())["steps"] == 4


def test_the_viewer_of_a_run_ends_when_its_launcher_is_killed(start_server, until, bare):
    run = start_server("run", str(bare), "--view", "--paused")
    started = descendants(run.process.pid)
    assert len(started) == 2
    run.process.kill()
    until(lambda: not any(map(is_alive, started)))


def test_a_port_in_use_is_bad_input(server):
    port = server.url.rpartition(":")[2]
    done = subprocess.run(
        [sys.executable, "-m", "nrp_cli", "serve", "--port", port], capture_output=True, text=True
    )
    assert done.returncode == 2 and "Address already in use" in done.stderr
