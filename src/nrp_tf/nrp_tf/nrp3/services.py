"""The services of Gazebo's ROS 1 API, answered by the world's own edits."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import PurePath
from types import SimpleNamespace
from typing import Any

import numpy as np
from geometry_msgs.msg import Pose, Twist, Vector3

from nrp_core.errors import BadInput, suggestion
from nrp_core.time import from_seconds
from nrp_core.world.handle import WorldHandle
from nrp_tf.nrp3 import gazebo
from nrp_tf.nrp3.clock import seconds
from nrp_tf.nrp3.host import host
from nrp_tf.nrp3.poses import frame, state_of, world_pose, xyz

TEXTURES = "resources/textures"  # where NRP 3 kept an experiment's images, each a material of its name
_FOR_EVER_S = 1e9
_COLORS = {"purple": "magenta", "turquoise": "cyan", "flatblack": "black", "darkgrey": (0.175, 0.175, 0.175)}


class ServiceException(Exception):
    """Never raised, as there is no connection to lose. It is here for the code that catches it."""


class ServiceProxy:
    """As in Gazebo, a refusal is an answer whose `success` is false. It is also logged, once."""

    def __init__(self, name: str, service_class: object = None, persistent: bool = False) -> None:
        self._name = "/" + name.removeprefix("/")
        if self._name not in SERVICES:
            raise BadInput(f"there is no service {name}. {suggestion(name, SERVICES)}")
        self._request, self._serve = SERVICES[self._name]

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        is_whole = len(arguments) == 1 and isinstance(arguments[0], self._request)
        request = arguments[0] if is_whole else self._request(*arguments, **named)
        host().poll((self._name, str(getattr(request, request.__slots__[0]))))
        world = host().world()
        try:
            return SimpleNamespace(success=True, status_message="", **(self._serve(world, request) or {}))
        except BadInput as error:
            host().warn_once(f"{self._name} failed: {error.message}")
            blank = {"pose": Pose(), "twist": Twist(), "link_state": gazebo.LinkState()}
            return SimpleNamespace(success=False, status_message=error.message, **blank)

    call = __call__

    def wait_for_service(self, timeout: float | None = None) -> None:
        pass

    def close(self) -> None:
        pass


def color_of(material: str) -> Any:
    """From a name such as Gazebo/RedGlow."""
    name = material.removeprefix("Gazebo/").removesuffix("Glow").removesuffix("Bright").lower()
    return _COLORS.get(name, name)


def _get_model_state(world: WorldHandle, request: gazebo.GetModelStateRequest) -> dict[str, Any]:
    pose, twist = state_of(world, request.model_name, request.relative_entity_name)
    return {"pose": pose, "twist": twist, "scale": Vector3(x=1.0, y=1.0, z=1.0)}


def _get_link_state(world: WorldHandle, request: gazebo.GetLinkStateRequest) -> dict[str, Any]:
    pose, twist = state_of(world, _link(world, request.link_name), request.reference_frame)
    return {"link_state": gazebo.LinkState(request.link_name, pose, twist, request.reference_frame)}


def _get_world_properties(world: WorldHandle, _: object) -> dict[str, Any]:
    return {"model_names": world.models, "sim_time": host().time_ns() / 1e9}


def _set_model_state(world: WorldHandle, request: gazebo.SetModelStateRequest) -> None:
    state = request.model_state
    world.pose(state.model_name)  # a TF's edit waits for the step's end, too late for this answer
    if xyz(state.scale) not in ((0, 0, 0), (1, 1, 1)):
        host().warn_once(f"the scale of '{state.model_name}' is left as it is: spawn it again at that size.")
    world.set_pose(state.model_name, world_pose(world, state.pose, state.reference_frame))
    speeds = xyz(state.twist.linear), xyz(state.twist.angular)
    if np.any(speeds):
        world.set_velocity(state.model_name, *frame(world, state.reference_frame)[1].apply(speeds))


def _spawn(world: WorldHandle, request: Any) -> None:
    name, text = (getattr(request, field) for field in request.__slots__[:2])
    world.spawn(name, text.strip(), world_pose(world, request.initial_pose, request.reference_frame))


def _delete_model(world: WorldHandle, request: gazebo.DeleteModelRequest) -> None:
    world.pose(request.model_name)
    world.delete(request.model_name)


def _apply_body_wrench(world: WorldHandle, request: gazebo.ApplyBodyWrenchRequest) -> None:
    force = xyz(request.wrench.force)
    torque = np.cross(xyz(request.reference_point), force) + xyz(request.wrench.torque)
    turned = frame(world, _link(world, request.reference_frame))[1].apply([force, torque])
    if duration := _duration_s(request):
        world.apply_wrench(_link(world, request.body_name), turned[0], turned[1], min(duration, _FOR_EVER_S))


def _apply_joint_effort(_: WorldHandle, request: gazebo.ApplyJointEffortRequest) -> None:
    ending = f"/{request.joint_name.rpartition('::')[2]}/cmd_force"
    topics = [topic for topic in host().commands() if topic.endswith(ending)]
    topics = [
        topic for topic in topics if topic.startswith(f"/{request.joint_name.split('::')[0]}/")
    ] or topics
    if len(topics) != 1:
        raise BadInput(f"exactly one robot must take ROBOT{ending}, through an apply-joint-force plugin.")
    duration = _duration_s(request)
    end_ns = duration if math.isinf(duration) else host().time_ns() + from_seconds(duration)
    host().add_effort(topics[0], float(request.effort), end_ns)


def _set_visual_properties(world: WorldHandle, request: gazebo.SetVisualPropertiesRequest) -> None:
    if request.property_name != "material:script:name":
        raise BadInput(f"only 'material:script:name' can be set, not '{request.property_name}'.")
    target = "::".join(filter(None, (request.model_name, request.link_name, request.visual_name)))
    if PurePath(request.property_value).suffix:
        world.set_image(target, f"{TEXTURES}/{request.property_value}")
    else:
        world.set_color(target, color_of(request.property_value))


def _set_light_properties(world: WorldHandle, request: gazebo.SetLightPropertiesRequest) -> None:
    if request.attenuation_constant or request.attenuation_linear or request.attenuation_quadratic:
        host().warn_once(f"the attenuation of '{request.light_name}' is left as it is.")
    world.set_light(request.light_name, color=(request.diffuse.r, request.diffuse.g, request.diffuse.b))


def _duration_s(request: Any) -> float:
    if from_seconds(seconds(request.start_time)) > host().time_ns():
        raise BadInput("a start_time in the future is not supported. Make the call when it is due.")
    return math.inf if seconds(request.duration) < 0 else seconds(request.duration)


def _link(world: WorldHandle, name: str) -> str:
    """Gazebo also found a link by its bare name."""
    names = world._state().names
    return name if name in names else next((full for full in names if full.endswith(f"::{name}")), name)


SERVICES: dict[str, tuple[Any, Callable[[WorldHandle, Any], dict[str, Any] | None]]] = {
    "/gazebo/apply_body_wrench": (gazebo.ApplyBodyWrenchRequest, _apply_body_wrench),
    "/gazebo/apply_joint_effort": (gazebo.ApplyJointEffortRequest, _apply_joint_effort),
    "/gazebo/delete_model": (gazebo.DeleteModelRequest, _delete_model),
    "/gazebo/get_link_state": (gazebo.GetLinkStateRequest, _get_link_state),
    "/gazebo/get_model_state": (gazebo.GetModelStateRequest, _get_model_state),
    "/gazebo/get_world_properties": (gazebo.GetModelStateRequest, _get_world_properties),
    "/gazebo/set_light_properties": (gazebo.SetLightPropertiesRequest, _set_light_properties),
    "/gazebo/set_model_state": (gazebo.SetModelStateRequest, _set_model_state),
    "/gazebo/set_visual_properties": (gazebo.SetVisualPropertiesRequest, _set_visual_properties),
    "/gazebo/spawn_sdf_entity": (gazebo.SpawnEntityRequest, _spawn),
    "/gazebo/spawn_sdf_model": (gazebo.SpawnModelRequest, _spawn),
}
