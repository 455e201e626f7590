"""A design in YAML."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from nrp_core.errors import BadInput, Location
from nrp_core.files.settings import Setting
from nrp_core.files.yaml_file import read_yaml
from nrp_robots.designer import values
from nrp_robots.designer.design import Design
from nrp_robots.designer.dh import add_table
from nrp_robots.designer.groups import set_chain, set_drive
from nrp_robots.designer.parts import add_part
from nrp_robots.designer.segments import set_segment
from nrp_robots.designer.sensors import set_sensor
from nrp_robots.loading import NameOrPath, read_model
from nrp_robots.model import Model

FORMAT = 1
_SUFFIXES = (".yaml", ".yml")


def open_design(source: NameOrPath, arguments: Mapping[str, str] | None = None) -> tuple[Design, list[str]]:
    """From a design file or any robot, with what reading it had to repair or pass over."""
    path = Path(source).expanduser().absolute()
    if path.suffix.lower() not in _SUFFIXES:
        return _opened(read_model(source, arguments=arguments))
    root = read_yaml(path)
    if "robot" not in _keys(root):
        raise BadInput("a design starts with 'format: 1' and 'robot: NAME'. Add them.", Location(str(path)))
    version = _keys(root).get("format")
    if version and version.value is not None and version.integer(1) > FORMAT:
        raise version.error(f"{version.text()} is newer than this nrp, which reads {FORMAT}. Upgrade nrp.")
    fields = root.fields(
        "from", "arguments", "remove", "segments", "sensors", "chains", "drive", required=["format", "robot"]
    )
    design, notes = _start(fields, path, arguments or {})
    design.name = values.new_name(fields["robot"].text(), fields["robot"])
    design.where = fields["robot"].where
    for entry in fields["remove"].items() if "remove" in fields else ():
        remove(design, entry)
    for name, given in _entries(fields, "segments"):
        add_entry(design, name, given, path.parent)
    for name, given in _entries(fields, "sensors"):
        set_sensor(design, name, given)
    for name, given in _entries(fields, "chains"):
        set_chain(design, name, given)
    if "drive" in fields:
        set_drive(design, fields["drive"])
    design.model()  # so that all its mistakes show now
    return design, notes


def is_design_file(path: Path) -> bool:
    """Rather than an experiment, even one that has 'robot' for 'robots'."""
    if path.suffix.lower() not in _SUFFIXES or not path.is_file():
        return False
    return not _keys(read_yaml(path)).keys().isdisjoint(("segments", "from"))


def add_entry(design: Design, name: str, given: Setting, folder: Path = Path()) -> None:
    """A segment, a part or a DH table."""
    keys = _keys(given)
    if "part" in keys:
        add_part(design, name, keys["part"], given)
    elif "dh" in keys:
        add_table(design, name, given)
    else:
        set_segment(design, name, given, folder)


def remove(design: Design, given: Setting) -> None:
    """A segment with all that hangs on it, or else a sensor, or else a chain."""
    names = [*design.links, *design.sensors, *design.controls.chains]
    name = values.known(given, "segment, sensor or chain", names)
    if name in design.links:
        design.remove(links=design.subtree(name))
    elif name in design.sensors:
        design.remove(sensors=[name])
    else:
        del design.controls.chains[name]


def _keys(given: Setting) -> dict[str, Setting]:
    entries = given.value if isinstance(given.value, dict) else {}
    return {key.strip().lower(): value for key, value in entries.items()}


def _entries(fields: values.Fields, key: str) -> list[tuple[str, Setting]]:
    return list(fields[key].entries().items()) if key in fields else []


def _start(fields: values.Fields, path: Path, overrides: Mapping[str, str]) -> tuple[Design, list[str]]:
    arguments = {name: value.text() for name, value in _entries(fields, "arguments")} | dict(overrides)
    if source := fields.get("from"):
        return _opened(read_model(source.text(), folder=path.parent, arguments=arguments, where=source.where))
    if arguments:
        where = fields["arguments"].where if "arguments" in fields else Location(str(path))
        raise BadInput("arguments are for a xacro file. Name one in 'from', or leave them out.", where)
    return Design(Model("")), []


def _opened(model: Model) -> tuple[Design, list[str]]:
    return Design(model), [*model.warnings, *(f"{text}: not kept." for text in model.ignored)]
