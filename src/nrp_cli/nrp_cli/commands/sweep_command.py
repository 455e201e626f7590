"""nrp sweep"""

from __future__ import annotations

import argparse
import contextlib
import logging
import re
import shlex
import signal
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from tqdm import tqdm

from nrp_cle.console import print_table
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.parameters import parse_parameter, parse_values
from nrp_cle.launching.supervisor import DONE, HALTED, INTERRUPTED
from nrp_cle.recording.folder import REPORT, reserve_run_folder
from nrp_cli.sweep import Sweep, Trial
from nrp_cli.sweep.opening import Request
from nrp_cli.sweep.sweep import MAX_TRIALS, combinations, plan_trials
from nrp_cli.sweep.table import CSV, Table
from nrp_core.errors import BadInput, Location, NrpError

_MAX_ROWS = 40
_log = logging.getLogger("nrp")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("experiment", metavar="EXPERIMENT", help="as for nrp run, or a sweep's folder to carry on with")
    add("--seeds", metavar="LIST", help="such as 1-10 or 1,2,5 (default: the experiment's seed)")
    add("--vary", metavar="NAME=A,B,...", action="append", default=[], help="a parameter's values to try")
    add("--set", metavar="NAME=VALUE", action="append", default=[], help="a parameter's value in all trials")
    add("--duration", metavar="S", help="simulated seconds, or a time with a unit")
    add("--simulator", metavar="NAME", help="mujoco or gazebo")
    add("--out", metavar="DIR", help="the sweep's folder (default: runs/EXPERIMENT-sweep-DATE-TIME)")
    add("--record", action="store_true", help="keep each trial's run folder")
    add("--retry", action="store_true", help="run the failed trials again")
    add("--workers", metavar="N", type=int, help="trials at once on this machine (default: as many as fit)")
    add("--scheduler", metavar="ADDRESS", help="a Dask scheduler's address or file, to use its workers")


def run(options: argparse.Namespace) -> int:
    request = Request(options.experiment, options.duration, options.simulator, options.record)
    experiment = request.load()
    grid, seeds = _grid(experiment, options), _seeds(options.seeds)
    plan_trials(experiment, combinations(grid), seeds)  # so that a mistake leaves no folder
    for number in (signal.SIGINT, signal.SIGTERM):  # the second comes when a batch job's time is up
        signal.signal(number, signal.default_int_handler)
    with _folder(request, options.out, experiment) as out, tqdm(unit="trial", disable=None) as bar:
        sweep = Sweep(
            options.experiment,
            out=out,
            duration=options.duration,
            simulator=options.simulator,
            record=options.record,
            workers=options.workers,
            scheduler=options.scheduler,
            on_trial=lambda trial: _show(trial, bar),
        )
        carry_on = f"To carry on: nrp sweep {shlex.quote(str(Location(str(out))))}"
        carry_on += f" --scheduler {options.scheduler}" if options.scheduler else ""
        try:
            with sweep:
                if grid or seeds or not request.sweep:
                    sweep.add(combinations(grid), seeds)
                left = [t for t in sweep.trials if t.state == "waiting" or (options.retry and t.failed)]
                bar.total = len(left)
                _log.info(f"{len(left)} of {len(sweep.trials)} trials to run, into {Location(str(out))}")
                sweep.resume(retry=options.retry)
        except KeyboardInterrupt:
            _log.info(f"interrupted. {carry_on}")
            return INTERRUPTED
        except NrpError as error:
            raise type(error)(f"{error.message}\n{carry_on}", error.where) from None
    return _conclude(Table(sweep.trials, experiment.parameters), out)


@contextlib.contextmanager
def _folder(request: Request, out: str | None, experiment: Experiment) -> Iterator[Path]:
    if given := out or request.sweep:
        yield Path(given).expanduser().absolute()
        return
    dated = reserve_run_folder(None, f"{experiment.name}-sweep")
    try:
        yield dated
    finally:
        with contextlib.suppress(OSError):  # it is empty only if the sweep was refused
            dated.rmdir()


def _grid(experiment: Experiment, options: argparse.Namespace) -> dict[str, list[Any]]:
    grid: dict[str, list[Any]] = {}
    for flag, assignments in (("--set", options.set), ("--vary", options.vary)):
        for assignment in assignments:
            name, equals, text = assignment.partition("=")
            if not equals:
                form = "NAME=VALUE" if flag == "--set" else "NAME=A,B,..."
                raise BadInput(f"{flag} takes {form}, but got '{assignment}'.")
            if (name := name.strip()) in grid:
                raise BadInput(f"the parameter '{name}' is given twice. Write --vary {name}=A,B,...")
            one = flag == "--set"
            grid[name] = (
                [parse_parameter(experiment, name, text)] if one else parse_values(experiment, name, text)
            )
    return grid


def _seeds(text: str | None) -> Sequence[int] | None:
    if text is None:
        return None
    seeds: list[int] = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", part)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise BadInput(
                f"--seeds takes numbers and rising ranges, such as 1-10 or 1,2,5, but got '{text}'."
            )
        seeds += range(int(match[1]), int(match[2] or match[1]) + 1)[: MAX_TRIALS + 1]
    return seeds


def _show(trial: Trial, bar: Any) -> None:
    if trial.failed or bar.disable:
        _log.info(f"trial {trial.number} {trial.state}" + (f": {trial.error}" if trial.error else ""))
    bar.update()


def _conclude(table: Table, out: Path) -> int:
    print(f"{len(table.finished)} of {len(table.trials)} trials ran to their end")
    if len(rows := table.means()) <= _MAX_ROWS:
        print_table(rows)
    for name in (CSV, REPORT):
        print(f"  {Location(str(out / name))}")
    if len(table.finished) == len(table.trials):
        return DONE
    print(f"To run the others again: nrp sweep {shlex.quote(str(Location(str(out))))} --retry")
    return HALTED
