"""The engine, the brain and the world on three hosts, which are namespaces that only this test can see."""

import json
import os
import secrets
import shlex
import shutil
import subprocess
import sys

import pytest

from nrp_cle import Simulation

pytestmark = [pytest.mark.slow, pytest.mark.mujoco]
UNSHARE = ["unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"]
NODES = {"brain": ["nrp_brain_node.node"], "world": ["nrp_worlds.node", "--simulator", "mujoco"]}


class Hosts:
    """A shell on the engine's host, with a cable to each of the others. All ends with that shell."""

    def __init__(self, folder, wait_for):
        self.folder, self._wait_for, self._commands = folder, wait_for, 0
        environment = os.environ | {"NRP_KEY": secrets.token_hex(16), "ROS_DOMAIN_ID": "0"}
        environment["PATH"] += ":/usr/sbin:/sbin"
        self.shell = subprocess.Popen(
            [*UNSHARE, "--map-root-user", "sh"], stdin=subprocess.PIPE, cwd=folder, env=environment, text=True
        )

    def wire(self):
        self.do("mount -t tmpfs none /run && mount -t tmpfs none /dev/shm && ip link set lo up")
        for net, host in enumerate(NODES):
            self.do(
                f"ip netns add {host} && ip link add name to_{host} type veth peer name eth0 netns {host} && "
                f"ip address add 192.0.2.{4 * net + 1}/30 dev to_{host} && ip link set to_{host} up && "
                f"ip -n {host} address add 192.0.2.{4 * net + 2}/30 dev eth0 && "
                f"ip -n {host} link set eth0 up && ip -n {host} link set lo up"
            )
            self._wait_for(lambda host=host: "state UP" in self.do(f"ip -n {host} link show eth0"))

    def run(self, experiment, *options):
        for host, node in NODES.items():
            # With shared memory or process ids in common, it would not be another host.
            apart = (
                f"mount -t tmpfs none /dev/shm && {shlex.join([sys.executable, '-m', *node, '--network'])}"
            )
            self.start(host, f"ip netns exec {host} unshare -pf --mount-proc sh -c {shlex.quote(apart)}")
        run = [sys.executable, "-m", "nrp_cli", "run", str(experiment), "--out=run", *options]
        self.start("engine", f"{shlex.join(run)} --layout=distributed --elsewhere=brain,world --network")

    def start(self, name, line):
        (self.folder / f"{name}.txt").touch()
        print(
            f"({{ {line}; }} >{name}.txt 2>&1; echo $? >{name}.status) &", file=self.shell.stdin, flush=True
        )

    def do(self, line):
        self._commands += 1
        self.start(self._commands, line)
        return self.wait(self._commands)

    def output(self, name):
        return (self.folder / f"{name}.txt").read_text()

    def wait(self, name, status=0):
        file = self.folder / f"{name}.status"
        assert int(self._wait_for(lambda: file.exists() and file.read_text(), 300)) == status, self.output(
            name
        )
        return self.output(name)


@pytest.fixture
def hosts(tmp_path, wait_for):
    if not (shutil.which("unshare") and shutil.which("ip", path=os.environ["PATH"] + ":/usr/sbin:/sbin")):
        pytest.skip("several hosts need unshare and ip (Debian's util-linux and iproute2)")
    if subprocess.run([*UNSHARE, "--map-root-user", "true"], capture_output=True).returncode:
        pytest.skip("several hosts need user namespaces, which are restricted here")
    hosts = Hosts(tmp_path, wait_for)
    with hosts.shell:
        try:
            hosts.wire()
            yield hosts
        finally:
            hosts.shell.kill()


def summary_as_in_one_process(hosts, experiment):
    summary = json.loads((hosts.folder / "run/summary.json").read_text())
    with Simulation.load(experiment, duration="forever") as alone:
        alone.step(summary["steps"])
        assert summary["trace_hash"] == alone.trace_hash
    return summary


def test_three_hosts_give_the_trace_of_one_process(hosts, rover):
    hosts.run(rover())
    for name in ("engine", *NODES):
        hosts.wait(name)
    assert summary_as_in_one_process(hosts, rover())["steps"] == 50


def test_a_short_cut_changes_nothing_and_a_lasting_one_halts_the_run(hosts, rover, wait_for):
    def wait_for_steps():
        trace = hosts.folder / "run/trace.bin"
        before = wait_for(lambda: trace.exists() and trace.stat().st_size, 180)
        wait_for(lambda: trace.stat().st_size > before + 20)

    hosts.run(rover(step_timeout=120), "--duration=forever", "--pace=0.5")
    wait_for_steps()
    hosts.do("ip link set to_world down && sleep 2 && ip link set to_world up")
    wait_for_steps()
    hosts.do("ip link set to_brain down")
    message = "the link to the brain node is lost"
    assert message in hosts.wait("engine", 1)
    summary = summary_as_in_one_process(hosts, rover())
    assert summary["state"] == "halted" and message in summary["error"]
    hosts.wait("world")
    assert "the link to the engine is lost" in hosts.wait("brain", 1)
