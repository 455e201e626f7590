"""A sweep's trials.csv and report.html."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from nrp_cle.experiment.model import Experiment
from nrp_cle.recording.folder import REPORT
from nrp_cli.report import markup
from nrp_cli.sweep.plots import figures
from nrp_cli.sweep.table import CSV, Table
from nrp_cli.sweep.trial import Trial
from nrp_core.errors import Fault, Location
from nrp_core.files.text import write_together


def write_report(folder: Path, name: str, experiment: Experiment, trials: Sequence[Trial]) -> None:
    table = Table(trials, experiment.parameters)
    failed = [(trial.number, trial.error) for trial in trials if trial.failed]
    (mean_headings, *means), (headings, *rows) = table.means(), table.rows(facts=())
    sections = {
        "Failed trials": markup.table(failed),
        **{title: markup.picture(figure, title) for title, figure in figures(table).items()},
        "Mean and standard deviation over seeds": markup.table(means, mean_headings),
        "Trials": markup.table(rows, headings),
    }
    counts = Counter("finished" if trial.state == "stopped" else str(trial.state) for trial in trials)
    notice = "This sweep is not finished." if counts["waiting"] else ""
    page = markup.page(f"Sweep of {name}", experiment.description, notice, counts, sections)
    try:
        write_together({folder / CSV: table.csv().encode(errors="replace").decode(), folder / REPORT: page})
    except OSError as error:
        raise Fault(f"cannot write the table to {Location(str(folder))}: {error.strerror}.") from None
