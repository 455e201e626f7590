"""Calls to a port that another process serves. `remote_ports.py` has the methods of each kind of port."""

from __future__ import annotations

import contextlib
import math
import time
from typing import Any

from nrp_core import codec, stopwatch
from nrp_core.errors import Fault, NrpError
from nrp_core.port import Inputs, Outputs, Port, Stepped
from nrp_ros import processes, signing
from nrp_ros.channels import Channel, LinkChannel, ServiceChannel
from nrp_ros.graph import Graph
from nrp_ros.local_link import LinkOffer, LocalLink

_START_TIMEOUT_S = 120.0


class PortClient(Port[Inputs, Outputs]):
    """One thread at a time may use it."""

    def __init__(self, graph: Graph, name: str, step_service: Any, key: str) -> None:
        self.name, self._key = name, key
        self.is_awaited = False
        self._process: processes.Identity | None = None
        self._abandoned = False
        self._channel: Channel = ServiceChannel(graph, name, step_service, key)
        self._link: LocalLink | None = None

    def connect(self) -> None:
        deadline = time.monotonic() + _START_TIMEOUT_S
        while self._process is None:
            if time.monotonic() > deadline or self._abandoned:
                raise Fault(f"the {self.name} node did not start. Its own output may say why.")
            if not self._channel.is_open():
                time.sleep(0.01)
                continue
            # DDS can drop the first answer, before both sides have found each other.
            with contextlib.suppress(TimeoutError):
                self._process = self._exchange(("identify", ()), timeout_s=1.0)
        with contextlib.closing(LinkOffer()) as offer:
            self._call("link", offer.address)
            self._link = offer.accept(*signing.greetings(self._key, self.name, offer.address))
        if self._link:
            self._channel = LinkChannel(self._link)

    def begin_step(self, inputs: Inputs) -> None:
        self._channel.send(is_step=True, inputs=codec.encode(inputs))
        stopwatch.lap("engine: sending to nodes")

    def collect_step(self) -> Stepped[Outputs]:
        outputs, busy_s, laps_s = self._receive()
        stopwatch.lap(f"engine: waiting for the {self.name} node")
        stopwatch.add(laps_s or {self.name: busy_s})
        return Stepped(outputs, busy_s)

    def start_profile(self) -> None:
        self._call("profile")

    def follow(self, state: str) -> None:
        """Takes the node to this state of the ROS life cycle."""
        self._call("follow", state)

    def abandon(self) -> None:
        """Makes a call that is waiting on another thread give up."""
        self._abandoned = True

    def close(self) -> None:
        if self._process and not self._abandoned:
            with contextlib.suppress(TimeoutError, NrpError):  # its launcher will end it
                self._exchange(("close", ()), timeout_s=0.3)
        self._abandoned = True
        if self._link:
            self._link.close()

    def _call(self, method: str, *arguments: Any) -> Any:
        return self._exchange((method, arguments))

    def _exchange(self, inputs: Any, timeout_s: float = math.inf) -> Any:
        self._channel.send(is_step=False, inputs=codec.encode(inputs))
        return self._receive(timeout_s)

    def _receive(self, timeout_s: float = math.inf) -> Any:
        deadline = time.monotonic() + timeout_s
        self.is_awaited = True
        try:
            alive = True
            while (outputs := self._channel.take()) is None:
                if time.monotonic() > deadline:
                    raise TimeoutError
                if not alive:  # only now: it may have answered just before it ended
                    raise self._lost()
                alive = self._is_alive()
        finally:
            self.is_awaited = False
        return codec.decode(outputs)

    def _lost(self) -> Fault:
        if self._process is None or processes.is_on_this_host(self._process):
            return Fault(f"the {self.name} node has died, or can no longer be reached.")
        return Fault(
            f"the link to the {self.name} node is lost: its machine no longer answers, or the node has "
            "ended. Check the network, and the node's own output."
        )

    def _is_alive(self) -> bool:
        # DDS takes 20 s to miss a killed process. One on this host can be looked up at once.
        known_dead = self._process is not None and processes.has_ended(self._process)
        return not (self._abandoned or known_dead) and self._channel.is_open()
