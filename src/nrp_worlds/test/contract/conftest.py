"""One laboratory for the whole contract, loaded once for each simulator, since Gazebo is slow to start."""

import math
from pathlib import Path

import pytest

from nrp_core.world.hardware import BAG, HARDWARE
from nrp_core.world.port import RobotSpec
from nrp_core.world.simulators import simulator_names

# Every installed simulator, a user's own too. One whose name is also a marker of ours may be skipped by it.
SIMULATORS = [
    pytest.param(name, marks=[getattr(pytest.mark, name)] if name in ("mujoco", "gazebo") else [])
    for name in simulator_names()
    if name not in (HARDWARE, BAG)
]
FILES = Path(__file__).parent / "files"
ROBOTS = (
    RobotSpec("eye", "eye.sdf", (0, 0, 1, 0, 0, 0), fixed=True),
    RobotSpec("rover", "rover.urdf", (-10, 0, 0, 0, 0, 0)),
    RobotSpec("twin", "rover.urdf", (-10, 10, 0, 0, 0, math.pi / 2), {"odometry": "0"}),
    RobotSpec("puck", "puck.sdf", (-10, -10, 0, 0, 0, math.pi / 2)),
    RobotSpec("rig", "rig.urdf", (-20, 0, 2, 0, 0, 0), fixed=True),
)


@pytest.fixture(scope="module", params=SIMULATORS)
def simulator(request):
    return request.param


@pytest.fixture(scope="session")
def labs():
    loaded = {}
    yield loaded
    for bench in loaded.values():
        bench.port.close()


@pytest.fixture
def lab(simulator, labs, bench_class):
    if simulator not in labs:
        labs[simulator] = bench_class(simulator, "lab.sdf", ROBOTS, FILES)
    else:
        labs[simulator].reset()
    return labs[simulator]


@pytest.fixture
def new_lab(simulator, load):
    """Loads a laboratory that has never been reset."""
    return lambda world="lab.sdf", **more: load(simulator, world, ROBOTS, FILES, **more)
