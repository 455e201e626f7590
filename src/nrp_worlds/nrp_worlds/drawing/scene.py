"""From the models that are in the world now to a Scene."""

from __future__ import annotations

from collections.abc import Iterator

from nrp_core.world.port import WorldSpec
from nrp_core.world.scene import Drawn, Placement, Scene, ScenePart
from nrp_robots import publishers
from nrp_robots.model import Model
from nrp_robots.transform import IDENTITY, Transform
from nrp_robots.writing.urdf import write_urdf
from nrp_worlds.drawing.forms import forms_of
from nrp_worlds.roster import Resident, Roster

_OPTICAL = Transform(quaternion=(-0.5, 0.5, -0.5, 0.5))  # z forward, x right, y down


def draw(roster: Roster, spec: WorldSpec, part: ScenePart) -> Scene:
    robots = {robot.name for robot in spec.robots}
    residents = [each for name, each in roster.residents.items() if (name in robots) == (part == "robots")]
    frames: dict[str, tuple[str, Placement]] = {}
    for resident in residents:
        for frame, link, pose in _sensor_frames(resident.model):
            frames.setdefault(frame, (f"{resident.model.name}::{link}", _placement(pose)))
    return Scene(
        tuple(drawn for resident in residents for drawn in _visuals(resident)),
        {each.model.name: write_urdf(each.model) for each in residents if part == "robots"},
        frames,
    )


def _visuals(resident: Resident) -> Iterator[Drawn]:
    for link in resident.model.links:
        owner = f"{resident.model.name}::{link.name}"
        for visual in link.visuals:
            material = resident.materials.get((link.name, visual.name), visual.material)
            forms = forms_of(visual.geometry, material)
            yield Drawn(f"{owner}::{visual.name}", owner, _placement(visual.pose), forms)


def _sensor_frames(model: Model) -> Iterator[tuple[str, str, Transform]]:
    """Where the data that carries each frame_id belongs. Rays come first: a viewer must place those."""
    links = {link.name for link in model.links}
    for publisher in sorted(model.publishers, key=lambda each: not isinstance(each, publishers.RayPublisher)):
        if publisher.frame and (name := getattr(publisher, "sensor", None)):
            link, sensor = model.sensor(name)
            is_camera = isinstance(publisher, publishers.CameraPublisher)
            yield publisher.frame, link.name, sensor.pose @ _OPTICAL if is_camera else sensor.pose
        elif isinstance(publisher, publishers.WrenchPublisher) and publisher.frame in links:
            yield publisher.frame, publisher.frame, IDENTITY


def _placement(pose: Transform) -> Placement:
    return tuple(map(float, (*pose.position, *pose.quaternion)))
