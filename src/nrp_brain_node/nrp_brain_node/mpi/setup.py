"""Builds NEST with MPI from PyPI's source, into the cache folder. An interrupted build carries on."""

from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from nrp_brain_node.mpi.installation import NEST_VERSION, home, loopback_library, packages, ready_mark
from nrp_core.errors import Fault, NrpError
from nrp_core.host.cache import exclusively, say

_NEST = f"nest-simulator=={NEST_VERSION}"
_NEST_HASHES = ("8fbd7df4a3e941784d4b1d5825ded234bdc915238faac0982c62e4cb80134d52",)
_MPI4PY = "mpi4py==4.1.2"
_MPI4PY_HASHES = (  # of the wheels for Python 3.10 to 3.13, on x86-64 and ARM
    "1b3fc4f09e9be07a8ab9970a1f426e31b3dadb93f0bebb0559581b601aec9f7a",
    "bd98d3322c1c3d21b00ed27567a9e4cdcb0d5daf277dc2160fb864721f72e71d",
    "de484475b80f9e1ffe98cb85e1b776eb9f42bb73ae4d79449d42953f80025bf4",
    "a05ce06c564044d6a605f197ad81335af760f4294963263d953e46c38819f554",
    "00f4cce8999d19f35243c3442ea22debbe3336f69c309cd5d3176df4e51c717a",
    "0a58e164776acb7b52414548b1bf0e5caafce0ee90345deff147873a64b6b2cc",
    "085e0cb05427398fe2281856f27a87984b9f234cd6d98a2a384a6fbfe679a56f",
    "429437883b4511583d56a57bc58ad0d02965fb6c19f84f39e30c0646e6c0cab9",
)
# Debian's packages, and a program or header of each. Without the libraries NEST would lack models.
_PROGRAMS = {"cmake": "cmake", "make": "make", "openmpi-bin": "mpiexec", "libopenmpi-dev": "mpicxx"}
_HEADERS = {"libgsl-dev": "gsl/gsl_odeiv.h", "libboost-dev": "boost/version.hpp", "libltdl-dev": "ltdl.h"}
_OPTIONS = (
    *("-Dwith-mpi=ON", "-DMPI_CXX_SKIP_MPICXX=ON", "-Dwith-optimize=-O2", "-DCMAKE_CXX_FLAGS=-DNDEBUG"),
    *("-Dwith-warning=OFF", "-DCMAKE_INSTALL_LIBDIR=lib"),
    # Most of a file's time goes to the headers and templates that all share, so compile many as one.
    *("-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=24"),
)
_ALONE = {"OMPI_MCA_ess_singleton_isolated": "1", "OMPI_MCA_btl": "self"}  # no daemon, no network
_BYTES_PER_JOB = 3 * 2**30


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="./nrp setup mpi", description=__doc__)
    parser.add_argument("--jobs", type=int, metavar="N", help="compilers at once (default: as many as fit)")
    jobs = parser.parse_args(arguments).jobs
    if jobs is not None and jobs < 1:
        parser.error("--jobs must be 1 or more")
    try:
        with exclusively(home().parent, "building NEST"):
            if not ready_mark().exists():
                _install(jobs or _jobs_that_fit())
    except (NrpError, OSError) as error:
        say(f"cannot set up MPI: {error}")
        return 2
    except KeyboardInterrupt:
        say("interrupted. Run the same command to carry on.")
        return 130
    say(f"NEST with MPI is ready in {home()}")
    return 0


def _install(jobs: int) -> None:
    if missing := _missing_packages():
        raise Fault(
            "system packages are missing. Install these, or your system's equivalents, then try again:\n"
            f"  sudo apt-get install --no-install-recommends {' '.join(missing)}"
        )
    work = home() / "work"
    work.mkdir(parents=True, exist_ok=True)
    _pip("installing mpi4py", _MPI4PY, _MPI4PY_HASHES, "install", "--upgrade", "--target", packages())
    source, build, configured = _source(work), work / "build", work / "configured"
    if not configured.exists():
        places = (f"-DCMAKE_INSTALL_PREFIX={home()}", f"-DPython_EXECUTABLE={sys.executable}")
        _run("configuring", ["cmake", "-S", source, "-B", build, *places, *_OPTIONS])
        configured.touch()
    _run("compiling (about ten CPU-minutes)", ["cmake", "--build", build, "--parallel", str(jobs)])
    _run("installing", ["cmake", "--install", build])
    check = "from mpi4py import MPI; import nest; assert nest.build_info['have_mpi']"
    _run("trying it", [sys.executable, "-c", check], os.environ | _ALONE | {"PYTHONPATH": str(packages())})
    _build_loopback()
    ready_mark().touch()
    shutil.rmtree(work)


def _build_loopback() -> None:
    source = Path(__file__).with_name("loopback.c")
    _run("keeping it to this host", ["cc", "-shared", "-fPIC", "-o", loopback_library(), source])


def _missing_packages() -> list[str]:
    def compiles(header: str) -> bool:
        command = [os.environ.get("CXX", "c++"), "-E", "-x", "c++", "-include", header, os.devnull]
        return subprocess.run(command, capture_output=True).returncode == 0

    missing = [package for package, program in _PROGRAMS.items() if not shutil.which(program)]
    return missing + [package for package, header in _HEADERS.items() if not compiles(header)]


def _jobs_that_fit() -> int:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return max(1, min(len(os.sched_getaffinity(0)), memory // _BYTES_PER_JOB))


def _source(work: Path) -> Path:
    source, unpacking = work / "source", work / "unpacking"
    if source.exists():
        return source
    _pip("downloading", _NEST, _NEST_HASHES, "download", "--no-binary", "nest-simulator", "--dest", work)
    with tarfile.open(next(work.glob("*.tar.gz"))) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(unpacking)
    unpacked = next(unpacking.iterdir())
    for header in unpacked.glob("nestkernel/*.h"):  # a few have no guard, which files compiled as one need
        if not re.search(b"(?m)^#ifndef", text := header.read_bytes()):
            header.write_bytes(b"#pragma once\n" + text)
    return unpacked.rename(source)


def _pip(title: str, requirement: str, hashes: Sequence[str], *arguments: str | Path) -> None:
    wanted = home() / "work" / "requirements.txt"
    wanted.write_text(" ".join([requirement, *(f"--hash=sha256:{digest}" for digest in hashes)]))
    _run(title, [sys.executable, "-m", "pip", *arguments, "--no-deps", "--requirement", wanted])


def _run(title: str, command: Sequence[str | Path], env: Mapping[str, str] | None = None) -> None:
    say(f"NEST with MPI: {title} ...")
    log = home() / "build.log"
    with open(log, "a") as output:
        status = subprocess.run(command, env=env, cwd=home(), stdout=output, stderr=output).returncode
    if status:
        tail = "\n".join(log.read_text(errors="replace").splitlines()[-25:])
        raise Fault(f"{title} failed with status {status}:\n{tail}\nThe whole log is {log}")


if __name__ == "__main__":
    sys.exit(main())
