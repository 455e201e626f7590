"""Topics, and the subscribers and publishers that TFs get for them."""

from __future__ import annotations

import re
import reprlib
from collections import deque
from collections.abc import Callable, Mapping
from typing import Any

from nrp_core.errors import BadInput, suggestion
from nrp_core.messages import Message, NotFinite, TopicUse
from nrp_ros.convert import from_ros, message_class, to_ros, type_name
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite, Handle

_NAME = re.compile(r"(/[A-Za-z_][A-Za-z0-9_]*)+")


class Topic:
    """A topic's name and its message class, as `Topic("/husky/cmd_vel", Twist)`.

    The type may be a name ('geometry_msgs/msg/Twist'), or left out where a robot has the topic.
    """

    def __init__(self, name: str, topic_type: type | str | None = None) -> None:
        if not isinstance(name, str) or not _NAME.fullmatch("/" + name.removeprefix("/")):
            raise BadInput(
                f"{name!r} is not a topic name. Use letters, digits and '_' between slashes, as in "
                "'/husky/cmd_vel', and start no part with a digit."
            )
        kind = message_class(topic_type) if isinstance(topic_type, str) else topic_type
        if kind is not None and not is_message_class(kind):
            raise BadInput(
                f"the type of {name} is {reprlib.repr(kind)}, but must be a message class such as Twist, "
                "without brackets after it."
            )
        self.name = "/" + name.removeprefix("/")
        self.topic_type: Any = kind

    def __repr__(self) -> str:
        return f"Topic({self.name!r}, {getattr(self.topic_type, '__name__', None)})"


class PreprocessedTopic(Topic):
    """A topic whose messages pass through `pre_processing`: once when first read, or before being sent."""

    def __init__(
        self, name: str, topic_type: type | str | None, pre_processing: Callable[[Any], Any]
    ) -> None:
        super().__init__(name, topic_type)
        if not callable(pre_processing):
            raise BadInput(f"pre_processing must be a function, but is {reprlib.repr(pre_processing)}.")
        self.pre_processing = pre_processing


class Subscriber(Handle):
    __slots__ = ()
    _called = "a subscriber"
    _binding: SubscriberBinding

    @property
    def value(self) -> Any:
        """The latest message. Until one arrives, and after a reset, it is `initial_value` (None)."""
        latest = self._binding.inbox.latest
        return self._binding.initial if latest is None else self._binding.opened(latest)

    @property
    def changed(self) -> bool:
        """Whether a message has arrived since this TF last ran."""
        return bool(self._binding.inbox.new)

    @property
    def messages(self) -> list[Any]:
        """The messages since this TF last ran, oldest first: the last `queue_size` of them."""
        return [self._binding.opened(arrival) for arrival in self._binding.inbox.new]


def subscribed_class(subscriber: Subscriber) -> Any:
    """The class that `.value` is sure to have once there is a message, or None."""
    binding = subscriber._binding
    is_plain = (
        len(binding.types) == 1
        and binding.initial is None
        and not isinstance(binding.topic, PreprocessedTopic)
    )
    return (binding.topic.topic_type or message_class(binding.types[0])) if is_plain else None


class Publisher(Handle):
    __slots__ = ()
    _called = "a publisher"
    _binding: PublisherBinding

    def send_message(self, value: Any) -> None:
        """Sends a copy of the message. For a type of `std_msgs`, its bare `data` will do."""
        self._binding.send(value)


class _Arrival:
    """A message that is converted only if it is read, and for each subscriber apart, which may change it."""

    __slots__ = ("message", "opened_by", "value")
    value: Any

    def __init__(self, message: Message) -> None:
        self.message = message
        self.opened_by: Topic | None = None


class _Inbox:
    def __init__(self, size: int) -> None:
        self.latest: _Arrival | None = None
        self.new: deque[_Arrival] = deque(maxlen=size)


class SubscriberBinding(Binding):
    def __init__(self, site: BindingSite, topic: Topic, initial: Any, queue_size: int) -> None:
        offered = [*site.spec.world.sensors, *site.spec.world.commands] if site.spec.world else []
        self.topic, self.initial = topic, initial
        self.types = _types(topic, offered)
        self.inbox = _Inbox(queue_size)
        self.handle = Subscriber(self)
        site.needs.reads.append(TopicUse(topic.name, self.types, site.function, site.where))

    def receive(self, message: Message) -> None:
        self.inbox.latest = arrival = _Arrival(message)
        self.inbox.new.append(arrival)

    def opened(self, arrival: _Arrival) -> Any:
        topic = self.topic
        if arrival.opened_by is not topic:
            if self.types and arrival.message.type not in self.types:
                raise BadInput(
                    f"{topic.name} is read as {self.types[0]}, but a {arrival.message.type} arrived on it. "
                    "Change the type in nrp.Topic."
                )
            value = to_ros(arrival.message)
            arrival.value = topic.pre_processing(value) if isinstance(topic, PreprocessedTopic) else value
            arrival.opened_by = topic
        return arrival.value

    def triggered(self) -> bool:
        return bool(self.inbox.new)

    def finish(self) -> None:
        self.inbox.new.clear()

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        for name, binding in earlier.items():
            if isinstance(binding, SubscriberBinding) and (binding.topic.name, binding.types) == (
                self.topic.name,
                self.types,
            ):
                if name == parameter and binding.inbox.new.maxlen == self.inbox.new.maxlen:
                    self.inbox = binding.inbox
                    return
                self.inbox.latest = binding.inbox.latest and _Arrival(binding.inbox.latest.message)

    def forget(self, scope: str) -> None:
        if scope == "messages":
            self.inbox.latest = None
            self.inbox.new.clear()


class PublisherBinding(Binding):
    def __init__(self, site: BindingSite, topic: Topic) -> None:
        commands = site.spec.world.commands if site.spec.world else ()
        known = [use.topic for use in commands]
        types = _types(topic, list(commands))
        if not types:
            hint = f"{suggestion(topic.name, known)} Otherwise give" if known else "Give"
            raise BadInput(
                f"no robot takes the topic '{topic.name}', so its type is unknown. "
                f"{hint} the type: nrp.Topic('{topic.name}', TYPE)."
            )
        self._topic = topic
        self._class = topic.topic_type or message_class(types[0])
        self._takes_bare_data = types[0].startswith("std_msgs/") and hasattr(self._class, "data")
        # Sensor data has infinite ranges and NaN for 'unknown', and a TF may pass it on.
        self._must_be_finite = topic.name in known or not types[0].startswith("sensor_msgs/")
        self.handle = Publisher(self)
        site.needs.writes.append(TopicUse(topic.name, types[:1], site.function, site.where))

    def send(self, value: Any) -> None:
        topic = self._topic
        if isinstance(topic, PreprocessedTopic):
            value = topic.pre_processing(value)
        if type(value) is not self._class:
            value = self._wrapped(value)
        try:
            message = from_ros(topic.name, value, self._must_be_finite)
        except NotFinite:
            raise
        except BadInput as error:
            raise BadInput(f"the message for {topic.name} is malformed: {error.message}") from None
        scope.running("a publisher").outbox.messages.append(message)

    def _wrapped(self, value: Any) -> Any:
        if self._takes_bare_data and not is_message_class(type(value)):
            try:
                return self._class(data=value)
            except (AssertionError, TypeError, ValueError, OverflowError):
                pass
        raise BadInput(
            f"{self._topic.name} takes a {self._class.__name__}, but was given the "
            f"{type(value).__name__} {value!r:.120}."
        )


def as_topic(given: Topic | str) -> Topic:
    return given if isinstance(given, Topic) else Topic(given)


def is_message_class(value: Any) -> bool:
    return isinstance(value, type) and hasattr(value, "get_fields_and_field_types")


def _types(topic: Topic, offered: list[TopicUse]) -> tuple[str, ...]:
    if topic.topic_type:
        return (type_name(topic.topic_type),)
    return next((use.types for use in offered if use.topic == topic.name), ())
