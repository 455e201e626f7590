"""rospy's publishers and subscribers, on the loop's own topics."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from nrp_core.errors import caller
from nrp_core.messages import TopicUse, check_finite
from nrp_ros.convert import from_ros, type_name
from nrp_tf.language.topics import Topic
from nrp_tf.nrp3.host import host
from nrp_tf.nrp3.services import ServiceProxy

SET_STATE = "/gazebo/set_model_state"  # a topic as well as a service


class Publisher:
    """Made while its file loads, it also shows on the ROS graph and in the recording."""

    def __init__(self, name: str, data_class: Any, *_: object, **options: object) -> None:
        self.name, self._class = Topic(name).name, data_class
        if self.name != SET_STATE:
            use = TopicUse(self.name, (type_name(Topic(name, data_class).topic_type),), "Publisher", caller())
            if use not in host().writes:
                host().writes.append(use)

    def publish(self, *arguments: Any, **named: Any) -> None:
        """A message, or its fields."""
        if self.name == SET_STATE:
            if arguments != (None,):  # from a TF that has nothing to return
                ServiceProxy(SET_STATE)(*arguments)
            return
        if len(arguments) == 1 and isinstance(arguments[0], self._class):
            message = arguments[0]
        else:
            fields = list(self._class.get_fields_and_field_types())[: len(arguments)]
            message = self._class(**dict(zip(fields, arguments, strict=True)), **named)
        plain = from_ros(self.name, message)
        if not plain.type.startswith("sensor_msgs/"):
            check_finite(plain)
        host().publish(plain)

    def get_num_connections(self) -> int:
        """Never 0, as code waits on that for a delivery which here is certain."""
        return 1

    def unregister(self) -> None:
        pass


class Subscriber:
    """For state machines. The callback runs at step boundaries, before the machine's turn."""

    def __init__(
        self, name: str, data_class: Any, callback: Callable[..., object], callback_args: Any = None, **_: Any
    ) -> None:
        extra = () if callback_args is None else (callback_args,)
        self._deliver = lambda message: callback(message, *extra)
        host().subscribe(Topic(name).name, data_class, self._deliver)

    def unregister(self) -> None:
        host().unsubscribe(self._deliver)
