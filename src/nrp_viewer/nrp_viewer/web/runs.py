"""Starts simulations as `nrp run` processes, follows them and stops them."""

from __future__ import annotations

import asyncio
import contextlib
import itertools
import os
import re
import signal
import sys
from collections import deque
from dataclasses import replace
from pathlib import Path

from nrp_interfaces.msg import SimulationState

from nrp_cle.launching.supervisor import DONE, INTERRUPTED
from nrp_cle.life_cycle import ENDED
from nrp_cle.options import RunOptions
from nrp_cle.recording.folder import read_summary, reserve_run_folder
from nrp_core.errors import NrpError
from nrp_ros.processes import LAUNCHER_VARIABLE
from nrp_viewer.web.models import Problem
from nrp_viewer.web.refusals import Conflict, NotFound
from nrp_viewer.web.simulation import Simulation

KEPT_ENDED = 10
_STOP_PATIENCE_S = 10.0
_MAX_LINE = 4000
# A run claims whichever domain is free when it starts, so only the run can say which it has.
_LOADED = re.compile(r" is loaded, on ROS domain (\d+)\.")
_PROGRESS = re.compile(r".*: [\d./]+ s, .*real-time factor [\d.]+")
_PLACED = re.compile(r"(?P<file>[^\s:][^:]*\.\w+):(?P<line>\d+): (?P<message>.+)")


class Runs:
    """Call it on the main thread: the kernel ends each run when the thread that started it ends."""

    def __init__(self, folder: Path, limit: int) -> None:
        self.limit = limit
        self.simulations: dict[str, Simulation] = {}
        self.errors: deque[Problem] = deque(maxlen=200)
        self._folder = folder
        self._numbers = itertools.count(1)
        self._processes: dict[str, asyncio.subprocess.Process] = {}
        self._followers: dict[str, asyncio.Task[None]] = {}
        self._starting = asyncio.Lock()

    def __getitem__(self, id: str) -> Simulation:
        if id not in self.simulations:
            raise NotFound(f"there is no simulation '{id}'.")
        return self.simulations[id]

    def add(self, name: str, file: Path) -> Simulation:
        for id in [id for id, each in self.simulations.items() if each.info.finished][:-KEPT_ENDED]:
            del self.simulations[id]
        id = str(next(self._numbers))
        return self.simulations.setdefault(id, Simulation(id, name, file, self.errors))

    async def start(self, name: str, options: RunOptions) -> Simulation:
        async with self._starting:
            self._check_room()
            await asyncio.to_thread(
                options.load_experiment
            )  # most mistakes are refused here, with their line
            folder = reserve_run_folder(None, name, self._folder / "runs")
            process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-m", "nrp_cli", "run"),
                *replace(options, out=str(folder), paused=True).arguments(),
                cwd=self._folder,
                env={**os.environ, "PYTHONUNBUFFERED": "1", LAUNCHER_VARIABLE: str(os.getpid())},
                stdin=asyncio.subprocess.DEVNULL,
                stdout=asyncio.subprocess.PIPE,
                stderr=asyncio.subprocess.STDOUT,
                start_new_session=True,
            )
            simulation = self.add(name, Path(options.experiment))
            simulation.update(run_folder=str(folder))
            self._processes[simulation.info.id] = process
            self._followers[simulation.info.id] = asyncio.create_task(self._follow(simulation, process))
            return simulation

    async def stop(self, simulation: Simulation) -> None:
        """In good order if it answers, and else as Ctrl-C would."""
        if simulation.has_ended:
            return
        quitting = SimulationState(state=SimulationState.STATE_QUITTING)
        try:
            await asyncio.wait_for(simulation.call("set_simulation_state", state=quitting), _STOP_PATIENCE_S)
        except (NrpError, asyncio.TimeoutError):
            if not simulation.has_ended:
                self._interrupt(simulation.info.id)

    async def close(self) -> None:
        for id in list(self._processes):
            self._interrupt(id)
        await asyncio.gather(*self._followers.values())
        for simulation in self.simulations.values():
            simulation.leave()

    def _check_room(self) -> None:
        if not self.limit:
            raise Conflict("this viewer belongs to one run. To launch others, start `nrp serve`.")
        if sum(not each.has_ended for each in self.simulations.values()) >= self.limit:
            raise Conflict(
                f"this server runs at most {self.limit} at once. Stop a simulation, "
                "or raise --max-simulations."
            )

    def _interrupt(self, id: str) -> None:
        if process := self._processes.get(id):
            with contextlib.suppress(ProcessLookupError):
                process.send_signal(signal.SIGTERM)

    async def _follow(self, simulation: Simulation, process: asyncio.subprocess.Process) -> None:
        assert process.stdout
        rest, last = b"", ""
        while data := await process.stdout.read(2**16):
            *lines, rest = (rest[:_MAX_LINE] + data).split(b"\n")
            for line in (line[:_MAX_LINE].decode(errors="replace") for line in lines):
                last = line if line[:1].strip() else last
                _hear(simulation, line)
        status = await process.wait()
        simulation.leave()
        _conclude(simulation, status, last)
        del self._processes[simulation.info.id], self._followers[simulation.info.id]


def _hear(simulation: Simulation, line: str) -> None:
    if simulation.info.ros_domain is None and (loaded := _LOADED.search(line)):
        simulation.join(int(loaded[1]))
        line = line[: loaded.end()]
    if not _PROGRESS.fullmatch(line):
        level = "warning" if line.startswith("warning: ") else "error" if _PLACED.match(line) else "info"
        simulation.board.append("log", {"level": level, "text": line})


def _conclude(simulation: Simulation, status: int, last_line: str) -> None:
    """The last messages of a run may never arrive, but its summary and exit status are sure."""
    try:
        summary = read_summary(Path(simulation.info.run_folder))
        simulation.update(trace_hash=summary["trace_hash"])
    except NrpError:
        summary = {}
        with contextlib.suppress(OSError):
            os.rmdir(simulation.info.run_folder)
    state = summary.get("state")
    if state not in ENDED:
        state = "stopped" if status in (DONE, INTERRUPTED, -signal.SIGTERM) else "halted"
    if state == "halted" and not simulation.info.error:
        said = summary.get("error") or (last_line if status > 0 else "")
        simulation.fail(_problem(said or f"the run ended with status {status}.", simulation.file.parent))
    simulation.update(state=state, finished=True)


def _problem(text: str, folder: Path) -> Problem:
    if not (placed := _PLACED.fullmatch(text)):
        return Problem(message=text)
    file = placed["file"].rpartition(f"{folder.name}/")[2]
    return Problem(message=placed["message"], file=file, line=int(placed["line"]))
