"""Lays out the report's page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from nrp_cle.recording.folder import REPORT, read_summary
from nrp_cle.recording.reading import repair_bag
from nrp_cli.report.figures import path_figure, time_figure
from nrp_cli.report.markup import page, picture, table
from nrp_cli.report.own_figures import own_figures
from nrp_cli.report.run import Run
from nrp_cli.report.signals import Signals
from nrp_core.files.text import write_atomically


def write_report(run: Path) -> Path:
    summary = read_summary(run)
    repair_bag(run)
    signals = Signals(run)
    problems: list[str] = []
    figures = {
        **own_figures(Run(run, summary, signals), problems),
        "Senses, spikes and commands": time_figure(signals, summary["drives"], summary["sim_time_s"]),
        "Path and camera": path_figure(signals, summary["robots"]),
    }
    sections = {
        "Trials": _trials(summary["trials"]),
        **{title: picture(figure, title) for title, figure in figures.items() if figure},
        "Warnings": table([[warning] for warning in [*summary["warnings"], *problems]]),
        "Log": table([(f"{time_s:g} s", text) for time_s, text in signals.log]),
        "Parameters": table(summary["parameters"].items()),
        "The run": table(_facts(summary)),
    }
    text = page(summary["experiment"], summary["description"], _notice(summary), summary["metrics"], sections)
    write_atomically(run / REPORT, text)
    return run / REPORT


def _notice(summary: Mapping[str, Any]) -> str:
    if summary["state"] == "stopped" and not summary["error"]:
        return ""
    return f"This run is {summary['state']}. {summary['error'] or ''}"


def _facts(summary: Mapping[str, Any]) -> list[tuple[str, Any]]:
    keys = ("state", "seed", "simulator", "layout", "steps", "sim_time_s", "wall_time_s", "real_time_factor")
    return [
        *((key, summary[key]) for key in keys),
        ("time_s", ", ".join(f"{part} {seconds:.2f}" for part, seconds in summary["time_s"].items())),
        ("versions", ", ".join(f"{name} {version}" for name, version in summary["versions"].items())),
        ("trace_hash", summary["trace_hash"]),
    ]


def _trials(trials: Sequence[Mapping[str, Any]]) -> str:
    keys = ["trial", "seed", "outcome", "success", "duration_s"]
    names = list(dict.fromkeys(name for trial in trials for name in trial["metrics"]))
    rows = [
        [*(trial[key] for key in keys), *(trial["metrics"].get(name, "") for name in names)]
        for trial in trials
    ]
    return table(rows, [*keys, *names])
