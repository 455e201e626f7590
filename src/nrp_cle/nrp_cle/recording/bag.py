"""The run's rosbag2: which topics go into it, and how often."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from pathlib import Path

from nrp_cle.experiment.model import Recording
from nrp_cle.recording.bag_file import FILE_NAME, LATCHED_QOS, METADATA, BagFile, Topic
from nrp_cle.stepping.routes import ENGINE_TOPICS, Routes
from nrp_core.errors import located, suggestion
from nrp_core.files.text import write_atomically
from nrp_ros.definitions import full_definition

_BULKY = frozenset(
    f"sensor_msgs/msg/{name}" for name in ("Image", "CompressedImage", "CameraInfo", "PointCloud2")
)
# Of the clock, metrics and true poses, so that a short step does not swell the bag
_STATE_PERIOD_NS = 20_000_000
Later = Callable[[], bytes]


class Bag:
    """`now_ns` gives a message's time in the bag: simulated time since the run began, resets or not."""

    def __init__(self, folder: Path, recording: Recording, now_ns: Callable[[], int], step_ns: int) -> None:
        folder.mkdir()
        self.now_ns = now_ns
        self._folder, self._recording, self._step_ns = folder, recording, step_ns
        self._file = BagFile(folder / FILE_NAME)
        self._topics: dict[tuple[str, str], Topic] = {}
        self._waiting: list[tuple[Topic, int, Later]] = []
        self._periods_ns: dict[str, int] = {}  # of each topic that is recorded; 0 is every message
        self._resting: dict[str, int] = {}  # until when
        self._wanted: frozenset[str] | None = None
        self._wake_ns = 0
        self._offered: set[str] = set()
        self._unmatched: set[str] = set()

    def choose(self, topics: Iterable[str]) -> list[str]:
        """Those that the user wants recorded."""
        offered, patterns = list(topics), self._recording.topics
        self._offered.update(offered)
        return [topic for topic in offered if any(fnmatchcase(topic, pattern) for pattern in patterns)]

    def rewire(self, routes: Routes) -> None:
        types = {topic: types[0] for topic, types in routes.inputs.items()} | routes.published | ENGINE_TOPICS
        self._periods_ns = {topic: self._period_ns(topic, types[topic]) for topic in self.choose(types)}
        self._wanted = None
        for pattern in self._recording.topics:
            if pattern not in self._unmatched and not any(fnmatchcase(t, pattern) for t in self._offered):
                self._unmatched.add(pattern)
                text = f"record.topics: no topic matches '{pattern}'. {suggestion(pattern, self._offered)}"
                logging.getLogger("nrp").warning(located(self._recording.where, text))

    def wanted(self) -> frozenset[str]:
        next_ns = self.now_ns() + self._step_ns
        if self._wanted is None or next_ns >= self._wake_ns:
            self._resting = {
                topic: until_ns for topic, until_ns in self._resting.items() if until_ns > next_ns
            }
            self._wake_ns = min(self._resting.values(), default=2**63)
            self._wanted = frozenset(self._periods_ns.keys() - self._resting.keys())
        return self._wanted

    def send(self, topic: str, type_name: str, data: Later, from_outside: bool) -> None:
        self.write(topic, type_name, data)
        if (period_ns := self._periods_ns.get(topic, 0)) > self._step_ns:
            time_ns = self.now_ns()
            self._resting[topic] = time_ns - time_ns % period_ns + period_ns
            self._wanted = None

    def write(self, name: str, type_name: str, data: Later, latched: bool = False) -> None:
        if (topic := self._topics.get((name, type_name))) is None:
            topic = Topic(
                name, type_name, full_definition(type_name).encode(), LATCHED_QOS if latched else ""
            )
            self._topics[name, type_name] = topic
        self._waiting.append((topic, self.now_ns(), data))

    def write_waiting(self) -> None:
        waiting, self._waiting = self._waiting, []
        for topic, time_ns, data in waiting:
            self._file.write(topic, time_ns, data())

    def flush(self) -> None:
        self.write_waiting()
        self._file.flush()

    def finish(self) -> None:
        """metadata.yaml comes last, so a bag that has one is whole."""
        self.write_waiting()
        write_atomically(self._folder / METADATA, self._file.finish())

    def close(self) -> None:
        self._file.close()

    def _period_ns(self, topic: str, type_name: str) -> int:
        if type_name in _BULKY:
            return self._recording.camera_period_ns
        return _STATE_PERIOD_NS if topic in ENGINE_TOPICS and topic != "/rosout" else 0
