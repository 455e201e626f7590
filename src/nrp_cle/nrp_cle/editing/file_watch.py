"""`--watch`: applies the experiment's files as they are saved."""

from __future__ import annotations

import functools
import logging
from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from nrp_cle.editing.live_edit import apply_action
from nrp_cle.engine import actions
from nrp_cle.engine.engine import Engine
from nrp_cle.experiment.brain_section import write_populations
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.reader import read_experiment
from nrp_core.errors import BadInput, Location, NrpError
from nrp_core.files.text import read_text

_LIVE = ("functions", "machines", "disabled", "parameters", "description")
_KEYS = {
    "step_ns": "step",
    "duration_ns": "duration",
    "step_timeout_s": "step_timeout",
    "recording": "record",
}
_log = logging.getLogger("nrp")


class FileWatch:
    """A file is read once it has stayed the same between two looks, as editors write in several goes.

    `between_steps` has the engine's thread do a piece of work. `on_applied` is called there after an edit.
    """

    def __init__(
        self,
        engine: Engine,
        between_steps: Callable[[Callable[[], None]], object],
        on_applied: Callable[[], None],
    ) -> None:
        self._engine, self._between_steps, self._on_applied = engine, between_steps, on_applied
        self._on_disk = read_experiment(self._engine.experiment.file)
        self._seen = self._settled = self._stamps()

    def look(self) -> None:
        stamps = self._stamps()
        saved = [
            path for path, stamp in stamps.items() if stamp == self._seen.get(path) != self._settled.get(path)
        ]
        self._seen, self._settled = stamps, self._settled | {path: stamps[path] for path in saved}
        for path in saved:
            self._between_steps(functools.partial(self._apply, path))

    def _stamps(self) -> dict[Path, tuple[int, int]]:
        experiment, stamps = self._engine.experiment, {}
        for path in {
            experiment.file,
            *experiment.folder.glob("*.py"),
            *(Path(s.path) for _, s in experiment.sources),
        }:
            try:
                stamps[path] = path.stat().st_mtime_ns, path.stat().st_size
            except OSError:  # between an editor's delete and its rename
                continue
        return stamps

    def _apply(self, path: Path) -> None:
        try:
            edits = list(
                self._settings_edits() if path == self._engine.experiment.file else self._source_edits(path)
            )
            for edit in edits:
                apply_action(self._engine, edit)
        except BadInput as error:
            return self._reject(error)
        if edits:
            _log.info(f"applied {Location(str(path))}")
            self._on_applied()

    def _reject(self, error: NrpError) -> None:
        _log.error(f"{error}\nThe edit was rejected, and the earlier version keeps running.")

    def _source_edits(self, path: Path) -> Iterator[actions.Action]:
        running = {source.path: source.text for _, source in self._engine.experiment.sources}
        if str(path) not in running:
            _log.warning(
                f"{Location(str(path))} is not listed in the experiment file. Files that import it see the "
                "change when they are next applied, or at a full reset."
            )
        elif (text := read_text(path)) != running[str(path)]:
            yield actions.SetSource(self._engine.paths.name_of(str(path)), text)

    def _settings_edits(self) -> Iterator[actions.Action]:
        """What has changed in the file since it was last read, so that --set and other edits stay."""
        old, new, now = self._on_disk, read_experiment(self._on_disk.file), self._engine.experiment
        self._on_disk = new
        name_of = self._engine.paths.name_of
        for name, value in new.parameters.items():
            if name not in now.parameters:
                yield actions.SetParameter(name, value, new=True)
            elif old.parameters.get(name) != value != now.parameters[name]:
                yield actions.SetParameter(name, value)
        running, listed = ({source.path for _, source in each.sources} for each in (now, new))
        for kind, source in old.sources:
            if kind != "brain" and source.path in running - listed:
                yield actions.RemoveSource(name_of(source.path))
        if (
            new.brain
            and now.brain
            and (labels := write_populations(new.brain.populations))
            != write_populations(now.brain.populations)
        ):
            yield actions.SetPopulations(labels)
        for kind, source in new.sources:
            if source.path not in running:
                yield actions.SetSource(name_of(source.path), source.text, kind)
        for name in sorted((old.disabled ^ new.disabled) & (now.disabled ^ new.disabled)):
            yield actions.EnableFunction(name, name not in new.disabled)
        if fixed := _fixed_changes(old, new):
            _log.warning(
                f"{Location(str(new.file))}: a change of {', '.join(fixed)} takes effect in the next run."
            )


def _fixed_changes(old: Experiment, new: Experiment) -> list[str]:
    if old.brain and new.brain:
        old = replace(
            old, brain=replace(old.brain, source=new.brain.source, populations=new.brain.populations)
        )
    names = [field.name for field in fields(Experiment) if field.name not in _LIVE]
    changed = [
        _KEYS.get(name, name) for name in names if _bare(getattr(old, name)) != _bare(getattr(new, name))
    ]
    before, after = ([(file.source.path, file.node) for file in each.functions] for each in (old, new))
    kept = [entry for entry in before if entry[0] in dict(after)]
    if after != kept + [(path, "tf") for path, _ in after if path not in dict(before)]:
        changed.append("the order or placement of transfer_functions")
    return changed


def _bare(value: Any) -> Any:
    """Without the lines that things stand on."""
    if is_dataclass(value):
        return {f.name: _bare(getattr(value, f.name)) for f in fields(value) if not f.name.endswith("where")}
    if isinstance(value, dict):
        return {key: _bare(entry) for key, entry in value.items()}
    return [_bare(entry) for entry in value] if isinstance(value, list | tuple) else value
