"""Compiling the world plugin when it is first needed."""

from __future__ import annotations

import hashlib
import os
import shutil
from pathlib import Path

from nrp_core.errors import Fault
from nrp_core.host.cache import exclusively, say
from nrp_worlds.gazebo.cache import cache_folder, plugin_folder
from nrp_worlds.gazebo.installation import Installation
from nrp_worlds.gazebo.lifeline import Child

SOURCE = Path(__file__).with_name("plugin")
# Gazebo's headers take far longer to compile than our code, so all files form one unit. Access control is
# off because World's synchronous Update and LoadModel are private; Gazebo 11 is final, so they stay.
_COMPILE = """
libraries="gazebo OGRE OGRE-Paging OGRE-Terrain OGRE-RTShaderSystem"
g++ all.cc -o plugin.so -shared -fPIC -O1 -fno-access-control -Wl,--no-undefined,--as-needed \\
  $(pkg-config --cflags --libs $libraries) -std=c++17 -lgazebo_ode -lboost_system -lGL -pthread
"""


def compiled_plugin(installation: Installation, source: Path = SOURCE) -> Path:
    files = {
        path.name: path.read_bytes() for path in sorted(source.iterdir()) if path.suffix in (".cc", ".hh")
    }
    digest = hashlib.sha256(repr((files, _COMPILE, installation.identity)).encode()).hexdigest()
    target = plugin_folder() / f"{digest[:16]}.so"
    if not target.exists():
        with exclusively(cache_folder(), "compiling"):
            if not target.exists():
                _compile(installation, files, target)
    return target


def _compile(installation: Installation, files: dict[str, bytes], target: Path) -> None:
    say("compiling the Gazebo plugin, which takes about a minute, once")
    child = Child(installation)
    try:
        for name, content in files.items():
            (child.folder / name).write_bytes(content)
        units = [f'#include "{name}"\n' for name in files if name.endswith(".cc")]
        (child.folder / "all.cc").write_text("".join(units))
        if status := child.start(["sh", "-c", _COMPILE]).wait():
            raise Fault(f"compiling the Gazebo plugin failed with status {status}:\n{child.log_tail(40)}")
        target.parent.mkdir(parents=True, exist_ok=True)
        os.replace(shutil.copy(child.folder / "plugin.so", target.with_suffix(".part")), target)
    finally:
        child.close()
