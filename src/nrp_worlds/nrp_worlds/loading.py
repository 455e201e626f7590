"""From an experiment's WorldSpec to one description of the world with its robots."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from nrp_core import time
from nrp_core.errors import BadInput
from nrp_core.world.port import RobotSpec, WorldSpec
from nrp_robots import read_robot, read_world
from nrp_robots.model import Model, World
from nrp_robots.transform import Transform
from nrp_worlds.catalog import OBJECTS, WORLDS

_MOST_SHORTENING = 10  # of the world file's physics step


def read_scene(spec: WorldSpec) -> World:
    """Models with topics come first. They cannot be deleted, so their places in a snapshot never move."""
    folder = Path(spec.folder)
    world = read_world(spec.world, folder=folder, search=[WORLDS, OBJECTS], where=spec.where)
    taken = {model.name for model in world.models}
    robots = []
    for robot in spec.robots:
        if robot.name in taken:
            raise BadInput(
                f"the world already has a '{robot.name}'. Give the robot another name.", robot.where
            )
        taken.add(robot.name)
        robots.append(_read_robot(robot, folder))
    return replace(
        world,
        models=(*robots, *sorted(world.models, key=lambda model: not has_topics(model))),
        physics=replace(world.physics, step_ns=_physics_step(spec, world.physics.step_ns)),
        warnings=(*world.warnings, *(warning for robot in robots for warning in robot.warnings)),
    )


def has_topics(model: Model) -> bool:
    return bool(model.drives or model.publishers)


def _read_robot(robot: RobotSpec, folder: Path) -> Model:
    model = read_robot(
        robot.model,
        name=robot.name,
        folder=folder,
        arguments=robot.arguments,
        fixed=robot.fixed,
        where=robot.where,
    )
    return replace(model, pose=Transform.of(*robot.pose) @ model.pose)


def _physics_step(spec: WorldSpec, longest_ns: int) -> int:
    step = time.describe(spec.step_ns)
    if (chosen := spec.physics_step_ns) is not None:
        if spec.step_ns % chosen:
            raise BadInput(
                f"step {step} is not a whole number of physics steps ({time.describe(chosen)}). "
                f"Use {time.nearest_multiples(spec.step_ns, chosen)}.",
                spec.step_where,
            )
        return chosen
    fewest = -(-spec.step_ns // longest_ns)
    for count in range(fewest, fewest * _MOST_SHORTENING + 1):
        if spec.step_ns % count == 0:
            return spec.step_ns // count
    raise BadInput(
        f"step {step} cannot be cut into equal physics steps of about {time.describe(longest_ns)}. "
        f"Use {time.nearest_multiples(spec.step_ns, longest_ns)}.",
        spec.step_where,
    )
