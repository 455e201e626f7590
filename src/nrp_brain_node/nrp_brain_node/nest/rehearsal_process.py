"""The process that `rehearsal.py` starts: it builds the brain that it is sent, and says how that went."""

from __future__ import annotations

import os
import signal
import sys

from nrp_brain_node.nest.brain import NestBrain
from nrp_core.codec import decode, encode
from nrp_core.errors import NrpError
from nrp_ros.processes import die_with_parent


def main() -> None:
    die_with_parent(signal.SIGKILL)  # never outlive the simulation
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what the brain file prints is not part of the reply
    spec, devices = decode(sys.stdin.buffer.read())
    brain = NestBrain()
    try:
        info = brain.load(spec)
        brain.attach(devices)
        reply = encode(info)
    except NrpError as error:
        reply = encode((error.message, error.where, error.trace))
    replies.write(reply)
    replies.flush()
    os._exit(0)  # threads that the brain file started must not keep us
