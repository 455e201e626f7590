"""Turns an experiment into the processes that run it. `nrp run` and `ros2 launch` both start this plan."""

from __future__ import annotations

import contextlib
import json
import logging
import os
import secrets
import shlex
import sys
from dataclasses import dataclass, replace
from importlib.metadata import entry_points
from pathlib import Path

from nrp_cle.experiment.model import Experiment
from nrp_cle.launching.remote_nodes import named_nodes, take_shared_key
from nrp_cle.options import RunOptions
from nrp_cle.recording.folder import reserve_run_folder
from nrp_core import ros_names
from nrp_core.errors import BadInput
from nrp_core.functions.port import DEFAULT_NODE
from nrp_ros.network import DomainClaim
from nrp_ros.processes import LAUNCHER_VARIABLE
from nrp_ros.signing import KEY_VARIABLE

ENGINE = ros_names.ENGINE_NODE
_VIEWERS = ("view", "foxglove")


@dataclass(frozen=True)
class NodePlan:
    name: str
    command: tuple[str, ...]
    is_viewer: bool = False  # the run goes on without it
    stops_robot: bool = False  # it is given the time to, before it is killed


class LaunchPlan:
    """The nodes of one run, the engine's first. It holds the run's ROS domain until it is released."""

    def __init__(self, options: RunOptions) -> None:
        self.experiment = options.load_experiment()
        viewers = _viewer_nodes(self.experiment, options)
        ports = port_nodes(self.experiment, options.network)
        remote = named_nodes(options.elsewhere, [node.name for node in ports])
        key = {KEY_VARIABLE: take_shared_key()} if remote else {}
        self.claim = DomainClaim()
        check_domain(self.experiment, self.claim)
        self._is_new = options.out is None or not os.path.exists(os.path.expanduser(options.out))
        self.run_folder = reserve_run_folder(options.out, self.experiment.name)
        self._environment = node_environment(self.claim.domain) | key
        for node in (node for node in ports if node.name in remote):
            logging.getLogger("nrp").warning(self._awaiting(node))
        arguments = replace(
            options, out=str(self.run_folder), experiment=str(self.experiment.file)
        ).arguments()
        engine = NodePlan(ENGINE, (sys.executable, "-m", "nrp_cle.main", *arguments))
        self.nodes = [engine, *(node for node in ports if node.name not in remote), *viewers]

    def environment_of(self, node: NodePlan) -> dict[str, str]:
        """A viewer is one more ROS client, and does not get the key that the nodes' own calls need."""
        return {
            name: value
            for name, value in self._environment.items()
            if not (node.is_viewer and name == KEY_VARIABLE)
        }

    def release(self) -> None:
        self.claim.release()
        if self._is_new:
            with contextlib.suppress(OSError):  # it is empty only if the experiment never loaded
                self.run_folder.rmdir()

    def _awaiting(self, node: NodePlan) -> str:
        module = next(index for index, word in enumerate(node.command) if word.endswith(".node"))
        return (
            f"waiting for the {node.name} node. Start it with the same {KEY_VARIABLE}: "
            f"ROS_DOMAIN_ID={self.claim.domain} python -m {shlex.join(node.command[module:])}"
        )


def port_nodes(experiment: Experiment, network: bool) -> list[NodePlan]:
    """The nodes that have a process of their own, apart from the engine."""
    apart = experiment.layout == "distributed"
    modules: dict[str, tuple[str, ...]] = {}
    if experiment.brain and experiment.brain.processes > 1:
        modules["brain"] = ("nrp_brain_node.mpi.node", "--processes", str(experiment.brain.processes))
    elif apart and experiment.brain:
        modules["brain"] = ("nrp_brain_node.node",)
    if experiment.on_hardware or (apart and experiment.world):
        modules["world"] = ("nrp_worlds.node", "--simulator", experiment.simulator)
    modules |= {name: ("nrp_tf.node",) for name in experiment.function_nodes if apart or name != DEFAULT_NODE}
    return [
        NodePlan(
            name,
            (*_python(experiment, name), *module, "--name", name, *(["--network"] if network else [])),
            stops_robot=name == "world" and experiment.on_hardware,
        )
        for name, module in modules.items()
    ]


def check_domain(experiment: Experiment, claim: DomainClaim) -> None:
    """A simulation can move to a free ROS domain. A robot cannot, and must not have two drivers."""
    if experiment.on_hardware and claim.domain != claim.wanted:
        claim.release()
        raise BadInput(
            f"another run is using ROS domain {claim.wanted}, where the robot is. Stop that run first."
        )


def node_environment(domain: int) -> dict[str, str]:
    """What each node of a run needs on top of the launcher's own."""
    return {
        "ROS_DOMAIN_ID": str(domain),
        KEY_VARIABLE: secrets.token_hex(32),
        LAUNCHER_VARIABLE: str(os.getpid()),
    }


def _viewer_nodes(experiment: Experiment, options: RunOptions) -> list[NodePlan]:
    """Viewers stand above the engine. Each registers, under its option's name, what gives its command."""
    nodes = []
    for name in (name for name in _VIEWERS if getattr(options, name)):
        installed = entry_points(group="nrp.viewers")
        if name not in installed.names:
            raise BadInput(f"--{name} needs the package nrp_viewer, which is not installed.")
        nodes.append(NodePlan(name, tuple(installed[name].load()(experiment, options)), is_viewer=True))
    return nodes


def _python(experiment: Experiment, node: str) -> tuple[str, ...]:
    if node not in experiment.interpreters:
        return sys.executable, "-m"
    ours = {
        "version": sys.version_info[:2],
        "path": [entry for entry in sys.path[1:] if os.path.isdir(entry)],
    }
    return (
        experiment.interpreters[node],
        str(Path(__file__).parent / "own_python" / "run.py"),
        json.dumps(ours),
    )
