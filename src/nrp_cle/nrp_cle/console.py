"""What a run prints: messages, the progress bar and the closing summary."""

from __future__ import annotations

import io
import logging
import math
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from tqdm import tqdm

from nrp_cle.life_cycle import Status
from nrp_core.errors import Location, NrpError

_LINE_EVERY_S = 5.0  # where the output is not a terminal


class _Lines(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        trace = record.msg.trace if isinstance(record.msg, NrpError) else ""
        text = self.format(record)
        if trace:
            heading = "" if trace.startswith("Traceback") else "Traceback, in your code:\n"
            text = heading + trace + text
        elif record.levelno == logging.WARNING:
            text = f"warning: {text}"
        tqdm.write(text, file=sys.stderr)


def show_messages() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name may have letters that the terminal's locale lacks
        sys.stdout.reconfigure(errors="backslashreplace")
    logger = logging.getLogger("nrp")
    if not any(isinstance(handler, _Lines) for handler in logger.handlers):
        logger.addHandler(_Lines())
    logger.setLevel(logging.INFO)
    logger.propagate = False


class Progress:
    def __init__(self, name: str, duration_s: float | None, trials: int) -> None:
        self._name, self._duration_s, self._trials = name, duration_s, trials
        self._line_at = time.monotonic() + _LINE_EVERY_S
        extent = "{percentage:3.0f}%|{bar}| {n:.1f}/{total:g} s" if duration_s else "{n:.1f} s"
        self._bar = tqdm(
            total=duration_s,
            desc=name,
            bar_format=f"{{desc}}: {extent}{{postfix}}",
            disable=None,
            dynamic_ncols=True,
        )

    def show(self, status: Status, trial_time_s: float, last: bool = False) -> None:
        notes = [f"trial {status.trial} of {self._trials}"] if self._trials > 1 else []
        notes.append(
            f"real-time factor {status.real_time_factor:.2f}"
            if status.state == "started" or last
            else status.state
        )
        if not self._bar.disable:
            self._bar.n = min(trial_time_s, self._duration_s or math.inf)
            self._bar.set_postfix_str(", ".join(notes))
        elif last or (status.state == "started" and time.monotonic() >= self._line_at):
            self._line_at = time.monotonic() + _LINE_EVERY_S
            extent = f"{trial_time_s:.1f}{f'/{self._duration_s:g}' if self._duration_s else ''} s"
            print(f"{self._name}: {', '.join([extent, *notes])}", file=sys.stderr, flush=True)
        if last:
            self._bar.close()


def print_summary(summary: Mapping[str, Any], files: Sequence[Path]) -> None:
    print(
        f"{summary['experiment']} {summary['state']} after {summary['sim_time_s']:g} simulated s "
        f"({summary['wall_time_s']:.1f} s, real-time factor {summary['real_time_factor']:.2f})"
    )
    if rows := summary["trials"]:
        keys = ("trial", "seed", "outcome", "success", "duration_s")
        print_table([keys, *([row[key] for key in keys] for row in rows)])
    print_table([*summary["metrics"].items(), ("trace_hash", summary["trace_hash"])])
    if "profile_s" in summary:
        print_profile(summary["profile_s"], summary["steps"])
    for path in files:
        print(f"  {Location(str(path))}")
    sys.stdout.flush()


def print_profile(laps_s: Mapping[str, float], steps: int) -> None:
    """Parts on other cores work at the same time, so the shares are of the sum, and not of the step."""
    total_s = sum(laps_s.values())
    rows = [*sorted(laps_s.items(), key=lambda lap: -lap[1]), ("sum", total_s)]
    print("where the time went")
    print_table(
        [
            ("part", "a step", "share"),
            *((label, duration_text(s / max(steps, 1)), f"{s / total_s:.1%}") for label, s in rows),
        ]
    )


def cell_text(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def duration_text(seconds: float) -> str:
    return f"{seconds * 1e3:.2f} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.1f} us"


def print_table(rows: Sequence[Sequence[Any]]) -> None:
    cells = [[cell_text(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
