"""A sweep's folder: what was asked, the experiment as it was then, and the trials so far."""

from __future__ import annotations

import fcntl
import filecmp
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import get_args

from nrp_cle.experiment.copying import copy_experiment, folder_files, new_folder
from nrp_cle.experiment.model import Experiment
from nrp_cli.sweep.archive import unpack
from nrp_cli.sweep.trial import State, Trial
from nrp_core.errors import BadInput, Fault, Location
from nrp_core.files.text import read_text, write_atomically

FORMAT = 1
SETTINGS, JOURNAL, COPY = "sweep.json", "trials.jsonl", "experiment"


@dataclass(frozen=True)
class Settings:
    """What all trials of a sweep share."""

    experiment: str
    file: str  # in the copy
    duration: str | None
    simulator: str | None
    record: bool


def is_sweep(path: Path) -> bool:
    return os.path.isfile(path / SETTINGS)


def create(path: Path, experiment: Experiment, settings: Settings) -> None:
    with new_folder(path) as folder:
        copy_experiment(experiment, folder / COPY, whole=True)
        write_atomically(folder / SETTINGS, json.dumps({"format": FORMAT, **asdict(settings)}, indent=2))


def read_settings(path: Path) -> Settings:
    try:
        stored = json.loads(read_text(path / SETTINGS))
        if (version := int(stored["format"])) > FORMAT:
            raise BadInput(
                f"this nrp reads sweeps up to format {FORMAT}, but this has {version}. Upgrade nrp."
            )
        return Settings(*(stored[field.name] for field in fields(Settings)))
    except (ValueError, KeyError, TypeError) as error:
        raise BadInput(f"the file is damaged: {error!r}.", Location(str(path / SETTINGS))) from None


def check_same_files(path: Path, experiment: Experiment) -> None:
    """The trials of one table must all have run the same experiment."""
    with tempfile.TemporaryDirectory(prefix="nrp-sweep-") as name:
        copy_experiment(experiment, Path(name) / COPY, whole=True)
        copies = path / COPY, Path(name) / COPY
        names = sorted({file.relative_to(copy) for copy in copies for file in folder_files(copy)})
        _, different, missing = filecmp.cmpfiles(*copies, names, shallow=False)
    if changed := different + missing:
        sweep = Location(str(path))
        raise BadInput(
            f"{changed[0]} has changed since the sweep in {sweep} began. Give another --out, or carry on "
            f"with the files as they were: nrp sweep {sweep}"
        )


class Journal:
    """A line for each change of a trial. The last one counts. It is open in one process at a time."""

    def __init__(self, path: Path) -> None:
        self.trials: dict[int, Trial] = {}
        self._path = path
        try:
            self._file = open(path / JOURNAL, "a+b")  # noqa: SIM115
        except OSError as error:
            raise BadInput(f"cannot write {Location(str(path / JOURNAL))}: {error.strerror}.") from None
        try:
            self._lock()
            self._read()
        except BadInput:
            self.close()
            raise

    def note(self, trials: Iterable[Trial]) -> None:
        noted = {trial.number: trial for trial in trials}
        self._file.write("".join(json.dumps(asdict(trial)) + "\n" for trial in noted.values()).encode())
        self._file.flush()
        self.trials |= noted

    def keep(self, trial: Trial, output: str, run: bytes | None) -> None:
        """The line comes last, so that a trial which has one is whole."""
        log, folder = self._path / "logs" / f"{trial.number}.txt", self._path / "runs" / str(trial.number)
        try:
            log.unlink(missing_ok=True)  # of an earlier try
            shutil.rmtree(folder, ignore_errors=True)
            if output:
                write_atomically(log, output)
            if run:
                unpack(run, folder)
            self.note([trial])
        except OSError as error:
            raise Fault(f"cannot write to {Location(str(self._path))}: {error.strerror}.") from None

    def close(self) -> None:
        self._file.close()

    def _lock(self) -> None:
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BadInput(
                f"the sweep in {Location(str(self._path))} is running. Wait, or stop it."
            ) from None
        except OSError:
            pass  # some clusters' file systems have no locks

    def _read(self) -> None:
        self._file.seek(0)
        *lines, last = re.split(rb"\r\n?|\n", self._file.read())
        for number, line in enumerate(lines, 1):
            if line.strip() and not self._take(line):
                where = Location(str(self._path / JOURNAL), number)
                raise BadInput("this line is damaged. Remove it, and its trial runs again.", where)
        if last and self._take(last):
            self._file.write(b"\n")
        elif last:  # cut short by a kill or a full disk
            self._file.truncate(self._file.tell() - len(last))

    def _take(self, line: bytes) -> bool:
        try:
            trial = Trial(**json.loads(line))
        except (ValueError, TypeError):
            return False
        kinds = map(type, (trial.number, trial.seed, trial.parameters, trial.metrics))
        if list(kinds) != [int, int, dict, dict] or trial.state not in get_args(State):
            return False
        self.trials[trial.number] = trial
        return True
