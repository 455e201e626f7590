"""From a bare checkout to a built workspace: system packages, Python environment, colcon build."""

from __future__ import annotations

import re
import shutil
from pathlib import Path

from workspace import system
from workspace.layout import ROOT, Workspace
from workspace.steps import Stamp, exclusively, run_step

# What a build reads. Python modules and data files are linked, so their contents need no build.
_BUILD_INPUTS = ("package.xml", "setup.*", "CMakeLists.txt", "msg/*.msg", "srv/*.srv", "*/nest/*.cc")
_LINKED_DATA = ("launch/*", "experiments/*/**/*")


def prepare(workspace: Workspace) -> None:
    lock = (ROOT / "requirements.lock").read_text()
    with exclusively(workspace.home):
        (ROOT / ".nrp" / "COLCON_IGNORE").touch()
        _create_venv(workspace)
        _install_requirements(workspace, lock)
        _build(workspace)


def without_ros_wheels(lock: str) -> str:
    """The lock less what a native ROS install brings itself. Its generators need its own EmPy."""
    entries = re.split(r"(?m)^(?=\S)", lock)
    return "".join(entry for entry in entries if not entry.startswith(("ros-", "empy==")))


def _create_venv(workspace: Workspace) -> None:
    stamp = Stamp(workspace.home, "venv")
    if stamp.fresh and Path(workspace.python).exists():
        return
    log = workspace.home / "log" / "venv.log"
    if missing := system.missing_packages(workspace.base_python):
        system.install_packages(missing, log)
    shutil.rmtree(workspace.home / "stamps", ignore_errors=True)
    shared = ["--system-site-packages"] if workspace.native_ros else []
    command = [workspace.base_python, "-m", "venv", "--clear", *shared, str(workspace.venv)]
    run_step("[1/3] creating the Python environment", command, log)
    stamp.mark()


def _install_requirements(workspace: Workspace, lock: str) -> None:
    stamp = Stamp(workspace.home, "requirements", lock)
    if stamp.fresh:
        return
    wanted = workspace.home / "requirements.txt"
    wanted.write_text(without_ros_wheels(lock) if workspace.native_ros else lock)
    log = workspace.home / "log" / "pip.log"
    pip = [workspace.python, "-m", "pip", "install", "--no-deps", "--require-hashes", "--no-compile"]
    # An interrupted pip leaves a package half there, which it would then take for installed.
    unfinished = workspace.home / "stamps" / "installing"
    if unfinished.exists():
        pip.append("--ignore-installed")
    unfinished.touch()
    run_step("[2/3] installing NEST, MuJoCo, ROS 2 and the rest (about 1 GB)", [*pip, "-r", str(wanted)], log)
    if not workspace.native_ros:
        mend = [workspace.python, str(Path(__file__).with_name("ros_wheels.py"))]
        run_step("[2/3] fitting the ROS 2 wheels to this machine", mend, log.with_name("wheels.log"))
    # On all cores, unlike pip. Its status is ignored: some packages ship files that are not meant to compile.
    compile_all = (
        f"import compileall; compileall.compile_dir({str(workspace.venv / 'lib')!r}, quiet=2, workers=0)"
    )
    run_step(
        "[2/3] compiling Python modules", [workspace.python, "-c", compile_all], log.with_name("compile.log")
    )
    unfinished.unlink()
    stamp.mark()


def _build(workspace: Workspace) -> None:
    stamps = {
        manifest.parent.name: Stamp(workspace.home, manifest.parent.name, *_inputs(manifest.parent))
        for manifest in sorted(ROOT.glob("src/*/package.xml"))
    }
    stale = [
        name for name, stamp in stamps.items() if not (stamp.fresh and (workspace.install / name).exists())
    ]
    if not stale:
        return
    for name in stale:  # colcon leaves behind what a package no longer has
        stamps[name].clear()
        shutil.rmtree(workspace.build / name, ignore_errors=True)
        shutil.rmtree(workspace.install / name, ignore_errors=True)
    command = workspace.colcon(
        *("build", "--symlink-install", "--packages-select", *stale),
        *(
            "--cmake-args",
            f"-DPython3_EXECUTABLE={workspace.python}",
            f"-DPYTHON_EXECUTABLE={workspace.python}",
        ),
    )
    run_step("[3/3] colcon build", command, workspace.home / "log" / "build.log", workspace.environment())
    for name in stale:
        stamps[name].mark()


def _inputs(package: Path) -> list[str]:
    read = [path for pattern in _BUILD_INPUTS for path in sorted(package.glob(pattern))]
    linked = [path for pattern in _LINKED_DATA for path in sorted(package.glob(pattern))]
    return [
        *(f"{path.name}\n{path.read_text()}" for path in read),
        *(str(path) for path in linked if "__pycache__" not in path.parts),
    ]
