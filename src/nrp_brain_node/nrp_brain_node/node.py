"""The brain node: serves the Brain port."""

import contextlib
import os
import sys

from nrp_interfaces.srv import StepBrain

from nrp_brain_node.nest import NestBrain
from nrp_ros.port_server import node_parser, serve


def main() -> int:
    # Woken by its step, it must not push the engine off the core before that has sent the world's.
    if os.sched_getscheduler(0) == os.SCHED_OTHER:
        with contextlib.suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))
    return serve(node_parser("brain"), lambda _: NestBrain(), StepBrain)


if __name__ == "__main__":
    sys.exit(main())
