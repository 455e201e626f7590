"""The files that an experiment names, which are relative to its folder."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from nrp_core.errors import Location
from nrp_core.files.settings import Setting
from nrp_core.files.text import SourceFile, read_source


@dataclass(frozen=True)
class Paths:
    """A run's copy of an experiment has an `origin`, where names that lead out of the folder still start."""

    folder: Path
    origin: Path | None = None
    texts: Mapping[str, str] = field(default_factory=dict)  # by name: used instead of what is on disk

    def resolve(self, name: str) -> Path:
        name = os.path.expanduser(name.strip().replace("\\", "/"))
        path = Path(os.path.normpath(self.folder / name))
        if self.origin and not (path.is_relative_to(self.folder) and path.exists()):
            original = Path(os.path.normpath(self.origin / name))
            return original if original.exists() or not path.is_relative_to(self.folder) else path
        return path

    def name_of(self, path: str) -> str:
        inside = Path(path).is_relative_to(self.folder)
        return os.path.relpath(path, self.folder if inside else self.origin or self.folder)

    def source(self, name: str, named_at: Location | None = None) -> SourceFile:
        path = self.resolve(name)
        text = self.texts.get(self.name_of(str(path)))
        return read_source(path, named_at) if text is None else SourceFile(str(path), text)

    def python(self, setting: Setting) -> SourceFile:
        return self.source(setting.text(), setting.where)
