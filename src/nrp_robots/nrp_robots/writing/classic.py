"""Rewrites a description in the terms that Gazebo 11 has."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from nrp_core.world.edits import Color
from nrp_robots.model import Inertial, Light, Link, Model, World
from nrp_robots.sensors import ContactSensor, Sensor
from nrp_robots.shapes import Box, Capsule, Collision, Cylinder, Geometry, Plane, Sphere, Visual
from nrp_robots.transform import Transform

Shape = TypeVar("Shape", Visual, Collision)
_ZERO = (0.0, 0.0, 0.0)
_SPECK = Inertial(1e-6, _ZERO, (1e-12, 1e-12, 1e-12, 0.0, 0.0, 0.0))  # ODE takes no mass of 0
_SLAB = Box((1000.0, 1000.0, 10.0))


def for_classic(item: World | Model) -> World | Model:
    if isinstance(item, Model):
        return _model(item)
    return replace(item, models=tuple(map(_model, item.models)), lights=tuple(map(_light, item.lights)))


def _name(name: str) -> str:
    """Gazebo would look for a nested model."""
    return name.replace("::", "__")


def _light(light: Light) -> Light:
    def shone(color: Color) -> Color:
        red, green, blue = (min(light.intensity * part, 1.0) for part in color[:3])
        return red, green, blue, color[3]

    colors = shone(light.color), shone(light.specular)
    return replace(light, name=_name(light.name), color=colors[0], specular=colors[1], intensity=1.0)


def _model(model: Model) -> Model:
    joints = tuple(
        replace(
            one,
            name=_name(one.name),
            parent=_name(one.parent),
            child=_name(one.child),
            mimic=None,
            initial_position=0.0,
        )
        for one in model.joints
    )
    links = tuple(_link(link, model) for link in model.links)
    return replace(model, links=links, joints=joints, linear_velocity=_ZERO, angular_velocity=_ZERO)


def _link(link: Link, model: Model) -> Link:
    pose = model.pose @ link.pose
    collisions = {one.name: _pieces(_level(one, pose)) for one in link.collisions}
    return replace(
        link,
        name=_name(link.name),
        inertial=link.inertial or (None if model.static else _SPECK),
        visuals=tuple(piece for visual in link.visuals for piece in _pieces(visual)),
        collisions=tuple(piece for pieces in collisions.values() for piece in pieces),
        sensors=tuple(_sensor(sensor, collisions) for sensor in link.sensors),
    )


def _sensor(sensor: Sensor, collisions: dict[str, list[Collision]]) -> Sensor:
    if isinstance(sensor, ContactSensor):
        names = tuple(piece.name for name in sensor.collisions for piece in collisions[name])
        sensor = replace(sensor, collisions=names)
    return replace(sensor, name=_name(sensor.name))


def _level(collision: Collision, link_pose: Transform) -> Collision:
    """Gazebo takes only the height of a plane's pose, so a slab stands in for one that is tilted."""
    up = (link_pose @ collision.pose).rotate((0.0, 0.0, 1.0))[2]
    if not isinstance(collision.geometry, Plane) or up > 1 - 1e-12:
        return collision
    return replace(collision, geometry=_SLAB, pose=collision.pose @ Transform.of(z=-_SLAB.size[2] / 2))


def _pieces(shape: Shape) -> list[Shape]:
    name, whole = _name(shape.name), shape.geometry
    pieces: list[tuple[str, Geometry, float]] = [(name, whole, 0.0)]
    if isinstance(whole, Capsule):
        cap, half = Sphere(whole.radius), whole.length / 2
        tube = Cylinder(whole.radius, whole.length)
        pieces = [(name, tube, 0.0), (f"{name}__top", cap, half), (f"{name}__bottom", cap, -half)]
    return [
        replace(shape, name=name, geometry=geometry, pose=shape.pose @ Transform.of(z=height))
        for name, geometry, height in pieces
    ]
