"""nrp bench"""

from __future__ import annotations

import argparse
import json
import logging
import os
from pathlib import Path

from nrp_cle.console import duration_text
from nrp_cle.launching.supervisor import DONE, HALTED
from nrp_cli.bench.benchmarks import BENCHMARKS, Effort
from nrp_cli.bench.figures import Figure
from nrp_cli.bench.scaling import SCALING
from nrp_core.errors import BadInput, suggestion

_ALL = BENCHMARKS | SCALING
_QUICK = Effort(0.05)
_log = logging.getLogger("nrp")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("keys", nargs="*", metavar="KEY", help=f"default: {', '.join(BENCHMARKS)}")
    parser.add_argument("--scaling", action="store_true", help=f"instead, or after KEY: {', '.join(SCALING)}")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the scaling runs, as PNG, SVG or PDF")
    parser.add_argument("--json", action="store_true", help="print one object, with the raw timings")
    parser.add_argument("--quick", action="store_true", help="only try them: the figures will mean little")


def run(options: argparse.Namespace) -> int:
    """A missed target is a figure, and no failure."""
    keys = _chosen(options)
    if (load := os.getloadavg()[0]) > len(os.sched_getaffinity(0)) / 2:
        _log.warning(f"the machine is busy (load {load:.1f}), which will distort the figures.")
    figures = {}
    for key in keys:
        figures[key] = _ALL[key].run(_QUICK if options.quick else Effort())
        line = _line(key, figures[key])
        _log.info(line) if options.json else print(line, flush=True)
    if options.json:
        print(json.dumps(figures, indent=1))
    if options.plot:
        from nrp_cli.bench.plots import draw_scaling

        draw_scaling(figures, options.plot)
    return HALTED if any("error" in figure for figure in figures.values()) else DONE


def _chosen(options: argparse.Namespace) -> list[str]:
    """Also checks the plot's file, as there are minutes to wait for it."""
    keys = list(dict.fromkeys([*options.keys, *(SCALING if options.scaling else ())] or BENCHMARKS))
    for key in keys:
        if key not in _ALL:
            raise BadInput(f"there is no benchmark '{key}'. {suggestion(key, _ALL)}")
    if plot := options.plot:
        if not SCALING.keys() & keys:
            raise BadInput("--plot draws the scaling runs. Add --scaling.")
        if (
            plot.suffix not in (".png", ".svg", ".pdf")
            or plot.is_dir()
            or not os.access(plot.parent, os.W_OK)
        ):
            raise BadInput(
                f"cannot write the plot to {plot}. Give a .png, .svg or .pdf in a folder of yours."
            )
    return keys


def _line(key: str, figure: Figure) -> str:
    if figure["value"] is None:
        why = f"skipped: {figure['skipped']}" if "skipped" in figure else f"FAILED: {figure['error']}"
        return f"{key:23} {why}"
    low, high = map(_number, figure["spread"])
    value = f"{_number(figure['value'])} {_ALL[key].unit} ({low} to {high})"
    target = f"{figure['bound']} {_number(figure['target'])}: {'met' if figure['met'] else 'MISSED'}"
    sides = figure.get("timings", {})
    medians = ", ".join(f"{name} {duration_text(side['median_s'])}" for name, side in sides.items())
    mismatch = "" if figure.get("same_result", True) else ". The sides came to DIFFERENT results"
    return f"{key:23} {value:36} {target:21} {medians}{mismatch}".rstrip()


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
