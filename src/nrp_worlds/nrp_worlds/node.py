"""The world node: serves the World port of the chosen simulator."""

import sys

from nrp_interfaces.srv import StepWorld

from nrp_core.world.hardware import HARDWARE
from nrp_core.world.simulators import create_world
from nrp_ros.port_server import node_parser, serve


def main() -> int:
    parser = node_parser("world")
    parser.add_argument("--simulator", default="mujoco")
    return serve(
        parser,
        lambda options: create_world(options.simulator),
        StepWorld,
        must_close=lambda options: options.simulator == HARDWARE,
    )


if __name__ == "__main__":
    sys.exit(main())
