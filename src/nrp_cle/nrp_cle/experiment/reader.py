"""Reads an experiment file. It runs none of the experiment's code."""

from __future__ import annotations

import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from nrp_cle.experiment.brain_section import read_brain
from nrp_cle.experiment.events import read_event
from nrp_cle.experiment.model import FORMAT, LAYOUTS, Experiment, Recording
from nrp_cle.experiment.paths import Paths
from nrp_cle.experiment.times import short_time_ns
from nrp_cle.experiment.trials import read_trials
from nrp_cle.experiment.world_section import check_ros_name, read_world
from nrp_core.errors import BadInput, Location
from nrp_core.files.settings import Setting
from nrp_core.files.yaml_file import read_yaml
from nrp_core.functions.port import DEFAULT_NODE, FunctionFile
from nrp_core.time import NS_PER_S, from_seconds, to_seconds
from nrp_core.world.simulators import simulator_names

_KEYS = (
    *("format", "description", "step", "duration", "seed", "simulator", "layout", "step_timeout"),
    *("world", "robots", "physics_step", "brain", "transfer_functions", "disabled_functions", "connections"),
    *("state_machines", "events", "trials", "parameters", "record", "figures"),
    *("hardware", "bag", "simulation_only"),
)
_TAKEN_NODES = ("cle", "brain", "world", "view", "foxglove")


def read_experiment(file: Path, paths: Paths | None = None, world_folder: Path | None = None) -> Experiment:
    paths = paths or Paths(file.parent)
    root = read_yaml(file)
    _check_format(root)
    top = root.fields(*_KEYS)

    def listed(key: str) -> list[Setting]:
        return top[key].items() if key in top else []

    step = top.get("step", Setting("step", "20 ms", Location(str(file))))
    step_ns = short_time_ns(step, NS_PER_S)
    functions, interpreters = _read_functions(listed("transfer_functions"), paths)
    experiment = Experiment(
        file=file,
        description=top["description"].text().strip() if "description" in top else "",
        step_ns=step_ns,
        world=read_world(top, world_folder or paths.folder, step, step_ns),
        brain=read_brain(top["brain"], paths, step, step_ns) if "brain" in top else None,
        functions=functions,
        interpreters=interpreters,
        disabled=frozenset(item.text() for item in listed("disabled_functions")),
        connections=tuple(listed("connections")),
        machines=tuple(paths.python(item) for item in _distinct(listed("state_machines"), paths)),
        events=tuple(read_event(item, step_ns) for item in listed("events")),
        trials=read_trials(top["trials"]) if "trials" in top else None,
        parameters=_read_parameters(top["parameters"]) if "parameters" in top else {},
        recording=_read_recording(top["record"]) if "record" in top else Recording(),
        figures=paths.name_of(paths.python(top["figures"]).path) if "figures" in top else None,
        simulation_only=tuple(item for item in listed("simulation_only") if item.text()),
    )
    if "step_timeout" in top:
        experiment = replace(experiment, step_timeout_s=to_seconds(top["step_timeout"].duration_ns()))
    return with_run_settings(experiment, top)


def with_run_settings(experiment: Experiment, given: dict[str, Setting]) -> Experiment:
    """Applies the settings that both the file and the command line have."""
    changes: dict[str, Any] = {}
    if "duration" in given:
        forever = given["duration"].text().strip().lower() in ("forever", "inf")
        changes["duration_ns"] = None if forever else given["duration"].duration_ns()
    if "seed" in given:
        changes["seed"] = given["seed"].integer(minimum=0)
    if "simulator" in given:
        changes["simulator"] = given["simulator"].choice(simulator_names())
    if "layout" in given:
        changes["layout"] = given["layout"].choice(LAYOUTS)
    return replace(experiment, **changes)


def _check_format(root: Setting) -> None:
    """Before the other keys, as a later format may have some that are unknown here."""
    given = [value for key, value in root.entries().items() if key.strip().lower() == "format"]
    if not given or given[0].value is None:
        root.fields(*_KEYS)
        raise BadInput(f"'format' is missing. Begin the file with the line: format: {FORMAT}", root.where)
    if (version := given[0].integer(minimum=1)) > FORMAT:
        raise given[0].error(
            f"this nrp reads formats up to {FORMAT}, but the file has {version}. Upgrade nrp."
        )


def _read_functions(entries: list[Setting], paths: Paths) -> tuple[tuple[FunctionFile, ...], dict[str, str]]:
    placed: list[tuple[Setting, str]] = []
    interpreters: dict[str, str] = {}
    for entry in entries:
        if not isinstance(entry.value, dict):
            placed.append((entry, DEFAULT_NODE))
            continue
        group = entry.fields("python", required=["node", "files"])
        node = group["node"].text()
        check_ros_name(node, group["node"], "a node's name")
        if node in _TAKEN_NODES or (node == DEFAULT_NODE and "python" in group):
            raise group["node"].error(f"'{node}' is one of the platform's own nodes. Choose another name.")
        if "python" in group:
            python = _read_interpreter(group["python"], paths)
            if interpreters.setdefault(node, python) != python:
                raise group["python"].error(f"node '{node}' already has another interpreter. Keep one.")
        placed += [(file, node) for file in group["files"].items()]
    _distinct([file for file, _ in placed], paths)
    return tuple(FunctionFile(paths.python(file), node) for file, node in placed), interpreters


def _read_interpreter(setting: Setting, paths: Paths) -> str:
    given = setting.text()
    path = paths.resolve(given)
    candidates = [path / "bin" / "python", path, *([] if "/" in given else [given])]
    if found := next(filter(None, map(shutil.which, map(str, candidates))), None):
        return found
    raise setting.error(f"there is no program {given}. Give a Python, or a virtual environment's folder.")


def _distinct(files: list[Setting], paths: Paths) -> list[Setting]:
    seen = [paths.resolve(file.text()) for file in files]
    for index, file in enumerate(files):
        if seen[index] in seen[:index]:
            raise file.error(f"{file.text()} is listed twice. Remove one.")
    return files


def _read_parameters(setting: Setting) -> dict[str, Any]:
    for name, value in setting.entries().items():
        if not name.isidentifier():
            raise value.error(f"cannot be written as nrp.params.{name}. Use letters, digits and '_'.")
    return {name: value.data() for name, value in setting.entries().items()}


def _read_recording(setting: Setting) -> Recording:
    fields = setting.fields("topics", "camera_rate", "weights")
    recording = Recording(weights="weights" in fields and fields["weights"].flag(), where=setting.where)
    if "topics" in fields:
        recording = replace(recording, topics=tuple(item.text() for item in fields["topics"].items()))
    if "camera_rate" in fields:
        if (rate_hz := fields["camera_rate"].number()) <= 0:
            raise fields["camera_rate"].error("must be more than 0. To record no images, list the topics.")
        recording = replace(recording, camera_period_ns=from_seconds(1 / rate_hz))
    return recording
