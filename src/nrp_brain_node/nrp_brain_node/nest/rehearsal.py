"""Trying a brain in a process of its own, since this one's kernel is in use."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from collections.abc import Sequence

from nrp_core.brain.port import BrainInfo, BrainSpec, DeviceSpec
from nrp_core.codec import decode, encode
from nrp_core.errors import BadInput, Location

# Python puts the working folder first on the path, where a user's file could hide a library.
_PROGRAM = "import sys; del sys.path[0]; from nrp_brain_node.nest.rehearsal_process import main; main()"


def rehearse(spec: BrainSpec, devices: Sequence[DeviceSpec], patience_s: float) -> BrainInfo:
    where = Location(spec.source.path)
    try:
        child = subprocess.run(
            [sys.executable, "-c", _PROGRAM],
            input=encode((spec, tuple(devices))),
            capture_output=True,
            timeout=patience_s,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
    except subprocess.TimeoutExpired:
        raise BadInput(
            f"the brain was still not built after {patience_s:.0f} s. Look for a loop that never ends, "
            "or start a new run with it.",
            where,
        ) from None
    if child.returncode or not child.stdout:
        code = child.returncode
        ending = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        raise BadInput(
            f"the brain file ended the process that tried it ({ending}). "
            "Run it with Python to find the line.",
            where,
            child.stderr.decode(errors="replace")[-2000:],
        )
    reply = decode(child.stdout)
    if isinstance(reply, BrainInfo):
        return reply
    raise BadInput(*reply)
