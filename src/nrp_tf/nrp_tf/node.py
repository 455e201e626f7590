"""A TF node: serves the Functions port for the files that are placed on it."""

import sys

from nrp_interfaces.srv import StepFunctions

from nrp_core.functions.port import DEFAULT_NODE
from nrp_ros.port_server import node_parser, serve
from nrp_tf.running.runner import FunctionRunner


def main() -> int:
    return serve(node_parser(DEFAULT_NODE), lambda options: FunctionRunner(options.name), StepFunctions)


if __name__ == "__main__":
    sys.exit(main())
