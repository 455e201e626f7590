"""Ready-made parts. Each is a few segments, given as a user would give them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from nrp_core.files.settings import Setting
from nrp_robots.designer import values
from nrp_robots.designer.design import Design
from nrp_robots.designer.groups import set_chain
from nrp_robots.designer.joints import joint_fields
from nrp_robots.designer.plain import ACCENT, DARK, LIGHT
from nrp_robots.designer.segments import add_segments

Segments = dict[str, dict[str, Any]]
_ALONG_Y = (0, 0, 0, math.pi / 2, 0, 0)


class Part(NamedTuple):
    """`build` takes the name, a colour and the sizes. The first segment is the one that is mounted."""

    build: Callable[..., Segments]
    sizes: dict[str, float]  # the defaults, in metres and kilograms
    chain: bool = False


def add_part(design: Design, name: str, kind: Setting, given: Setting) -> None:
    part = PARTS[kind.choice(PARTS)]
    fields = given.fields("part", "parent", "pose", "color", "joint", *part.sizes)
    if design.links and "parent" not in fields:
        raise given.error("'parent' is missing. Add it.")
    sizes = {key: values.positive(fields.get(key), default) for key, default in part.sizes.items()}
    segments = part.build(name, fields.get("color", ACCENT), **sizes)
    segments[name] |= {"parent": fields.get("parent"), "pose": fields.get("pose")}
    if "joint" in segments[name] and "parent" not in fields:
        raise given.error("this part needs a 'parent' to move on. Add a segment before it.")
    moving = [one for one in segments.values() if "joint" in one and "mimic" not in one["joint"]]
    if "joint" in fields and not moving:
        raise fields["joint"].error("this part has no joint that moves.")
    for segment in moving:
        segment["joint"] |= joint_fields(fields.get("joint"))
    add_segments(design, segments, given)
    joints = [joint.name for joint in map(design.joint_above, segments) if joint]
    if part.chain and (driven := [joint for joint in joints if design.controls.actuator(joint)]):
        set_chain(design, name, values.setting_of(given.key, driven, given.where))


def _wheel(name: str, color: object, radius: float, width: float, mass: float) -> Segments:
    shapes = [
        {"cylinder": (radius, width), "pose": _ALONG_Y, "color": DARK},
        {"cylinder": (0.6 * radius, 1.06 * width), "pose": _ALONG_Y, "color": color, "collide": False},
        {"box": (1.1 * radius, 1.12 * width, 0.18 * radius), "collide": False},  # shows that it turns
    ]
    joint = {"type": "continuous", "axis": "y", "controller": "velocity"}
    return {name: {"joint": joint, "shapes": shapes, "mass": mass}}


def _caster(name: str, color: object, radius: float, mass: float) -> Segments:
    cup = {"cylinder": (1.1 * radius, radius), "pose": (0, 0, radius / 2), "color": color, "collide": False}
    return {name: {"shapes": [{"sphere": radius}, cup], "friction": 0, "mass": mass}}


def _arm_segment(name: str, color: object, length: float, radius: float, mass: float) -> Segments:
    shapes = [
        {"cylinder": (radius, length), "pose": (0, 0, length / 2)},
        {"cylinder": (1.35 * radius, 2.7 * radius), "pose": _ALONG_Y, "color": color, "collide": False},
    ]
    return {
        name: {"joint": _servo("revolute", "y", -2.0, 2.0, 50, 3), "shapes": shapes, "mass": mass},
        f"{name}_tip": {"parent": name, "pose": (0, 0, length)},
    }


def _gripper(name: str, color: object, opening: float, length: float, mass: float) -> Segments:
    thick = length / 6
    palm = {"box": (2.5 * thick, opening + 2 * thick, 2 * thick), "pose": (0, 0, thick), "color": color}

    def finger(side: int, joint: dict[str, Any]) -> dict[str, Any]:
        pad = {"box": (2 * thick, thick, length), "pose": (0, side * thick / 2, length / 2), "color": DARK}
        return {"parent": name, "pose": (0, 0, 2 * thick), "joint": joint, "shapes": pad, "mass": mass / 5}

    slide = _servo("prismatic", "y", 0.0, opening / 2, 20, 0.1)
    follower = {"type": "prismatic", "axis": "-y", "limits": slide["limits"], "mimic": f"{name}_left_joint"}
    return {
        name: {"shapes": palm, "mass": 3 * mass / 5},
        f"{name}_left": finger(1, slide | {"start": opening / 2}),
        f"{name}_right": finger(-1, follower),
        f"{name}_tip": {"parent": name, "pose": (0, 0, 2 * thick + 0.75 * length)},
    }


def _pan_tilt_head(name: str, color: object, size: float, mass: float) -> Segments:
    cheeks = [
        {"box": (0.4 * size, 0.1 * size, 0.9 * size), "pose": (0, side * 0.56 * size, 0.45 * size)}
        for side in (1, -1)
    ]
    plate = {"box": (0.4 * size, 1.22 * size, 0.1 * size), "pose": (0, 0, 0.05 * size), "color": LIGHT}
    foot = {"cylinder": (0.45 * size, 0.3 * size), "pose": (0, 0, 0.15 * size), "color": DARK}
    return {
        name: {"shapes": foot, "mass": mass / 3},
        f"{name}_pan": {
            "parent": name,
            "pose": (0, 0, 0.3 * size),
            "shapes": [plate, *cheeks],
            "mass": mass / 3,
            "joint": _servo("revolute", "z", -2.6, 2.6, 5, 6),
        },
        f"{name}_tilt": {
            "parent": f"{name}_pan",
            "pose": (0, 0, 0.75 * size),
            "mass": mass / 3,
            "shapes": {"box": (0.8 * size, size, 0.6 * size), "color": color},
            "joint": _servo("revolute", "y", -1.2, 1.2, 5, 6),
        },
        f"{name}_tip": {"parent": f"{name}_tilt", "pose": (0.4 * size, 0, 0)},
    }


def _servo(kind: str, axis: str, lower: float, upper: float, effort: float, speed: float) -> dict[str, Any]:
    limits = {"limits": (lower, upper), "effort": effort, "velocity": speed}
    return {"type": kind, "axis": axis, "controller": "position", **limits}


PARTS = {
    "wheel": Part(_wheel, {"radius": 0.1, "width": 0.05, "mass": 0.5}),
    "caster": Part(_caster, {"radius": 0.04, "mass": 0.1}),
    "arm_segment": Part(_arm_segment, {"length": 0.3, "radius": 0.025, "mass": 0.5}),
    "gripper": Part(_gripper, {"opening": 0.08, "length": 0.08, "mass": 0.3}, chain=True),
    "pan_tilt_head": Part(_pan_tilt_head, {"size": 0.08, "mass": 0.3}, chain=True),
}
