"""The platform's own names on the ROS graph. docs/ros.md describes them.

Services are served and called by their short names, which a node in NAMESPACE resolves.
"""

NAMESPACE = "/nrp"


def absolute(name: str) -> str:
    """The full name of one of our topics, services or nodes."""
    return f"{NAMESPACE}/{name}"


def is_ours(name: str) -> bool:
    return name.startswith(f"{NAMESPACE}/")


ENGINE_NODE = "cle"

STATUS = absolute("status")
ERRORS = absolute("errors")
OUTLINE = absolute("outline")
METRICS = absolute("metrics")
MODEL_POSES = absolute("model_poses")

# Where neuron monitors publish by default
SPIKES = absolute("spikes")
RATES = absolute("rates")
VOLTAGES = absolute("voltages")

SCENE_WORLD = absolute("scene/world")
SCENE_ROBOTS = absolute("scene/robots")
SCENE_POSES = absolute("scene/poses")
SCENE_TRANSFORMS = absolute("scene/transforms")  # in the bag, in place of /tf where tf2_msgs is not installed

# Drawn by the Foxglove node
RASTER = absolute("raster")
SPIKE_RATES = absolute("spike_rates")

HARDWARE_PREFIX = absolute("hardware")  # before the engine's copy of a real robot's topic
