"""A segment's joint, with its limits and its controller."""

from __future__ import annotations

import math
from dataclasses import replace

from nrp_core.files.settings import Setting
from nrp_robots.designer import values
from nrp_robots.designer.controls import INTERFACES
from nrp_robots.designer.design import Design
from nrp_robots.designer.values import Fields
from nrp_robots.drives import Actuator, Pid
from nrp_robots.model import Joint, JointKind, Mimic
from nrp_robots.parsing.plugins import hardware

_KINDS: dict[str, JointKind] = {
    "fixed": "fixed",
    "revolute": "revolute",
    "continuous": "revolute",
    "prismatic": "prismatic",
}
_MOVING = ("axis", "limits", "effort", "velocity", "damping", "friction", "start", "mimic", "controller")


def joint_fields(given: Setting | None) -> dict[str, Setting]:
    """A bare word is the type."""
    if given and isinstance(given.value, str):
        return {"type": given}
    return given.fields("type", "name", *_MOVING) if given else {}


def set_joint(design: Design, old: Joint, given: Fields) -> None:
    """Changes what is given, and leaves the rest."""
    joint = old
    if "type" in given:
        declared = given["type"].choice(_KINDS)
        if _KINDS[declared] != old.kind:
            joint = Joint(old.name, _KINDS[declared], old.parent, old.child, old.pose, where=old.where)
        if declared == "continuous":
            if "limits" in given:
                raise given["limits"].error("a continuous joint has none. Make it revolute.")
            joint = replace(joint, lower=-math.inf, upper=math.inf)
    if joint.kind != "fixed":
        joint = _moving(design, joint, given)
    elif meaningless := [key for key in _MOVING if key in given]:
        raise given[meaningless[0]].error(
            "the joint is fixed. Give it 'type: revolute' or 'type: prismatic'."
        )
    if "name" in given and (name := given["name"].text()) != old.name:
        joint = replace(joint, name=free_name(design, name, given["name"]))
    remaining = {name: name for name in design.joints if name != old.name}
    design.joints = {one.name: one for one in (design.joints | {old.name: joint}).values()}
    if joint.kind != "fixed" or old.kind == "fixed":
        remaining[old.name] = joint.name
    design.follow(remaining)
    if old.kind == "fixed" and joint.kind != "fixed":
        design.controls.watch(joint.name)
    if "controller" in given:
        set_controller(design, joint.name, given["controller"])
    if "mimic" in given:
        design.controls.control(joint.name, None)


def free_name(design: Design, name: str, given: Setting) -> str:
    if name in design.joints or name in design.links:
        raise given.error(f"the name '{name}' is taken by a joint or a segment. Choose another.")
    return values.new_name(name, given)


def set_controller(design: Design, joint: str, given: Setting) -> None:
    fields = (
        {"type": given} if isinstance(given.value, str) else given.fields("type", "p", "i", "d", "i_limit")
    )
    old = design.controls.actuator(joint)
    kind = (
        fields["type"].choice((*INTERFACES, "none")) if "type" in fields else old.interface if old else None
    )
    if kind is None:
        raise given.error(f"'type' is missing. Choose from: {', '.join(INTERFACES)}.")
    pid = None
    if gains := [setting for key, setting in fields.items() if key != "type"]:
        if kind in ("effort", "none"):
            raise gains[0].error(
                "gains turn an error into an effort, so they need a position or velocity type."
            )
        if "p" not in fields:
            raise given.error("'p' is missing. Add it, or give no gains for an ideal servo.")
        i, d = (values.amount(fields.get(key)) for key in "id")
        pid = Pid(values.positive(fields["p"]), i, d, values.positive(fields.get("i_limit"), math.inf))
    if kind == "none":
        design.controls.control(joint, None)
        return
    if mimic := design.joints[joint].mimic:
        raise given.error(f"'{joint}' mimics '{mimic.joint}'. Give that joint the controller.")
    same = old if old and old.interface == kind else Actuator(joint, hardware.INTERFACES[kind])
    design.controls.control(joint, replace(same, pid=pid))


def _moving(design: Design, joint: Joint, given: Fields) -> Joint:
    position = values.angle if joint.kind == "revolute" else Setting.number
    if "limits" in given:
        lower, upper = map(position, values.listed(given["limits"], "[lower, upper]", 2))
        if lower >= upper:
            raise given["limits"].error(f"the lower, {lower:g}, must be below the upper, {upper:g}.")
        joint = replace(joint, lower=lower, upper=upper)
    if "start" in given:
        joint = replace(joint, initial_position=position(given["start"]))
        if not joint.lower <= joint.initial_position <= joint.upper:
            raise given["start"].error(f"must be within the limits, {joint.lower:g} to {joint.upper:g}.")
    if mimic := given.get("mimic"):
        short = isinstance(mimic.value, str)
        fields = {"joint": mimic} if short else mimic.fields("multiplier", "offset", required=["joint"])
        leader = values.known(fields["joint"], "movable joint", set(design.movable) - {joint.name})
        multiplier = fields["multiplier"].number() if "multiplier" in fields else 1.0
        offset = position(fields["offset"]) if "offset" in fields else 0.0
        joint = replace(joint, mimic=Mimic(leader, multiplier, offset, where=mimic.where))
    return replace(
        joint,
        axis=joint.pose.inverse().rotate(values.axis(given["axis"])) if "axis" in given else joint.axis,
        max_effort=values.positive(given.get("effort"), joint.max_effort),
        max_velocity=values.positive(given.get("velocity"), joint.max_velocity),
        damping=values.amount(given.get("damping"), joint.damping),
        friction=values.amount(given.get("friction"), joint.friction),
    )
