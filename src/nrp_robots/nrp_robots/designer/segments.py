"""Adds a segment to a design, or changes one."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from nrp_core.errors import suggestion
from nrp_core.files.settings import Setting
from nrp_robots.designer import solids, values
from nrp_robots.designer.design import Design, Weight
from nrp_robots.designer.joints import free_name, joint_fields, set_joint
from nrp_robots.designer.plain import Plain
from nrp_robots.model import WORLD, Joint, Link
from nrp_robots.parsing.draft import unused


def set_segment(design: Design, name: str, given: Setting, folder: Path = Path()) -> None:
    fields = given.fields("parent", "pose", "joint", *solids.KEYS)
    new = name not in design.links
    if new:
        if design.links and "parent" not in fields:
            raise given.error(
                "a new segment needs a 'parent'. If you meant to change a segment, there is none of this "
                f"name. {suggestion(name, design.links)}"
            )
        design.links[name] = Link(free_name(design, name, given), where=given.where)
        design.weights[name] = Weight()
    pose = design.parent_pose(name).inverse() @ design.links[name].pose
    if "parent" in fields:
        _hang(design, name, fields["parent"])
    if "pose" in fields or "parent" in fields:
        design.place(name, values.pose(fields["pose"]) if "pose" in fields else pose)
    if "joint" in fields:
        if not (joint := design.joint_above(name)):
            raise fields["joint"].error(f"'{name}' hangs on nothing. Give it a parent, such as 'world'.")
        set_joint(design, joint, joint_fields(fields["joint"]))
    joint = design.joint_above(name)
    if new and ((joint and joint.kind != "fixed") or fields.keys() & {"mass", "density", "color"}):
        design.plain[name] = Plain()
    solids.set_solids(design, name, fields, folder)


def add_segments(design: Design, segments: dict[str, dict[str, object]], source: Setting) -> None:
    """Those that a part or a table stands for. Errors point at `source`."""
    for name, options in segments.items():
        free_name(design, name, source)
        set_segment(design, name, values.setting_of(source.key, options, source.where))


def _hang(design: Design, name: str, given: Setting) -> None:
    parent = values.known(given, "segment", [*design.links, WORLD])
    if parent in design.subtree(name):
        raise given.error(f"'{name}' cannot hang on itself, or on what hangs on it.")
    others = [link for link in design.links if link not in design.subtree(name)]
    old = design.joint_above(name)
    if parent == WORLD and others and not (old and old.parent == WORLD):
        raise given.error(f"only the first segment can be fixed to the world. Hang this on '{others[0]}'.")
    joint = old or Joint(unused(f"{name}_joint", [*design.joints, *design.links]), "fixed", parent, name)
    design.joints[joint.name] = replace(joint, parent=parent, where=given.where)
