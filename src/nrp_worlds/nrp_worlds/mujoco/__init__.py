"""The embedded simulator. MuJoCo itself is imported only when a world is created."""

from __future__ import annotations

import importlib.util

from nrp_core.errors import BadInput
from nrp_core.world.port import World


def create_world() -> World:
    from nrp_worlds.mujoco.gl import choose_backend
    from nrp_worlds.simulated import SimulatedWorld

    if importlib.util.find_spec("mujoco") is None:
        raise BadInput(
            "MuJoCo is not installed. With Python 3.11 or later, run: pip install 'mujoco>=4.2,<5'. "
            "Otherwise use --simulator gazebo."
        )
    choose_backend()
    from nrp_worlds.mujoco.physics import MujocoPhysics

    return SimulatedWorld(MujocoPhysics())
