"""Who is calling. rospy was the same everywhere, but here a TF, a state machine and a brain differ."""

from __future__ import annotations

import logging
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal
from weakref import WeakKeyDictionary

from nrp_core.errors import BadInput
from nrp_core.functions.port import LogLine
from nrp_core.messages import Message, TopicUse
from nrp_core.world.handle import WorldHandle
from nrp_tf.binding import scope

Level = Literal["info", "warning", "error"]


class Host:
    """As it stands it serves a brain file, which has a log and nothing else."""

    def __init__(self) -> None:
        self.writes: list[TopicUse] = []
        self._warned: set[str] = set()
        self._efforts: dict[str, list[tuple[float, float]]] = {}  # by topic: the effort, and its end in ns

    def time_ns(self) -> int:
        return 0

    def log(self, level: Level, text: str) -> None:
        getattr(logging.getLogger("nrp"), level)("%s", text)

    def world(self) -> WorldHandle:
        raise BadInput("Gazebo's services work only while a transfer function or a state is running.")

    def commands(self) -> Sequence[str]:
        """The topics that robots take."""
        return ()

    def publish(self, message: Message) -> None:
        raise BadInput("a publisher works only while a transfer function or a state is running.")

    def subscribe(self, topic: str, kind: Any, callback: Callable[[Any], object]) -> None:
        raise BadInput("only a state machine can have a Subscriber. In a TF, use @nrp.MapRobotSubscriber.")

    def unsubscribe(self, callback: Callable[[Any], object]) -> None:
        pass

    def sleep(self, seconds: float) -> None:
        raise BadInput("only a state can sleep. In a TF, keep the time in a nrp.MapVariable and return.")

    def poll(self, question: Hashable) -> None:
        """Called before each question that a loop might repeat until the answer changes."""

    def warn_once(self, text: str) -> None:
        if text not in self._warned:
            self._warned.add(text)
            self.log("warning", text)

    def add_effort(self, topic: str, effort: float, end_ns: float) -> None:
        self._efforts.setdefault(topic, []).append((effort, end_ns))

    def send_efforts(self) -> None:
        """Gazebo summed the efforts on a joint until each ran out, whereas a command holds for ever."""
        for topic, efforts in list(self._efforts.items()):
            efforts[:] = [(effort, end_ns) for effort, end_ns in efforts if end_ns > self.time_ns()]
            total = float(sum(effort for effort, _ in efforts))
            self.publish(Message(topic, "std_msgs/msg/Float64", {"data": total}))
            if not efforts:
                del self._efforts[topic]


class FunctionHost(Host):
    """That of one TF, or of one file while it loads."""

    def __init__(self) -> None:
        super().__init__()
        self.handle: WorldHandle | None = None

    def time_ns(self) -> int:
        inputs = scope.current("the time").inputs
        return inputs.time_ns if inputs else 0

    def log(self, level: Level, text: str) -> None:
        here = scope.current("the log")
        here.outbox.log.append(LogLine(level, here.name, text))

    def world(self) -> WorldHandle:
        scope.running("a service of Gazebo")
        if self.handle is None:
            raise BadInput("this needs a world, and on the TF: @nrp3.MapGazebo('gazebo') and its parameter.")
        return self.handle

    def commands(self) -> Sequence[str]:
        world = scope.current("the robots").spec.world
        return [use.topic for use in world.commands] if world else ()

    def publish(self, message: Message) -> None:
        scope.running("a publisher").outbox.messages.append(message)


_of_functions: WeakKeyDictionary[scope.Scope, FunctionHost] = WeakKeyDictionary()
_others = [Host()]


def host() -> Host:
    return function_host() if scope.active else _others[-1]


def function_host() -> FunctionHost:
    here = scope.current("nrp3.MapGazebo")
    if here not in _of_functions:
        _of_functions[here] = FunctionHost()
    return _of_functions[here]


@contextmanager
def hosting(given: Host) -> Iterator[None]:
    """For a state machine, whose threads run only while the engine waits for them."""
    _others.append(given)
    try:
        yield
    finally:
        _others.pop()
