"""The CLE node: a thin shell round the controller."""

from __future__ import annotations

import threading
from pathlib import Path
from typing import Any

from nrp_interfaces.msg import Status

from nrp_cle.control.controller import Controller
from nrp_cle.editing.saving import Saver
from nrp_cle.engine.observer import Observer
from nrp_cle.life_cycle import State
from nrp_cle.ros.async_services import AsyncServices
from nrp_cle.ros.control_services import ControlServices
from nrp_cle.ros.edit_services import EditServices
from nrp_cle.ros.listening import TopicListener
from nrp_cle.ros.outline_topic import OutlineTopic
from nrp_cle.ros.parameters import RosParameters
from nrp_cle.ros.publishing import TopicPublisher
from nrp_cle.ros.trust import Trust
from nrp_cle.ros.world_file_services import WorldFileServices
from nrp_cle.ros.world_services import WorldServices
from nrp_core import ros_names
from nrp_core.errors import BadInput, NrpError
from nrp_core.messages import Message, header
from nrp_ros.convert import to_ros
from nrp_ros.errors import printable
from nrp_ros.graph import LATCHED, Graph
from nrp_ros.lifecycle import ManagedNode

ROS_STATES: dict[State, str] = {
    "created": "unconfigured",
    "initialized": "inactive",
    "started": "active",
    "paused": "inactive",
    "stopped": "finalized",
    "halted": "finalized",
}
_STATUS_S = 0.25


class CleNode(Observer):
    """`companions` are the nodes of the ports that run in this process."""

    def __init__(
        self,
        graph: Graph,
        controller: Controller,
        saver: Saver,
        trust: Trust,
        companions: list[str],
        run: Path | None,
    ) -> None:
        self._graph, self._controller, self._run = graph, controller, run
        self._managed = ManagedNode(graph, ros_names.ENGINE_NODE, self._on_transition)
        self._followers = [self._managed, *(ManagedNode(graph, name) for name in companions)]
        self._shown: tuple[State, NrpError | None] | None = None
        node = self.ros_node = self._managed.node
        listener = TopicListener(graph, node, controller)
        self.topic_publisher = TopicPublisher(node, listener)
        self._status = node.create_publisher(Status, ros_names.STATUS, LATCHED)
        self._publishing = threading.Lock()  # or an older status could overtake a newer one
        self._parameters = RosParameters(node, controller)
        services = AsyncServices(graph, node)
        ControlServices(services, controller, self._status_message)
        WorldServices(services, controller, trust)
        WorldFileServices(services, controller, trust)
        EditServices(services, controller, saver, trust)
        OutlineTopic(node, controller)
        graph.every(_STATUS_S, self._publish_status)
        graph.every(1.0, listener.check_senders)

    def rewired(self) -> None:
        self._graph.soon(self._parameters.follow)

    def follow_state(self) -> None:
        now = self._controller.state, self._controller.error
        if now != self._shown:
            self._shown = now
            self._graph.soon(self._show_state)
            if now[1] and now[0] != "stopped":
                self._managed.report(now[1])

    def _show_state(self) -> None:
        for follower in self._followers:
            follower.follow(ROS_STATES[self._controller.state])
        self._publish_status()

    def _on_transition(self, transition: str) -> None:
        controller = self._controller
        verbs = {"activate": controller.start, "deactivate": controller.pause, "shutdown": controller.stop}
        if controller.state == "created" or transition not in verbs:
            raise BadInput(
                "the experiment loads by itself, once. "
                f"To begin again, call {ros_names.absolute('reset_simulation')}."
            )
        verbs[transition]().result()

    def _publish_status(self) -> None:
        with self._publishing:
            self._status.publish(self._status_message())

    def _status_message(self) -> Any:
        status, engine = self._controller.status, self._controller.engine
        fields = {
            "header": header(engine.clock_ns),
            "experiment": printable(engine.experiment.name),
            "run_folder": printable(str(self._run or "")),
            **{name: value for name, value in vars(status).items() if name != "time_s"},
            **{f"{part}_time_s": seconds for part, seconds in status.time_s.items()},
            "error": printable(status.error),
        }
        return to_ros(Message("", "nrp_interfaces/msg/Status", fields))
