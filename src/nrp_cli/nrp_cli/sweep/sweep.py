"""A sweep: asks for trials, runs those that are missing, and keeps them."""

from __future__ import annotations

import contextlib
import itertools
import json
import logging
import os
import tempfile
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import deepcopy
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.parameters import with_parameter
from nrp_cli.sweep import folder
from nrp_cli.sweep.archive import pack
from nrp_cli.sweep.opening import Request, open_sweep
from nrp_cli.sweep.trial import Trial
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting

if TYPE_CHECKING:
    from nrp_cli.sweep.cluster import Cluster

MAX_TRIALS = 100_000  # in one request
_MAX_LOCAL_WORKERS = 64  # each trial takes one of the host's hundred ROS domains
PathLike = str | os.PathLike[str]


class Sweep:
    """Runs trials of one experiment. A trial that it already has is not run again.

    The arguments are the options of `nrp sweep`, but nothing is kept unless `out` is given. `scheduler` may
    also be a Dask cluster or client. `on_trial` is called as each trial ends. Any thread may ask for trials.
    """

    def __init__(
        self,
        experiment: PathLike,
        *,
        out: PathLike | None = None,
        duration: float | str | None = None,
        simulator: str | None = None,
        record: bool = False,
        workers: int | None = None,
        scheduler: Any = None,
        on_trial: Callable[[Trial], object] | None = None,
    ) -> None:
        if workers is not None and scheduler is not None:
            raise BadInput("a scheduler has its own workers. Give either workers or a scheduler.")
        self._scheduler, self._on_trial = scheduler, on_trial
        self._cluster: Cluster | None = None
        self._lock = threading.RLock()
        self._warned: set[str] = set()
        request = Request(
            os.fspath(experiment), None if duration is None else str(duration), simulator, record
        )
        with contextlib.ExitStack() as stack:
            self._workers = None if workers is None else _checked_workers(workers)
            self._is_kept = out is not None or folder.is_sweep(Path(experiment).expanduser())
            if not self._is_kept:
                if record:
                    raise BadInput("recording needs a folder to keep the runs in. Give `out`.")
                out = stack.enter_context(tempfile.TemporaryDirectory(prefix="nrp-sweep-"))
            self._path, self._settings, self._experiment = open_sweep(request, out)
            self._journal = stack.enter_context(contextlib.closing(folder.Journal(self._path)))
            self._numbers = {_key(trial.seed, trial.parameters): trial.number for trial in self.trials}
            self._held: contextlib.ExitStack | None = stack.pop_all()

    def __enter__(self) -> Sweep:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def trials(self) -> list[Trial]:
        """All that have been asked for, in that order."""
        with self._lock:
            return deepcopy([trial for _, trial in sorted(self._journal.trials.items())])

    def run(
        self, candidates: Iterable[Mapping[str, Any]] = ({},), seeds: Iterable[int] | None = None
    ) -> list[Trial]:
        """A trial for each set of parameters with each seed, in that order. A failed one does not raise."""
        return self._finish(self.add(candidates, seeds))

    def grid(self, values: Mapping[str, Iterable[Any]], seeds: Iterable[int] | None = None) -> list[Trial]:
        """Runs every combination of the parameters' values."""
        return self.run(combinations(values), seeds)

    def add(
        self, candidates: Iterable[Mapping[str, Any]] = ({},), seeds: Iterable[int] | None = None
    ) -> list[int]:
        """Notes trials for `resume` to run, and gives their numbers."""
        planned = plan_trials(self._experiment, candidates, seeds)
        with self._lock:
            self._check_open()
            last, new = max(self._journal.trials, default=0), list[Trial]()
            for seed, parameters in planned:
                if (key := _key(seed, parameters)) not in self._numbers:
                    new.append(Trial(last + len(new) + 1, seed, parameters))
                    self._numbers[key] = new[-1].number
            self._journal.note(new)
            return [self._numbers[_key(*trial)] for trial in planned]

    def resume(self, *, retry: bool = False) -> list[Trial]:
        """Runs the trials that are still waiting, and with `retry` also those that failed. Gives all."""
        with self._lock:
            self._check_open()
            failed = [trial for trial in self.trials if retry and trial.failed]
            self._journal.note(Trial(trial.number, trial.seed, trial.parameters) for trial in failed)
        return self._finish([trial.number for trial in self.trials])

    def close(self) -> None:
        """Ends the workers that it started, and writes the table and the plots. It may be called again."""
        with self._lock:
            held, self._held = self._held, None
            with held or contextlib.nullcontext():
                if held and self._cluster:
                    self._cluster.close()
                if held and self._is_kept:
                    from nrp_cli.sweep.report import write_report

                    write_report(self._path, self._settings.experiment, self._experiment, self.trials)

    def _check_open(self) -> None:
        if self._held is None:
            raise BadInput("this sweep is closed. Open it again.")

    def _finish(self, numbers: Sequence[int]) -> list[Trial]:
        asked = [self._journal.trials[number] for number in dict.fromkeys(numbers)]
        if waiting := [trial for trial in asked if trial.state == "waiting"]:
            outcomes = self._connected().outcomes(waiting, self._settings, self._experiment.step_timeout_s)
            with contextlib.closing(outcomes):
                for outcome in outcomes:
                    with self._lock:
                        self._journal.keep(outcome.trial, outcome.output, outcome.run)
                        self._warn_once(outcome.output)
                    if self._on_trial:
                        self._on_trial(deepcopy(outcome.trial))
        return deepcopy([self._journal.trials[number] for number in numbers])

    def _connected(self) -> Cluster:
        from nrp_cli.sweep.cluster import Cluster  # Dask is slow to import, and a trial's process needs none

        with self._lock:
            if self._cluster is None:
                workers = self._workers or _workers_that_fit(self._experiment)
                self._cluster = Cluster(self._scheduler, workers, pack(self._path / folder.COPY))
            return self._cluster

    def _warn_once(self, output: str) -> None:
        for line in output.splitlines():
            if line.startswith("warning: ") and line not in self._warned:
                self._warned.add(line)
                logging.getLogger("nrp").warning(line.removeprefix("warning: "))


def combinations(values: Mapping[str, Iterable[Any]]) -> Iterable[dict[str, Any]]:
    columns = [_listed(f"the values of '{name}'", column) for name, column in values.items()]
    return (dict(zip(values, row, strict=True)) for row in itertools.product(*columns))


def plan_trials(
    experiment: Experiment, candidates: Iterable[Mapping[str, Any]], seeds: Iterable[int] | None
) -> list[tuple[int, dict[str, Any]]]:
    """The seed and all parameters of each trial, checked before any runs."""
    given = [experiment.seed] if seeds is None else _listed("the seeds", seeds)
    numbers = [Setting("seed", str(seed)).integer(minimum=0) for seed in given]
    planned = []
    for candidate in candidates:
        if not isinstance(candidate, Mapping):
            raise BadInput(
                f"expected a list of parameter sets, as in [{{'gain': 2}}], but got {candidate!r}."
            )
        changed = experiment
        for name, value in candidate.items():
            changed = with_parameter(changed, name, value)
        planned += [(seed, changed.parameters) for seed in numbers]
        if len(planned) > MAX_TRIALS:
            raise BadInput(f"that is more than {MAX_TRIALS} trials. Ask for fewer at a time.")
    return planned


def _listed(what: str, values: Iterable[Any]) -> list[Any]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise BadInput(f"{what} must be a list, but are {values!r}.")
    if not (listed := list(itertools.islice(values, MAX_TRIALS + 1))):
        raise BadInput(f"{what} are empty. Give at least one.")
    return listed


def _key(seed: int, parameters: Mapping[str, Any]) -> str:
    return json.dumps([seed, parameters], sort_keys=True)


def _checked_workers(workers: int) -> int:
    count = Setting("workers", str(workers)).integer(minimum=1)
    if count > _MAX_LOCAL_WORKERS:
        raise BadInput(f"one machine can have {_MAX_LOCAL_WORKERS} workers at most, not {count}.")
    return count


def _workers_that_fit(experiment: Experiment) -> int:
    cores_each = experiment.brain.threads * experiment.brain.processes if experiment.brain else 1
    return min(max(1, len(os.sched_getaffinity(0)) // cores_each), _MAX_LOCAL_WORKERS)
