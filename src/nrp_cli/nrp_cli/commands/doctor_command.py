"""nrp doctor"""

from __future__ import annotations

import argparse
import os
import signal
import subprocess
import sys

from nrp_cle.launching.supervisor import DONE, HALTED
from nrp_cli.probes import ABSENT, PROBES

_TIMEOUT_S = 300  # Gazebo's plugin may need compiling


def add_arguments(parser: argparse.ArgumentParser) -> None:
    pass


def run(options: argparse.Namespace) -> int:
    working = set()
    for name in PROBES:
        verdict, text = _probe(name)
        print(f"{verdict:8}{name:12}{text}", flush=True)
        working |= {name} if verdict == "ok" else set()
        working |= {"failure"} if verdict == "FAILED" else set()
    if not working & {"mujoco", "gazebo"}:
        print("No simulator works, so only experiments without a world can run.")
        return HALTED
    return HALTED if "failure" in working else DONE


def _probe(name: str) -> tuple[str, str]:
    """In a process of its own: a broken library may crash, not just raise."""
    command = [sys.executable, "-m", "nrp_cli.probes", name]
    try:
        result = subprocess.run(command, capture_output=True, text=True, timeout=_TIMEOUT_S, cwd=os.sep)
    except subprocess.TimeoutExpired:
        return "FAILED", f"no answer in {_TIMEOUT_S} s"
    if result.returncode < 0:
        return (
            "FAILED",
            f"it crashed with {signal.Signals(-result.returncode).name}. {result.stderr.strip()[-300:]}",
        )
    text = result.stdout.strip() or result.stderr.strip().rpartition("\n")[2]
    return {0: "ok", ABSENT: "absent"}.get(result.returncode, "FAILED"), text
