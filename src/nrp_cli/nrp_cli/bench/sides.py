"""Starts the sides of a comparison, and has them take turns, so that a busy moment falls on all alike."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from nrp_cle.experiment.catalogue import shipped_experiments
from nrp_core.errors import BadInput, Fault
from nrp_core.host.cores import ONE_CORE_VARIABLE

_HERE = Path(__file__).parent
_PATIENCE_S = 15.0  # for a side to close
Turn = dict[str, Any]  # as `serving.serve` answers


class Side:
    def __init__(self, name: str, *arguments: str | Path, one_core: bool = False) -> None:
        self._name = name
        self._log = tempfile.TemporaryFile("w+", errors="replace")  # noqa: SIM115
        ours, theirs = os.pipe()
        self._answers = open(ours)  # noqa: SIM115
        self._process = subprocess.Popen(
            [sys.executable, *arguments, str(theirs)],
            stdin=subprocess.PIPE,
            stdout=self._log,
            stderr=self._log,
            pass_fds=[theirs],
            bufsize=0,
            env=os.environ | ({ONE_CORE_VARIABLE: "1"} if one_core else {}),
        )
        os.close(theirs)

    def advance(self, steps: int) -> Turn:
        assert self._process.stdin
        with contextlib.suppress(BrokenPipeError):
            self._process.stdin.write(b"%d\n" % steps)
        if not (answer := self._answers.readline()):
            status = self._process.wait()
            self._log.seek(0)
            raise Fault(f"{self._name} ended with status {status}. {self._log.read()[-2000:].strip()}")
        turn: Turn = json.loads(answer)
        return turn

    def close(self) -> None:
        assert self._process.stdin
        self._process.stdin.close()
        try:
            self._process.wait(_PATIENCE_S)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._answers.close()
        self._log.close()


class Bench:
    """Holds the copies of experiments, the run folders and the processes of one benchmark."""

    def __init__(self, folder: Path, stack: contextlib.ExitStack) -> None:
        self._folder, self._stack = folder, stack

    def experiment(self, name: str, **changes: Any) -> Path:
        """A copy of one of ours, or of a shipped one, with other top-level keys. None removes one."""
        own = _HERE / "experiments" / name
        copy = shutil.copytree(own if own.is_dir() else _shipped(name), self._new_folder() / name)
        if name == "blind":
            shutil.copy(_shipped("braitenberg") / "brain.py", copy)
        file = Path(copy) / "experiment.yaml"
        settings = yaml.safe_load(file.read_text()) | changes
        file.write_text(yaml.safe_dump({key: value for key, value in settings.items() if value is not None}))
        return file

    def engine(self, experiment: Path, link: str = "", one_core: bool = False) -> Side:
        """Its result is the pose of `link`, or else its metrics."""
        arguments = ("-m", "nrp_cli.bench.engine_side", experiment, self._new_folder(), link)
        return self._hold(Side("the engine", *arguments, one_core=one_core))

    def baseline(self, script: str, experiment: Path) -> Side:
        return self._hold(Side(f"the baseline {script}", _HERE / "baselines" / script, experiment))

    def _new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._folder))

    def _hold(self, side: Side) -> Side:
        return self._stack.enter_context(contextlib.closing(side))


@contextlib.contextmanager
def open_bench() -> Iterator[Bench]:
    with tempfile.TemporaryDirectory(prefix="nrp-bench-") as folder, contextlib.ExitStack() as stack:
        yield Bench(Path(folder), stack)


def share_a_core(sides: Mapping[str, Side]) -> None:
    """Among the threads that step. In a virtual machine, each core has slow spells of its own."""
    for side in sides.values():
        os.sched_setaffinity(side.advance(0)["thread"], {max(os.sched_getaffinity(0))})


def take_turns(sides: Mapping[str, Side], steps: int, rounds: int, slices: int = 1) -> dict[str, list[Turn]]:
    """What each side did in each round. The first only warms up, and later ones are counted from it.

    A round is long enough to hold what happens only now and then. Its `slices` take turns more often.
    """
    turns: dict[str, list[Turn]] = {name: [] for name in sides}
    order, slices = list(sides), min(slices, steps)
    for _ in range(rounds + 1):
        parts: dict[str, list[Turn]] = {name: [] for name in sides}
        for index in range(slices):
            for name in order:
                parts[name].append(sides[name].advance((steps + index) // slices))
            order.reverse()
        for name, own in parts.items():
            turns[name].append(own[-1] | {key: sum(part[key] for part in own) for key in ("wall_s", "cpu_s")})
    return turns


def _shipped(name: str) -> Path:
    if (file := shipped_experiments().get(name)) is None:
        raise BadInput(f"the experiment '{name}' is not installed. Install the package nrp_experiments.")
    return file.parent
