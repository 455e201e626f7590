"""The report writers that are installed. Each registers itself as an entry point in `nrp.reports`."""

from __future__ import annotations

import logging
from importlib.metadata import entry_points
from pathlib import Path


def write_reports(run: Path) -> list[Path]:
    """A writer takes the run's folder, and gives the file that it made."""
    written = []
    for writer in entry_points(group="nrp.reports"):
        try:
            written.append(writer.load()(run))
        except Exception as error:  # the run itself is safe, and that must still be said
            logging.getLogger("nrp").warning(f"the {writer.name} report could not be written: {error!r}")
    return written
