"""Puts into the wheel what colcon would build and install: messages, experiments, launch files and the page.

A Python environment with the ROS 2 wheels is an ament prefix, so all goes where a ROS install has it.
"""

from __future__ import annotations

import importlib.util
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_INDEX = "share/ament_index/resource_index"
_NEST_FOLDER = "nrp_brain_node/nest"
_SHARED_FOLDERS = ("launch", "experiments")


class WheelHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        source = Path(self.root, "src")
        self._scratch = Path(tempfile.mkdtemp(prefix="nrp-wheel-"))
        built, prefix = self._scratch / "install", self._scratch / "prefix"
        _build_page(source)
        _build_messages(source / "nrp_interfaces", self._scratch / "build", built)
        _copy(built / "share/nrp_interfaces", prefix / "share/nrp_interfaces", "*.msg", "*.srv", "*.idl")
        _copy(built / _INDEX / "rosidl_interfaces", prefix / _INDEX / "rosidl_interfaces", "*")
        _copy(built / "lib", prefix / "lib", "libnrp_interfaces*.so")
        _copy(
            next(built.glob("**/nrp_interfaces/__init__.py")).parent, self._scratch / "module", "*.py", "*.so"
        )
        for manifest in source.glob("*/package.xml"):
            _share(manifest.parent, prefix)
        build_data["force_include"][str(self._scratch / "module")] = "nrp_interfaces"
        build_data["force_include"][str(_build_step_thread(source, self._scratch))] = (
            f"{_NEST_FOLDER}/_step_thread.so"
        )
        build_data["shared_data"].update({str(prefix / name): name for name in ("lib", "share")})
        build_data.update(pure_python=False, infer_tag=True)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch)


def _build_page(source: Path) -> None:
    """Without Node the wheel still runs experiments, and `nrp serve` says what it lacks."""
    if subprocess.run([sys.executable, source / "nrp_viewer/nrp_viewer/web/building.py"]).returncode:
        if shutil.which("npm"):
            raise RuntimeError("the viewer's page could not be built")
        print("warning: Node is not installed, so this wheel has no web viewer.", file=sys.stderr)


def _build_step_thread(source: Path, scratch: Path) -> Path:
    """The extension that nrp_brain_node's setup.py declares."""
    code, built = source / "nrp_brain_node" / _NEST_FOLDER / "step_thread.cc", scratch / "_step_thread.so"
    subprocess.run(["c++", "-O2", "-shared", "-fPIC", "-pthread", "-s", code, "-o", built], check=True)
    return built


def _build_messages(package: Path, build: Path, install: Path) -> None:
    prefix = _ros_prefix()
    runpy.run_path(str(Path(__file__).parent / "workspace/ros_wheels.py"))["localise_cmake_exports"](prefix)
    environment = os.environ | {
        "AMENT_PREFIX_PATH": str(prefix),
        "CMAKE_PREFIX_PATH": str(prefix),
        "PATH": os.pathsep.join([str(prefix / "bin"), os.environ["PATH"]]),
    }
    options = [
        f"-DCMAKE_INSTALL_PREFIX={install}",
        f"-DPython3_EXECUTABLE={sys.executable}",
        "-DBUILD_TESTING=OFF",
    ]
    for arguments in (
        ["-S", str(package), "-B", str(build), "-Wno-dev", *options],
        ["--build", str(build), "--parallel", str(os.cpu_count() or 1)],
        ["--install", str(build), "--strip"],
    ):
        subprocess.run(["cmake", *arguments], env=environment, check=True)


def _ros_prefix() -> Path:
    """pip's isolated build environment is not `sys.prefix`."""
    spec = importlib.util.find_spec("rosidl_adapter")
    assert spec and spec.origin, "the build requirements are not installed"
    return next(folder for folder in Path(spec.origin).parents if (folder / _INDEX).is_dir())


def _share(package: Path, prefix: Path) -> None:
    share = prefix / "share" / package.name
    share.mkdir(parents=True, exist_ok=True)
    shutil.copy(package / "package.xml", share)
    for name in _SHARED_FOLDERS:
        _copy(package / name, share / name, "*")
    for resource in ("packages", *(["nrp_experiments"] if (package / "experiments").is_dir() else [])):
        (prefix / _INDEX / resource).mkdir(parents=True, exist_ok=True)
        (prefix / _INDEX / resource / package.name).touch()


def _copy(source: Path, target: Path, *patterns: str) -> None:
    for path in (path for pattern in patterns for path in source.rglob(pattern)):
        if path.is_file() and "__pycache__" not in path.parts:
            copy = target / path.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)
