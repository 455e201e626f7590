"""A connection to the ROS graph, with one executor for its nodes."""

from __future__ import annotations

import logging
import os
import threading
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from rclpy.context import Context
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy

from nrp_core import ros_names
from nrp_ros import rclpy_internals
from nrp_ros.network import discovery_environment

# Publishing reliably and subscribing best-effort matches every peer, whichever it chose.
PUBLISH = QoSProfile(depth=100)
SUBSCRIBE = QoSProfile(depth=100, reliability=ReliabilityPolicy.BEST_EFFORT)
LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
LOG = QoSProfile(depth=1000, durability=DurabilityPolicy.TRANSIENT_LOCAL)  # as /rosout's readers expect

_Node = TypeVar("_Node")


class Graph:
    """It has a context of its own, so it leaves the user's `rclpy.init` and signal handlers alone."""

    def __init__(self, domain: int, network: bool = False, ros_arguments: Sequence[str] = ()) -> None:
        self.context = Context()
        discovery = discovery_environment(network)
        before = {name: os.environ[name] for name in discovery if name in os.environ}
        os.environ.update(discovery)  # rcl reads it here, and has no argument for it
        try:
            # Without this, every start leaves a log file in ~/.ros.
            self.context.init([*ros_arguments, "--ros-args", "--disable-external-lib-logs"], domain_id=domain)
        finally:
            for name in discovery:
                del os.environ[name]
            os.environ.update(before)
        self.executor = SingleThreadedExecutor(context=self.context)
        self._nodes: list[Any] = []
        self._thread: threading.Thread | None = None
        self._repeaters: list[threading.Thread] = []
        self._closing = threading.Event()

    def add(self, make: Callable[..., _Node], name: str, *, spin: bool = True, **options: Any) -> _Node:
        node = make(name, namespace=ros_names.NAMESPACE, context=self.context, **options)
        self._nodes.append(node)
        if spin:
            self.executor.add_node(node)
        return node

    def spin_in_background(self) -> None:
        self._thread = threading.Thread(target=self._spin, name="nrp-ros", daemon=True)
        self._thread.start()

    def soon(self, work: Callable[[], object]) -> None:
        """Runs `work` on the executor's thread."""
        self.executor.create_task(work)

    def every(self, period_s: float, work: Callable[[], object]) -> None:
        """Repeats `work` on a thread of its own. With a timer, the executor would go through all of its
        services twice each time, and keep the GIL from the loop for milliseconds."""

        def repeat() -> None:
            while not self._closing.wait(period_s):
                _guarded(work)

        self._repeaters.append(threading.Thread(target=repeat, name="nrp-timer", daemon=True))
        self._repeaters[-1].start()

    def stop_spinning(self, patience_s: float) -> bool:
        """A thread that is still waiting in rclpy when Python exits aborts the process."""
        self._closing.set()
        threads = list(self._repeaters)
        if self._thread:
            self.soon(lambda: None)  # ends its wait
            threads.append(self._thread)
        for thread in threads:
            thread.join(patience_s)
        return not any(thread.is_alive() for thread in threads)

    def close(self, patience_s: float = 10.0) -> None:
        if self._closing.is_set() or not self.stop_spinning(patience_s):
            return  # if it is stuck in a callback, destroying its nodes under it would crash
        for _ in range(5):  # answers that were due, such as the one to 'stop'
            self._spin_once(0)
        self.executor.shutdown(timeout_sec=0)
        for node in self._nodes:
            rclpy_internals.destroy_node(node)
        self.context.try_shutdown()

    def _spin(self) -> None:
        while not self._closing.is_set():
            self._spin_once(None)

    def _spin_once(self, timeout_s: float | None) -> None:
        _guarded(lambda: self.executor.spin_once(timeout_s))


def _guarded(work: Callable[[], object]) -> None:
    try:
        work()
    except Exception:  # one bad callback must not silence every service
        logging.getLogger("nrp").exception("a ROS callback failed")
