"""What nrp_tf.nrp3 needs in order to serve a state machine."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from nrp_cle.protocol.context import ProtocolContext
from nrp_cle.protocol.machines.fiber import Fiber
from nrp_cle.protocol.machines.lock_step import wait
from nrp_cle.protocol.needs import ProtocolNeeds
from nrp_core.errors import BadInput, caller
from nrp_core.messages import Message, TopicUse
from nrp_core.world.handle import WorldHandle
from nrp_core.world_state import WorldState
from nrp_ros.convert import to_ros, type_name
from nrp_tf.nrp3.host import Host, Level
from nrp_tf.nrp3.poses import STATE_TOPICS, states_message

_PATIENCE = 20  # the same question more often than this at one boundary is a loop that waits for the answer


class MachineHost(Host):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self._context: ProtocolContext | None = None  # None while the file loads
        self._early: list[Callable[[ProtocolContext], None]] = []  # what the file did then
        self._reads: list[TopicUse] = []
        self._listeners: list[tuple[str, Callable[[Any], object]]] = []
        self._asked: Counter[Hashable] = Counter()

    def declare(self, needs: ProtocolNeeds) -> None:
        needs.reads += self._reads
        needs.writes += self.writes

    def begin_turn(self, context: ProtocolContext) -> None:
        self._context = context
        self._asked.clear()
        while self._early:
            self._early.pop(0)(context)
        for topic, callback in list(self._listeners):
            for message in self.arrivals(topic):
                callback(message)

    def arrivals(self, topic: str) -> list[Any]:
        if topic in STATE_TOPICS:
            return [states_message(self.world(), topic)]
        step = self._context.step if self._context else None
        return [to_ros(message) for message in (step.messages if step else ()) if message.topic == topic]

    def listen(self, topic: str, kind: Any) -> None:
        """A robot's sensor is sampled only if it is known before the step that someone reads it."""
        if topic in STATE_TOPICS or any(use.topic == topic for use in self._reads):
            return
        if self._context:
            raise BadInput(f"subscribe to {topic} while the file loads, as in the state's __init__.")
        self._reads.append(TopicUse(topic, (type_name(kind),), self._name, caller()))

    def subscribe(self, topic: str, kind: Any, callback: Callable[[Any], object]) -> None:
        self.listen(topic, kind)
        self._listeners.append((topic, callback))

    def unsubscribe(self, callback: Callable[[Any], object]) -> None:
        self._listeners = [entry for entry in self._listeners if entry[1] is not callback]

    def time_ns(self) -> int:
        return self._context.time_ns if self._context else 0

    def log(self, level: Level, text: str) -> None:
        getattr(logging.getLogger("nrp"), level)("%s: %s", self._name, text)

    def world(self) -> WorldHandle:
        return WorldHandle(
            self._state, lambda edit: self._do(lambda context: context.engine.edit_world(edit))
        )

    def commands(self) -> Sequence[str]:
        return sorted(self._context.engine.command_topics) if self._context else ()

    def publish(self, message: Message) -> None:
        self._do(lambda context: context.engine.publish(message))

    def sleep(self, seconds: float) -> None:
        if self._context is None:
            return  # a file slept while loading to let its connections come up
        self.poll("sleep")
        wait(seconds)

    def poll(self, question: Hashable) -> None:
        self._asked[question] += 1
        if self._asked[question] > _PATIENCE and self._context:
            try:
                fiber = Fiber.current()
            except BadInput:  # a subscriber's callback
                return
            fiber.pause()

    def _state(self) -> WorldState:
        if self._context is None:
            raise BadInput("the world cannot be read while the file loads. Move the call into a state.")
        return self._context.engine.world_state()

    def _do(self, action: Callable[[ProtocolContext], None]) -> None:
        if self._context:
            action(self._context)
        else:
            self._early.append(action)
