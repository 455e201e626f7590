"""The experiments that the server offers: the shipped ones, and those in its folder."""

from __future__ import annotations

import contextlib
import io
import itertools
import os
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ruamel.yaml import YAML

from nrp_cle.experiment.catalogue import find_experiment, is_shipped, shipped_experiments
from nrp_cle.experiment.copying import MAX_FILES, copy_experiment, folder_files
from nrp_cle.experiment.reader import read_experiment
from nrp_core.errors import BadInput, NrpError, suggestion
from nrp_core.files.text import read_text, write_atomically
from nrp_core.time import to_seconds
from nrp_viewer.web.folders import checked_name, inside
from nrp_viewer.web.library import Library
from nrp_viewer.web.models import Clone, ExperimentInfo, FileInfo, Problem
from nrp_viewer.web.refusals import Conflict, Forbidden, NotFound

_PREVIEWS = ("preview.png", "preview.jpg", "preview.jpeg")


class Experiments:
    """`only` is the file of the one run that this server shows, if that is what it is for."""

    def __init__(self, folder: Path, only: Path | None = None) -> None:
        self.folder, self._only = folder, only

    def files(self) -> dict[str, Path]:
        """By name. As on the command line, a folder comes before a shipped experiment of the same name."""
        if self._only:
            return {self._only.parent.name: self._only}
        found = shipped_experiments()
        for folder in (self.folder, *sorted(self.folder.iterdir())):
            with contextlib.suppress(BadInput, OSError):
                if folder.is_dir() and not folder.name.startswith("."):
                    found[folder.name] = find_experiment(folder)
        return found

    def __getitem__(self, name: str) -> Path:
        files = self.files()
        if name not in files:
            raise NotFound(f"there is no experiment '{name}'. {suggestion(name, files)}")
        return files[name]

    def describe(self, name: str, file: Path) -> ExperimentInfo:
        try:
            experiment = read_experiment(file)
        except BadInput as error:  # it is listed all the same, so that it can be mended
            return ExperimentInfo(name=name, shipped=is_shipped(file), error=problem_of(error, file.parent))
        world = experiment.world
        has_picture = world or self.own_preview(name)
        return ExperimentInfo(
            name=name,
            shipped=is_shipped(file),
            description=experiment.description,
            duration_s=experiment.duration_ns and to_seconds(experiment.duration_ns),
            trials=experiment.trials.count if experiment.trials else 1,
            seed=experiment.seed,
            simulator=experiment.simulator,
            world=world.world if world else None,
            robots={robot.name: robot.model for robot in world.robots} if world else {},
            preview=f"/api/experiments/{quote(name)}/preview" if has_picture else None,
        )

    def own_preview(self, name: str) -> Path | None:
        with contextlib.suppress(Forbidden):
            return next(filter(Path.is_file, (self.path(name, file) for file in _PREVIEWS)), None)
        return None

    def path(self, name: str, file: str) -> Path:
        return inside(self[name].parent, file, trust_links=is_shipped(self[name]))

    def listing(self, name: str) -> list[FileInfo]:
        folder, files = self[name].parent, []
        trusted = is_shipped(self[name])
        for path in itertools.islice(folder_files(folder), MAX_FILES):
            with contextlib.suppress(Forbidden):
                file = str(path.relative_to(folder))
                files.append(FileInfo(path=file, bytes=inside(folder, file, trusted).stat().st_size))
        return files

    def write(self, name: str, file: str, data: bytes) -> None:
        path = self.path(name, file).resolve()
        if is_shipped(self[name]):
            raise Conflict(f"'{name}' is shipped with a package. Clone it, and change the clone.")
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".nrp-", dir=path.parent) as scratch:
            new = Path(scratch, "new")
            new.write_bytes(data)
            if path.is_file():
                new.chmod(path.stat().st_mode)
            new.replace(path)

    def new_folder(self, name: str) -> Path:
        folder = self.folder / checked_name(name)
        if os.path.lexists(folder) or name in self.files():
            raise Conflict(f"the name '{name}' is taken. Choose another.")
        return folder

    def clone(self, order: Clone, library: Library) -> Path:
        experiment, target = read_experiment(self[order.source]), self.new_folder(order.name)
        with tempfile.TemporaryDirectory(prefix=".nrp-", dir=self.folder) as scratch:
            copy = Path(scratch, order.name)
            copy_experiment(experiment, copy)
            if order.world or order.robots:
                _swap_models(copy / experiment.file.name, order, library)
            copy.rename(target)
        return target / experiment.file.name


def problem_of(error: NrpError, folder: Path | None = None) -> Problem:
    file, line = (error.where.file, error.where.line) if error.where else ("", 0)
    name = os.path.relpath(file, folder) if folder and os.path.isabs(file) else file
    return Problem(message=error.message, file=name, line=line, trace=error.trace)


def _swap_models(file: Path, order: Clone, library: Library) -> None:
    """The file keeps its comments. A robot keeps its name, and so its topics, and its pose."""
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 4096
    yaml.indent(mapping=2, sequence=4, offset=2)
    document = yaml.load(read_text(file))
    if order.world:
        document[_key(document, "world")] = library.bring("worlds", order.world, file.parent)
    robots = document.get(_key(document, "robots")) or {}
    for name, model in order.robots.items():
        if name not in robots:
            raise BadInput(f"'{order.source}' has no robot '{name}'. {suggestion(name, robots)}")
        reference = library.bring("robots", model, file.parent)
        if isinstance(robots[name], dict):
            robots[name][_key(robots[name], "model")] = reference
            robots[name].pop(_key(robots[name], "arguments"), None)  # they were the old model's
        else:
            robots[name] = reference
    text = io.StringIO()
    yaml.dump(document, text)
    write_atomically(file, text.getvalue())


def _key(mapping: Any, name: str) -> str:
    return next((key for key in mapping if str(key).strip().lower() == name), name)
