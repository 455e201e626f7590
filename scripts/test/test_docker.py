"""No image is built here. The files are linted, and the scripts in them are run outside containers."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
import yaml

from nrp_cle.launching.plan import LaunchPlan
from nrp_cle.options import RunOptions
from nrp_core.errors import BadInput
from nrp_ros.network import DomainClaim

ROOT = Path(__file__).resolve().parents[2]
DOCKER, ROVER = ROOT / "docker", ROOT / "src/nrp_cle/test/rover"
SIMULATOR = "mujoco" if find_spec("mujoco") else "gazebo"


def output(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_scripts_pass_shellcheck():
    assert output(Path(sys.executable).with_name("shellcheck"), *DOCKER.glob("*.sh")) == ""


@pytest.mark.skipif(not shutil.which("npm"), reason="the linters of Docker's files need Node and npm")
def test_the_dockerfiles_and_the_compose_file_pass_their_linters():
    modules = DOCKER / "lint/node_modules"
    installed = modules / ".package-lock.json"
    if (
        not installed.exists()
        or installed.stat().st_mtime < (DOCKER / "lint/package-lock.json").stat().st_mtime
    ):
        output("npm", "ci", cwd=modules.parent)
    for distro in ("jazzy", "humble"):
        assert (
            output(modules / ".bin/dockerfile-utils", "lint", DOCKER / f"{distro}.Dockerfile").strip() == ""
        )
    output(modules / ".bin/dclint", "--max-warnings=0", DOCKER / "compose.yaml")


@pytest.mark.parametrize(
    ("distro", "needed"),
    [
        ("jazzy", {"ros-jazzy-foxglove-bridge", "ros-jazzy-rviz2"}),
        ("humble", {"gazebo", "libgazebo-dev", "xvfb", "ros-humble-gazebo-ros-pkgs"}),
    ],
)
def test_an_image_installs_all_that_setting_up_would_ask_root_for(distro, needed):
    asked = set(
        re.findall(r'^ +"([\w+-]+)": ', (ROOT / "scripts/workspace/system.py").read_text(), re.MULTILINE)
    )
    (arguments,) = re.findall(r"RUN \S+/system.sh (.*)", (DOCKER / f"{distro}.Dockerfile").read_text())
    assert "g++" in asked and asked | needed <= set(
        output(DOCKER / "system.sh", arguments, "--print").split()
    )


def test_the_compose_files_commands_give_the_trace_of_one_process(tmp_path):
    """Without --network, so that the graph stays on this host."""
    claim = DomainClaim()
    claim.release()
    shared = {
        "NRP_KEY": secrets.token_hex(16),
        "NRP_SIMULATOR": SIMULATOR,
        "ROS_DOMAIN_ID": str(claim.domain),
    }
    shared |= {"ROS_AUTOMATIC_DISCOVERY_RANGE": "LOCALHOST"}
    nodes = {}
    try:
        for name, service in yaml.safe_load((DOCKER / "compose.yaml").read_text())["services"].items():
            assert "--network" in service["command"] and "NRP_KEY" in service["environment"]
            words = [str(ROVER) if "NRP_EXPERIMENT" in word else word for word in service["command"]]
            words += ["--out=apart", "--foxglove-port=0"] if name == "engine" else []
            words.remove("--network")
            nodes[name] = subprocess.Popen(
                [DOCKER / "entrypoint.sh", *words], cwd=tmp_path, env=os.environ | shared
            )
        assert {name: node.wait(300) for name, node in nodes.items()} == {"brain": 0, "engine": 0, "world": 0}
    finally:
        for node in nodes.values():
            node.terminate()
    script = "import sys, nrp_cle\nwith nrp_cle.Simulation.load(sys.argv[1], simulator=sys.argv[2]) as s:"
    together = output(
        sys.executable,
        "-c",
        f"{script} s.run(); print(s.trace_hash)",
        ROVER,
        SIMULATOR,
        env=os.environ | shared,
    )
    assert json.loads((tmp_path / "apart/summary.json").read_text())["trace_hash"] == together.strip()


@pytest.mark.parametrize(
    ("layout", "names", "key", "problem"),
    [
        ("composed", "brain", "k" * 16, "Add --layout distributed"),
        ("distributed", "brain,wrold", "k" * 16, "Did you mean 'world'"),
        ("distributed", "brain", "short", "export NRP_KEY"),
    ],
)
def test_a_mistake_with_nodes_elsewhere_is_named(monkeypatch, tmp_path, layout, names, key, problem):
    monkeypatch.setenv("NRP_KEY", key)
    with pytest.raises(BadInput, match=problem):
        LaunchPlan(RunOptions(str(ROVER), layout=layout, elsewhere=names, out=str(tmp_path / "run")))
    assert not (tmp_path / "run").exists()
