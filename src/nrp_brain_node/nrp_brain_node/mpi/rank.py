"""One process of a brain under MPI. Rank 0 is the brain node, and the others repeat its calls."""

from __future__ import annotations

import contextlib
import importlib
import os
import signal
import sys
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from nrp_brain_node.mpi.installation import packages
from nrp_brain_node.nest import NestBrain
from nrp_brain_node.nest.ranks import Ranks, ranks
from nrp_core.brain.port import BrainInfo, BrainSpec, DeviceSpec
from nrp_ros.processes import die_with_parent

_SHARED = ("load", "attach", "step", "save_weights", "close")


class LeadingBrain:
    """The Brain port, on rank 0."""

    def __init__(self, calls: Ranks) -> None:
        self._calls, self._brain = calls, NestBrain()

    def __getattr__(self, method: str) -> Any:
        own = getattr(self._brain, method)

        def everywhere(*arguments: Any) -> Any:
            self._calls.from_first((method, arguments))
            with self._calls.agreed():
                return own(*arguments)

        return everywhere if method in _SHARED else own

    def rehearse(self, spec: BrainSpec, devices: Sequence[DeviceSpec]) -> BrainInfo:
        """In one process of the ordinary NEST, which builds the same network with a thread for each."""
        return self._brain.rehearse(
            replace(spec, threads=spec.threads * spec.processes, processes=1), devices
        )


def main() -> int:
    die_with_parent(signal.SIGKILL)
    world = _start_mpi()
    calls = Ranks()  # apart from what the calls themselves exchange, which a failure cuts short
    calls.join(world)
    ranks.join(world)
    if ranks.rank:
        return _follow(calls)
    from nrp_interfaces.srv import StepBrain

    from nrp_ros.port_server import node_parser, serve

    return serve(node_parser("brain"), lambda _: LeadingBrain(calls), StepBrain)


def _start_mpi() -> Any:
    sys.path.insert(0, str(packages()))
    from mpi4py import MPI

    importlib.import_module("nrp_brain_node.nest.internals")
    # What this process starts is no rank, and gets the ordinary NEST.
    sys.path.remove(str(packages()))
    for name in ("PMIX_RANK", "PMI_RANK"):
        os.environ.pop(name, None)
    return MPI.COMM_WORLD


def _follow(calls: Ranks) -> int:
    brain, method = NestBrain(), ""
    while method != "close":
        method, arguments = calls.from_first()
        with contextlib.suppress(Exception), calls.agreed():  # rank 0 reports it
            getattr(brain, method)(*arguments)
    return 0


if __name__ == "__main__":
    sys.exit(main())
