"""What `nrp doctor` tries. Each probe really uses its part, and says what it found."""

from __future__ import annotations

import importlib.util
import os
import platform
import sys
import time
from collections.abc import Callable

from nrp_core.errors import Fault, NrpError

ABSENT = 3  # the exit status for an optional part that is not installed
_STEP_NS = 20_000_000
_BRAIN = "import pyNN.nest as sim\ncells = sim.Population(2, sim.IF_cond_alpha())\n"


class _Absent(NrpError):
    pass


def _python() -> str:
    return f"{platform.python_version()} at {sys.executable}"


def _ros() -> str:
    from nrp_ros.graph import PUBLISH, Graph  # isort: skip  (first, as it finds the ament index)
    from nrp_interfaces.msg import Status
    from rclpy.node import Node
    from rclpy.utilities import get_rmw_implementation_identifier

    from nrp_ros.network import DomainClaim

    claim, heard = DomainClaim(), list[object]()
    graph = Graph(claim.domain)
    node = graph.add(Node, "doctor")
    node.create_subscription(Status, "doctor", heard.append, PUBLISH)
    publisher, deadline = node.create_publisher(Status, "doctor", PUBLISH), time.monotonic() + 10
    while not heard and time.monotonic() < deadline:
        publisher.publish(Status())
        graph.executor.spin_once(0.1)
    graph.close()
    if not heard:
        raise Fault("a message did not come back over DDS. Check that the loopback interface is up.")
    distro = os.environ.get("ROS_DISTRO", "jazzy, from wheels")
    return f"{distro}, {get_rmw_implementation_identifier()}, domain {claim.wanted}"


def _launch() -> str:
    if not importlib.util.find_spec("launch_ros"):
        raise _Absent("ros2 launch needs a sourced ROS 2 install. nrp run does the same without it.")
    return "launch_ros is installed"


def _brain() -> str:
    from nrp_brain_node.nest import NestBrain
    from nrp_core.brain.port import BrainInputs, BrainSpec
    from nrp_core.files.text import SourceFile

    brain = NestBrain()
    info = brain.load(BrainSpec(SourceFile("/doctor.py", _BRAIN), _STEP_NS, seed=1))
    brain.attach([])
    brain.step(BrainInputs())
    return _versions(info.versions)


def _mujoco() -> str:
    if not importlib.util.find_spec("mujoco"):
        raise _Absent("MuJoCo 4 needs Python 3.11 or later. Use --simulator gazebo.")
    return _render("mujoco")


def _gazebo() -> str:
    from nrp_worlds.gazebo.installation import unavailable

    if reason := unavailable():
        raise _Absent(reason)
    return _render("gazebo")


def _render(simulator: str) -> str:
    from nrp_core.world.port import RobotSpec, WorldInputs, WorldSpec
    from nrp_core.world.simulators import create_world

    world, topic = create_world(simulator), "/husky/camera/image_raw"
    try:
        info = world.load(
            WorldSpec("screen_room", (RobotSpec("husky", "husky", (0, 0, 0.2, 0, 0, 0)),), _STEP_NS, 1, ".")
        )
        frames = [
            sample for _ in range(3) for sample in world.step(WorldInputs(wanted=frozenset({topic}))).samples
        ]
    finally:
        world.close()
    if not frames or not frames[0].fields["data"].any():
        raise Fault("the camera gave no picture. Check the OpenGL libraries: libegl1 and libgl1-mesa-dri.")
    return f"{_versions(info.versions)}; physics and camera work"


def _versions(versions: dict[str, str]) -> str:
    return ", ".join(f"{name} {version}" for name, version in versions.items())


PROBES: dict[str, Callable[[], str]] = {
    "python": _python,
    "ros": _ros,
    "launch": _launch,
    "brain": _brain,
    "mujoco": _mujoco,
    "gazebo": _gazebo,
}

if __name__ == "__main__":
    try:
        print(PROBES[sys.argv[1]]())
    except NrpError as error:
        print(error)
        sys.exit(ABSENT if isinstance(error, _Absent) else 1)
