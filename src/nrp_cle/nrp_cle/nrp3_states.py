"""The states of NRP 3's `nrp_states` and of `smach_ros`, for machines that `nrp import` has converted.

A monitor ends with 'invalid' when its callback is false: that is its way to say that the condition is met.
Names and places may be functions of (userdata, previous value). New code uses `nrp_cle.states`.
"""

from __future__ import annotations

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import smach
from geometry_msgs.msg import Vector3

from nrp_cle.protocol.machines.fiber import Fiber
from nrp_cle.protocol.machines.lock_step import now, wait, wait_until, world
from nrp_cle.protocol.machines.nrp3_host import MachineHost
from nrp_cle.states.waiting import absolute_topic
from nrp_core import ros_names
from nrp_core.errors import BadInput, NrpError, caller
from nrp_core.world_state import Pose
from nrp_ros.convert import message_class
from nrp_tf.nrp3 import ServiceProxy, clientLogger
from nrp_tf.nrp3.host import host
from nrp_tf.nrp3.poses import state_of, xyz
from nrp_tf.nrp3.services import color_of

__all__ = [
    "ClientLogState",
    "ClockDelayState",
    "ClockMonitorState",
    "DestroyModel",
    "LightServiceState",
    "LinkPoseMonitorState",
    "MonitorLeakyIntegratorAlphaState",
    "MonitorLeakyIntegratorExpState",
    "MonitorSpikeRateState",
    "MonitorSpikeRecorderState",
    "MonitorState",
    "RobotPoseMonitorState",
    "RobotTwistMonitorState",
    "ServiceState",
    "SetMaterialColorServiceState",
    "SetModelPose",
    "SpawnBox",
    "SpawnCylinder",
    "SpawnSphere",
    "WaitToClockState",
]
_Callback = Callable[..., object]


class _State(smach.State):  # type: ignore[misc]
    def __init__(self, outcomes: list[str], run: Callable[[Any], str], **keys: Any) -> None:
        super().__init__(outcomes=[*outcomes, "preempted"], **keys)
        self._where, self._run = caller(), run

    def execute(self, userdata: Any) -> str:
        try:
            outcome = self._run(userdata)
        except NrpError as error:
            error.where = error.where or (None if error.trace else self._where)
            raise
        if outcome == "preempted":
            self.service_preempt()
        return outcome


class _Monitor(_State):
    def __init__(
        self, values: Callable[[], Any], holds: _Callback, max_checks: int = -1, **keys: Any
    ) -> None:
        def run(userdata: Any) -> str:
            checks = 0
            while not self.preempt_requested():
                Fiber.current().pause()  # the original waited for a message, so a loop of these takes time
                for value in values():
                    checks += 1
                    if not holds(userdata, *value):
                        return "invalid"
                    if checks == max_checks:
                        return "valid"
            return "preempted"

        super().__init__(["valid", "invalid"], run, **keys)


class MonitorState(_Monitor):
    def __init__(self, topic: str, msg_type: Any, cond_cb: _Callback, max_checks: int = -1, **keys: Any):
        arrivals = _listening(topic, msg_type)
        super().__init__(lambda: [(message,) for message in arrivals()], cond_cb, max_checks, **keys)


class ClockMonitorState(_Monitor):
    def __init__(self, callback: _Callback) -> None:
        super().__init__(lambda: [(now(),)], callback)


class WaitToClockState(_State):
    def __init__(self, time: float) -> None:
        def run(_: Any) -> str:
            host().poll(self)
            return "invalid" if wait_until(lambda: now() >= time) else "preempted"

        super().__init__(["valid", "invalid"], run)


class ClockDelayState(_State):
    def __init__(self, waittime: float) -> None:
        super().__init__(["valid", "invalid"], lambda _: "invalid" if wait(waittime or 1e-9) else "preempted")


class LinkPoseMonitorState(_Monitor):
    def __init__(self, position_cb: _Callback, link_name: str) -> None:
        super().__init__(lambda: [state_of(world, link_name)[:1]], position_cb)


class RobotPoseMonitorState(_Monitor):
    def __init__(self, robot_id: Any = "robot", position_cb: _Callback | None = None) -> None:
        name, callback = (robot_id, position_cb) if position_cb else ("robot", robot_id)
        super().__init__(lambda: [state_of(world, name)[:1]], callback)


class RobotTwistMonitorState(_Monitor):
    def __init__(self, robot_id: Any = "robot", twist_cb: _Callback | None = None) -> None:
        name, callback = (robot_id, twist_cb) if twist_cb else ("robot", robot_id)
        super().__init__(lambda: [state_of(world, name)[1:]], callback)


class _NeuronMonitor(_Monitor):
    _topic, _type = ros_names.VOLTAGES, "NeuronValues"

    def __init__(self, monitor_name: str, callback: _Callback) -> None:
        arrivals = _listening(self._topic, message_class(f"nrp_interfaces/{self._type}"))
        super().__init__(
            lambda: [(now(), self._read(sent)) for sent in arrivals() if sent.monitor == monitor_name],
            callback,
        )

    def _read(self, message: Any) -> Any:
        return message.values[0]


class MonitorLeakyIntegratorAlphaState(_NeuronMonitor):
    pass


class MonitorLeakyIntegratorExpState(_NeuronMonitor):
    pass


class MonitorSpikeRateState(_NeuronMonitor):
    _topic = ros_names.RATES


class MonitorSpikeRecorderState(_NeuronMonitor):
    _topic, _type = ros_names.SPIKES, "Spikes"

    def _read(self, message: Any) -> Any:
        spikes = zip(message.indices, message.times_s, strict=True)
        return [SimpleNamespace(neuron=index, time=1000 * time_s) for index, time_s in spikes]


class _Action(_State):
    """A refusal is the outcome 'aborted', and a line in the log."""

    def __init__(self, act: Callable[..., Any], *arguments: Any, **keys: Any) -> None:
        values = [None if callable(given) else given for given in arguments]
        notes = smach.UserData()  # through which one callback tells the next what it chose

        def run(_: Any) -> str:
            host().poll(self)
            for index, given in enumerate(arguments):
                values[index] = given(notes, values[index]) if callable(given) else given
            try:
                answer = act(*values)
            except BadInput as error:
                host().warn_once(f"{type(self).__name__} failed: {error.message}")
                return "aborted"
            return "succeeded" if getattr(answer, "success", True) else "aborted"

        super().__init__(["succeeded", "aborted"], run, **keys)


class ServiceState(_Action):
    def __init__(self, service_name: str, service_spec: object, request: Any = None) -> None:
        proxy = ServiceProxy(service_name)
        super().__init__(lambda: proxy() if request is None else proxy(request))


class ClientLogState(_Action):
    def __init__(self, message: Any) -> None:
        super().__init__(clientLogger.info, message)


class SetMaterialColorServiceState(_Action):
    def __init__(self, model_name: Any, link_name: Any, visual_name: Any, material: Any) -> None:
        proxy = ServiceProxy("/gazebo/set_visual_properties")
        super().__init__(proxy.call, model_name, link_name, visual_name, "material:script:name", material)


class LightServiceState(_Action):
    def __init__(self, light_name: Any, diffuse: Any, *attenuation: float) -> None:
        super().__init__(ServiceProxy("/gazebo/set_light_properties").call, light_name, diffuse, *attenuation)


class DestroyModel(_Action):
    def __init__(self, model_name: Any) -> None:
        super().__init__(world.delete, model_name)


class SetModelPose(_Action):
    def __init__(
        self, model_name: Any, position: Any = None, rotation: Any = None, scale: Any = None
    ) -> None:
        def act(name: str, position: Any, rotation: Any, scale: Any) -> None:
            if scale is not None and xyz(scale) != (1, 1, 1):
                host().warn_once(f"the scale of '{name}' is left as it is: spawn it again at that size.")
            world.set_pose(name, _pose(position, rotation))

        super().__init__(act, model_name, position, rotation, scale)


class _Spawn(_Action):
    def __init__(
        self,
        shape: str,
        size: Any,
        model_name: Any,
        position: Any = None,
        rotation: Any = None,
        can_collide: bool = True,
        gravity_factor: float = 1,
        kinematic: bool = False,
        mass: float = 1,
        color: str = "Gazebo/Grey",
    ) -> None:
        def act(name: str, position: Any, rotation: Any) -> None:
            if not can_collide or gravity_factor not in (0, 1):
                host().warn_once(f"'{name}' is solid, and feels all of gravity or none.")
            static = kinematic or not gravity_factor
            pose = _pose(position, rotation)
            world.spawn(name, shape, pose, size=size, mass=mass, color=color_of(color), static=static)

        super().__init__(act, model_name, position, rotation)


class SpawnSphere(_Spawn):
    def __init__(self, model_name: Any, radius: float = 1, *rest: Any, **named: Any) -> None:
        super().__init__("sphere", radius, model_name, *rest, **named)


class SpawnCylinder(_Spawn):
    def __init__(
        self, model_name: Any, length: float = 1, radius: float = 1, *rest: Any, **named: Any
    ) -> None:
        super().__init__("cylinder", (radius, length), model_name, *rest, **named)


class SpawnBox(_Spawn):
    def __init__(self, model_name: Any, size: Any = (1, 1, 1), *rest: Any, **named: Any) -> None:
        super().__init__("box", xyz(size) if hasattr(size, "x") else size, model_name, *rest, **named)


def _pose(position: Any, rotation: Any) -> tuple[float, ...]:
    place = xyz(position or Vector3())
    if hasattr(rotation, "w"):
        return Pose.from_quaternion(*place, *xyz(rotation), rotation.w)
    return (*place, *xyz(rotation or Vector3()))


def _listening(topic: str, kind: Any) -> Callable[[], list[Any]]:
    here, name = host(), absolute_topic(topic)
    if not isinstance(here, MachineHost):
        raise BadInput("a state can be made only in a file that is listed under state_machines.")
    here.listen(name, kind)
    return lambda: here.arrivals(name)
