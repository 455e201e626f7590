"""For each kind of command: how it is held within its limits, and what its stop is."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from nrp_core.errors import BadInput, suggestion
from nrp_core.messages import Message, stamp
from nrp_core.world.hardware import Limit
from nrp_robots.drives import DiffDrive, JointCommand, PlanarMove
from nrp_robots.model import Model
from nrp_robots.virtual_joint import VirtualJoint
from nrp_worlds.drives.drive import FASTEST, clamp, twist_of
from nrp_worlds.drives.joints import JointDrive, Servo
from nrp_worlds.drives.trajectory import TrajectoryDrive
from nrp_worlds.unsimulated import DeclaredRobots

Fields = dict[str, Any]
Bounds = tuple[float, float]
_FREE = (-math.inf, math.inf)
_SETTLE_NS = 100_000_000  # for a trajectory controller to come to rest in


class Command:
    """By itself, one that moves nothing: a camera's trigger."""

    lasts = False  # whether it holds until it is replaced, and so is sent again in every step
    timeout_s: float | None = None

    def __init__(self) -> None:
        self.bounds: dict[str, Bounds] = {}
        self.positions: tuple[str, ...] = ()  # the joints that must be measured, to hold them in place
        self.clamped = 0  # how many numbers were out of bounds

    def limited(self, message: Message) -> Fields:
        """Raises BadInput for what a simulated robot would refuse."""
        return {}

    def stop(self, measured: Mapping[str, float], last: Fields | None) -> Fields | None:
        return None

    def narrow(self, limit: Limit) -> None:
        if limit.part not in self.bounds:
            problem = f"{limit.topic} has no '{limit.part}'. {suggestion(limit.part, self.bounds)}"
            raise BadInput(f"hardware.limits: {problem}", limit.where)
        least, most = self.bounds[limit.part]
        if limit.least > most or limit.most < least:
            problem = (
                f"the description allows {limit.part} only from {least:g} to {most:g}. Stay within that."
            )
            raise BadInput(f"hardware.limits: {problem}", limit.where)
        if limit.part not in self.positions and not limit.least <= 0 <= limit.most:
            problem = f"{limit.part} could never be 0, so the robot could not stand still. Include 0."
            raise BadInput(f"hardware.limits: {problem}", limit.where)
        self.bounds[limit.part] = max(least, limit.least), min(most, limit.most)

    def _within(self, value: float, bounds: Bounds) -> float:
        self.clamped += not bounds[0] <= value <= bounds[1]
        return clamp(value, *bounds)


class TwistCommand(Command):
    """The parts of a twist that the drive does not have are sent as 0."""

    lasts = True

    def __init__(self, model: Model, drive: DiffDrive | PlanarMove) -> None:
        super().__init__()
        self.timeout_s = drive.timeout
        self.bounds = dict.fromkeys(("linear.x", "linear.y", "angular.z"), _FREE)
        if isinstance(drive, DiffDrive):
            pair = drive.wheels[0]
            rim = min(model.joint(name).max_velocity for name in (pair.left, pair.right)) * pair.radius
            self.bounds = {
                "linear.x": _both(drive.linear_range, rim),
                "angular.z": _both(drive.angular_range, 2 * rim / pair.separation),
            }

    def limited(self, message: Message) -> Fields:
        given = dict(zip(("linear.x", "linear.y", "angular.z"), twist_of(message), strict=True))
        sent = {part: self._within(given[part], bounds) for part, bounds in self.bounds.items()}
        return {
            "linear": {"x": sent["linear.x"], "y": sent.get("linear.y", 0.0)},
            "angular": {"z": sent["angular.z"]},
        }

    def stop(self, measured: Mapping[str, float], last: Fields | None) -> Fields:
        return {}


class JointsCommand(Command):
    """A Float64MultiArray with a target for each joint, or one Float64 for all."""

    lasts = True

    def __init__(self, model: Model, drive: JointCommand) -> None:
        super().__init__()
        self.timeout_s = drive.timeout
        self._parse = JointDrive(model, drive).parse
        self._is_single = drive.type == "std_msgs/msg/Float64"
        self.bounds = _joint_bounds(model, drive)
        self._parts = [each.joint for each in drive.actuators]
        self.positions = tuple(each.joint for each in drive.actuators if each.interface == "position")
        if isinstance(drive, VirtualJoint):
            ends = [
                sorted(w * end for end in self.bounds[j])
                for j, w in zip(self._parts, drive.weights, strict=True)
                if w
            ]
            self.bounds = {drive.name: (sum(end[0] for end in ends), sum(end[1] for end in ends))}
            self._parts, self.positions = [drive.name], (drive.name,)

    def limited(self, message: Message) -> Fields:
        targets = self._parse(message)
        if not self._is_single:
            return self._fields(
                [self._within(t, self.bounds[p]) for t, p in zip(targets, self._parts, strict=True)]
            )
        least, most = zip(*self.bounds.values(), strict=True)
        return self._fields([self._within(targets[0], (max(least), min(most)))])

    def stop(self, measured: Mapping[str, float], last: Fields | None) -> Fields | None:
        """A joint that is not measured keeps its last target."""
        aims = dict(zip(self._parts, np.atleast_1d(last["data"]).tolist(), strict=False)) if last else {}
        aims |= measured
        parts = self._parts[:1] if self._is_single else self._parts
        if any(part in self.positions and part not in aims for part in parts):
            return None
        return self._fields([aims[part] if part in self.positions else 0.0 for part in parts])

    def _fields(self, targets: Sequence[float]) -> Fields:
        return {"data": targets[0] if self._is_single else np.array(targets)}


class TrajectoryCommand(Command):
    """It is sent without a stamp, which means 'start now', as it does in a simulator."""

    def __init__(self, model: Model, drive: JointCommand, parser: TrajectoryDrive) -> None:
        super().__init__()
        self._parse = parser.parse
        self.bounds = _joint_bounds(model, drive)
        self.positions = tuple(self.bounds)
        self._speeds = {name: _both(_FREE, model.joint(name).max_velocity) for name in self.bounds}

    def limited(self, message: Message) -> Fields:
        names, points = self._parse(message)

        def within(values: Sequence[float], bounds: Mapping[str, Bounds]) -> Any:
            return np.array([self._within(v, bounds[name]) for v, name in zip(values, names, strict=False)])

        return {
            "joint_names": names,
            "points": [
                {
                    "positions": within(point.positions, self.bounds),
                    "velocities": within(point.velocities, self._speeds),
                    "time_from_start": stamp(point.time_ns),
                }
                for point in points
            ],
        }

    def stop(self, measured: Mapping[str, float], last: Fields | None) -> Fields:
        """Without measurements it is an empty trajectory, which some controllers take for a stop."""
        names = list(self.positions)
        if not measured.keys() >= set(names):
            return {"joint_names": names}
        here = {
            "positions": np.array([measured[name] for name in names]),
            "time_from_start": stamp(_SETTLE_NS),
        }
        return {"joint_names": names, "points": [here]}


def build_commands(robots: DeclaredRobots, limits: Sequence[Limit], step_ns: int) -> dict[str, Command]:
    topics = [use.topic for use in robots.info.commands]
    commands: dict[str, Command] = {}
    for model, drive in ((each, drive) for each in robots.models for drive in each.drives):
        if drive.topic in commands:
            raise BadInput(f"two drives take {drive.topic}, so it has no one stop. Remap one.", drive.where)
        if not isinstance(drive, JointCommand):
            commands[drive.topic] = TwistCommand(model, drive)
        elif drive.type == "trajectory_msgs/msg/JointTrajectory":
            parser = TrajectoryDrive(model, drive, robots.roster.joints, step_ns)
            commands[drive.topic] = TrajectoryCommand(model, drive, parser)
        else:
            commands[drive.topic] = JointsCommand(model, drive)
    commands = {topic: commands.get(topic) or Command() for topic in topics}
    for limit in limits:
        if limit.topic not in commands:
            problem = f"no robot takes commands on {limit.topic}. {suggestion(limit.topic, commands)}"
            raise BadInput(f"hardware.limits: {problem}", limit.where)
        commands[limit.topic].narrow(limit)
    return commands


def _joint_bounds(model: Model, drive: JointCommand) -> dict[str, Bounds]:
    bounds = {}
    for actuator in drive.actuators:
        least, most = (Servo(model, actuator).motor(end).target for end in _FREE)
        bounds[actuator.joint] = (
            -math.inf if least <= -FASTEST else least,
            math.inf if most >= FASTEST else most,
        )
    return bounds


def _both(bounds: Bounds, size: float) -> Bounds:
    return max(bounds[0], -size), min(bounds[1], size)
