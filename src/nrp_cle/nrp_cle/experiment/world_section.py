"""The `world` and `robots` sections."""

from __future__ import annotations

import re
from pathlib import Path

from nrp_cle.experiment.hardware_section import read_bag, read_hardware
from nrp_cle.experiment.times import check_multiple, short_time_ns
from nrp_core import ros_names
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.time import NS_PER_MS
from nrp_core.world.hardware import BagSpec, HardwareSpec
from nrp_core.world.port import RobotSpec, WorldSpec


def read_world(top: dict[str, Setting], folder: Path, step: Setting, step_ns: int) -> WorldSpec | None:
    """The engine fills in the seed."""
    robots = (
        tuple(_read_robot(*entry) for entry in top["robots"].entries().items()) if "robots" in top else ()
    )
    if not robots and (section := top.get("hardware") or top.get("bag")):
        raise section.error("needs 'robots', whose descriptions declare the topics. Add the robot.")
    if "world" not in top and not robots:
        return None
    physics_step_ns = None
    if "physics_step" in top:
        physics_step_ns = short_time_ns(top["physics_step"], 100 * NS_PER_MS)
        check_multiple(step, step_ns, physics_step_ns, "physics steps")
    return WorldSpec(
        world=_reference(top["world"]) if "world" in top else None,
        robots=robots,
        step_ns=step_ns,
        seed=0,
        folder=str(folder),
        physics_step_ns=physics_step_ns,
        where=(top.get("world") or top["robots"]).where,
        step_where=step.where,
        hardware=read_hardware(top["hardware"]) if "hardware" in top else HardwareSpec(),
        bag=read_bag(top["bag"], folder) if "bag" in top else BagSpec(),
    )


def check_ros_name(name: str, setting: Setting, use: str) -> None:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) or "__" in name:
        raise BadInput(
            f"'{name}' cannot be {use}: ROS allows only a letter, then letters, digits and '_'. Rename it.",
            setting.where,
        )


def _read_robot(name: str, setting: Setting) -> RobotSpec:
    check_ros_name(name, setting, "a robot's name, which begins its topics")
    if f"/{name}" == ros_names.NAMESPACE:
        raise setting.error(f"the topics under {ros_names.NAMESPACE} are the platform's. Rename the robot.")
    if isinstance(setting.value, str):
        return RobotSpec(name, _reference(setting), where=setting.where)
    fields = setting.fields("pose", "arguments", "fixed", required=["model"])
    pose = fields["pose"].numbers(3, 6) if "pose" in fields else ()
    arguments = fields["arguments"].entries() if "arguments" in fields else {}
    return RobotSpec(
        name,
        _reference(fields["model"]),
        (*pose, *[0.0] * (6 - len(pose))),
        {key: "" if value.value is None else value.text() for key, value in arguments.items()},
        "fixed" in fields and fields["fixed"].flag(),
        setting.where,
    )


def _reference(setting: Setting) -> str:
    return setting.text().strip().replace("\\", "/")
