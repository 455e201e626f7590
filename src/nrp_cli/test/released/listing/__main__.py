"""Writes the public surface of the installed nrp: python listing FOLDER [PART...]"""

import importlib
import sys
from pathlib import Path

import yaml

PARTS = ("python", "commands", "ros", "rest")

folder, *parts = sys.argv[1:]
Path(folder).mkdir(parents=True, exist_ok=True)
for part in parts or PARTS:
    earlier = Path(__file__).absolute().parents[1].glob(f"*/surface/{part}.yaml")
    released = {name for file in earlier for name in yaml.safe_load(file.read_text())}
    entries = dict(importlib.import_module(part).listing(released))
    lines = (  # one for each entry, so that grep and diff are of use
        yaml.safe_dump({name: value}, width=10_000, default_flow_style=None if type(value) is list else False)
        for name, value in sorted(entries.items())
    )
    Path(folder, f"{part}.yaml").write_text("".join(lines))
