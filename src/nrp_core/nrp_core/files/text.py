"""Reading users' text files, and writing files so that a crash leaves the old or the new."""

from __future__ import annotations

import codecs
import functools
import io
import logging
import os
import shutil
import tokenize
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from nrp_core.codec import plain
from nrp_core.errors import BadInput, Location, suggestion

MAX_TEXT_BYTES = 64 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@plain
@dataclass(frozen=True)
class SourceFile:
    """A user's Python file. The text is what runs: after a live edit it differs from what is on disk."""

    path: str  # absolute; for messages, `__file__` and importing its neighbours
    text: str


def read_bytes(path: Path, named_at: Location | None = None) -> bytes:
    """`named_at` is where the user asked for this file."""
    try:
        if path.stat().st_size > MAX_TEXT_BYTES:
            raise BadInput(f"{path} is larger than the limit of {MAX_TEXT_BYTES >> 20} MiB.", named_at)
        return path.read_bytes()
    except FileNotFoundError:
        near = [other.name for other in path.parent.glob(f"*{path.suffix}") if other.is_file()]
        hint = suggestion(path.name, near) if near else "Check the path."
        raise BadInput(f"there is no file {Location(str(path))}. {hint}", named_at) from None
    except OSError as error:
        raise BadInput(f"cannot read {Location(str(path))}: {error.strerror}.", named_at) from None


def read_text(path: Path, named_at: Location | None = None) -> str:
    """The file's text with Unix line ends: as it is marked or declared, else UTF-8, else Windows-1252."""
    data = read_bytes(path, named_at)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(path, data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        where = Location(str(path), error.object.count(b"\n", 0, error.start) + 1)
        problem = f"byte 0x{error.object[error.start]:02x} is not {encoding.upper()}"
        if encoding != "utf-8" or not _may_be_a_code_page(data):
            raise BadInput(
                f"{problem}, so this is not text, or is damaged. Save it as UTF-8.", where
            ) from None
        text = data.decode("cp1252", errors="replace")
        _warn_once(f"{where}: {problem}, so the file is read as Windows-1252. To be sure, save it as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_source(path: Path, named_at: Location | None = None) -> SourceFile:
    return SourceFile(str(path), read_text(path, named_at))


def write_atomically(path: Path, text: str) -> None:
    write_together({path: text})


def write_together(texts: Mapping[Path, str]) -> None:
    """All are written before any replaces its file, so that a full disk changes none."""
    temporaries: dict[Path, Path] = {}
    try:
        for link, text in texts.items():
            path = link.resolve()  # write through a link, not over it
            path.parent.mkdir(parents=True, exist_ok=True)
            temporary = temporaries[path] = path.with_name(f".{path.name}.{os.getpid()}.tmp")
            temporary.write_text(text, encoding="utf-8")
            if path.exists():
                shutil.copymode(path, temporary)
        for path, temporary in temporaries.items():
            temporary.replace(path)
    finally:
        for temporary in temporaries.values():
            temporary.unlink(missing_ok=True)


def _may_be_a_code_page(data: bytes) -> bool:
    """Not if it is binary, or mostly UTF-8, whose letters would all be garbled."""
    lenient = data.decode(errors="replace")
    wrong = lenient.count("\ufffd")
    sound = len(lenient) - len(lenient.encode("ascii", errors="ignore")) - wrong
    return b"\0" not in data and sound < wrong


@functools.cache
def _warn_once(text: str) -> None:
    logging.getLogger("nrp").warning(text)


def _unmarked(path: Path, data: bytes) -> str:
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    if path.suffix.lower() == ".py":
        try:
            return tokenize.detect_encoding(io.BytesIO(data).readline)[0]
        except SyntaxError:
            pass  # decoding reports it, with the line
    return "utf-8"
