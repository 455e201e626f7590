"""Joins a TF to what rospy reached by itself: Gazebo's services and topics, and the file's publishers."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from nrp_core.errors import BadInput, suggestion
from nrp_core.messages import TopicUse
from nrp_tf.binding.base import Binding, BindingSite, Handle
from nrp_tf.binding.declaration import Decorator
from nrp_tf.language.engine_access import WorldBinding
from nrp_tf.language.mappings import _mapping
from nrp_tf.nrp3.host import function_host
from nrp_tf.nrp3.poses import STATE_TOPICS, states_message
from nrp_tf.nrp3.services import ServiceProxy
from nrp_tf.nrp3.topics import SET_STATE

GAZEBO_TOPICS = (*STATE_TOPICS, SET_STATE)


def MapGazebo(parameter_name: str, topic: str | None = None) -> Decorator:
    """With a topic, the parameter is its subscriber or publisher. Without, it is the `World`."""
    if topic is not None and topic not in GAZEBO_TOPICS:
        raise BadInput(f"Gazebo has no topic {topic}. {suggestion(topic, GAZEBO_TOPICS)}")
    of_file = function_host().writes
    return _mapping(parameter_name, "Robot2Neuron", lambda site: _GazeboBinding(site, topic, of_file))


class _GazeboTopic(Handle):
    __slots__ = ()
    _called = "a topic of Gazebo"

    @property
    def value(self) -> Any:
        return self._binding.states()

    @property
    def changed(self) -> bool:
        return True

    def send_message(self, value: Any) -> None:
        ServiceProxy(SET_STATE)(value)


class _GazeboBinding(Binding):
    def __init__(self, site: BindingSite, topic: str | None, writes: list[TopicUse]) -> None:
        self._host, self._topic = function_host(), topic or ""
        self._states: Any = None
        if topic or site.spec.world:
            self._host.handle = WorldBinding(site).handle
            site.needs.contacts = True
        self.handle = _GazeboTopic(self) if topic else self._host.handle
        site.needs.writes += [] if topic else [replace(use, owner=site.function) for use in writes]

    def states(self) -> Any:
        self._states = self._states or states_message(self._host.world(), self._topic)
        return self._states

    def finish(self) -> None:
        self._states = None
        if not self._topic:
            self._host.send_efforts()
