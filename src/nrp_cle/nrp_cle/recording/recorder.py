"""Writes the run folder as the simulation goes."""

from __future__ import annotations

import contextlib
import math
import os
import platform
import threading
import time
from pathlib import Path
from typing import Any

from nrp_cle.control.controller import Controller
from nrp_cle.engine.actions import Action
from nrp_cle.engine.observer import Observer
from nrp_cle.experiment.copying import copy_experiment
from nrp_cle.life_cycle import ENDED
from nrp_cle.recording import edit_log
from nrp_cle.recording.bag import Bag
from nrp_cle.recording.folder import FORMAT, TRACE, WEIGHTS, write_summary
from nrp_cle.recording.tables import Tables
from nrp_cle.scene.topics import run_topics
from nrp_cle.stepping.step import Step
from nrp_cle.version import VERSION
from nrp_core import stopwatch
from nrp_core.errors import BadInput, NrpError
from nrp_core.time import NS_PER_S, to_seconds

_FLUSH_S = 0.5  # of the wall clock
_FLUSH_NS = NS_PER_S  # of simulated time, which may run much faster
_OWN_VERSIONS = {
    "nrp": VERSION,
    "python": platform.python_version(),
    "ros": os.environ.get("ROS_DISTRO", "jazzy (wheels)"),
}


class Recorder(Observer):
    """It is made once the experiment has loaded, so a mistake leaves no run folder behind."""

    def __init__(self, folder: Path, controller: Controller) -> None:
        self._folder, self._controller, self._engine = folder, controller, controller.engine
        self._finishing = threading.Lock()
        experiment, step_ns = self._engine.experiment, self._engine.experiment.step_ns
        try:
            self._marks = open(folder / TRACE, "xb")  # noqa: SIM115
        except FileExistsError:
            raise BadInput(
                f"another run has just taken {folder}. Give this one a folder of its own."
            ) from None
        self._engine.trace.keep_marks()
        self._write_summary(closed=False)
        copy_experiment(experiment, folder / "experiment")
        self._log = edit_log.EditLog(folder / "experiment" / edit_log.FILE_NAME, self._start())
        self._tables = Tables(folder)
        self.bag = Bag(
            folder / "bag", experiment.recording, lambda: self._engine.total_steps * step_ns, step_ns
        )
        self._flush_at, self._flushed_ns = time.monotonic() + _FLUSH_S, 0
        self._unsaved = True
        self._ended = threading.Event()
        self._reminder = threading.Thread(target=self._remind, name="nrp-recorder", daemon=True)
        self._reminder.start()

    def rewired(self) -> None:
        for function in self._engine.assembly.wiring.functions:
            for table in function.tables:
                self._tables.add(table)

    def acted(self, action: Action) -> None:
        self._log.add(self._engine.total_steps, to_seconds(self._engine.time_ns), action)
        self._unsaved = True

    def was_reset(self, scopes: frozenset[str]) -> None:
        if "all" in scopes:
            self._tables.rewind()

    def stepped(self, step: Step) -> None:
        for rows in step.outputs.rows:
            self._tables.add(rows)
        self._unsaved = True

    def catch_up(self, batch_is_due: bool) -> None:
        """Writes what is due of earlier steps, at a moment when the engine would otherwise wait."""
        if time.monotonic() >= self._flush_at:
            self._flush()
        elif self.bag.now_ns() >= self._flushed_ns + _FLUSH_NS:
            self._flush_data()
        elif batch_is_due:
            self.bag.write_waiting()

    def follow_state(self) -> None:
        if self._controller.state in ENDED and self._finishing.acquire(blocking=False):
            self._ended.set()
            self._finish()

    def join(self, patience_s: float) -> None:
        """Waits for its thread, which ends with the run."""
        self._reminder.join(patience_s)

    def _remind(self) -> None:
        """On a thread of its own, since no step may come to do it: in a pause, or at a slow pace."""
        while not self._ended.wait(_FLUSH_S / 2):
            if self._unsaved and time.monotonic() >= self._flush_at:
                self._unsaved = False
                with contextlib.suppress(NrpError):  # a failure has halted the run, which reports it
                    self._controller.wait(self._controller.submit(self._flush))

    def _flush(self) -> None:
        if not self._ended.is_set():
            self._unsaved = False
            self._flush_data()
            self._write_summary(closed=False)
            self._flush_at = time.monotonic() + _FLUSH_S

    def _flush_data(self) -> None:
        self._marks.write(self._engine.trace.take_marks())
        for part in (self._marks, self._tables, self.bag):
            part.flush()
        self._flushed_ns = self.bag.now_ns()

    def _finish(self) -> None:
        """A run counts as ended only if all of it is on disk."""
        try:
            with contextlib.ExitStack() as stack:  # each is closed even if another fails, as on a full disk
                for part in (self._log, self._marks, self._tables, self.bag):
                    stack.callback(part.close)
                self._marks.write(self._engine.trace.take_marks())
                self.bag.finish()
                self._save_weights()
        except OSError as error:
            self._write_summary(closed=False, problem=f"the recording is cut short: {error.strerror}.")
            raise
        except BaseException:
            self._write_summary(closed=False)
            raise
        self._write_summary(closed=True)

    def _save_weights(self) -> None:
        experiment, on_engine = self._engine.experiment, threading.current_thread() is self._controller.thread
        wanted = experiment.brain and experiment.recording.weights and self._controller.state == "stopped"
        if wanted and on_engine:
            self._engine.ports.brain.save_weights(str(self._folder / WEIGHTS))

    def _start(self) -> edit_log.Start:
        experiment, paths = self._engine.experiment, self._engine.paths
        outside = [
            source for _, source in experiment.sources if not Path(source.path).is_relative_to(paths.folder)
        ]
        return edit_log.Start(
            experiment.file.name,
            str(experiment.folder),
            experiment.seed,
            experiment.simulator,
            experiment.layout,
            experiment.duration_ns,
            experiment.parameters,
            {paths.name_of(source.path): source.text for source in outside},
            experiment.world.bag.path if experiment.world else None,
        )

    def _write_summary(self, closed: bool, problem: str | None = None) -> None:
        summary = _finite(summarise(self._controller))
        unfinished = {"state": "incomplete", "error": problem or summary["error"]}
        write_summary(self._folder, summary if closed else summary | unfinished)


def summarise(controller: Controller) -> dict[str, Any]:
    engine, experiment = controller.engine, controller.engine.experiment
    sim_time_s, wall_time_s = (
        to_seconds(engine.total_steps * experiment.step_ns),
        controller.pacer.wall_time_s,
    )
    return {
        "format": FORMAT,
        "experiment": experiment.name,
        "description": experiment.description,
        "seed": experiment.seed,
        "simulator": experiment.simulator,
        "layout": experiment.layout,
        "threads": experiment.brain.threads if experiment.brain else None,
        "processes": experiment.brain.processes if experiment.brain else None,
        "parameters": experiment.parameters,
        "state": controller.state if controller.state in ENDED else "incomplete",
        "error": str(controller.error) if controller.error else None,
        "steps": engine.total_steps,
        "step_s": to_seconds(experiment.step_ns),
        "sim_time_s": sim_time_s,
        "wall_time_s": wall_time_s,
        "real_time_factor": sim_time_s / wall_time_s if wall_time_s else 0.0,
        "time_s": engine.busy_s,
        **({"profile_s": laps_s} if (laps_s := stopwatch.read()) else {}),
        "metrics": engine.metrics | engine.protocol.trials.metrics,
        "trials": list(engine.protocol.trials.rows),
        "robots": [robot.name for robot in experiment.world.robots] if experiment.world else [],
        "drives": {use.topic: use.details for use in engine.assembly.world.commands}
        if engine.assembly.world
        else {},
        "topics": run_topics(engine.assembly),
        "figures": experiment.figures,
        "warnings": engine.assembly.warnings,
        "versions": {**_OWN_VERSIONS, **engine.assembly.versions},
        "trace_hash": engine.trace.of_run,
    }


def _finite(value: Any) -> Any:
    """JSON has no NaN."""
    if isinstance(value, dict):
        return {key: _finite(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(entry) for entry in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
