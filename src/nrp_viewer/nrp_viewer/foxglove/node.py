"""The Foxglove node: one more ROS client of a run. `nrp run --foxglove` starts it."""

from __future__ import annotations

import argparse
import logging
import os
import signal
import sys
import time
from pathlib import Path
from typing import Any

from nrp_interfaces.msg import Status
from rclpy.node import Node

from nrp_cle.console import show_messages
from nrp_cle.life_cycle import ENDED
from nrp_cle.recording.folder import read_summary
from nrp_core import ros_names
from nrp_core.errors import BadInput, Location
from nrp_ros import processes
from nrp_ros.graph import LATCHED, Graph
from nrp_ros.network import wanted_domain
from nrp_viewer.foxglove.bridge import find_bridge, start_bridge
from nrp_viewer.foxglove.command_line import DEFAULT_PORT, listen
from nrp_viewer.foxglove.gate import Gate, hidden_address
from nrp_viewer.foxglove.spike_views import SpikeViews
from nrp_viewer.layouts import write_layouts

_LINGER_S = 0.3  # after the run has ended, for its last messages and answers
_log = logging.getLogger("nrp")


class _Follower:
    """Writes the run's layouts once it has loaded, and notes its end."""

    def __init__(self, node: Any) -> None:
        self.ended = self._laid_out = False
        node.create_subscription(Status, ros_names.STATUS, self._take, LATCHED)

    def _take(self, status: Any) -> None:
        self.ended = status.state in ENDED
        if status.state != "created" and status.run_folder and not (self._laid_out or self.ended):
            self._laid_out, run = True, Path(status.run_folder)
            try:
                layout, _ = write_layouts(read_summary(run)["topics"], run / "view")
                _log.info(f"its layout, to import into Foxglove: {Location(str(layout))}")
            except (BadInput, OSError) as error:
                _log.warning(f"the layout for Foxglove could not be written: {error}")


def main() -> int:
    arguments, ros_arguments = processes.split_ros_arguments(sys.argv[1:])
    parser = argparse.ArgumentParser(prog="foxglove_node", description=__doc__)
    parser.add_argument("--port", type=int, default=DEFAULT_PORT)
    parser.add_argument("--view-only", action="store_true", help="offer no service that changes anything")
    parser.add_argument("--network", action="store_true", help="join the graph beyond this host")
    options = parser.parse_args(arguments)
    show_messages()
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, _: signals.append(number))
    processes.die_with_launcher(signal.SIGKILL)
    try:
        return _serve(options, ros_arguments, signals)
    except BadInput as error:
        _log.error(error)
        return 2


def _serve(options: argparse.Namespace, ros_arguments: list[str], signals: list[int]) -> int:
    listener, address, program = listen(options.port), hidden_address(), find_bridge()
    bridge = start_bridge(program, address, options.view_only, options.network) if program else None
    graph = Graph(wanted_domain(), options.network, ros_arguments)
    node = graph.add(Node, "foxglove", start_parameter_services=False, enable_rosout=False)
    if bridge is None:
        from nrp_viewer.foxglove.relay import Relay

        Relay(graph, node, address, options.view_only)
    SpikeViews(node)
    Gate(listener, address)
    host, port = listener.getsockname()
    remark = " It is view-only; --foxglove-control allows control." if options.view_only else ""
    _log.info(f"in Foxglove, open a connection to ws://{host}:{port}{remark and '.' + remark}")
    follower = _Follower(node)
    graph.spin_in_background()
    while not (signals or follower.ended or (bridge and bridge.poll() is not None)):
        time.sleep(0.05)
    failed = bool(bridge and bridge.poll() and not signals)
    if failed:
        _log.error("foxglove_bridge has ended. Its own output may say why.")
    time.sleep(0 if signals else _LINGER_S)
    if bridge:
        bridge.terminate()
    graph.close()
    return int(failed)


if __name__ == "__main__":
    status = main()
    sys.stderr.flush()
    os._exit(status)  # a thread of the SDK's may still be inside a call
