"""Where a run goes, and its summary.json."""

from __future__ import annotations

import itertools
import json
import os
import time
from pathlib import Path
from typing import Any

from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_text, write_atomically

FORMAT = 1
SUMMARY, REPORT, TRACE, WEIGHTS = "summary.json", "report.html", "trace.bin", "weights.h5"


def reserve_run_folder(
    out: str | os.PathLike[str] | None, experiment_name: str, runs: Path = Path("runs")
) -> Path:
    """An empty folder. A run never overwrites another."""
    try:
        if out is None:
            return _new_dated_folder(runs.absolute(), experiment_name)
        folder = Path(os.path.abspath(os.path.expanduser(out)))
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise BadInput(
                f"{out} already exists, and a run never overwrites anything. Give a new or empty folder."
            )
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK | os.X_OK):
            raise PermissionError(0, "Permission denied")
        return folder
    except OSError as error:
        raise BadInput(
            f"cannot write the run to {out or 'runs'}: {error.strerror}. Choose another --out."
        ) from None


def read_summary(run: Path) -> dict[str, Any]:
    path = run / SUMMARY
    if not path.is_file():
        raise BadInput(f"{run} is not a run: it has no {SUMMARY}. Give the folder that `nrp run` named.")
    try:
        summary: dict[str, Any] = json.loads(read_text(path))
        version = int(summary["format"])
    except (ValueError, KeyError, TypeError) as error:
        where = Location(str(path), getattr(error, "lineno", 0))
        raise BadInput(f"the summary is damaged: {error!r}.", where) from None
    if version > FORMAT:
        raise BadInput(f"this nrp reads runs up to format {FORMAT}, but this one has {version}. Upgrade nrp.")
    return summary


def write_summary(run: Path, summary: dict[str, Any]) -> None:
    write_atomically(run / SUMMARY, json.dumps(summary, indent=2) + "\n")


def _new_dated_folder(parent: Path, name: str) -> Path:
    parent.mkdir(exist_ok=True)
    stem = f"{name}-{time.strftime('%Y%m%d-%H%M%S')}"
    for attempt in itertools.count(1):
        folder = parent / (stem if attempt == 1 else f"{stem}-{attempt}")
        try:
            folder.mkdir()
        except FileExistsError:
            continue
        break
    return folder
