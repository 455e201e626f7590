"""The standard ROS 2 life cycle, for a node whose state is decided elsewhere."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable
from typing import Any

from nrp_interfaces.msg import Error
from rclpy.lifecycle import LifecycleNode, TransitionCallbackReturn

from nrp_core import ros_names
from nrp_core.errors import BadInput, NrpError
from nrp_ros import errors, rclpy_internals
from nrp_ros.graph import PUBLISH, Graph

_ORDER = ("unconfigured", "inactive", "active")


class ManagedNode:
    """A LifecycleNode that follows its owner's state, and passes requests from outside to `on_request`.

    rclpy gives no reason for a failed transition, and does not answer an illegal one at all. Here both
    are answered, and the reason goes to the log and the errors topic.
    """

    def __init__(self, graph: Graph, name: str, on_request: Callable[[str], None] | None = None) -> None:
        self.node: Any = graph.add(_Node, name, enable_rosout=False)  # the engine writes /rosout itself
        self.node.on_transition = self._on_transition
        self._on_request = on_request or self._refuse
        self._following = False
        self._changing = threading.RLock()
        self._errors = self.node.create_publisher(Error, ros_names.ERRORS, PUBLISH)
        rclpy_internals.wrap_change_state(self.node, self._change_state_if_legal)

    @property
    def state(self) -> str:
        return rclpy_internals.lifecycle_state(self.node)

    def follow(self, state: str) -> None:
        """Takes the transitions that lead to `state`."""
        with self._changing:
            self._following = True
            try:
                while self.state not in (state, "finalized"):
                    if state == "finalized":
                        transition = "shutdown"
                    elif _ORDER.index(state) > _ORDER.index(self.state):
                        transition = "configure" if self.state == "unconfigured" else "activate"
                    else:
                        transition = "deactivate" if self.state == "active" else "cleanup"
                    getattr(self.node, f"trigger_{transition}")()
            finally:
                self._following = False

    def report(self, error: NrpError) -> None:
        self._errors.publish(errors.to_message(error))

    def _on_transition(self, transition: str) -> Any:
        try:
            if not self._following:
                self._on_request(transition)
        except NrpError as error:
            self._explain(BadInput(f"{transition} failed: {error.message}", error.where, error.trace))
            return TransitionCallbackReturn.FAILURE
        except Exception:
            logging.getLogger("nrp").exception("%s failed", transition)
            return TransitionCallbackReturn.FAILURE
        return TransitionCallbackReturn.SUCCESS

    def _change_state_if_legal(
        self, change_state: Callable[[Any, Any], Any], request: Any, response: Any
    ) -> Any:
        legal = rclpy_internals.legal_transitions(self.node)
        asked = request.transition.label or request.transition.id
        if asked in legal or asked in legal.values():
            with self._changing:
                return change_state(request, response)
        options = ", ".join(legal.values()) or "none"
        self._explain(
            BadInput(f"transition {asked} is not possible while {self.state}. Possible: {options}.")
        )
        return response

    def _explain(self, error: NrpError) -> None:
        named = BadInput(f"{self.node.get_fully_qualified_name()}: {error.message}", error.where, error.trace)
        logging.getLogger("nrp").warning(named)
        self.report(named)

    @staticmethod
    def _refuse(transition: str) -> None:
        engine = ros_names.absolute(ros_names.ENGINE_NODE)
        raise BadInput(f"this node runs in lock step with the others. Ask {engine}, and it will follow.")


class _Node(LifecycleNode):  # type: ignore[misc]
    on_transition: Callable[[str], Any]

    def on_configure(self, _state: Any) -> Any:
        return self.on_transition("configure")

    def on_activate(self, _state: Any) -> Any:
        return self.on_transition("activate")

    def on_deactivate(self, _state: Any) -> Any:
        return self.on_transition("deactivate")

    def on_cleanup(self, _state: Any) -> Any:
        return self.on_transition("cleanup")

    def on_shutdown(self, _state: Any) -> Any:
        return self.on_transition("shutdown")
