"""A sensor's topics: by its gazebo_ros_pkgs plugin, or else by gz-sim's <topic>, or else by its name."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Literal

from nrp_robots.parsing.draft import Mount
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins.topics import Topics
from nrp_robots.parsing.plugins.wiring import WRENCH, Wiring
from nrp_robots.publishers import (
    CameraPublisher,
    ContactPublisher,
    ImuPublisher,
    RayPublisher,
    WrenchPublisher,
)
from nrp_robots.sensors import Camera, ContactSensor, Imu, Lidar, Sensor

Content = Literal["image", "depth", "info", "points"]
_CAMERA_TYPES = {"image": "Image", "depth": "Image", "info": "CameraInfo", "points": "PointCloud2"}
_RAY_TYPES = ("LaserScan", "PointCloud2", "PointCloud", "Range")
_CONTACTS = "nrp_interfaces/msg/Contacts"
_IMU = "sensor_msgs/msg/Imu"
# Each plugin's kind of sensor, and for rays its message. All but the first of each kind are ROS 1's.
SENSOR_PLUGINS: dict[str, tuple[type[Sensor], str]] = {
    "gazebo_ros_camera": (Camera, ""),
    "gazebo_ros_depth_camera": (Camera, ""),
    "gazebo_ros_multicamera": (Camera, ""),
    "gazebo_ros_openni_kinect": (Camera, ""),
    "gazebo_ros_ray_sensor": (Lidar, "PointCloud2"),
    "gazebo_ros_laser": (Lidar, "LaserScan"),
    "gazebo_ros_gpu_laser": (Lidar, "LaserScan"),
    "gazebo_ros_block_laser": (Lidar, "PointCloud"),
    "gazebo_ros_range": (Lidar, "Range"),
    "gazebo_ros_imu_sensor": (Imu, ""),
    "gazebo_ros_bumper": (ContactSensor, ""),
}


def by_plugin(plugin: Element, message: str, mount: Mount, topics: Topics, wiring: Wiring) -> None:
    """`message` is the default for rays."""
    frame = plugin["frame_name"].text(mount.frame)
    for sensor in mount.sensors:
        if isinstance(sensor, Camera):
            _classic_camera(plugin, sensor, mount, topics, wiring)
            continue
        default = "bumper_states" if isinstance(sensor, ContactSensor) else "~/out"
        topic = topics.resolve(plugin["topicName|bumperTopicName"].text(default))
        publisher = _plain(sensor, topic, frame, plugin)
        if isinstance(publisher, RayPublisher):
            types = {f"sensor_msgs/{middle}{name}": name for middle in ("msg/", "") for name in _RAY_TYPES}
            radiation = plugin["radiation_type|radiation"]
            publisher = replace(
                publisher,
                type=f"sensor_msgs/msg/{plugin['output_type'].choice(types, f'sensor_msgs/{message}')}",
                min_intensity=plugin["min_intensity"].amount(0.0),
                radiation=radiation.choice({"infrared": "infrared", "ultrasound": "ultrasound"}, "infrared"),
            )
        elif isinstance(publisher, ImuPublisher):
            publisher = replace(
                publisher, relative_to_start=plugin["initial_orientation_as_reference"].flag()
            )
        wiring.add(publisher)


def by_tags(mount: Mount, wiring: Wiring) -> None:
    element, topics = mount.element, Topics(wiring.namespace)
    frame = element["gz_frame_id|ignition_frame_id|frame_id"].text(mount.frame)
    named = (element["topic"] or element["contact/topic"]).text("").removesuffix("__default_topic__")
    if not mount.sensors:
        _wrench(mount, named and topics.resolve(named), wiring)
    for sensor in mount.sensors:
        if isinstance(sensor, Camera):
            _gz_camera(sensor, named if len(mount.sensors) == 1 else "", frame, element, wiring)
            continue
        ending = {Lidar: "scan", Imu: "imu", ContactSensor: "contacts"}[type(sensor)]
        publisher = _plain(sensor, topics.resolve(named or f"{sensor.name}/{ending}"), frame, element)
        if isinstance(publisher, ImuPublisher):
            absolute = not named or element["imu/orientation_reference_frame"]
            publisher = replace(publisher, relative_to_start=not absolute)
        wiring.add(publisher)
        if isinstance(publisher, RayPublisher):
            wiring.add(
                replace(publisher, topic=f"{publisher.topic}/points", type="sensor_msgs/msg/PointCloud2")
            )


def _plain(
    sensor: Lidar | Imu | ContactSensor, topic: str, frame: str, source: Element
) -> RayPublisher | ImuPublisher | ContactPublisher:
    kind: type[RayPublisher | ImuPublisher | ContactPublisher]
    if isinstance(sensor, Lidar):
        kind, message = RayPublisher, "sensor_msgs/msg/LaserScan"
    else:
        kind, message = (ImuPublisher, _IMU) if isinstance(sensor, Imu) else (ContactPublisher, _CONTACTS)
    return kind(
        topic=topic, type=message, frame=frame, rate_hz=sensor.rate_hz, sensor=sensor.name, where=source.where
    )


def _wrench(mount: Mount, topic: str, wiring: Wiring) -> None:
    element = mount.element
    if not topic:  # measuring keeps a fixed joint from being welded, so it is not done unasked
        element.skip()
        wiring.context.report.ignore(element.where, "a force-torque sensor without a <topic>")
        return
    settings = element["force_torque"]
    usual = settings["frame"].text("child"), settings["measure_direction"].text("child_to_parent")
    if usual != ("child", "child_to_parent"):
        wiring.context.report.warn(settings.where, "wrenches are from child to parent, in the child's frame.")
    wiring.add(
        WrenchPublisher(
            topic=topic,
            type=WRENCH,
            frame=wiring.draft.joints[mount.owner].child,
            rate_hz=element["update_rate"].rate_hz(0.0),
            joint=mount.owner,
            where=element.where,
        )
    )


def _classic_camera(plugin: Element, camera: Camera, mount: Mount, topics: Topics, wiring: Wiring) -> None:
    name = plugin["camera_name"].text(mount.element["@name"].text(camera.name))
    name = f"{name}/{camera.name}" if mount.element["@type"].text() == "multicamera" else name
    outputs: list[tuple[str, str, Content]] = [
        ("imageTopicName", "image_raw", "image"),
        ("cameraInfoTopicName", "camera_info", "info"),
        ("depthImageTopicName", "depth/image_raw", "depth"),
        ("depthImageCameraInfoTopicName", "depth/camera_info", "info"),
        ("pointCloudTopicName", "points", "points"),
    ]
    resolved = {}
    for tag, default, content in outputs[: 5 if camera.depth else 2]:
        topic = plugin[tag].text(default)
        resolved[topics.resolve(topic if topic.startswith("/") else f"{name}/{topic}")] = content
    centre = plugin["cx"].amount(0.0), plugin["cy"].amount(0.0)
    template = replace(
        _template(camera, plugin["frame_name"].text(mount.frame), plugin),
        min_depth=plugin["min_depth|pointCloudCutoff"].amount(0.4) if camera.depth else 0.0,
        max_depth=plugin["max_depth|pointCloudCutoffMax"].amount(math.inf, infinite=True),
        focal_length=plugin["focal_length"].amount(0.0) or None,
        principal_point=centre if all(centre) else None,
        baseline=plugin["hack_baseline"].number(0.0),
        trigger_topic=topics.resolve(f"{name}/image_trigger") if plugin["triggered"].flag() else None,
    )
    _add_camera(template, resolved, wiring)


def _gz_camera(camera: Camera, named: str, frame: str, element: Element, wiring: Wiring) -> None:
    settings, topics = element["camera"], Topics(wiring.namespace)
    outputs: dict[str, Content]
    if camera.depth and (not named or element["@type"].text().startswith("rgbd")):
        base = named or camera.name
        outputs = {f"{base}/image": "image", f"{base}/depth_image": "depth", f"{base}/points": "points"}
    else:
        named = named or f"{camera.name}/image_raw"
        base = named.rpartition("/")[0]
        outputs = {named: "depth", f"{named}/points": "points"} if camera.depth else {named: "image"}
    outputs[settings["camera_info_topic"].text(f"{base}/camera_info")] = "info"
    trigger = settings["trigger_topic"].text(f"{named or base}/trigger")
    template = replace(
        _template(camera, settings["optical_frame_id"].text(frame), element),
        min_depth=settings["depth_camera/clip/near"].amount(0.0),
        max_depth=settings["depth_camera/clip/far"].amount(math.inf, infinite=True),
        trigger_topic=topics.resolve(trigger) if settings["triggered"].flag() else None,
    )
    _add_camera(template, {topics.resolve(topic): content for topic, content in outputs.items()}, wiring)


def _template(camera: Camera, frame: str, source: Element) -> CameraPublisher:
    return CameraPublisher(
        topic="",
        type="",
        frame=frame,
        rate_hz=camera.rate_hz,
        sensor=camera.name,
        content="image",
        where=source.where,
    )


def _add_camera(template: CameraPublisher, outputs: dict[str, Content], wiring: Wiring) -> None:
    for topic, content in outputs.items():
        message = f"sensor_msgs/msg/{_CAMERA_TYPES[content]}"
        wiring.add(replace(template, topic=topic, type=message, content=content))
