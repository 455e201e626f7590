"""Runs a recorded run again, with its edits and outside commands, and compares every step."""

from __future__ import annotations

import filecmp
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO

from nrp_cle.editing.live_edit import apply_action
from nrp_cle.engine.actions import Action
from nrp_cle.engine.engine import Engine
from nrp_cle.engine.observer import Observer
from nrp_cle.experiment.copying import folder_files
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.experiment.reader import read_experiment
from nrp_cle.options import RunOptions
from nrp_cle.recording import edit_log
from nrp_cle.recording.folder import TRACE, read_summary
from nrp_cle.ros.session import RosSession
from nrp_cle.stepping.step import Step
from nrp_cle.stepping.trace import MARK_BYTES
from nrp_core.errors import BadInput, NrpError
from nrp_core.files.text import read_bytes
from nrp_core.world.hardware import BAG, HARDWARE

_STEPS_AT_ONCE = 50


@dataclass(frozen=True)
class Difference:
    step: int  # from 1, since the run began
    cause: str


class Replay:
    def __init__(self, run: Path, layout: str | None = None) -> None:
        self.summary = read_summary(run)
        start, entries = edit_log.read_edit_log(run / "experiment" / edit_log.FILE_NAME)
        if not (run / TRACE).is_file():
            read_bytes(run / TRACE)  # for its message
        self._trace = run / TRACE
        self.steps = self._trace.stat().st_size // MARK_BYTES
        self._edits = deque(entries)
        self.edit_count = len(entries)
        self._paths = Paths(run.absolute() / "experiment", Path(start.origin), start.outside_sources)
        if start.simulator == HARDWARE:
            raise BadInput(
                "a run on hardware cannot be made again step for step. To play its sensors to the brain: "
                f"nrp run {run / 'experiment' / start.file} --bag {run}"
            )
        self._options = RunOptions("", layout=layout, bag=start.bag if start.simulator == BAG else None)
        self._experiment = self._options.apply(_as_started(start, self._paths))
        self._done = 0
        self.trace_hash = ""
        self.versions: dict[str, str] = {}

    def run(self, progress: Callable[[int], None]) -> Difference | None:
        session = RosSession(self._experiment, self._options, None, paths=self._paths)
        try:
            session.load()
            session.engine.observers.clear()
            self.versions = session.engine.assembly.versions
            with open(self._trace, "rb") as file:
                marks = _Comparer(session.engine, file)
                session.engine.observers.append(marks)
                while True:
                    difference = session.controller.submit(lambda: self._advance(session, marks)).result()
                    progress(self._done)
                    if difference or (self._done >= self.steps and not self._due(self.steps)):
                        break
            self.trace_hash = session.engine.trace.of_run
        finally:
            session.close(patience_s=1.0)
        complete = self.summary["state"] != "incomplete"
        if not difference and complete and self.trace_hash != self.summary["trace_hash"]:
            return Difference(self.steps, "the trace hash is not the summary's")
        return difference

    def _advance(self, session: RosSession, marks: _Comparer) -> Difference | None:
        """Straight on the engine: a TF that raised in the run raises again, and the step still counts."""
        try:
            for _ in range(_STEPS_AT_ONCE):
                while action := self._due(self._done):
                    self._edits.popleft()
                    apply_action(session.engine, action)
                if self._done >= self.steps:
                    break
                failures = session.engine.step()
                self._done += 1
                if marks.differs:
                    return Difference(
                        self._done, str(failures[0]) if failures else "its data is not the same"
                    )
        except NrpError as error:
            return Difference(self._done + 1, str(error))
        return None

    def _due(self, step: int) -> Action | None:
        return self._edits[0][1] if self._edits and self._edits[0][0] <= step else None


class _Comparer(Observer):
    def __init__(self, engine: Engine, marks: BinaryIO) -> None:
        self._engine, self._marks = engine, marks
        self.differs = False
        engine.trace.keep_marks()

    def stepped(self, step: Step) -> None:
        self.differs = self._marks.read(MARK_BYTES) != self._engine.trace.take_marks()


def _as_started(start: edit_log.Start, paths: Paths) -> Experiment:
    experiment = read_experiment(paths.folder / start.file, paths, _world_folder(paths))
    return replace(
        experiment,
        seed=start.seed,
        simulator=start.simulator,
        layout=start.layout,
        duration_ns=start.duration_ns,
        parameters=start.parameters,
    )


def _world_folder(paths: Paths) -> Path:
    """Robots may reach for meshes round the original folder, so it serves while it is unchanged."""
    assert paths.origin
    models = (
        path for path in folder_files(paths.folder) if path.suffix.lower() not in (".py", ".yaml", ".jsonl")
    )
    for copy in models:
        original = paths.origin / copy.relative_to(paths.folder)
        if not (original.is_file() and filecmp.cmp(copy, original, shallow=False)):
            return paths.folder
    return paths.origin if paths.origin.is_dir() else paths.folder
