"""Writes live edits back to the experiment's folder."""

from __future__ import annotations

import io
import os
from pathlib import Path
from typing import Any

from nrp_cle.engine import actions
from nrp_cle.engine.engine import Engine
from nrp_cle.engine.observer import Observer
from nrp_cle.experiment.brain_section import write_populations
from nrp_cle.experiment.catalogue import is_shipped
from nrp_cle.experiment.copying import copy_experiment, new_folder
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.experiment.reader import read_experiment
from nrp_core.errors import BadInput, Location
from nrp_core.files.settings import looks_like_number
from nrp_core.files.text import read_text, write_together

WORLD_FILE = "edited_world.sdf"


class Saver(Observer):
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._known = {source.path: {source.text} for _, source in engine.experiment.sources}
        self._parameters: set[str] = set()  # edited live. Those from --set are for this run alone.
        self._labels_edited = self._world_edited = False

    def acted(self, action: actions.Action) -> None:
        if isinstance(action, actions.SetParameter):
            self._parameters.add(action.name)
        elif isinstance(action, actions.SetPopulations):
            self._labels_edited = True
        elif isinstance(action, actions.EditWorld):
            self._world_edited = True
        elif isinstance(action, actions.Revision):
            for _, source in self._engine.experiment.sources:
                self._known.setdefault(source.path, set()).add(source.text)

    def was_reset(self, scopes: frozenset[str]) -> None:
        self._world_edited &= not scopes & {"all", "environment"}

    def save(self, folder: str | os.PathLike[str] | None) -> list[Path]:
        """Into the experiment's own folder, or into a new copy of it. Gives the files that differ."""
        experiment = self._engine.experiment
        if folder is None and is_shipped(experiment.file):
            raise BadInput(
                f"'{experiment.name}' is shipped with a package. Give a new folder to save a copy in."
            )
        try:
            if folder is not None:
                return self._save_copy(Path(os.path.abspath(os.path.expanduser(folder))))
            texts = self._changed_texts(guard=True)
            write_together(texts)
            return list(texts)
        except OSError as error:
            raise BadInput(f"nothing was saved: {error.strerror}: {error.filename}.") from None

    def _save_copy(self, target: Path) -> list[Path]:
        experiment = self._engine.experiment
        with new_folder(target) as folder:
            copy_experiment(experiment, folder, whole=True)
            changed = self._changed_texts(guard=False)
            texts = {path.relative_to(experiment.folder): text for path, text in changed.items()}
            write_together({folder / name: text for name, text in texts.items()})
        return [target / name for name in texts]

    def _changed_texts(self, guard: bool) -> dict[Path, str]:
        """The experiment file comes last, so that it never names a file that is not yet there."""
        experiment, texts = self._engine.experiment, {}
        for _, source in experiment.sources:
            path = Path(source.path)
            on_disk = read_text(path) if path.exists() else None
            if on_disk == source.text:
                continue
            if guard and on_disk is not None and on_disk not in self._known[source.path]:
                raise BadInput(
                    "the file on disk is not a version that has run, and saving would lose it. Apply it, "
                    "or save to a new folder.",
                    Location(source.path),
                )
            texts[path] = source.text
        if self._world_edited:
            texts[experiment.folder / WORLD_FILE] = self._engine.ports.world.export()
        if text := self._experiment_text():
            texts[experiment.file] = text
        return texts

    def _experiment_text(self) -> str | None:
        """The file with its comments and layout kept, or None if it needs no change."""
        from ruamel.yaml import YAML

        now, paths = self._engine.experiment, self._engine.paths
        on_disk = read_experiment(now.file)
        yaml = YAML()
        yaml.preserve_quotes, yaml.width = True, 4096
        yaml.indent(mapping=2, sequence=4, offset=2)
        document = yaml.load(read_text(now.file))
        before, after = io.StringIO(), io.StringIO()
        yaml.dump(document, before)
        _update_lists(document, on_disk, now, paths)
        _update_brain(document, on_disk, now, paths, self._labels_edited)
        for name in sorted(self._parameters):
            if on_disk.parameters.get(name) != now.parameters[name]:
                document.setdefault(_key(document, "parameters"), {})[name] = _keeping_text(
                    now.parameters[name]
                )
        if self._world_edited:
            document[_key(document, "world")] = WORLD_FILE
        yaml.dump(document, after)
        return after.getvalue() if after.getvalue() != before.getvalue() else None


def _keeping_text(value: Any) -> Any:
    """Quotes alone would not keep '20' from being read as a number."""
    from ruamel.yaml import YAML

    if isinstance(value, dict):
        return {key: _keeping_text(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [_keeping_text(entry) for entry in value]
    if isinstance(value, str) and looks_like_number(value):
        return YAML().load(f"!!str {value}")
    return value


def _key(mapping: Any, name: str) -> str:
    return next((key for key in mapping if str(key).strip().lower() == name), name)


def _update_lists(document: Any, on_disk: Experiment, now: Experiment, paths: Paths) -> None:
    for key, kind in (("transfer_functions", "transfer_functions"), ("state_machines", "state_machine")):
        old, new = ([source.path for k, source in each.sources if k == kind] for each in (on_disk, now))
        if old != new:
            entries = _pruned(document.get(_key(document, key)), set(new), paths)
            entries.extend(paths.name_of(path) for path in new if path not in old)
            document[_key(document, key)] = entries
    if on_disk.disabled != now.disabled:
        document[_key(document, "disabled_functions")] = sorted(now.disabled)


def _pruned(entries: Any, kept: set[str], paths: Paths) -> Any:
    entries = entries if isinstance(entries, list) else [] if entries is None else [entries]
    for index, entry in reversed(list(enumerate(entries))):
        if isinstance(entry, dict):
            entry[_key(entry, "files")] = _pruned(entry[_key(entry, "files")], kept, paths)
        elif str(paths.resolve(str(entry))) not in kept:
            del entries[index]
    return entries


def _update_brain(
    document: Any, on_disk: Experiment, now: Experiment, paths: Paths, labels_edited: bool
) -> None:
    if not (now.brain and on_disk.brain):
        return
    changes: dict[str, Any] = {}
    if now.brain.source.path != on_disk.brain.source.path:
        changes["file"] = paths.name_of(now.brain.source.path)
    labels = write_populations(now.brain.populations)
    if labels_edited and labels != write_populations(on_disk.brain.populations):
        changes["populations"] = labels
    section = _key(document, "brain")
    for name, value in changes.items():
        if not isinstance(document[section], dict):
            document[section] = {"file": document[section]}
        document[section][_key(document[section], name)] = value
