"""The files of a rosbag2 in MCAP."""

from __future__ import annotations

import fcntl
from collections import Counter
from collections.abc import Callable
from io import BufferedWriter, FileIO
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, TypeVar

import yaml
from mcap.writer import Writer

_T = TypeVar("_T")
FILE_NAME, METADATA = "bag_0.mcap", "metadata.yaml"
_METADATA_VERSION = 5  # what Humble writes, and Jazzy still reads
_FOR_EVER = {"sec": 9223372036, "nsec": 854775807}
LATCHED_QOS = yaml.safe_dump(  # in that version's numbers: keep last, reliable, transient local
    [
        {"history": 1, "depth": 1, "reliability": 1, "durability": 1, "liveliness": 1}
        | {name: dict(_FOR_EVER) for name in ("deadline", "lifespan", "liveliness_lease_duration")}
        | {"avoid_ros_namespace_conventions": False}
    ]
)


class Topic(NamedTuple):
    name: str
    type: str
    definition: bytes
    qos: str = ""


class _File(BufferedWriter):
    """After a write has failed it takes no more: if room came free, they would follow a gap."""

    _failure: OSError | None = None

    def write(self, data: Any) -> int:
        return self._guarded(super().write, data)

    def flush(self) -> None:
        self._guarded(super().flush)

    def _guarded(self, method: Callable[..., _T], *arguments: Any) -> _T:
        if self._failure is None:
            try:
                return method(*arguments)
            except OSError as error:
                self._failure = OSError(error.errno, error.strerror, str(self.name))
        raise self._failure


class BagFile:
    """It holds a lock on its file, which tells a bag that is still growing from one that was cut off."""

    def __init__(self, path: Path) -> None:
        self._file = _File(FileIO(path, "w"))
        try_lock(self._file)
        self._writer = Writer(self._file)
        self._writer.start(profile="ros2", library="nrp")
        self._schemas: dict[str, int] = {}
        self._channels: dict[Topic, int] = {}
        self._counts: Counter[int] = Counter()  # by channel
        self._first_ns = self._last_ns = 0

    def write(self, topic: Topic, time_ns: int, data: bytes) -> None:
        channel = self._channels.get(topic) or self._add_channel(topic)
        if not self._counts:
            self._first_ns = time_ns
        self._last_ns = time_ns
        count = self._counts[channel] = self._counts[channel] + 1
        self._writer.add_message(channel, time_ns, data, publish_time=time_ns, sequence=count % 2**32)

    def flush(self) -> None:
        self._writer.flush()
        self._file.flush()

    def finish(self) -> str:
        """Writes the index, and gives the text of metadata.yaml."""
        metadata = self._metadata()
        self._writer.add_metadata("rosbag2", {"serialized_metadata": yaml.safe_dump(metadata)})
        self._writer.finish()
        self._file.flush()
        return yaml.safe_dump({"rosbag2_bagfile_information": metadata})

    def close(self) -> None:
        self._file.close()

    def _add_channel(self, topic: Topic) -> int:
        if topic.type not in self._schemas:
            self._schemas[topic.type] = self._writer.register_schema(topic.type, "ros2msg", topic.definition)
        self._channels[topic] = self._writer.register_channel(
            topic.name, "cdr", self._schemas[topic.type], {"offered_qos_profiles": topic.qos}
        )
        return self._channels[topic]

    def _metadata(self) -> dict[str, Any]:
        first_ns, last_ns = self._first_ns, self._last_ns

        def extent() -> dict[str, Any]:  # a new one each time, or YAML would write an alias
            return {
                "starting_time": {"nanoseconds_since_epoch": first_ns},
                "duration": {"nanoseconds": last_ns - first_ns},
                "message_count": self._counts.total(),
            }

        topics = [
            {
                "topic_metadata": {
                    "name": topic.name,
                    "type": topic.type,
                    "serialization_format": "cdr",
                    "offered_qos_profiles": topic.qos,
                },
                "message_count": self._counts[channel],
            }
            for topic, channel in self._channels.items()
        ]
        return {
            "version": _METADATA_VERSION,
            "storage_identifier": "mcap",
            **extent(),
            "topics_with_message_count": topics,
            "compression_format": "",
            "compression_mode": "",
            "relative_file_paths": [FILE_NAME],
            "files": [{"path": FILE_NAME, **extent()}],
        }


def try_lock(file: BinaryIO) -> bool:
    """False if another has it. The lock ends with the file's closing, or with its process."""
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except OSError:  # a file system without locks
        pass
    return True
