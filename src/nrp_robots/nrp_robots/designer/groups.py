"""Joints that are commanded together: named chains, and the wheels of a differential drive."""

from __future__ import annotations

import math

from nrp_core.files.settings import Setting
from nrp_robots.designer import values
from nrp_robots.designer.controls import LOOSE
from nrp_robots.designer.design import Design
from nrp_robots.drives import Actuator, DiffDrive, WheelPair
from nrp_robots.model import Joint, Link, Model
from nrp_robots.parsing.plugins.wiring import ODOMETRY, TWIST
from nrp_robots.publishers import OdometryPublisher
from nrp_robots.shapes import Cylinder, Sphere

_TOPIC = "/cmd_vel"
_COVARIANCE = (1e-5, 1e-5, 1e12, 1e12, 1e12, 1e-3)  # gazebo_ros_diff_drive's


def set_chain(design: Design, name: str, given: Setting) -> None:
    """`given` has a 'base' and a 'tip', or lists joints and other chains."""
    if values.new_name(name, given) in (LOOSE, "joint"):
        raise given.error(f"the topics of a chain '{name}' are those of the joints in no chain. Rename it.")
    controls = design.controls
    free = [joint for joint in design.movable if not design.joints[joint].mimic]
    if isinstance(given.value, dict):
        joints = [joint for joint in _path(design, given) if joint in free]
    else:
        members = [
            values.known(one, "chain or free joint", [*controls.chains, *free]) for one in given.items()
        ]
        joints = [joint for member in members for joint in controls.chains.get(member, [member])]
    if not joints:
        raise given.error("has no joint that moves.")
    for joint in joints:
        controls.controllers[joint] = controls.actuator(joint) or Actuator(joint, "position")
    controls.chains[name] = tuple(dict.fromkeys(joints))


def set_drive(design: Design, given: Setting) -> None:
    fields = given.fields("radius", "torque", required=["left", "right"])
    lefts, rights = (
        [(one, _axle(design, one)) for one in fields[side].items()] for side in ("left", "right")
    )
    if not lefts or len(lefts) != len(rights):
        raise given.error(f"has {len(lefts)} left and {len(rights)} right wheels. Give them in pairs.")
    pairs = []
    for (named, left), (_, right) in zip(lefts, rights, strict=True):
        apart = design.links[left.child].pose.position[1] - design.links[right.child].pose.position[1]
        if apart <= 0:
            raise named.error(f"'{left.child}' is not to the left (+y) of '{right.child}'. Swap them.")
        radius = values.positive(fields.get("radius")) or _radius(design.links[left.child])
        if not radius:
            raise named.error(f"'{left.child}' has no cylinder or sphere. Give the drive a 'radius'.")
        pairs.append(WheelPair(left.name, right.name, apart, radius))
    controls, base = design.controls, next(link for link in design.links if not design.joint_above(link))
    for _, joint in (*lefts, *rights):
        controls.control(joint.name, None)
    controls.drives = [
        one for one in controls.drives if not isinstance(one, DiffDrive) and one.topic != _TOPIC
    ]
    torque = values.positive(fields.get("torque"), math.inf)
    design.follow({name: name for name in design.joints})
    design.controls.drives.append(DiffDrive(topic=_TOPIC, type=TWIST, wheels=tuple(pairs), max_torque=torque))
    odometry = OdometryPublisher(
        topic="/odom",
        type=ODOMETRY,
        frame="odom",
        rate_hz=50.0,
        link=base,
        child_frame=base,
        pose_covariance=_COVARIANCE,
        twist_covariance=_COVARIANCE,
    )
    design.controls.publishers = [*(p for p in design.controls.publishers if p.topic != "/odom"), odometry]


def misfits(model: Model) -> list[str]:
    """Warnings of wheels that are not where their drive has them, or not of its size."""
    found = []
    for pair in (pair for drive in model.drives if isinstance(drive, DiffDrive) for pair in drive.wheels):
        left, right = (model.link(model.joint(name).child) for name in (pair.left, pair.right))
        apart = math.dist(left.pose.position, right.pose.position)
        for what, given, true in (
            ("separation", pair.separation, apart),
            ("radius", pair.radius, _radius(left)),
        ):
            if true and not math.isclose(given, true, rel_tol=0.02):
                found.append(
                    f"the drive has a {what} of {given:g} m for '{left.name}', but the robot has "
                    f"{true:.4g} m. If that is not meant, set the drive again."
                )
    return found


def _path(design: Design, given: Setting) -> list[str]:
    ends = given.fields(required=["base", "tip"])
    base, link = (values.known(ends[end], "segment", design.links) for end in ("base", "tip"))
    joints: list[str] = []
    while link != base:
        if not (joint := design.joint_above(link)):
            raise ends["tip"].error(f"'{ends['tip'].text()}' does not hang on '{base}'.")
        joints, link = [joint.name, *joints], joint.parent
    return joints


def _axle(design: Design, given: Setting) -> Joint:
    name = values.known(given, "segment", design.links)
    joint = design.joint_above(name)
    if not joint or joint.kind != "revolute" or math.isfinite(joint.upper):
        raise given.error(f"'{name}' cannot roll. Give it a continuous joint.")
    if (design.links[name].pose @ joint.pose).rotate(joint.axis)[1] < 0.99:
        raise given.error(f"'{name}' would not roll forward (+x). Its axis must point to the left (+y).")
    if all(map(design.joint_above, design.links)):
        raise given.error("the robot is fixed to the world, so it cannot drive.")
    return joint


def _radius(wheel: Link) -> float:
    shapes = [one.geometry for one in wheel.collisions]
    return max((shape.radius for shape in shapes if isinstance(shape, Cylinder | Sphere)), default=0.0)
