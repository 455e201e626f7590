"""The topics of the scene. docs/rviz.md describes them."""

from __future__ import annotations

from importlib.util import find_spec

from nrp_cle.engine.assembly import Assembly
from nrp_cle.stepping.routes import ENGINE_TOPICS
from nrp_core import ros_names
from nrp_core.world.scene import ScenePart

TF = "/tf"
MARKERS: dict[ScenePart, str] = {"world": ros_names.SCENE_WORLD, "robots": ros_names.SCENE_ROBOTS}
FIXED_FRAME = "world"
HAS_TF = find_spec("tf2_msgs") is not None

MARKER_ARRAY, STRING = "visualization_msgs/msg/MarkerArray", "std_msgs/msg/String"
TYPES = {
    ros_names.SCENE_POSES: "nrp_interfaces/msg/ModelPoses",
    TF: "tf2_msgs/msg/TFMessage",
    ros_names.SCENE_TRANSFORMS: "geometry_msgs/msg/TransformStamped",
}


def look_topics(assembly: Assembly) -> dict[str, str]:
    """The markers and the robots' descriptions, with their types. A world without a scene has none."""
    if not (assembly.world and assembly.world.has_scene and (spec := assembly.experiment.world)):
        return {}
    descriptions = (f"/{robot.name}/robot_description" for robot in spec.robots)
    return dict.fromkeys(MARKERS.values(), MARKER_ARRAY) | dict.fromkeys(descriptions, STRING)


def run_topics(assembly: Assembly) -> dict[str, str]:
    """The type of each topic that a run publishes, less its status and the scene's frames."""
    return assembly.routes.published | ENGINE_TOPICS | look_topics(assembly)


def frame_of(name: str) -> str:
    """The frame of 'model' or 'model::link'. A model that is called 'world' must not be its own parent."""
    return f"{name}/origin" if name == FIXED_FRAME else name.replace("::", "/")
