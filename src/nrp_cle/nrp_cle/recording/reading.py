"""Reads a run's bag, also one that was never closed, and gives such a one its index."""

from __future__ import annotations

import contextlib
import logging
import os
import struct
from collections.abc import Container, Iterator
from pathlib import Path
from typing import Any

from mcap.exceptions import McapError
from mcap.reader import NonSeekingReader
from mcap.writer import MCAP0_MAGIC
from rclpy.serialization import deserialize_message
from zstandard import ZstdError

from nrp_cle.recording.bag_file import FILE_NAME, METADATA, BagFile, Topic, try_lock
from nrp_core.errors import Location
from nrp_core.files.text import write_atomically
from nrp_ros.convert import message_class

_DAMAGE = (McapError, struct.error, ZstdError, ValueError, KeyError, OverflowError, MemoryError)
_log = logging.getLogger("nrp")


def read_bag(run: Path, types: Container[str]) -> Iterator[tuple[str, str, int, Any]]:
    """The topic, type, time in ns and content of each message of one of `types`, in order."""
    path = run / "bag" / FILE_NAME
    try:
        for topic, time_ns, data in _records(path):
            if topic.type in types:
                yield topic.name, topic.type, time_ns, deserialize_message(data, message_class(topic.type))
    except (*_DAMAGE, FileNotFoundError):
        _log.warning(f"{Location(str(path))} is cut short or missing. What is there was read.")


def repair_bag(run: Path) -> None:
    """Rebuilds the index of a bag that was cut off. One that is whole, or still growing, is left alone."""
    path = run / "bag" / FILE_NAME
    try:
        if not path.is_file() or _is_whole(path):
            return
        with open(path, "r+b") as file:
            if try_lock(file) and not _is_whole(path):  # its run may have ended just now
                _rebuild(path)
    except OSError as error:
        _log.warning(
            f"the index of {Location(str(path))} could not be rebuilt: {error.strerror}. That needs room for "
            "a copy of it. Until then, other programs may not open it."
        )


def _is_whole(path: Path) -> bool:
    with open(path, "rb") as file:
        if file.seek(0, os.SEEK_END) < 2 * len(MCAP0_MAGIC):
            return False
        file.seek(-len(MCAP0_MAGIC), os.SEEK_END)
        return file.read() == MCAP0_MAGIC and path.with_name(METADATA).is_file()


def _rebuild(path: Path) -> None:
    """In a copy, so that nothing more is lost if this is cut off too."""
    copy, count = path.with_name(f".{path.name}.tmp"), 0
    try:
        with contextlib.closing(BagFile(copy)) as bag:
            with contextlib.suppress(*_DAMAGE):
                for record in _records(path):
                    bag.write(*record)
                    count += 1
            metadata = bag.finish()
        path.with_name(METADATA).unlink(missing_ok=True)
        copy.replace(path)
        write_atomically(path.with_name(METADATA), metadata)
    finally:
        copy.unlink(missing_ok=True)
    _log.info(f"{Location(str(path))} was never closed. Its index is rebuilt, with {count} messages.")


def _records(path: Path) -> Iterator[tuple[Topic, int, bytes]]:
    topics: dict[int, Topic] = {}
    with open(path, "rb") as file:
        reader = NonSeekingReader(file, validate_crcs=True)
        for schema, channel, record in reader.iter_messages(log_time_order=False):
            if schema and channel.id not in topics:
                qos = channel.metadata.get("offered_qos_profiles", "")
                topics[channel.id] = Topic(channel.topic, schema.name, schema.data, qos)
            yield topics[channel.id], record.log_time, record.data
