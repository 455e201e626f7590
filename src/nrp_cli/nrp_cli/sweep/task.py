"""What a Dask worker does for a trial: it starts the trial's process, and watches it from outside."""

from __future__ import annotations

import contextlib
import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from distributed import Reschedule, get_worker

from nrp_cle.engine import heartbeat
from nrp_cli.sweep import trial_main
from nrp_cli.sweep.archive import pack, unpack
from nrp_cli.sweep.folder import Settings
from nrp_cli.sweep.trial import Trial
from nrp_core.errors import Fault
from nrp_core.host.cores import ONE_CORE_VARIABLE
from nrp_ros.network import private_graph
from nrp_ros.processes import LAUNCHER_VARIABLE

_LOOK_S = 0.05
_OWN_REPORT_S = 3.0  # the engine gets this long to notice a stuck step itself, and give the better message
_MAX_OUTPUT_BYTES = 2**16


@dataclass(frozen=True)
class Outcome:
    trial: Trial
    output: str = ""
    run: bytes | None = None  # its packed run folder


def run_trial(files: bytes, settings: Settings, trial: Trial, step_timeout_s: float) -> Outcome:
    began = time.monotonic()
    # Dask clears away the folder of a worker that was killed.
    with tempfile.TemporaryDirectory(prefix="nrp-trial-", dir=get_worker().local_directory) as name:
        scratch = Path(name)
        copy, run = scratch / "files" / settings.experiment, scratch / "run"
        unpack(files, copy)
        job = {
            "experiment": str(copy / settings.file),
            "seed": trial.seed,
            "parameters": trial.parameters,
            "duration": settings.duration,
            "simulator": settings.simulator,
            "out": str(run) if settings.record else None,
        }
        (scratch / trial_main.JOB).write_text(json.dumps(job))
        result: dict[str, Any]
        try:
            _run_process(scratch, step_timeout_s)
            result = json.loads((scratch / trial_main.RESULT).read_text())
        except Fault as error:
            result = {"state": "crashed", "error": str(error)}
        wall_time_s = round(time.monotonic() - began, 3)
        return Outcome(
            replace(trial, **result, wall_time_s=wall_time_s, host=socket.gethostname()),
            _tail(scratch / "output"),
            pack(run) if run.exists() else None,
        )


def _run_process(scratch: Path, step_timeout_s: float) -> None:
    descriptor = heartbeat.Heartbeat.new_descriptor()
    own = {LAUNCHER_VARIABLE: str(os.getpid()), heartbeat.VARIABLE: str(descriptor)}
    own[ONE_CORE_VARIABLE] = os.environ.get(ONE_CORE_VARIABLE, "1")  # the others are for other trials
    with open(descriptor), open(scratch / "output", "wb") as output:
        process = subprocess.Popen(
            [sys.executable, "-m", trial_main.__name__],
            cwd=scratch,
            env=private_graph(os.environ) | own,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
            pass_fds=[descriptor],
        )
        try:
            _watch(process, heartbeat.Heartbeat(descriptor), step_timeout_s)
        finally:
            with contextlib.suppress(ProcessLookupError):  # the group holds what its TFs have started
                os.killpg(process.pid, signal.SIGKILL)
            status = process.wait()
    if not (scratch / trial_main.RESULT).exists():
        how = (
            f"was killed by {signal.Signals(-status).name}" if status < 0 else f"exited with status {status}"
        )
        raise Fault(f"the trial's process {how}.")


def _watch(process: subprocess.Popen[bytes], beat: heartbeat.Heartbeat, step_timeout_s: float) -> None:
    while process.poll() is None:
        time.sleep(_LOOK_S)
        if not _is_wanted():
            raise Reschedule  # for another worker, if anyone still wants it
        if beat.stuck_for(_LOOK_S) > step_timeout_s + _OWN_REPORT_S:
            raise heartbeat.frozen(step_timeout_s)


def _is_wanted() -> bool:
    """Dask cannot stop a task that has begun, but marks it when its client has cancelled it or gone."""
    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    closing = worker.status.name in ("closing", "closed")
    return task is not None and task.state != "cancelled" and not closing


def _tail(path: Path) -> str:
    with open(path, "rb") as file:
        file.seek(max(0, path.stat().st_size - _MAX_OUTPUT_BYTES))
        return file.read().decode(errors="replace")
