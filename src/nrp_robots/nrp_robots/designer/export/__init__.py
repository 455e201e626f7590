"""Saves a robot with its meshes and topics, as URDF, SDF or a ROS 2 package."""

from __future__ import annotations

import tempfile
from pathlib import Path

from nrp_core.errors import BadInput
from nrp_robots.checks import lint_warnings
from nrp_robots.designer.export import package
from nrp_robots.designer.export.assets import Assets
from nrp_robots.designer.export.differences import losses
from nrp_robots.designer.export.formats import for_urdf, sdf_text, urdf_text
from nrp_robots.designer.export.plugins import Plugins
from nrp_robots.designer.export.storing import MARK, Files, is_marked, write_files, zipped
from nrp_robots.designer.groups import misfits
from nrp_robots.designer.mesh_files import file_stem
from nrp_robots.loading import read_robot
from nrp_robots.model import Model


def save(model: Model, path: Path, *, overwrite: bool = False) -> list[str]:
    """It is first written elsewhere and read back. Returns what did not come back, and other warnings."""
    path = path.expanduser().absolute()
    suffix = path.suffix.lower()
    if suffix not in (".urdf", ".sdf", ".zip", ""):
        raise BadInput(
            f"cannot save as '{path.suffix}'. End the name with .urdf, .sdf or .zip, or give a folder."
        )
    model = model if suffix == ".sdf" else for_urdf(model)
    files = _description(model, path) if suffix in (".urdf", ".sdf") else package.files(model, path.stem)
    warnings = _proofread(model, files, "SDF" if suffix == ".sdf" else "URDF")
    try:
        if not overwrite and (foreign := _in_the_way(path, files)):
            raise BadInput(
                f"{foreign} is there already, and the designer did not write it. Choose another name, or "
                "overwrite it (--force)."
            )
        if suffix == ".zip":
            files = {path.name: zipped(files, MARK)}
        elif not suffix:
            files = package.without_edited(files, path.parent)
        write_files(path.parent, files)
    except OSError as error:
        raise BadInput(f"cannot write {path}: {error.strerror}.") from None
    return [*warnings, *misfits(model)]


def _in_the_way(path: Path, files: Files) -> Path | None:
    """Meshes have no mark, so they count as the designer's if their description does."""
    if is_marked(path, MARK) or package.is_ours(path):
        return None
    if any(path.iterdir()) if path.is_dir() else path.exists():
        return path
    beside = {} if path.suffix.lower() == ".zip" else {path.parent / name: new for name, new in files.items()}
    changed = (file for file, new in beside.items() if file.exists() and file.read_bytes() != new)
    return next((file for file in changed if not is_marked(file, MARK)), None)


def _description(model: Model, path: Path) -> Files:
    stem = file_stem(path.stem)
    assets, controllers = Assets(f"{stem}_meshes"), f"{stem}_controllers.yaml"
    write = sdf_text if path.suffix.lower() == ".sdf" else urdf_text
    plugins = Plugins(model, controllers)
    files = {path.name: write(assets.gather(model), plugins, Path.as_posix).encode(), **assets.files}
    return files | ({controllers: plugins.control.yaml().encode()} if plugins.control.controllers else {})


def _proofread(model: Model, files: Files, language: str) -> list[str]:
    with tempfile.TemporaryDirectory(prefix="nrp-design-") as folder:
        write_files(Path(folder), files)
        try:
            again = read_robot(Path(folder, next(iter(files))))
        except BadInput as error:
            raise BadInput(
                f"the robot is not saved, as it could not be read again: {error.message}"
            ) from None
        found = [*again.warnings, *lint_warnings(again)]
        return [*losses(model, again, language), *(text.partition(": ")[2] for text in found)]
