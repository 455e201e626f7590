"""The figures that an experiment draws for its own report."""

from __future__ import annotations

import logging
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from nrp_cli.report.run import Run
from nrp_core.errors import Fault, blame
from nrp_core.files.neighbours import neighbours
from nrp_core.files.text import read_text


def own_figures(run: Run, problems: list[str]) -> dict[str, Figure]:
    """Each function of the file that is named figure_* takes the run and gives a Figure, or None for none.

    The first line of its docstring is the title. One that raises adds to `problems`, and costs only itself.
    """
    if not run.summary["figures"]:
        return {}
    path = run.folder.absolute() / "experiment" / run.summary["figures"]
    variables: dict[str, Any] = {"__name__": "__figures__", "__file__": str(path)}
    figures: dict[str, Figure] = {}

    def note(error: Exception, context: str) -> None:
        problems.append(str(blame(error, Fault, context, str(path))))
        logging.getLogger("nrp").warning(problems[-1])

    matplotlib.use("agg")  # in case it uses pyplot
    with neighbours(path.parent):
        try:
            exec(compile(read_text(path), str(path), "exec", dont_inherit=True), variables)
        except Exception as error:
            note(error, "the experiment's figures are left out")
            return {}
        for name, draw in list(variables.items()):
            try:
                if name.startswith("figure_") and (figure := draw(run)) is not None:
                    if not isinstance(figure, Figure):
                        raise Fault(f"it must return a matplotlib Figure, not a {type(figure).__name__}.")
                    figures[(draw.__doc__ or name).strip().partition("\n")[0].rstrip(".")] = figure
            except Exception as error:
                note(error, f"{name} is left out")
    return figures
