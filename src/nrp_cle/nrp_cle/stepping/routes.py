"""Who writes and who reads each topic, and whether they agree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from nrp_core import ros_names
from nrp_core.errors import BadInput, located
from nrp_core.messages import TopicUse
from nrp_core.world.port import WorldInfo

ENGINE_TOPICS = {
    "/clock": "rosgraph_msgs/msg/Clock",
    "/rosout": "rcl_interfaces/msg/Log",
    ros_names.METRICS: "nrp_interfaces/msg/Metrics",
    ros_names.MODEL_POSES: "nrp_interfaces/msg/ModelPoses",
}
_RESERVED = (*ENGINE_TOPICS, ros_names.STATUS, ros_names.ERRORS)


@dataclass(frozen=True)
class Routes:
    commands: frozenset[str] = frozenset()  # what the world takes
    needed: frozenset[str] = frozenset()  # what a TF or a state machine reads
    contacts: bool = False
    published: dict[str, str] = field(default_factory=dict)  # the type of each topic that is written here
    inputs: dict[str, tuple[str, ...]] = field(default_factory=dict)  # what may come from outside: its types
    warnings: tuple[str, ...] = ()
    robot_topics: frozenset[str] = frozenset()

    def on_graph(self, topic: str) -> str:
        """The engine keeps off a real robot's topics: it would get round the limits, or pose as a sensor."""
        return ros_names.HARDWARE_PREFIX + topic if topic in self.robot_topics else topic


def plan_routes(
    world: WorldInfo, reads: Sequence[TopicUse], writes: Sequence[TopicUse], contacts: bool
) -> Routes:
    """`reads` and `writes` are those of the TFs and state machines."""
    declared = {use.topic for use in (*world.sensors, *world.commands)}
    for use in (*reads, *writes):
        if use.topic in _RESERVED:
            raise BadInput(
                f"{use.owner}: {use.topic} is the engine's own, for nodes outside the loop. In it, "
                "the time is the argument t, and true poses come from MapWorld.",
                use.where,
            )
        if use.topic in world.robot_topics - declared:
            raise BadInput(
                f"{use.owner}: {use.topic} is the robot's own name for a topic. Use the name on the left in "
                "hardware.remap.",
                use.where,
            )
    writers, readers = [*world.sensors, *writes], [*world.commands, *reads]
    types = _agree([*world.sensors, *world.commands, *writes, *reads])
    sensors = {use.topic for use in world.sensors}
    return Routes(
        commands=frozenset(use.topic for use in world.commands),
        needed=frozenset(use.topic for use in reads),
        contacts=contacts,
        published={use.topic: types[use.topic][0] for use in writers if types[use.topic]},
        inputs={
            use.topic: types[use.topic] for use in readers if use.topic not in sensors and types[use.topic]
        },
        warnings=(*_unprovided(reads, writers), *_unread(writes, readers, world)),
        robot_topics=world.robot_topics,
    )


def _agree(uses: Sequence[TopicUse]) -> dict[str, tuple[str, ...]]:
    """The types that all parties to each topic accept. A party with no types accepts any."""
    agreed: dict[str, TopicUse] = {}
    for use in uses:
        earlier = agreed.setdefault(use.topic, use)
        common = tuple(name for name in earlier.types if name in use.types)
        if earlier.types and use.types and not common:
            raise BadInput(
                f"{use.owner} uses {use.topic} as {use.types[0]}, but {earlier.owner} has it as "
                f"{' or '.join(earlier.types)}. Use the same type in both.",
                use.where,
            )
        if use.types and (common or use.types) != earlier.types:
            agreed[use.topic] = TopicUse(use.topic, common or use.types, use.owner)
    return {topic: use.types for topic, use in agreed.items()}


def _unprovided(reads: Sequence[TopicUse], writers: Sequence[TopicUse]) -> list[str]:
    provided = {use.topic for use in writers}
    return [
        located(
            use.where,
            f"{use.owner} reads {use.topic}, which nothing in the experiment provides. "
            + (_near(use.topic, provided) or "It stays empty unless another ROS node publishes it."),
        )
        for use in reads
        if use.topic not in provided
    ]


def _unread(writes: Sequence[TopicUse], readers: Sequence[TopicUse], world: WorldInfo) -> list[str]:
    """Publishing only for viewers is common, so just what looks meant for a robot is a warning."""
    read = {use.topic for use in readers}
    return [
        located(
            use.where, f"{use.owner} publishes {use.topic}, which nothing in the experiment reads. {hint}"
        )
        for use in writes
        if use.topic not in read and (hint := _meant_command(use, world.commands))
    ]


def _meant_command(use: TopicUse, commands: Sequence[TopicUse]) -> str:
    alike = [command.topic for command in commands if set(command.types) & set(use.types)]
    return _near(use.topic, {command.topic for command in commands}, 0.85) or _near(
        use.topic, set(alike), 0.5
    )


def _near(topic: str, known: set[str], cutoff: float = 0.6) -> str:
    nearest = get_close_matches(topic, sorted(known), n=1, cutoff=cutoff)
    return f"Did you mean '{nearest[0]}'?" if nearest else ""
