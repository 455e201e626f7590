"""The experiment that a live edit asks for. Whether it works is for `live_edit.py` to find out."""

from __future__ import annotations

import ast
from dataclasses import replace
from pathlib import Path

from nrp_cle.engine import actions
from nrp_cle.experiment.brain_section import read_populations
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.parameters import with_parameter
from nrp_cle.experiment.paths import Paths
from nrp_core.brain.port import BrainSpec
from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_core.files.text import SourceFile
from nrp_core.functions.port import FunctionFile, FunctionInfo, Wiring

KINDS = ("transfer_functions", "state_machine", "brain")


def revised(experiment: Experiment, wiring: Wiring, paths: Paths, action: actions.Revision) -> Experiment:
    match action:
        case actions.SetSource(file, text, kind):
            text = text.removeprefix("\ufeff").replace("\r\n", "\n")
            return _with_source(experiment, paths, SourceFile(str(paths.resolve(file)), text), kind)
        case actions.RemoveSource(file):
            return _without_source(experiment, paths, file)
        case actions.EnableFunction(name, enabled):
            _function(wiring, name)
            return replace(
                experiment, disabled=experiment.disabled - {name} if enabled else experiment.disabled | {name}
            )
        case actions.RemoveFunction(name):
            source = _cut_function(experiment, _function(wiring, name))
            return replace(_with_source(experiment, paths, source, ""), disabled=experiment.disabled - {name})
        case actions.SetPopulations(populations):
            labels = read_populations(Setting.of("populations", populations))
            return replace(experiment, brain=replace(_brain(experiment), populations=labels))
        case actions.SetParameter(name, value, new):
            known = (
                replace(experiment, parameters={name: None} | experiment.parameters) if new else experiment
            )
            return with_parameter(known, name, value)


def find_source(experiment: Experiment, paths: Paths, file: str) -> tuple[str, SourceFile]:
    path = str(paths.resolve(file))
    for kind, source in experiment.sources:
        if source.path == path:
            return kind, source
    names = [paths.name_of(source.path) for _, source in experiment.sources]
    raise BadInput(f"the experiment has no file '{file}'. {suggestion(file, names)}")


def _with_source(experiment: Experiment, paths: Paths, source: SourceFile, kind: str) -> Experiment:
    name = paths.name_of(source.path)
    present = next((kind for kind, old in experiment.sources if old.path == source.path), None)
    kind = Setting("kind", kind).choice(KINDS) if kind else present or ""
    if not kind:
        raise BadInput(f"'{name}' is new to the experiment, so say which kind it is: {', '.join(KINDS)}.")
    if present and kind != present:
        raise BadInput(f"'{name}' is the experiment's {present} file, not {kind}. Choose another name.")
    if not present and not (Path(source.path).is_relative_to(paths.folder) and name.endswith(".py")):
        raise BadInput(f"a new file must be inside the experiment's folder and end in .py, unlike '{name}'.")
    if kind == "brain":
        return replace(experiment, brain=replace(_brain(experiment), source=source))
    if kind == "state_machine":
        machines = {old.path: old for old in experiment.machines} | {source.path: source}
        return replace(experiment, machines=tuple(machines.values()))
    files = {file.source.path: file for file in experiment.functions}
    files[source.path] = replace(files.get(source.path, FunctionFile(source)), source=source)
    return replace(experiment, functions=tuple(files.values()))


def _without_source(experiment: Experiment, paths: Paths, file: str) -> Experiment:
    kind, source = find_source(experiment, paths, file)
    if kind == "brain":
        raise BadInput("the brain can be replaced, but not removed, while the experiment runs.")
    return replace(
        experiment,
        functions=tuple(file for file in experiment.functions if file.source != source),
        machines=tuple(machine for machine in experiment.machines if machine != source),
    )


def _brain(experiment: Experiment) -> BrainSpec:
    if experiment.brain is None:
        raise BadInput("this experiment was started without a brain. Add one to its file, and run it again.")
    return experiment.brain


def _function(wiring: Wiring, name: str) -> FunctionInfo:
    known = {function.name: function for function in wiring.functions}
    if name not in known:
        raise BadInput(f"there is no transfer function '{name}'. {suggestion(name, known)}")
    return known[name]


def _cut_function(experiment: Experiment, function: FunctionInfo) -> SourceFile:
    for file in experiment.functions:
        nodes = ast.parse(file.source.text).body if file.source.path == function.where.file else []
        for node in nodes:
            if isinstance(node, ast.FunctionDef) and node.name == function.name:
                first = (node.decorator_list[0] if node.decorator_list else node).lineno
                lines = file.source.text.split("\n")
                before, after = "\n".join(lines[: first - 1]), "\n".join(lines[node.end_lineno :])
                kept = [part for part in (before.strip("\n"), after.strip("\n")) if part]
                return SourceFile(file.source.path, "\n\n\n".join(kept) + "\n")
    raise BadInput(
        f"'{function.name}' is not a def at the top level of a file, so it cannot be cut out. Disable it.",
        function.where,
    )
