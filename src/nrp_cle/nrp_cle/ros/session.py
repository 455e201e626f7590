"""A session on the ROS graph: its domain, its nodes in this process and in others, and its watchdog."""

from __future__ import annotations

import contextlib
import logging
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nrp_cle.control.threaded import ThreadedController
from nrp_cle.control.watchdog import Watchdog
from nrp_cle.engine.engine import Engine
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.launching.child_processes import ChildProcesses
from nrp_cle.launching.plan import check_domain, node_environment, port_nodes
from nrp_cle.options import RunOptions
from nrp_cle.ros.live_scene import LiveScene
from nrp_cle.ros.node import ROS_STATES, CleNode
from nrp_cle.ros.trust import Trust
from nrp_cle.session import Session, make_engine
from nrp_core import stopwatch
from nrp_ros.graph import Graph
from nrp_ros.network import DomainClaim, is_open, wanted_domain
from nrp_ros.port_client import PortClient
from nrp_ros.remote_ports import RemoteBrain, RemoteFunctions, RemoteWorld
from nrp_ros.signing import KEY_VARIABLE


@dataclass(frozen=True)
class Launched:
    """The launcher has started the other nodes, and holds the ROS domain."""

    key: str
    ros_arguments: Sequence[str]


class RosSession(Session):
    """Unless it was `launched`, it claims a domain and starts the other nodes itself."""

    def __init__(
        self,
        experiment: Experiment,
        options: RunOptions,
        run_folder: Path | None,
        launched: Launched | None = None,
        paths: Paths | None = None,
    ) -> None:
        pace, self._profiles = options.real_time_factor, options.profile
        self._apart = {node.name: node for node in port_nodes(experiment, options.network)}
        self._children = ChildProcesses()
        self._followed = "unconfigured"
        with contextlib.ExitStack() as on_failure:
            self._claim = None if launched else DomainClaim()
            if self._claim:
                on_failure.callback(self._claim.release)
                check_domain(experiment, self._claim)
            self.domain = domain = self._claim.domain if self._claim else wanted_domain()
            self._environment = {} if launched else node_environment(domain)
            self._graph = Graph(domain, options.network, launched.ros_arguments if launched else ())
            on_failure.callback(self._graph.close)
            engine = self._make_engine(
                experiment, paths, launched.key if launched else self._environment[KEY_VARIABLE]
            )
            interactive = options.interactive or options.paused or options.watch
            controller = ThreadedController(engine, pace, interactive, stops_at_end=launched is not None)
            on_failure.callback(controller.close, engine.close, 1.0)
            super().__init__(controller, run_folder)
            self._attach_graph(Trust(options.allow_remote_code or not is_open(options.network)))
            on_failure.pop_all()
        self._watchdog = Watchdog(controller, self._children.check, self._awaited)

    def load(self) -> None:
        if self._claim and self._claim.notice:
            logging.getLogger("nrp").warning(self._claim.notice)
        super().load()

    def _make_engine(self, experiment: Experiment, paths: Paths | None, key: str) -> Engine:
        graph, apart = self._graph, self._apart
        brain = RemoteBrain(graph, key) if "brain" in apart else None
        world = RemoteWorld(graph, key) if "world" in apart else None
        functions = {
            name: RemoteFunctions(graph, name, key) for name in experiment.function_nodes if name in apart
        }
        self._clients: list[PortClient[Any, Any]] = [
            client for client in (brain, world, *functions.values()) if client
        ]
        return make_engine(experiment, paths, brain, world, functions)

    def _attach_graph(self, trust: Trust) -> None:
        experiment, controller = self.engine.experiment, self.controller
        ports = (
            ["brain"] * bool(experiment.brain)
            + ["world"] * bool(experiment.world)
            + experiment.function_nodes
        )
        here = [name for name in ports if name not in self._apart]
        node = CleNode(self._graph, controller, self.saver, trust, here, self.run_folder)
        self._feed.outlets.append(node.topic_publisher)
        self.engine.observers += [node, LiveScene(self._graph, node.ros_node, controller, self._scene)]
        controller.on_change += [node.follow_state, self._tell_clients]
        self._graph.spin_in_background()

    def _before_load(self) -> None:
        for node in self._apart.values() if self._claim else ():
            self._children.start(node, self._environment)
        for client in self._clients:
            client.connect()
            if self._profiles:
                client.start_profile()
        if self._profiles:
            stopwatch.start()

    def _tell_clients(self) -> None:
        state = ROS_STATES[self.controller.state]
        if state not in (self._followed, "finalized"):
            self._followed = state
            for client in self._clients:
                client.follow(state)

    def _awaited(self) -> list[str]:
        return [client.name for client in self._clients if client.is_awaited]

    def _release(self, patience_s: float) -> None:
        self._watchdog.close(patience_s)
        is_aborted = self.controller.is_aborted
        for client in self._clients if is_aborted else ():
            client.abandon()
        has_ended = self.controller.close(
            self._close_ports, min(patience_s, 3.0) if is_aborted else patience_s
        )
        self._children.stop(0)
        if has_ended:
            self._graph.close(patience_s)
        else:  # the engine's thread could yet use the nodes
            self._graph.stop_spinning(patience_s)
        if self._claim:
            self._claim.release()

    def _close_ports(self) -> None:
        """On the engine's thread, which owns them."""
        self.engine.close()
        self._children.stop(1.0)


def take_key() -> str:
    """Removed from the environment, so that what a TF starts does not inherit it."""
    return os.environ.pop(KEY_VARIABLE, "")
