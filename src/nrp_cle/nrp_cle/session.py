"""One simulation in this process: the engine, joined to its ports, the ROS graph and its run folder."""

from __future__ import annotations

import concurrent.futures
import contextlib
import logging
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nrp_interfaces.srv import StepBrain, StepFunctions, StepWorld

from nrp_cle.children import Children
from nrp_cle.controller import Controller
from nrp_cle.engine import Engine
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.feed import Feed
from nrp_cle.heartbeat import Heartbeat
from nrp_cle.life_cycle import ENDED
from nrp_cle.options import RunOptions
from nrp_cle.plan import check_domain, node_environment, port_nodes
from nrp_cle.ports import FunctionNodes, Ports
from nrp_cle.recording.recorder import Recorder
from nrp_cle.robot_link import RobotLink
from nrp_cle.ros.node import ROS_STATES, CleNode
from nrp_cle.ros.trust import Trust
from nrp_cle.saving import Saver
from nrp_cle.scene.live import LiveScene
from nrp_cle.scene.picture import Picture
from nrp_cle.scene.recorded import RecordedScene
from nrp_cle.watchdog import Watchdog
from nrp_core import stopwatch
from nrp_core.errors import NrpError
from nrp_core.simulators import create_world
from nrp_ros.graph import Graph
from nrp_ros.network import DomainClaim, is_open, wanted_domain
from nrp_ros.port_client import PortClient
from nrp_ros.signing import KEY_VARIABLE

_log = logging.getLogger("nrp")


@dataclass(frozen=True)
class Launched:
    """The launcher has started the other nodes, and holds the ROS domain."""

    key: str
    ros_arguments: Sequence[str]


class Session:
    def __init__(
        self,
        experiment: Experiment,
        options: RunOptions,
        run_folder: Path | None,
        launched: Launched | None = None,
        paths: Paths | None = None,
    ) -> None:
        pace = options.real_time_factor
        self.run_folder, self._profiles = run_folder, options.profile
        self._claim = None if launched else DomainClaim()
        if self._claim:
            check_domain(experiment, self._claim)
        self.domain = self._claim.domain if self._claim else wanted_domain()
        self._environment = {} if launched else node_environment(self.domain)
        self._key = launched.key if launched else self._environment[KEY_VARIABLE]
        self._apart = {node.name: node for node in port_nodes(experiment, options.network)}
        self._children = Children()
        self._clients: dict[str, PortClient] = {}
        self._local: dict[str, Any] = {}
        self._followed, self._closed = "unconfigured", False
        self._graph = Graph(self.domain, options.network, launched.ros_arguments if launched else ())

        heartbeat = Heartbeat.inherited()
        self.engine = Engine(
            experiment, self._ports(experiment), paths or Paths(experiment.folder), heartbeat
        )
        interactive = options.interactive or options.paused or options.watch
        self.controller = Controller(self.engine, pace, interactive, stops_at_end=launched is not None)
        self.saver, self._feed = Saver(self.engine), Feed(self.engine)
        trust = Trust(options.allow_remote_code or not is_open(options.network))
        self._node = CleNode(self._graph, self.controller, self.saver, trust, list(self._local), run_folder)
        self._feed.outlets.append(self._node.mirror)
        self.engine.watched = self._feed.watched
        self._picture = Picture(self.engine)
        scene = LiveScene(self._graph, self._node.ros_node, self.controller, self._picture)
        self.engine.observers += [self.saver, self._node, self._feed, self._picture, scene]
        self.controller.on_change += [self._node.follow_state, self._tell_clients]
        self._watchdog = Watchdog(self.controller, heartbeat, self._children.check, self._awaited)
        self._graph.spin_in_background()

    def load(self) -> concurrent.futures.Future[None]:
        if self._claim and self._claim.notice:
            _log.warning(self._claim.notice)
        _log.addHandler(self._feed)
        return self.controller.load(self._connect, self._prepare)

    def end(self, patience_s: float | None) -> None:
        """Stops the simulation: in good order, or else from this thread once `patience_s` is over."""
        if self.controller.state not in ENDED:
            try:
                self.controller.stop().exception(patience_s)
            except concurrent.futures.TimeoutError:
                self.controller.abort(None)
                self._watchdog.interrupt()

    def close(self, patience_s: float = 10.0) -> None:
        if self._closed:
            return
        self._closed = True
        self.end(patience_s)
        self._watchdog.close()
        _log.removeHandler(self._feed)
        if self.controller.is_aborted:
            for client in self._clients.values():
                client.abandon()
        self.controller.close(self._release)
        self.controller.thread.join(min(patience_s, 3.0) if self.controller.is_aborted else patience_s)
        self._children.stop(0)
        if self.controller.thread.is_alive():  # it could yet use the nodes
            self._graph.stop_spinning(patience_s)
        else:
            self._graph.close(patience_s)
        if self._claim:
            self._claim.release()

    def _ports(self, experiment: Experiment) -> Ports:
        from nrp_brain_node.nest import NestBrain
        from nrp_tf.runner import FunctionRunner

        def port(name: str, step_service: type, make: Any, *arguments: str) -> Any:
            if name in self._apart:
                return self._clients.setdefault(name, PortClient(self._graph, name, step_service, self._key))
            return self._local.setdefault(name, make(*arguments))

        return Ports(
            port("brain", StepBrain, NestBrain) if experiment.brain else None,
            port("world", StepWorld, create_world, experiment.simulator) if experiment.world else None,
            FunctionNodes(
                {name: port(name, StepFunctions, FunctionRunner, name) for name in experiment.function_nodes}
            ),
        )

    def _connect(self) -> None:
        for node in self._apart.values() if self._claim else ():
            self._children.start(node, self._environment)
        for client in self._clients.values():
            client.connect()
            if self._profiles:
                client.profile()
        if self._profiles:
            stopwatch.start()

    def _prepare(self) -> None:
        if self.engine.assembly.is_simulated:
            return self._record()
        link = RobotLink(self.controller)
        link.wait()
        self._record()
        self.engine.observers.append(link)
        self.controller.on_change.insert(0, link.follow_state)  # before the recording, which takes its time

    def _record(self) -> None:
        if self.run_folder:
            recorder = Recorder(self.run_folder, self.controller)
            self._feed.outlets.append(recorder.bag)
            self.controller.on_change.insert(0, recorder.follow_state)
            self.engine.observers += [RecordedScene(recorder.bag, self._picture), recorder]
            self.engine.chores.append(recorder.catch_up)
            recorder.rewired()
            self._feed.rewired()

    def _tell_clients(self) -> None:
        state = ROS_STATES[self.controller.state]
        if state not in (self._followed, "finalized"):
            self._followed = state
            for client in self._clients.values():
                client.follow(state)

    def _awaited(self) -> list[str]:
        return [name for name, client in self._clients.items() if client.is_awaited]

    def _release(self) -> None:
        """On the engine's thread, which owns the ports."""
        self.engine.director.close()
        for port in (*self._clients.values(), *self._local.values()):
            with contextlib.suppress(NrpError):
                port.close()
        self._children.stop(1.0)


def take_key() -> str:
    """Removed from the environment, so that what a TF starts does not inherit it."""
    return os.environ.pop(KEY_VARIABLE, "")
