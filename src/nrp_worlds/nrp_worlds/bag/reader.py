"""Reads a rosbag2 in MCAP or sqlite3, whoever wrote it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from rosbags.rosbag2 import Reader

from nrp_core.errors import BadInput, Fault, Location

TypedTopic = tuple[str, str]  # a topic and its type


class Record(NamedTuple):
    source: TypedTopic
    time_ns: int  # when it was recorded
    data: bytes


class BagReader:
    """`path` is a bag's folder, one .mcap or .db3 file, or a run's folder."""

    def __init__(self, path: str, where: Location | None) -> None:
        self._path = _bag_at(Path(path), where)
        try:
            self._reader = Reader(self._path)
            self._reader.open()
        except Exception as error:  # of the file, sqlite3, a decompressor or the library
            raise BadInput(f"cannot read the bag {self._name}: {_reason(error)}. {_CURE}", where) from None
        self.duration_ns: int = self._reader.duration
        self.counts = Counter[TypedTopic]()
        for connection in self._reader.connections:
            if connection.msgcount:
                self.counts[connection.topic, connection.msgtype] += connection.msgcount

    def __enter__(self) -> BagReader:
        return self

    def __exit__(self, *_: object) -> None:
        self._reader.close()

    def records(self, sources: Collection[TypedTopic], start_ns: int | None = None) -> Iterator[Record]:
        chosen = [each for each in self._reader.connections if (each.topic, each.msgtype) in sources]
        try:
            for connection, time_ns, data in self._reader.messages(chosen, start_ns) if chosen else ():
                yield Record((connection.topic, connection.msgtype), time_ns, bytes(data))
        except Exception as error:
            raise Fault(f"the bag {self._name} is damaged: {_reason(error)}.") from None

    @property
    def _name(self) -> Location:
        return Location(str(self._path))


_CURE = "If it was cut off, rebuild its index: nrp export RUN for a run's, ros2 bag reindex for another's."


def _bag_at(path: Path, where: Location | None) -> Path:
    if (path / "summary.json").is_file():
        path /= "bag"
    name = Location(str(path))
    if not path.exists():
        raise BadInput(f"there is no bag {name}. Give its folder, or its .mcap or .db3 file.", where)
    if path.name == "metadata.yaml":
        return path.parent
    if path.is_dir() and not (path / "metadata.yaml").is_file():
        raise BadInput(f"{name} has no metadata.yaml, so it is not a whole bag. {_CURE}", where)
    if path.is_file() and path.suffix not in (".mcap", ".db3"):
        ros_1 = " Convert a ROS 1 bag with rosbags-convert." * (path.suffix == ".bag")
        raise BadInput(f"{name} is not a ROS 2 bag: a folder, a .mcap or a .db3 file.{ros_1}", where)
    return path


def _reason(error: Exception) -> str:
    return str(error).partition("\n")[0].rstrip(".") or type(error).__name__
