"""Writes the scene to the bag: looks when they change, and the frames that have moved."""

from __future__ import annotations

from functools import partial
from typing import Any

from nrp_cle.engine.actions import Action, EditWorld, Reset
from nrp_cle.engine.observer import Observer
from nrp_cle.recording.bag import Bag
from nrp_cle.scene import encoding, topics
from nrp_cle.scene.current import CurrentScene
from nrp_cle.stepping.step import Step
from nrp_core import ros_names
from nrp_core.time import NS_PER_S

PERIOD_NS = NS_PER_S // 10
_ALL_FRAMES_NS = NS_PER_S  # so that a player that seeks soon has the frames that stand still


class RecordedScene(Observer):
    """Its stamps are the bag's times, which no reset takes back: a player looks frames up by those."""

    def __init__(self, bag: Bag, scene: CurrentScene) -> None:
        self._bag, self._scene = bag, scene
        moving = topics.TF if topics.HAS_TF else ros_names.SCENE_TRANSFORMS
        self._types = scene.looks | {moving: topics.TYPES[moving]} if scene.looks else {}
        self._chosen = bag.choose(self._types)
        self._moving = moving if moving in self._chosen else None
        self._looks = dict.fromkeys((topic for topic in self._chosen if topic != moving), b"")
        self._rows: dict[str, Any] = {}
        self._due_ns = self._all_due_ns = 0
        self._write()

    def stepped(self, step: Step) -> None:
        if self._bag.now_ns() >= self._due_ns:
            self._write()

    def acted(self, action: Action) -> None:
        if isinstance(action, EditWorld | Reset):
            self._write()

    def _write(self) -> None:
        now_ns = self._bag.now_ns()
        self._due_ns = now_ns - now_ns % PERIOD_NS + PERIOD_NS
        if self._moving:
            self._write_frames(self._moving, now_ns)
        for topic, written in self._looks.items():
            if (data := self._scene.look(topic)) != written:
                self._looks[topic] = data
                self._bag.write(topic, self._types[topic], partial(bytes, data), latched=True)

    def _write_frames(self, topic: str, now_ns: int) -> None:
        if now_ns >= self._all_due_ns:
            self._rows, self._all_due_ns = {}, now_ns + _ALL_FRAMES_NS
        frames, rows = self._scene.poses()
        now = dict(zip(frames, rows.tolist(), strict=True))
        if topic == ros_names.SCENE_TRANSFORMS:
            for frame, row in now.items():
                if row != self._rows.get(frame):
                    self._bag.write(
                        topic, self._types[topic], partial(encoding.transform_stamped, now_ns, frame, row)
                    )
        else:  # tf2 takes the latest time that all frames share, so none may lag
            self._bag.write(topic, self._types[topic], partial(encoding.tf_message, now_ns, frames, rows))
        self._rows = now
