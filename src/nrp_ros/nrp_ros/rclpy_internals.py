"""All that we use of rclpy beyond its public API. `test_rclpy_internals.py` checks each part.

rclpy is imported only where it is needed, as converting messages must work without it.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any


class DirectClient:
    """Calls a service on the caller's thread, one call at a time. Its node must not be in an executor.

    An executor would build a wait set, a timer and tasks for each answer, at several times the cost.
    """

    def __init__(self, node: Any, service_type: Any, name: str) -> None:
        from rclpy.impl.implementation_singleton import rclpy_implementation

        self.service_type = service_type
        self._client = node.create_client(service_type, name)
        self._wait_set = rclpy_implementation.WaitSet(0, 0, 0, 1, 0, 0, node.context.handle)  # one client
        self._sequence_number = 0

    def is_ready(self) -> bool:
        return bool(self._client.service_is_ready())

    def send(self, request: Any) -> None:
        with self._client.handle:
            self._sequence_number = self._client.handle.send_request(request)

    def take(self, timeout_s: float) -> Any:
        """The response to the last request, or None if that has not come. Earlier ones are dropped."""
        handle = self._client.handle
        with handle, self._wait_set:
            self._wait_set.clear_entities()
            self._wait_set.add_client(handle)
            self._wait_set.wait(round(timeout_s * 1e9))
            header, response = handle.take_response(self.service_type.Response)
        is_last = header is not None and header.request_id.sequence_number == self._sequence_number
        return response if is_last else None


def lifecycle_state(node: Any) -> str:
    label: str = node._state_machine.current_state[1]
    return label


def legal_transitions(node: Any) -> dict[int, str]:
    """The label of each transition that a LifecycleNode can take now, by its id."""
    return dict(transition[:2] for transition in node._state_machine.available_transitions)


def wrap_change_state(node: Any, wrapper: Callable[[Callable[[Any, Any], Any], Any, Any], Any]) -> None:
    """Has a LifecycleNode's `change_state` service call `wrapper(rclpy's callback, request, response)`."""
    service = node._service_change_state
    service.callback = functools.partial(wrapper, service.callback)


def destroy_node(node: Any) -> None:
    """rclpy's own `destroy_node` leaves a LifecycleNode's state machine to the garbage collector.

    Until then, that holds the node, and with it the DDS participant and its threads and sockets.
    """
    from rclpy.lifecycle import LifecycleNode

    if isinstance(node, LifecycleNode):
        node._state_machine.destroy_when_not_in_use()
    node.destroy_node()


def message_slot(field: str) -> str:
    """The attribute that holds a message's field, behind the property that checks and copies it."""
    return f"_{field}"


def other_slots(message: Any) -> dict[str, Any]:
    """What a message holds besides its fields. One that is made without its constructor needs these too."""
    fields = set(map(message_slot, message.get_fields_and_field_types()))
    return {slot: getattr(message, slot) for slot in message.__slots__ if slot not in fields}
