"""Serial arms from tables of Denavit-Hartenberg parameters."""

from __future__ import annotations

from nrp_core.files.settings import Setting
from nrp_robots.designer import values
from nrp_robots.designer.design import Design
from nrp_robots.designer.groups import set_chain
from nrp_robots.designer.joints import joint_fields
from nrp_robots.designer.segments import add_segments
from nrp_robots.transform import IDENTITY, Transform

CONVENTIONS = ("standard", "modified")
_PARAMETERS = ("a", "alpha", "d", "theta")


def dh_pose(convention: str, a: float, alpha: float, d: float, theta: float) -> Transform:
    """One row's transform, with its joint at 0. The modified convention is Craig's."""
    about_z, about_x = Transform.of(z=d, yaw=theta), Transform.of(x=a, roll=alpha)
    return about_z @ about_x if convention == "standard" else about_x @ about_z


def add_table(design: Design, name: str, given: Setting) -> None:
    """Adds NAME_base, a segment NAME_1, NAME_2... for each row, NAME_tool, and the chain NAME."""
    fields = given.fields("parent", "pose", "convention", "joint", "radius", "tool", required=["dh"])
    if design.links and "parent" not in fields:
        raise given.error("'parent' is missing. Add it.")
    convention = fields["convention"].choice(CONVENTIONS) if "convention" in fields else "standard"
    shapes = {"plain": fields["radius"]} if "radius" in fields else "plain"
    shared = {"type": "revolute", "controller": "position", **joint_fields(fields.get("joint"))}
    parent, carried = f"{name}_base", IDENTITY
    segments: dict[str, dict[str, object]] = {
        parent: {"parent": fields.get("parent"), "pose": fields.get("pose"), "shapes": shapes}
    }
    if not fields["dh"].items():
        raise fields["dh"].error("has no rows. Add one such as {a: 0.3, alpha: 90 deg, d: 0}.")
    for number, row in enumerate(fields["dh"].items(), 1):
        own = row.fields(*_PARAMETERS, "joint", "mass", "color")
        a, d = (own[key].number() if key in own else 0.0 for key in "ad")
        step = dh_pose(convention, a, values.angle(own.get("alpha")), d, values.angle(own.get("theta")))
        joint = shared | joint_fields(own.get("joint"))
        if isinstance(axis := joint.get("axis"), Setting):
            raise axis.error("in a DH table every joint's axis is z. Remove it.")
        if isinstance(kind := joint["type"], Setting) and kind.text().lower() == "fixed":
            joint = {"type": kind}
        # A standard row's joint moves before its transform, so that transform places the next segment.
        pose, carried = (carried, step) if convention == "standard" else (step, IDENTITY)
        segments[f"{name}_{number}"] = {
            "parent": parent,
            "pose": pose.xyz_rpy,
            "joint": joint,
            "shapes": shapes,
            **{key: own.get(key) for key in ("mass", "color")},
        }
        parent = f"{name}_{number}"
    segments[f"{name}_tool"] = {"parent": parent, "pose": (carried @ values.pose(fields.get("tool"))).xyz_rpy}
    add_segments(design, segments, given)
    joints = [joint.name for joint in map(design.joint_above, segments) if joint]
    if driven := [joint for joint in joints if design.controls.actuator(joint)]:
        set_chain(design, name, values.setting_of(given.key, driven, given.where))
