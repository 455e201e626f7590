"""The two ways in which the engine's calls reach a node: its ROS services, or a link within the host."""

from __future__ import annotations

import array
import struct
from collections.abc import Callable
from typing import Any, Protocol

from nrp_interfaces.srv import CallPort
from rclpy.node import Node

from nrp_core import codec
from nrp_core.errors import BadInput, Fault, NrpError
from nrp_ros import errors, signing
from nrp_ros.graph import Graph
from nrp_ros.local_link import PATIENCE_S, LocalLink
from nrp_ros.rclpy_internals import DirectClient

_HEAD = struct.Struct("<?Q")  # whether a call is a step, or an answer an error; and the call's sequence


def answer_frame(frame: bytes, answer: Callable[[bool, memoryview], bytes | NrpError]) -> bytes:
    """A node's reply to what a `LinkChannel` sent."""
    is_step, sequence = _HEAD.unpack_from(frame)
    outcome = answer(is_step, memoryview(frame)[_HEAD.size :])
    if isinstance(outcome, bytes):
        return _HEAD.pack(False, sequence) + outcome
    parts = [isinstance(outcome, BadInput), outcome.message, outcome.where, outcome.trace]
    return _HEAD.pack(True, sequence) + codec.encode(parts)


class Channel(Protocol):
    def send(self, is_step: bool, inputs: bytes) -> None: ...

    def take(self) -> memoryview | None:
        """The last call's outputs, if they come soon, or its error. Answers to earlier ones are dropped."""

    def is_open(self) -> bool: ...


def client_name(port: str) -> str:
    return f"_cle_to_{port}"


class ServiceChannel:
    def __init__(self, graph: Graph, name: str, step_service: Any, key: str) -> None:
        self._name, self._key, self._sequence = name, key, 0
        node = graph.add(
            Node, client_name(name), spin=False, start_parameter_services=False, enable_rosout=False
        )
        self._step_client = DirectClient(node, step_service, f"{name}/step")
        self._client = self._call_client = DirectClient(node, CallPort, f"{name}/call")  # of the last call

    def send(self, is_step: bool, inputs: bytes) -> None:
        self._client = self._step_client if is_step else self._call_client
        self._sequence += 1
        signature = signing.signature(self._key, self._name, self._sequence, inputs)
        request = self._client.service_type.Request(
            sequence=self._sequence, inputs=array.array("B", inputs), signature=array.array("B", signature)
        )
        self._client.send(request)

    def take(self) -> memoryview | None:
        if (response := self._client.take(PATIENCE_S)) is None:
            return None
        if response.error.message:
            raise errors.from_message(response.error)
        return memoryview(response.outputs)

    def is_open(self) -> bool:
        return self._call_client.is_ready() and self._step_client.is_ready()


class LinkChannel:
    def __init__(self, link: LocalLink) -> None:
        self._link = link
        self._sequence = 0
        self._is_open = True

    def send(self, is_step: bool, inputs: bytes) -> None:
        self._sequence += 1
        self._link.send(_HEAD.pack(is_step, self._sequence) + inputs)

    def take(self) -> memoryview | None:
        try:
            frame = self._link.exchange()
        except OSError:
            frame, self._is_open = None, False
        if frame is None:
            return None
        is_error, sequence = _HEAD.unpack_from(frame)
        if sequence != self._sequence:
            return None
        content = memoryview(frame)[_HEAD.size :]
        if is_error:
            is_bad_input, *parts = codec.decode(content)
            raise (BadInput if is_bad_input else Fault)(*parts)
        return content

    def is_open(self) -> bool:
        return self._is_open
