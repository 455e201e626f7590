"""Converts the experiment's Python files, and the helpers that they import."""

from __future__ import annotations

import re
from pathlib import Path

from nrp_cli.importer.code import Converted, Job, Kind, Settings, convert
from nrp_cli.importer.folder import Folder
from nrp_cli.importer.notes import Level, Notes
from nrp_cli.importer.old_experiment import OldFunction, Reference
from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_text


class Sources:
    def __init__(self, folder: Folder, notes: Notes, settings: Settings) -> None:
        self._folder, self._notes, self._settings = folder, notes, settings
        self._done: dict[Path, Converted] = {}

    def functions(self, listed: list[OldFunction]) -> tuple[list[str], list[str]]:
        """The files in the order in which NRP 3 ran them, and the names of the inactive TFs."""
        found: dict[str, tuple[OldFunction, Converted]] = {}
        for function in listed:
            where = function.source.where
            path = self._find(function.source, "TF") if function.source.path else self._inline(function)
            if path and self._folder.name_of(path) in found:
                self._notes.add(Level.CHANGED, where, f"{path.name} was listed twice, and now runs once.")
            elif path:
                found[self._folder.name_of(path)] = function, self.convert(path, "tf")
        order = sorted(found, key=lambda name: (-found[name][0].priority, not found[name][1].to_robot))
        if order != list(found):
            text = "TFs are listed as NRP 3 ran them: by priority, then Neuron2Robot before Robot2Neuron."
            self._notes.add(Level.CHANGED, listed[0].source.where, text)
        self._report_shared({name: converted for name, (_, converted) in found.items()})
        return order, [
            name for old, converted in found.values() if not old.active for name in converted.names
        ]

    def machine(self, reference: Reference) -> str | None:
        if (path := self._find(reference, "state machine")) is None:
            return None
        old_name = self._folder.name_of(path)
        if path.suffix != ".py":
            path = path.rename(self._folder.free(self._folder.name_of(path.with_suffix(".py"))))
            self._notes.add(Level.CHANGED, Location(old_name), f"renamed to {path.name}.")
        self.convert(path, "machine", Location(old_name))
        return self._folder.name_of(path)

    def convert(
        self, path: Path, kind: Kind, origin: Location | None = None, *, used: bool = True
    ) -> Converted:
        """`origin` is where its text began in the old folder, if not at the top of the same file."""
        if path.resolve() not in self._done:
            job = Job(path, kind, origin or Location(self._folder.name_of(path)), used)
            self._done[path.resolve()] = converted = convert(job, self._settings, self._notes)
            for helper in converted.helpers:
                self.convert(helper, "helper", used=used)
        return self._done[path.resolve()]

    def finish(self, ours: Path | None) -> None:
        """Converts the TFs that the experiment does not list, and names the code that is left as it was."""
        for path in sorted(self._folder.path.glob("*.py")):
            if path.resolve() not in self._done and re.search(r"^\s*@nrp\.", text_of(path), re.MULTILINE):
                self._notes.add(Level.UNUSED, Location(path.name), "converted, but it was not in the .bibi.")
                self.convert(path, "tf", used=False)
        for path in python_files(self._folder):
            if path.resolve() not in self._done and path != ours:
                coach = "virtual_coach" in text_of(path)
                text = "a Virtual Coach script: rewrite it with nrp_cle.Simulation." if coach else ""
                where = Location(self._folder.name_of(path))
                level = Level.CHECK if coach else Level.UNUSED
                self._notes.add(level, where, text or "copied as it is, since nothing imports it.")

    def _find(self, reference: Reference, what: str) -> Path | None:
        if (path := self._folder.find(reference.path)) is None:
            text = f"the {what} {reference.path} is not in the folder, and is left out."
            self._notes.add(Level.PERSON, reference.where, text)
        return path

    def _inline(self, function: OldFunction) -> Path:
        name = re.search(r"\bdef\s+(\w+)", function.inline)
        path = self._folder.free(f"{name[1] if name else 'inline'}.py")
        path.write_text(function.inline.rstrip() + "\n", encoding="utf-8")
        self._notes.add(Level.CHANGED, function.source.where, f"this inline TF is now {path.name}.")
        self.convert(path, "tf", function.source.where)
        return path

    def _report_shared(self, files: dict[str, Converted]) -> None:
        for file, converted in files.items():
            others = {other: each for other, each in files.items() if other != file}
            for name, where in converted.global_names.items():
                if sharers := [other for other, each in others.items() if name in each.free_names]:
                    text = f"the global '{name}' was shared with {sharers[0]}, and no longer is."
                    self._notes.add(Level.PERSON, where, f"{text} Use nrp.MapVariable with scope=nrp.GLOBAL.")
            for name in converted.names:
                if twins := [other for other, each in others.items() if name in each.names]:
                    text = f"{twins[0]} also has a TF '{name}'. Rename one."
                    self._notes.add(Level.PERSON, Location(file), text)


def python_files(folder: Folder) -> list[Path]:
    files = (path for path in folder.path.rglob("*") if path.suffix.lower() in (".py", ".exd"))
    return sorted(path for path in files if path.is_file())


def text_of(path: Path) -> str:
    """For searching. A file that cannot be read is reported when it is converted."""
    try:
        return read_text(path)
    except BadInput:
        return ""
