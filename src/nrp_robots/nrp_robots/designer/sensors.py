"""The standard sensors, with their frames and topics."""

from __future__ import annotations

import math
from dataclasses import replace

from nrp_core.files.settings import Setting
from nrp_robots.designer import values
from nrp_robots.designer.design import Design
from nrp_robots.designer.plain import DARK
from nrp_robots.designer.segments import add_segments
from nrp_robots.designer.values import Fields
from nrp_robots.parsing.plugins.wiring import WRENCH
from nrp_robots.parsing.sdf_sensor import MAX_IMAGE_SIDE, MAX_RAYS
from nrp_robots.publishers import (
    CameraPublisher,
    ContactPublisher,
    ImuPublisher,
    Publisher,
    RayPublisher,
    WrenchPublisher,
)
from nrp_robots.sensors import Camera, ContactSensor, Imu, Lidar, Noise, Sensor, Sweep

_CAMERA = Camera(name="", rate_hz=30.0, horizontal_fov=math.pi / 2, near=0.05)
_FULL_CIRCLE = Sweep(360, -math.pi, math.pi - math.tau / 360)
SENSORS: dict[str, Sensor] = {
    "camera": _CAMERA,
    "depth_camera": replace(_CAMERA, depth=True),
    "lidar": Lidar(name="", rate_hz=10.0, horizontal=_FULL_CIRCLE, min_range=0.1),
    "imu": Imu(name=""),
    "contact": ContactSensor(name=""),
}
KINDS = (*SENSORS, "force_torque")
_KEYS = {
    Camera: ("width", "height", "fov", "range", "noise"),
    Lidar: ("samples", "fov", "range", "noise"),
    Imu: ("noise",),
    ContactSensor: (),
}
# They neither collide nor weigh, and a camera's ends short of its near plane.
_HOUSINGS = {
    Camera: [
        {"box": (0.02, 0.05, 0.03), "pose": (0.01, 0, 0), "color": DARK, "collide": False},
        {"cylinder": (0.01, 0.008), "pose": (0.024, 0, 0, 0, math.pi / 2, 0), "collide": False},
    ],
    Lidar: [{"cylinder": (0.035, 0.04), "color": DARK, "collide": False}],
    Imu: [{"box": (0.02, 0.02, 0.006), "color": DARK, "collide": False}],
}


def set_sensor(design: Design, name: str, given: Setting) -> None:
    """Adds a sensor, or changes the one of that name."""
    if name in design.sensors:
        link, sensor = design.sensors[name]
        fields = given.fields("type", "parent", "pose", "rate", *_KEYS[type(sensor)])
        if placing := [key for key in ("type", "parent", "pose") if key in fields]:
            raise fields[placing[0]].error(
                f"'{name}' is there already, on '{link.name}'. Move that segment, or remove the sensor first."
            )
        mount(design, link.name, tuned(sensor, fields))
        return
    values.new_name(name, given)
    keys = {key for keys in _KEYS.values() for key in keys}
    kind = given.fields("pose", "rate", *keys, required=["type", "parent"])["type"].choice(KINDS)
    if kind == "force_torque":
        _add_wrench(design, name, given.fields("type", "parent", "rate"))
        return
    sensor = replace(SENSORS[kind], name=name, where=given.where)
    fields = given.fields("type", "parent", "rate", *_KEYS[type(sensor)], *["pose"] * (kind != "contact"))
    link_name = values.known(fields["parent"], "segment", design.links)
    if kind == "contact":
        if not design.shaped(link_name).collisions:
            raise fields["parent"].error(f"'{link_name}' has no collision shape to touch with. Give it one.")
        mount(design, link_name, tuned(sensor, fields))
        return
    housing = {"parent": link_name, "pose": fields.get("pose"), "shapes": _HOUSINGS[type(sensor)]}
    segments: dict[str, dict[str, object]] = {f"{name}_link": dict(housing)}
    if isinstance(sensor, Camera):
        optical = (0, 0, 0, -math.pi / 2, 0, -math.pi / 2)
        segments[f"{name}_optical_frame"] = {"parent": f"{name}_link", "pose": optical}
    add_segments(design, segments, given)
    del design.weights[f"{name}_link"]
    mount(design, f"{name}_link", tuned(sensor, fields), frame=list(segments)[-1])


def mount(design: Design, link: str, sensor: Sensor, frame: str = "") -> None:
    """Puts it on a link, in place of any of its name. It keeps its topics, or else gets the usual ones."""
    sensors = {one.name: one for one in (*design.links[link].sensors, sensor)}
    design.links[link] = replace(design.links[link], sensors=tuple(sensors.values()))
    publishers = design.controls.publishers
    own = [index for index, one in enumerate(publishers) if getattr(one, "sensor", None) == sensor.name]
    for index in own:
        publishers[index] = replace(publishers[index], rate_hz=sensor.rate_hz)
    if not own:
        publishers += [replace(one, frame=frame or link, rate_hz=sensor.rate_hz) for one in _topics(sensor)]


def _topics(sensor: Sensor) -> list[Publisher]:
    name = sensor.name
    if isinstance(sensor, Lidar):
        return [RayPublisher(topic=f"/{name}/scan", type="sensor_msgs/msg/LaserScan", sensor=name)]
    if isinstance(sensor, Imu):
        return [ImuPublisher(topic=f"/{name}/imu", type="sensor_msgs/msg/Imu", sensor=name)]
    if isinstance(sensor, ContactSensor):
        return [ContactPublisher(topic=f"/{name}/contacts", type="nrp_interfaces/msg/Contacts", sensor=name)]
    image = CameraPublisher(
        topic=f"/{name}/image_raw", type="sensor_msgs/msg/Image", sensor=name, content="image"
    )
    info = replace(image, topic=f"/{name}/camera_info", type="sensor_msgs/msg/CameraInfo", content="info")
    if not sensor.depth:
        return [image, info]
    return [
        image,
        info,
        replace(image, topic=f"/{name}/depth/image_raw", content="depth"),
        replace(info, topic=f"/{name}/depth/camera_info"),
        replace(image, topic=f"/{name}/points", type="sensor_msgs/msg/PointCloud2", content="points"),
    ]


def _add_wrench(design: Design, name: str, fields: Fields) -> None:
    link = values.known(fields["parent"], "segment", design.links)
    if not (joint := design.joint_above(link)):
        raise fields["parent"].error(f"'{link}' has no joint to measure in. Choose a segment with a parent.")
    topic, rate_hz = f"/{name}/wrench", values.amount(fields.get("rate"))
    wrench = WrenchPublisher(topic=topic, type=WRENCH, frame=link, rate_hz=rate_hz, joint=joint.name)
    design.controls.publishers = [*(one for one in design.controls.publishers if one.topic != topic), wrench]


def tuned(sensor: Sensor, given: Fields) -> Sensor:
    sensor = replace(sensor, rate_hz=values.amount(given.get("rate"), sensor.rate_hz))
    noise = Noise(stddev=values.amount(given.get("noise")))
    if isinstance(sensor, Imu) and "noise" in given:
        return replace(sensor, angular_velocity_noise=(noise,) * 3, linear_acceleration_noise=(noise,) * 3)
    if isinstance(sensor, Camera | Lidar) and "noise" in given:
        sensor = replace(sensor, noise=noise)
    if isinstance(sensor, Camera):
        near, far = _range(given.get("range"), sensor.near, sensor.far)
        width, height = (
            _count(given.get(k), getattr(sensor, k), MAX_IMAGE_SIDE) for k in ("width", "height")
        )
        fov = _fov(given["fov"], math.radians(179)) if "fov" in given else sensor.horizontal_fov
        return replace(sensor, width=width, height=height, horizontal_fov=fov, near=near, far=far)
    if isinstance(sensor, Lidar):
        near, far = _range(given.get("range"), sensor.min_range, sensor.max_range)
        sweep = replace(
            sensor.horizontal, samples=_count(given.get("samples"), sensor.horizontal.samples, MAX_RAYS)
        )
        if "fov" in given or ("samples" in given and sensor.horizontal == _FULL_CIRCLE):
            fov = _fov(given["fov"], math.tau) if "fov" in given else math.tau
            gap = fov / sweep.samples if math.isclose(fov, math.tau) else 0.0  # or two rays would coincide
            sweep = replace(sweep, min_angle=-fov / 2, max_angle=fov / 2 - gap)
        return replace(sensor, horizontal=sweep, min_range=near, max_range=far)
    return sensor


def _count(given: Setting | None, default: int, most: int) -> int:
    if given and given.integer(1) > most:
        raise given.error(f"must be at most {most}, but is {given.text()}.")
    return given.integer() if given else default


def _fov(given: Setting, most: float) -> float:
    if not 0 < (fov := values.angle(given)) <= most + 1e-9:
        raise given.error(f"must be above 0 and at most {math.degrees(most):g} deg, but is {given.text()}.")
    return fov


def _range(given: Setting | None, near: float, far: float) -> tuple[float, float]:
    if given:
        near, far = map(values.positive, values.listed(given, "[nearest, farthest]", 2))
        if near >= far:
            raise given.error(f"the nearest, {near:g}, must be below the farthest, {far:g}.")
    return near, far
