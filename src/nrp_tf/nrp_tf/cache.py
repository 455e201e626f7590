"""Keeps arrays that are slow to compute, such as trained weights, from one run to the next."""

from __future__ import annotations

import contextlib
import hashlib
import logging
import os
import platform
import re
import uuid
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nrp_core.errors import BadInput
from nrp_core.files.text import read_bytes

__all__ = ["Cache"]

_FORMAT = 1
_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
_log = logging.getLogger("nrp")


class Cache:
    """One file under $XDG_CACHE_HOME/nrp/NAME, which is named by all that decides its content.

    `causes` are arrays, numbers, text, bytes, Paths (for the file's content), and lists or dicts of these.
    """

    def __init__(self, name: str, *causes: object) -> None:
        if not isinstance(name, str) or not re.fullmatch(r"\w[\w-]*", name):
            raise BadInput(f"a cache's name has only letters, digits, '_' and '-', but is {name!r:.60}.")
        key = hashlib.sha256()
        for part in _parts([_FORMAT, _arithmetic(), causes]):
            key.update(len(part).to_bytes(8, "little") + part)
        base = Path(os.environ.get("XDG_CACHE_HOME", ""))
        folder = (base if base.is_absolute() else Path.home() / ".cache") / "nrp" / name
        self.path = folder / f"{key.hexdigest()[:32]}.npz"

    def load(self) -> dict[str, NDArray[Any]] | None:
        """What was saved for the same causes, if anything."""
        try:
            with open(self.path, "rb") as file, np.load(file) as arrays:
                return dict(arrays)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            _log.warning(f"cannot read the cached {self.path}, so it is made again.")
            return None

    def save(self, arrays: Mapping[str, ArrayLike]) -> None:
        """Other runs see all of the file or none. If it cannot be written, that is only a warning."""
        plain: dict[str, Any] = {name: _plain(np.asarray(array)) for name, array in arrays.items()}
        temporary = self.path.with_name(f".{uuid.uuid4().hex}.npz")
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            np.savez(temporary, **plain)
            temporary.replace(self.path)
        except OSError as error:
            _log.warning(f"cannot write {self.path}: {error.strerror}. Set XDG_CACHE_HOME to another folder.")
        finally:
            with contextlib.suppress(OSError):
                temporary.unlink()


def _arithmetic() -> list[object]:
    """What can change the last bit of a result. A home folder may be shared by several machines."""
    return [np.__version__, platform.node(), os.cpu_count(), [os.environ.get(name) for name in _THREADS]]


def _parts(cause: object) -> Iterator[bytes]:
    if isinstance(cause, np.ndarray | np.generic):
        yield from (f"{cause.dtype} {cause.shape}".encode(), _plain(np.asarray(cause)).tobytes())
    elif isinstance(cause, Path):
        yield from (b"file", read_bytes(cause))
    elif cause is None or isinstance(cause, int | float | str | bytes):
        yield repr(cause).encode()
    elif isinstance(cause, Mapping | list | tuple):
        yield f"{type(cause).__name__} of {len(cause)}".encode()
        for item in cause.items() if isinstance(cause, Mapping) else cause:
            yield from _parts(item)
    else:
        raise BadInput(
            f"a cache cannot tell whether a {type(cause).__name__} has changed. "
            "Give arrays, numbers, text, bytes, Paths, or lists and dicts of these."
        )


def _plain(array: NDArray[Any]) -> NDArray[Any]:
    if array.dtype.hasobject:
        raise BadInput("a cache takes arrays of numbers or text, not of Python objects.")
    return array
