"""The World port on a real robot. The engine paces the steps; each sends commands and takes what is new."""

from __future__ import annotations

import math
from dataclasses import replace
from time import monotonic
from typing import Literal

from nrp_core.errors import BadInput, Fault
from nrp_core.messages import Message
from nrp_core.time import describe, to_seconds
from nrp_core.world.hardware import WorldReport
from nrp_core.world.port import WorldInfo, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world_state import WorldState
from nrp_worlds.hardware.commands import Fields
from nrp_worlds.hardware.diagnostics import loop_figures
from nrp_worlds.hardware.guard import NO_STEP
from nrp_worlds.hardware.inputs import Reading
from nrp_worlds.hardware.outputs import Output
from nrp_worlds.hardware.robot_node import RobotNode
from nrp_worlds.unsimulated import DeclaredRobots, WithoutSimulator

_AGAIN_S = 5.0  # before a notice is repeated
_EMERGENCY = "emergency stop. An interactive run goes on after: nrp control release; nrp control start"


class HardwareWorld(WithoutSimulator):
    _robot: RobotNode

    def __init__(self) -> None:
        self._is_loaded = False
        self._time_ns = 0
        self._taken: dict[str, Reading] = {}
        self._stale_since: float | None = None
        self._timeouts = 0
        self._commanded: set[str] = set()
        self._notices: list[str] = []
        self._quiet_until: dict[str, float] = {}

    def load(self, spec: WorldSpec) -> WorldInfo:
        if 3 * spec.step_ns > 2 * spec.hardware.command_timeout_ns:
            raise BadInput(
                f"step {describe(spec.step_ns)} is too long for a robot that is stopped after "
                f"{describe(spec.hardware.command_timeout_ns)} without one. Shorten it, or set "
                f"hardware.command_timeout to {describe(2 * spec.step_ns)} and accept a later stop.",
                spec.step_where,
            )
        robots = DeclaredRobots(spec)
        self._spec, self._robot, self._is_loaded = spec, RobotNode(spec, robots), True
        names = self._robot.names
        return replace(
            robots.info,
            warnings=(*robots.info.warnings, *filter(None, map(_unlimited, self._robot.outputs.values()))),
            robot_topics=frozenset(("/clock", *names, *names.values())),
        )

    def expect(self, reads: frozenset[str], writes: frozenset[str]) -> tuple[str, ...]:
        robot = self._robot
        required = {topic: sensor for topic, sensor in robot.inputs.items() if topic in reads}
        for topic, output in robot.outputs.items():
            output.is_wanted = topic in writes
            if output.is_wanted and output.command.positions:
                required |= robot.joint_states(output.use.owner)
        for sensor in required.values():
            sensor.is_wanted = True
        robot.required = required
        problems = [sensor.problem() for sensor in required.values()]
        problems += [output.problem for output in robot.outputs.values() if output.is_wanted]
        return tuple(filter(None, problems))

    def step(self, inputs: WorldInputs) -> WorldOutputs:
        robot = self._robot
        stale = [problem for sensor in robot.required.values() if (problem := sensor.problem())]
        commands, refusal = self._limited(inputs)
        robot.timing.stepped(robot.guard.drive(commands, self._time_ns, bool(stale)))
        self._time_ns += self._spec.step_ns
        self._follow_staleness(stale)
        samples = self._sample(inputs.wanted)
        self._note_commands({message.topic for message in inputs.commands})
        figures = loop_figures(robot.timing, robot.guard, robot.outputs)
        notices, self._notices = tuple(self._notices), []
        metrics = {f"hardware_{name}": value for name, value in figures.items()}
        report = WorldReport(notices, metrics, failure=_EMERGENCY if robot.guard.is_emergency else "")
        return WorldOutputs(self._time_ns, samples, WorldState(), refusal, report)

    def rest(self, reason: str) -> None:
        self._robot.guard.rest(reason)
        self._robot.timing.rest()
        self._stale_since = None

    def reset(self, scope: Literal["robots", "environment", "all"], seed: int | None = None) -> None:
        self._robot.guard.stop("reset")
        self._robot.timing.rest()
        self._robot.guard.forget()
        self._taken.clear()
        self._time_ns = 0 if scope == "all" else self._time_ns
        self._notify("a reset stops a real robot, but puts neither it nor its surroundings back.")

    def close(self) -> None:
        if self._is_loaded:
            self._is_loaded = False
            self._robot.close()

    def _limited(self, inputs: WorldInputs) -> tuple[list[tuple[Output, Fields]], str]:
        """Also gives why a command from another node was dropped."""
        commands, refusal = [], ""
        for index, message in enumerate(inputs.commands):
            output = self._robot.outputs[message.topic]
            try:
                commands.append((output, output.limited(message)))
            except BadInput as error:
                if index < len(inputs.commands) - inputs.from_outside:
                    raise
                refusal = error.message
        return commands, refusal

    def _sample(self, wanted: frozenset[str]) -> tuple[Message, ...]:
        robot, samples, arrivals = self._robot, [], []
        for topic, sensor in robot.inputs.items():
            sensor.is_wanted |= topic in wanted
            if topic in wanted and (reading := sensor.newest()) and reading is not self._taken.get(topic):
                self._taken[topic] = reading
                samples.append(sensor.decoder.sample(reading.fields, self._time_ns))
                arrivals += [reading.arrived] * (topic in robot.required)
                self._notify(sensor.decoder.notice, again_s=math.inf)
        robot.timing.sensed_at = min(arrivals, default=None)
        return tuple(samples)

    def _follow_staleness(self, stale: list[str]) -> None:
        wait_ns = self._spec.hardware.wait_ns
        if not stale:
            if self._stale_since is not None:
                self._notify("the sensors are back, so the robot goes on.")
            self._stale_since = None
        elif self._stale_since is None:
            self._stale_since = monotonic()
            self._notify(f"the robot is stopped: {' '.join(stale)}")
        elif monotonic() - self._stale_since > to_seconds(wait_ns):
            raise Fault(f"a sensor has been stale for {describe(wait_ns)} (hardware.wait): {' '.join(stale)}")

    def _note_commands(self, commanded: set[str]) -> None:
        robot = self._robot
        if (timeouts := robot.guard.stops[NO_STEP]) > self._timeouts:
            self._timeouts = timeouts
            timeout = describe(self._spec.hardware.command_timeout_ns)
            self._notify(f"the robot was stopped, since no step came for {timeout}. It now goes on.")
        for output in (robot.outputs[topic] for topic in sorted(commanded)):
            self._notify(output.problem)
            if output.command.positions and output.use.topic not in self._commanded:
                self._check_hold(output)
        self._commanded |= commanded

    def _check_hold(self, output: Output) -> None:
        if unseen := sorted(set(output.command.positions) - self._robot.positions(output.use.owner).keys()):
            self._notify(
                f"no joint state has {', '.join(unseen)}, so a stop cannot hold them where they are."
            )

    def _notify(self, text: str, again_s: float = _AGAIN_S) -> None:
        if text and monotonic() >= self._quiet_until.get(text, 0.0):
            self._quiet_until[text] = monotonic() + again_s
            self._notices.append(text)


def _unlimited(output: Output) -> str:
    free = [part for part, (least, most) in output.command.bounds.items() if math.isinf(most - least)]
    return (
        f"{output.use.topic} has no limit on {', '.join(free)}. State one in hardware.limits." if free else ""
    )
