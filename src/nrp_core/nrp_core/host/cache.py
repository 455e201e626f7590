"""The user's cache folder, which holds what `./nrp setup` fetches and builds."""

from __future__ import annotations

import contextlib
import fcntl
import os
import sys
from collections.abc import Iterator
from pathlib import Path


def user_cache(name: str) -> Path:
    base = os.environ.get("XDG_CACHE_HOME", "")
    return (Path(base) if os.path.isabs(base) else Path.home() / ".cache") / "nrp" / name


def say(text: str) -> None:
    print(f"nrp: {text}", file=sys.stderr, flush=True)


@contextlib.contextmanager
def exclusively(folder: Path, job: str) -> Iterator[None]:
    """One process at a time does `job` in `folder`. The lock goes with its holder, however that ends."""
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / f"{job.replace(' ', '-')}.lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say(f"waiting for another process to finish {job}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield
