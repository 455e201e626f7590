"""Plays a bag's sensors to the loop, step by step. Commands go nowhere."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Literal

from nrp_core import stopwatch
from nrp_core.errors import BadInput, Fault, suggestion
from nrp_core.messages import Message
from nrp_core.time import describe, to_seconds
from nrp_core.world.hardware import END_OF_BAG, WorldReport
from nrp_core.world.port import WorldInfo, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world_state import WorldState
from nrp_worlds.bag.reader import BagReader, Record, TypedTopic
from nrp_worlds.unsimulated import DeclaredRobots, WithoutSimulator


class BagWorld(WithoutSimulator):
    """The first sensor message falls in the first step. A step gets the newest of those that fall in it."""

    _next: Record | None

    def __init__(self) -> None:
        self._open = contextlib.ExitStack()
        self._notices: dict[str, bool] = {}  # whether each has been given

    def load(self, spec: WorldSpec) -> WorldInfo:
        if spec.bag.path is None:
            raise BadInput("simulator 'bag' needs a recording. Give --bag PATH, or 'bag: PATH' in the file.")
        robots = DeclaredRobots(spec)
        self._spec, self._decoders = spec, robots.decoders
        self._bag = self._open.enter_context(BagReader(spec.bag.path, spec.bag.where))
        stated, on_robot = robots.names(spec.bag.remap), robots.names(spec.hardware.remap)
        # Our own bags have the experiment's names, and a robot's have those that it has when it is live.
        self._names = {
            topic: [stated[topic]]
            if topic in spec.bag.remap
            else list(dict.fromkeys([topic, on_robot[topic]]))
            for topic in self._decoders
        }
        self._sources = {topic: source for topic in self._names if (source := self._find(topic))}
        self._rewind()
        return robots.info

    def expect(self, reads: frozenset[str], writes: frozenset[str]) -> tuple[str, ...]:
        for topic in sorted(reads & self._sources.keys()):
            self._check_rate(topic)
        return tuple(map(self._lack, sorted(reads & self._names.keys() - self._sources.keys())))

    def step(self, inputs: WorldInputs) -> WorldOutputs:
        self._time_ns += self._spec.step_ns
        newest: dict[TypedTopic, Record] = {}
        while self._next and self._next.time_ns <= self._origin_ns + self._time_ns:
            newest[self._next.source] = self._next
            self._next = next(self._records, None)
        samples = [
            self._sample(topic, newest[source])
            for topic, source in self._sources.items()
            if topic in inputs.wanted and source in newest
        ]
        notices = tuple(text for text, given in self._notices.items() if not given)
        self._notices = dict.fromkeys(self._notices, True)
        report = WorldReport(notices, outcome="" if self._next else END_OF_BAG)
        stopwatch.lap("world: reading the bag")
        return WorldOutputs(self._time_ns, tuple(samples), WorldState(), report=report)

    def rest(self, reason: str) -> None:
        """A recording stands still by itself."""

    def reset(self, scope: Literal["robots", "environment", "all"], seed: int | None = None) -> None:
        if scope == "all":
            self._rewind()
        else:
            self._notices.setdefault(
                f"a recording has no {scope} to reset. Only a full reset rewinds it.", False
            )

    def close(self) -> None:
        self._open.close()

    def _rewind(self) -> None:
        self._time_ns, sources, start_ns = 0, set(self._sources.values()), self._spec.bag.start_ns
        if (first := next(self._bag.records(sources), None)) is None:
            lacks = "".join(f"\n  {self._lack(topic)}" for topic in self._names)
            raise BadInput(f"the bag has none of the robot's sensors:{lacks}", self._spec.bag.where)
        self._origin_ns = first.time_ns + start_ns - self._spec.step_ns
        self._records: Iterator[Record] = self._bag.records(sources, first.time_ns + start_ns)
        self._next = next(self._records, None)
        if self._next is None:
            raise BadInput(
                f"bag.start is {describe(start_ns)}, but the bag lasts {describe(self._bag.duration_ns)}.",
                self._spec.bag.where,
            )

    def _find(self, topic: str) -> TypedTopic | None:
        sources = (source for name in self._names[topic] for source in self._decoders[topic].sources(name))
        return next((source for source in sources if source in self._bag.counts), None)

    def _lack(self, topic: str) -> str:
        names, wanted = self._names[topic], self._decoders[topic].publisher.type
        for name, kind in self._bag.counts:
            if name in names:
                return f"{name} is a {kind} in the bag, but must be a {wanted}."
        kinds = {kind for _, kind in self._decoders[topic].sources(topic)}
        if alike := [name for name, kind in self._bag.counts if kind in kinds]:
            return f"{' or '.join(names)} is not in it. Remap it in bag.remap. {suggestion(names[0], alike)}"
        return f"{' or '.join(names)} is not in it, nor is any other {wanted}."

    def _check_rate(self, topic: str) -> None:
        step_hz = 1 / to_seconds(self._spec.step_ns)
        usual_hz = min(self._decoders[topic].publisher.rate_hz or step_hz, step_hz)
        rate_hz = self._bag.counts[self._sources[topic]] / max(to_seconds(self._bag.duration_ns), 1 / step_hz)
        if rate_hz < usual_hz / 2:
            text = (
                f"the bag has {topic} at {rate_hz:.2g} Hz, where a simulator gives {usual_hz:g} Hz. "
                "A run records cameras at record.camera_rate."
            )
            self._notices.setdefault(text, False)

    def _sample(self, topic: str, record: Record) -> Message:
        decoder = self._decoders[topic]
        try:
            fields = decoder.decode(record.data, record.source[1])
        except BadInput as error:
            raise Fault(
                f"{record.source[0]} at {describe(self._time_ns)} in the bag: {error.message}."
            ) from None
        if decoder.notice:
            self._notices.setdefault(decoder.notice, False)
        return decoder.sample(fields, self._time_ns)
