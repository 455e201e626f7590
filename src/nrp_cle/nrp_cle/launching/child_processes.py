"""Starts the processes of a plan, and sees to it that none is left."""

from __future__ import annotations

import contextlib
import logging
import os
import shlex
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence

from nrp_cle.launching.plan import NodePlan
from nrp_core.errors import BadInput, Fault, NrpError

_TERM_GRACE_S = 0.1
_ROBOT_GRACE_S = 5.0


class ChildProcesses:
    """Each has a session of its own, so that Ctrl-C reaches only the launcher, which stops them in order.

    The kernel kills them if the thread that started them ends.
    """

    def __init__(self) -> None:
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self._guards: list[str] = []  # the nodes that must live to stop a robot

    def start(self, node: NodePlan, environment: Mapping[str, str], descriptors: Sequence[int] = ()) -> None:
        self._guards += [node.name] * node.stops_robot
        try:
            self.processes[node.name] = subprocess.Popen(
                node.command, env={**os.environ, **environment}, start_new_session=True, pass_fds=descriptors
            )
        except OSError as error:
            raise BadInput(
                f"cannot start the {node.name} node, {node.command[0]}: {error.strerror}."
            ) from None

    def death(self, name: str) -> NrpError | None:
        """What to say if this node has ended without being asked to."""
        process = self.processes[name]
        if not (status := process.poll()):
            return None
        how = (
            f"was killed by {signal.Signals(-status).name}" if status < 0 else f"exited with status {status}"
        )
        assert isinstance(process.args, tuple)
        command = shlex.join(word for word in map(str, process.args[:3]) if not word.startswith("{"))
        hint = " If nobody sent that, memory ran out." if status == -signal.SIGKILL else ""
        return (BadInput if status == 2 else Fault)(f"the {name} node ({command}) {how}.{hint}")

    def check(self) -> None:
        for name in list(self.processes):
            if error := self.death(name):
                raise error

    def signal(self, name: str, number: signal.Signals) -> None:
        self.processes[name].send_signal(number)

    def stop(self, grace_s: float) -> None:
        """They should be ending by themselves. Any that is not gets SIGTERM, and then SIGKILL."""
        self._wait(grace_s)
        for number in (signal.SIGTERM, signal.SIGKILL):
            for name, process in self.processes.items():
                if process.poll() is None:
                    logging.getLogger("nrp").debug(f"sending {number.name} to the {name} node")
                with contextlib.suppress(ProcessLookupError):  # the group holds what its TFs have started
                    os.killpg(process.pid, number)
            self._wait(_TERM_GRACE_S if number == signal.SIGTERM else 5.0)
            for guard in filter(None, map(self.processes.get, self._guards)):
                with contextlib.suppress(subprocess.TimeoutExpired):
                    guard.wait(_ROBOT_GRACE_S)
        self.processes = {}

    def _wait(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and any(
            process.poll() is None for process in self.processes.values()
        ):
            time.sleep(0.01)
