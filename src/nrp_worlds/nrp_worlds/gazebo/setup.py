"""Makes Gazebo 11 ready for use, without changing the machine's packages."""

from __future__ import annotations

import argparse
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from nrp_core.errors import Fault, NrpError
from nrp_core.host.cache import exclusively, say
from nrp_worlds.gazebo import debian
from nrp_worlds.gazebo.cache import cache_folder
from nrp_worlds.gazebo.installation import find_installation, ready_mark, unpacked
from nrp_worlds.gazebo.lifeline import Child
from nrp_worlds.gazebo.plugin_build import compiled_plugin
from nrp_worlds.gazebo.unpack import PACKAGES, unpack

_NEEDED_BYTES = 3 * 2**30


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="./nrp setup gazebo", description=__doc__)
    parser.add_argument("--mirror", metavar="URL", help="a Debian mirror (default: this machine's own)")
    mirror = parser.parse_args(arguments).mirror
    try:
        if not find_installation():
            with exclusively(cache_folder(), "unpacking"):
                if not find_installation():
                    _install(mirror)
        installation = find_installation() or unpacked()
        compiled_plugin(installation)
    except (NrpError, OSError) as error:
        say(f"cannot set up Gazebo: {error}")
        return 2
    except KeyboardInterrupt:
        say("interrupted. Run the same command to carry on.")
        return 130
    say(f"Gazebo 11 is ready in {installation.root or installation.prefix}")
    return 0


def _install(mirror: str | None) -> None:
    root, downloads = unpacked().root, cache_folder() / "downloads"
    assert root
    if not all(map(shutil.which, ("apt-get", "dpkg-deb"))):
        raise Fault(
            "unpacking Debian 11's Gazebo needs apt-get and dpkg-deb. Install your system's apt and dpkg "
            "packages, or its Gazebo 11 with the development files."
        )
    _check_space(root)
    unpack(debian.download(PACKAGES, mirror or debian.find_mirror(), downloads), root)
    _check_sandbox()
    ready_mark(root).touch()
    shutil.rmtree(downloads)


def _check_space(root: Path) -> None:
    free = shutil.disk_usage(cache_folder()).free
    if not root.exists() and free < _NEEDED_BYTES:
        raise Fault(
            f"it needs {_NEEDED_BYTES >> 30} GiB in {cache_folder()}, which has {free / 2**30:.1f} GiB free. "
            "Make room, or set XDG_CACHE_HOME to a folder on another disk."
        )


def _check_sandbox() -> None:
    child = Child(unpacked())
    try:
        child.start(["gzserver", "--version"]).wait()  # its status is 255 even when all is well
        if "version 11" not in child.log_tail():
            raise Fault(
                f"it does not start in its sandbox:\n{child.log_tail()}\n"
                "The sandbox needs user namespaces. Where they are restricted, as on Ubuntu 24.04, run\n"
                "  sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0\n"
                "Start a container with --privileged, or from an image that has Gazebo 11."
            )
    finally:
        child.close()


if __name__ == "__main__":
    sys.exit(main())
