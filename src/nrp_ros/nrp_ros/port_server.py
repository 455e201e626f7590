"""Serves a port from a process of its own: the brain, world and TF nodes of the distributed layout."""

from __future__ import annotations

import argparse
import array
import functools
import hmac
import math
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any

from nrp_interfaces.srv import CallPort

import nrp_core.functions.port  # noqa: F401  (the codec decodes only what has been imported)
from nrp_core import codec, stopwatch
from nrp_core.errors import BadInput, Fault, NrpError, users_frame
from nrp_ros import errors, local_link, processes, signing
from nrp_ros.channels import answer_frame, client_name
from nrp_ros.graph import Graph
from nrp_ros.lifecycle import ManagedNode
from nrp_ros.network import wanted_domain

_WARN_S = 3.0
_GRACE_S = 1.5  # after a signal: the engine has had it too, and will close this node in good order


class PortServer:
    def __init__(self, graph: Graph, name: str, port: Any, step_service: type, key: str) -> None:
        self.closed = False
        self._name, self._port, self._key = name, port, key
        self._sequence, self._step_started = 0, math.inf
        self._has_seen_engine = False
        self._graph, self._managed = graph, ManagedNode(graph, name)
        self._link: local_link.LocalLink | None = None
        self._managed.node.create_service(step_service, "~/step", functools.partial(self._respond, True))
        self._managed.node.create_service(CallPort, "~/call", functools.partial(self._respond, False))

    def serve_once(self) -> None:
        """Answers a call, if one comes soon. The port is only ever used from this thread."""
        if self._link is None:
            self._graph.executor.spin_once(timeout_sec=local_link.PATIENCE_S)
            if self._link:
                self._graph.spin_in_background()  # for the life cycle's services
            return
        try:
            frame = self._link.exchange()
        except OSError:  # the engine has gone, and the launcher will end this node
            return time.sleep(local_link.PATIENCE_S)
        if frame:
            self._link.send(answer_frame(frame, self._answer))

    def has_lost_engine(self) -> bool:
        is_there = client_name(self._name) in self._managed.node.get_node_names()
        self._has_seen_engine |= is_there and self._sequence > 0
        return self._has_seen_engine and not is_there

    def _step(self, inputs: Any) -> Any:
        started = time.perf_counter()
        self._step_started = started
        stopwatch.skip()
        try:
            outputs = self._port.step(inputs)
            return outputs, time.perf_counter() - started, stopwatch.read(clear=True)
        finally:
            self._step_started = math.inf

    def name_what_blocks(self) -> None:
        """Waits, on a thread of its own, for a stuck step. The engine sees that, but not the user's line."""
        while time.perf_counter() - self._step_started < _WARN_S:
            time.sleep(0.2)
        where, function = users_frame(sys._current_frames().get(threading.main_thread().ident or 0))
        if where:
            print(f"warning: {where}: '{function}' has blocked the step for {_WARN_S:g} s.", file=sys.stderr)

    def _call(self, inputs: tuple[str, tuple[Any, ...]]) -> Any:
        method, arguments = inputs
        if method == "identify":
            return processes.identify()
        if method == "link":
            (address,) = arguments
            self._link = local_link.join(address, *signing.greetings(self._key, self._name, address))
            return None
        if method == "profile":
            return stopwatch.start()
        if method == "follow":
            return self._managed.follow(*arguments)
        self.closed = method == "close"
        return getattr(self._port, method)(*arguments)

    def _respond(self, is_step: bool, request: Any, response: Any) -> Any:
        inputs = bytes(request.inputs)
        expected = signing.signature(self._key, self._name, request.sequence, inputs)
        answer: bytes | NrpError
        if request.sequence > self._sequence and hmac.compare_digest(expected, bytes(request.signature)):
            self._sequence = request.sequence
            answer = self._answer(is_step, memoryview(inputs))
        else:
            answer = BadInput(f"the {self._name} node takes calls only from the engine of its own run.")
        if isinstance(answer, bytes):
            response.outputs = array.array("B", answer)
        else:
            response.error = errors.to_message(answer)
        return response

    def _answer(self, is_step: bool, inputs: memoryview) -> bytes | NrpError:
        try:
            return codec.encode((self._step if is_step else self._call)(codec.decode(inputs)))
        except NrpError as error:
            return error
        except Exception as error:
            return Fault(f"the {self._name} node failed: {error!r}", trace=traceback.format_exc())


def node_parser(default_name: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description="One node of a distributed run. nrp run starts it.")
    parser.add_argument("--name", default=default_name)
    parser.add_argument("--network", action="store_true", help="join the graph beyond this host")
    return parser


def serve(
    parser: argparse.ArgumentParser,
    make_port: Callable[[Any], Any],
    step_service: type,
    must_close: Callable[[Any], bool] = lambda _: False,
) -> int:
    """The `main` of a node: serves the port until the engine closes it, or a signal comes.

    A port that `must_close`, by the options, outlives a killed launcher for long enough to do so.
    """
    arguments, ros_arguments = processes.split_ros_arguments(sys.argv[1:])
    options = parser.parse_args(arguments)
    key = os.environ.pop(signing.KEY_VARIABLE, "")
    if not key:
        parser.error(f"{signing.KEY_VARIABLE} is not set. Start the nodes with nrp run or ros2 launch.")
    deadlines: list[float] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: deadlines.append(time.monotonic() + _GRACE_S))
    # Nothing else would end a node that was started by hand on another machine.
    is_alone = options.network and processes.LAUNCHER_VARIABLE not in os.environ
    processes.die_with_launcher(signal.SIGTERM if must_close(options) else signal.SIGKILL)
    graph = Graph(wanted_domain(), options.network, ros_arguments)
    port = make_port(options)
    server = PortServer(graph, options.name, port, step_service, key)
    threading.Thread(target=server.name_what_blocks, daemon=True).start()
    try:
        while not server.closed and not (deadlines and time.monotonic() > deadlines[0]):
            server.serve_once()
            if is_alone and not server.closed and server.has_lost_engine():
                print(f"the link to the engine is lost, so the {options.name} node ends.", file=sys.stderr)
                return 1
    finally:
        if not server.closed:
            port.close()
        graph.close()
    return 0
