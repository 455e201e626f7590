"""What a real robot and a recording of one share: the topics of the descriptions, and no true state."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NoReturn

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_core.port import BlockingPort
from nrp_core.world.edits import WorldEdit
from nrp_core.world.port import WorldInfo, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world.scene import Scene, ScenePart
from nrp_core.world_state import WorldState
from nrp_worlds.decoding import Decoder
from nrp_worlds.drives import Drives
from nrp_worlds.loading import read_scene
from nrp_worlds.roster import Resident, Roster
from nrp_worlds.sensors import Sensors


class DeclaredRobots:
    """The experiment's robots, with the very topics that a simulator would give them."""

    def __init__(self, spec: WorldSpec) -> None:
        if not spec.robots:
            raise BadInput("without a simulator there are only robots, but 'robots' lists none.", spec.where)
        scene = read_scene(replace(spec, world=None))
        self.roster = Roster(Resident.of(model) for model in scene.models[: len(spec.robots)])
        self.models = [resident.welded for resident in self.roster.residents.values()]
        drives = Drives(self.roster, spec.step_ns)
        sensors = Sensors(self.roster, spec.seed, spec.step_ns, scene.physics.gravity)
        for topic, owner, trigger in sensors.triggers():
            drives.listen(topic, owner, trigger)
        warnings = tuple(dict.fromkeys((*scene.warnings, *drives.warnings)))
        self.info = WorldInfo(sensors.topics(), drives.topics(), warnings, is_simulated=False)
        self.decoders = {
            publisher.topic: Decoder(model, publisher)
            for model in self.models
            for publisher in model.publishers
        }

    def names(self, remap: Mapping[str, Setting]) -> dict[str, str]:
        """What each of the topics is called outside the experiment."""
        topics = [use.topic for use in (*self.info.sensors, *self.info.commands)]
        check_topics(remap, topics)
        for target in remap.values():
            if target.text() in topics and target.text() not in remap:
                raise target.error(f"{target.text()} is another of the robot's topics. Remap that one too.")
        return {topic: remap[topic].text() if topic in remap else topic for topic in topics}


def check_topics(given: Mapping[str, Setting], known: Collection[str]) -> None:
    for topic, setting in given.items():
        if topic and topic not in known:
            raise setting.error(f"no robot's description has such a topic. {suggestion(topic, known)}")


class WithoutSimulator(BlockingPort[WorldInputs, WorldOutputs]):
    """The methods of the World port that only a simulator can answer."""

    def state(self) -> WorldState:
        _refuse("true poses and contacts")

    def scene(self, part: ScenePart) -> Scene:
        return Scene()

    def edit(self, edit: WorldEdit) -> None:
        _refuse("world edits")

    def undoing(self, edit: WorldEdit) -> tuple[WorldEdit, ...]:
        _refuse("world edits")

    def export(self) -> str:
        _refuse("exports of the world")


def _refuse(what: str) -> NoReturn:
    raise BadInput(f"{what} need a simulator, and this run has none. Mark what uses them as simulation_only.")
