"""Decides which topics are due, asks the simulator for what they need, and makes their messages."""

from __future__ import annotations

import functools
from collections.abc import Container, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from nrp_core.messages import Message, TopicUse, header
from nrp_core.time import NS_PER_S
from nrp_core.world_state import Vector
from nrp_robots import publishers
from nrp_worlds.physics import Key, Shot, Snapshot
from nrp_worlds.roster import Roster
from nrp_worlds.sensors.bumper import BumperSampler
from nrp_worlds.sensors.camera import CameraSampler
from nrp_worlds.sensors.imu import ImuSampler
from nrp_worlds.sensors.joints import JointStateSampler, WrenchSampler
from nrp_worlds.sensors.lidar import LidarSampler
from nrp_worlds.sensors.odometry import EncoderSampler, OdometrySampler
from nrp_worlds.sensors.sampler import Moment, Mount, Sampler
from nrp_worlds.sensors.trigger import Trigger


class _Topic:
    def __init__(self, mount: Mount, publisher: publishers.Publisher) -> None:
        self.model, self.publisher = mount.model.name, publisher
        self.sampler = _sampler(mount, publisher)
        self.trigger: Trigger | None = None
        self._step_ns = mount.step_ns
        rate = Fraction(publisher.rate_hz).limit_denominator(10**6)  # in whole numbers, it never drifts
        self._samples, self._per_ns = rate.numerator, rate.denominator * NS_PER_S

    def due(self, time_ns: int, restarted: bool) -> bool:
        """Whether a multiple of the period falls within the step that ends at `time_ns`."""
        if self.trigger:
            return self.trigger.fired
        if restarted or not self._samples:
            return True
        return time_ns * self._samples % self._per_ns < self._step_ns * self._samples

    def use(self) -> TopicUse:
        publisher = self.publisher
        sensor = getattr(publisher, "sensor", None)
        owner = f"{self.model}/{sensor}" if sensor else self.model
        return TopicUse(publisher.topic, (publisher.type,), owner, publisher.where, publisher.rate_hz)


class SamplingPlan(NamedTuple):
    topics: Sequence[_Topic]
    shots: tuple[Shot, ...]
    scans: tuple[Key, ...]
    loads: tuple[Key, ...]
    touches: bool


class Sensors:
    def __init__(self, roster: Roster, seed: int, step_ns: int, gravity: Vector) -> None:
        self._topics = [
            _Topic(Mount(resident.welded, roster, seed, step_ns, gravity), publisher)
            for resident in roster.residents.values()
            for publisher in resident.welded.publishers
        ]
        self._encoders = [
            topic.sampler for topic in self._topics if isinstance(topic.sampler, EncoderSampler)
        ]
        self._triggers: dict[tuple[str, str], Trigger] = {}
        for topic in self._topics:
            if name := getattr(topic.publisher, "trigger_topic", None):
                topic.trigger = self._triggers.setdefault((name, topic.model), Trigger())
        self._plan = functools.lru_cache(maxsize=64)(_plan)
        self._restarted = True

    def topics(self) -> tuple[TopicUse, ...]:
        return tuple(topic.use() for topic in self._topics)

    def triggers(self) -> list[tuple[str, str, Trigger]]:
        """Each with its topic and its model."""
        return [(topic, model, trigger) for (topic, model), trigger in self._triggers.items()]

    def restart(self, models: Container[str], start: Snapshot) -> None:
        """Every topic is due in the next step, so that nobody goes on with data from before."""
        self._restarted = True
        for topic in self._topics:
            if topic.model in models:
                topic.sampler.restart(start)
                if topic.trigger:
                    topic.trigger.restart()

    def plan(self, wanted: frozenset[str], time_ns: int) -> SamplingPlan:
        for trigger in self._triggers.values():
            trigger.advance(time_ns)
        restarted, self._restarted = self._restarted, False
        due = [t for t in self._topics if t.publisher.topic in wanted and t.due(time_ns, restarted)]
        return self._plan(*due)

    def sample(
        self, plan: SamplingPlan, time_ns: int, now: Snapshot, before: Snapshot
    ) -> tuple[Message, ...]:
        for encoder in self._encoders:
            encoder.follow(now)
        messages = []
        for topic in plan.topics:
            publisher, sampler = topic.publisher, topic.sampler
            fields = sampler.sample(Moment(time_ns, now, before, _measured(sampler, plan, now)))
            fields["header"] = header(time_ns, publisher.frame)
            messages.append(Message(publisher.topic, publisher.type, fields))
        return tuple(messages)


def _plan(*topics: _Topic) -> SamplingPlan:
    """Topics of one sensor share its frame or scan."""
    samplers = [topic.sampler for topic in topics]
    shots: dict[Key, Shot] = {}
    for shot in filter(None, (sampler.shot for sampler in samplers)):
        other = shots.get(shot.sensor, shot)
        shots[shot.sensor] = Shot(shot.sensor, shot.color or other.color, shot.depth or other.depth)
    return SamplingPlan(
        topics,
        tuple(shots.values()),
        tuple(dict.fromkeys(sampler.scan for sampler in samplers if sampler.scan)),
        tuple(dict.fromkeys(sampler.load for sampler in samplers if sampler.load)),
        any(sampler.touches for sampler in samplers),
    )


def _measured(sampler: Sampler, plan: SamplingPlan, now: Snapshot) -> Any:
    if sampler.shot:
        return now.frames[[shot.sensor for shot in plan.shots].index(sampler.shot.sensor)]
    if sampler.scan:
        return now.scans[plan.scans.index(sampler.scan)]
    return now.loads[plan.loads.index(sampler.load)] if sampler.load else None


def _sampler(mount: Mount, publisher: publishers.Publisher) -> Sampler:
    match publisher:
        case publishers.CameraPublisher():
            return CameraSampler(mount, publisher)
        case publishers.RayPublisher():
            return LidarSampler(mount, publisher)
        case publishers.ImuPublisher():
            return ImuSampler(mount, publisher)
        case publishers.ContactPublisher():
            return BumperSampler(mount, publisher)
        case publishers.JointStatePublisher():
            return JointStateSampler(mount, publisher)
        case publishers.WrenchPublisher():
            return WrenchSampler(mount, publisher)
        case publishers.OdometryPublisher():
            return (EncoderSampler if publisher.source == "encoders" else OdometrySampler)(mount, publisher)
