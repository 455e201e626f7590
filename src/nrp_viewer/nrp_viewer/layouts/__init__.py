"""A Foxglove layout and an RViz configuration for any experiment, from its topics.

Those of the shipped experiments lie beside this file. `python -m nrp_viewer.layouts` makes them again.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path

import yaml

from nrp_core.files.text import write_together
from nrp_viewer.layouts.foxglove import foxglove_layout
from nrp_viewer.layouts.rviz import rviz_configuration

__all__ = ["write_layouts"]


def write_layouts(topics: Mapping[str, str], stem: Path) -> list[Path]:
    """Writes STEM.foxglove.json and STEM.rviz. `topics` has the type of each."""
    texts = {
        Path(f"{stem}.foxglove.json"): json.dumps(foxglove_layout(topics), indent=1) + "\n",
        Path(f"{stem}.rviz"): yaml.safe_dump(rviz_configuration(topics), sort_keys=False),
    }
    write_together(texts)
    return list(texts)
