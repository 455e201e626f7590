"""What `nrp check` prints for a robot or a world."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from nrp_robots.checks import lint_warnings
from nrp_robots.drives import DiffDrive, Drive, JointCommand
from nrp_robots.loading import NameOrPath, read_any
from nrp_robots.model import Joint, Model, World
from nrp_robots.publishers import Publisher
from nrp_robots.sensors import Camera, ContactSensor, Lidar, Sensor
from nrp_robots.virtual_joint import VirtualJoint

Row = Sequence[str]


def describe(
    source: NameOrPath,
    *,
    folder: Path | None = None,
    arguments: Mapping[str, str] | None = None,
    search: Sequence[Path] = (),
) -> str:
    """Its joints, sensors and topics, what was ignored, and warnings. The arguments are `read_robot`'s."""
    return summary(read_any(source, folder, arguments, search))


def summary(item: Model | World) -> str:
    sections = _world(item) if isinstance(item, World) else _robot(item)
    sections += [_section("Ignored", ([text] for text in item.ignored))]
    warnings = [*item.warnings, *([] if isinstance(item, World) else lint_warnings(item))]
    sections += [_section("Warnings", ([text] for text in warnings)) or "No warnings."]
    return "\n\n".join(filter(None, sections))


def _robot(model: Model) -> list[str]:
    movable = [joint for joint in model.joints if joint.kind != "fixed"]
    return [
        f"Robot '{model.name}' ({model.where}): {_size(model)}",
        _section("Joints", map(_joint, movable)),
        _section("Fixed joints", ([one.name, _ends(one)] for one in model.joints if one.kind == "fixed")),
        _section("Sensors", _sensors(model, "")),
        _section("Topics (in an experiment, under the robot's name)", _topics(model)),
    ]


def _world(world: World) -> list[str]:
    models = world.models
    physics = f"physics step {world.physics.step_ns / 1e6:g} ms, gravity {_spaced(world.physics.gravity)}"
    return [
        f"World '{world.name}' ({world.where}): {physics}",
        _section("Models", ([one.name, f"at {_spaced(one.pose.position)}", _size(one)] for one in models)),
        _section("Lights", ([light.name, light.kind] for light in world.lights)),
        _section(
            "Joints",
            (
                _joint(one, f"{model.name}::")
                for model in models
                for one in model.joints
                if one.kind != "fixed"
            ),
        ),
        _section("Sensors", (row for model in models for row in _sensors(model, f"{model.name}::"))),
        _section("Topics", (row for model in models for row in _topics(model))),
    ]


def _size(model: Model) -> str:
    mass = sum(link.inertial.mass for link in model.links if link.inertial)
    links = f"{len(model.links)} link{'s' if len(model.links) > 1 else ''}"
    return f"{links}, {'static' if model.static else f'{mass:.4g} kg'}"


def _ends(joint: Joint) -> str:
    return f"{joint.parent} > {joint.child}"


def _joint(joint: Joint, prefix: str = "") -> Row:
    unit = "m" if joint.kind == "prismatic" else "rad"
    bounded = math.isfinite(joint.lower) or math.isfinite(joint.upper)
    facts = [
        f"{joint.lower:.4g} to {joint.upper:.4g} {unit}" if bounded else "",
        f"{joint.max_effort:g} {'N' if unit == 'm' else 'N m'}" if math.isfinite(joint.max_effort) else "",
        f"{joint.max_velocity:.4g} {unit}/s" if math.isfinite(joint.max_velocity) else "",
        f"starts at {joint.initial_position:.4g}" if joint.initial_position else "",
        f"mimics {joint.mimic.joint}" if joint.mimic else "",
        "closes a loop" if joint.closes_loop else "",
    ]
    kind = "continuous" if joint.kind == "revolute" and not bounded else joint.kind
    return prefix + joint.name, kind, _ends(joint), ", ".join(filter(None, facts))


def _sensors(model: Model, prefix: str) -> list[Row]:
    return [
        (prefix + sensor.name, f"on {link.name}", _rate(sensor.rate_hz), _sensor(sensor))
        for link in model.links
        for sensor in link.sensors
    ]


def _sensor(sensor: Sensor) -> str:
    if isinstance(sensor, Camera):
        kind = "depth camera" if sensor.depth else "camera"
        return (
            f"{kind}, {sensor.width}x{sensor.height}, {math.degrees(sensor.horizontal_fov):.0f} degrees wide"
        )
    if isinstance(sensor, Lidar):
        rays = f"{sensor.horizontal.samples}x{sensor.vertical.samples}"
        return f"lidar, {rays} rays, {sensor.min_range:g} to {sensor.max_range:g} m"
    return f"contacts of {', '.join(sensor.collisions)}" if isinstance(sensor, ContactSensor) else "IMU"


def _topics(model: Model) -> list[Row]:
    rows: list[Row] = [("in", drive.topic, drive.type, _drive(drive)) for drive in model.drives]
    return rows + [("out", one.topic, one.type, _publisher(one)) for one in model.publishers]


def _drive(drive: Drive) -> str:
    if isinstance(drive, VirtualJoint):
        terms = (
            f"{weight:+g} {one.joint}" for weight, one in zip(drive.weights, drive.actuators, strict=True)
        )
        return f"position of {drive.name} = {' '.join(terms)}"
    if isinstance(drive, JointCommand):
        joints = ", ".join(actuator.joint for actuator in drive.actuators)
        return f"{drive.actuators[0].interface} of {joints}{'' if drive.active else ' (once commanded)'}"
    if isinstance(drive, DiffDrive):
        return f"differential drive of {', '.join(f'{pair.left}, {pair.right}' for pair in drive.wheels)}"
    return "planar motion"


def _publisher(publisher: Publisher) -> str:
    return _rate(publisher.rate_hz) + (f", frame {publisher.frame}" if publisher.frame else "")


def _rate(rate_hz: float) -> str:
    return f"{rate_hz:g} Hz" if rate_hz else "every step"


def _spaced(values: Iterable[float]) -> str:
    return " ".join(f"{round(value, 4) + 0:g}" for value in values)


def _section(title: str, entries: Iterable[Row]) -> str:
    rows = list(entries)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n  ".join([title, *lines]) if rows else ""
