"""Downloading Debian 11's packages with the host's apt, on package lists and a state of its own.

That needs no privileges and leaves the host's packages alone, yet apt checks signatures, resumes
downloads and honours the machine's proxy settings as always.
"""

from __future__ import annotations

import contextlib
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from nrp_core.errors import Fault
from nrp_core.host.cache import say

SUITE = "bullseye"
_KEYRINGS = ("debian-archive-keyring.gpg", "debian-archive-removed-keys.gpg")
_DEBIAN_SUITES = re.compile(r"bullseye|bookworm|trixie|forky|duke|sid|(old)*stable|testing|unstable")
_APT_TEMPLATE = Path("/usr/share/python-apt/templates/Debian.info")  # Ubuntu has it too


def find_mirror() -> str:
    """The machine's own Debian mirror, or else the one that its apt tools know as Debian's."""
    listing = ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE)"]
    sources = subprocess.run(listing, capture_output=True, text=True).stdout
    template = _APT_TEMPLATE.read_text() if _APT_TEMPLATE.exists() else ""
    if mirror := choose_mirror(sources, template):
        return mirror
    raise Fault(
        "this machine's apt sources name no Debian mirror. Give one: ./nrp setup gazebo --mirror URL "
        "(or run `sudo apt-get install python-apt-common`, which knows Debian's own)."
    )


def choose_mirror(sources: str, template: str) -> str | None:
    """`sources` has a 'URI SUITE' on each line. Vendors' repositories use Debian's suite names too."""
    rows = [row for line in sources.splitlines() if len(row := line.split()) == 2]
    suites = {(uri, suite) for uri, suite in rows}
    candidates = [uri for uri, suite in rows if _DEBIAN_SUITES.fullmatch(suite)]
    with_updates = [uri for uri, suite in rows if uri in candidates and (uri, f"{suite}-updates") in suites]
    by_path = [uri for uri in candidates if re.fullmatch(r"\w+://[^/]+/debian/?|.*debian\.list/?", uri)]
    known = re.findall(r"^BaseURI: (\S+/debian/)$", template, re.MULTILINE)
    return next(iter([*with_updates, *by_path, *known]), None)


def download(packages: Sequence[str], mirror: str, folder: Path) -> list[Path]:
    """The .deb files of `packages` and all that they need. What is already in `folder` is kept."""
    apt = ["apt-get", "-c", str(_configure(mirror, folder))]
    say(f"reading Debian 11's package list from {re.sub('//[^/]*@', '//', mirror)}")
    with _explained("If Debian 11 has left that mirror, give an archive: ./nrp setup gazebo --mirror URL"):
        _run([*apt, "update"], folder)
        if not any((folder / "state/lists").glob("*_Packages*")):  # a network failure is only a warning
            raise Fault(f"apt-get could not read the package list:\n{_log_tail(folder)}")
    install = [*apt, "install", "--yes", "--no-install-recommends", "--download-only", *packages]
    archives = folder / "cache/archives"
    wanted = _run([*install, "--print-uris", "-qq"], folder).splitlines()
    total = _bytes_in(archives) + sum(int(line.split()[2]) for line in wanted if line.startswith("'"))
    with _explained("Run the same command again to carry on."):
        _run(install, folder, total)
    return sorted(archives.glob("*.deb"))


def show_progress(title: str, done: int, total: int, shown: int) -> int:
    """Redraws a terminal's line; a log gets a line for each tenth. Returns the percentage shown."""
    percent = min(100, 100 * done // max(total, 1))
    if sys.stderr.isatty() and percent != shown:
        print(f"\rnrp: {title}: {percent}%", end="\n" if percent == 100 else "", file=sys.stderr, flush=True)
    elif percent // 10 != shown // 10:
        say(f"{title}: {percent}%")
    return percent


def _configure(mirror: str, folder: Path) -> Path:
    for part in ("state/lists/partial", "cache/archives/partial", "empty"):
        (folder / part).mkdir(parents=True, exist_ok=True)
    (folder / "status").touch()
    (folder / "sources.list").write_text(f"deb {mirror} {SUITE} main\n")
    settings = {
        "Dir::State": folder / "state",
        "Dir::State::status": folder / "status",
        "Dir::Cache": folder / "cache",
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::TrustedParts": _keyrings(folder),
        **{f"Dir::Etc::{name}": folder / "empty" for name in ("SourceParts", "PreferencesParts")},
        **{f"Dir::Etc::{name}": os.devnull for name in ("Preferences", "Trusted")},
        "APT::Default-Release": "",
        "APT::Sandbox::User": "root",  # apt's own user cannot enter a private cache folder
        "Acquire::Languages": "none",
        "Acquire::Retries": "3",
        "Debug::NoLocking": "true",
    }
    hooks = ("Pre-Invoke", "Post-Invoke", "Post-Invoke-Success")  # they act on the host
    cleared = ["APT::Architectures", "Acquire::IndexTargets::deb::CNF", "Acquire::IndexTargets::deb::DEP-11"]
    cleared += [f"{stage}::{hook}" for stage in ("APT::Update", "APT::Install", "DPkg") for hook in hooks]
    lines = [f"#clear {name};" for name in [*cleared, "AptCli::Hooks", "Binary::apt-get::AptCli::Hooks"]]
    lines += [f'{name} "{value}";' for name, value in settings.items()]
    lines += [f'APT::Architectures {{ "{_run(["dpkg", "--print-architecture"], folder).strip()}"; }};']
    (folder / "apt.conf").write_text("\n".join(lines) + "\n")
    return folder / "apt.conf"


def _keyrings(folder: Path) -> Path:
    """Debian's keys: the host's, or else from the package of them in the host's own, signed, archive."""
    source, keys = Path("/usr/share/keyrings"), folder / "keys"
    if not (source / _KEYRINGS[0]).exists():
        with _explained("Run `sudo apt-get install debian-archive-keyring`, then try again."):
            _run(["apt-get", "download", "debian-archive-keyring"], folder)
            package = max(folder.glob("debian-archive-keyring_*.deb"))
            _run(["dpkg-deb", "--extract", str(package), "keyring"], folder)
        source = folder / "keyring/usr/share/keyrings"
    keys.mkdir(exist_ok=True)
    for name in _KEYRINGS:
        if (source / name).exists():
            (keys / name).write_bytes((source / name).read_bytes())
    return keys


def _run(command: Sequence[str], folder: Path, download_bytes: int = 0) -> str:
    shown = -1
    with (
        open(folder / "log", "w") as log,
        subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log) as process,
    ):
        while download_bytes and shown < 100 and not process.poll():
            done = download_bytes if process.returncode == 0 else _bytes_in(folder / "cache/archives")
            shown = show_progress(f"downloading {download_bytes >> 20} MiB", done, download_bytes, shown)
            time.sleep(0.25)
    if process.returncode:
        raise Fault(f"{command[0]} failed with status {process.returncode}:\n{_log_tail(folder)}")
    return (folder / "log").read_text(errors="replace")


def _log_tail(folder: Path) -> str:
    return "\n".join((folder / "log").read_text(errors="replace").splitlines()[-10:])


def _bytes_in(archives: Path) -> int:
    return sum(path.stat().st_size for path in archives.glob("*.deb"))


@contextlib.contextmanager
def _explained(cure: str) -> Iterator[None]:
    try:
        yield
    except Fault as error:
        raise Fault(f"{error.message}\n{cure}") from None
