"""Gazebo Classic 11: a real gzserver, stepped exactly through a world plugin of ours."""

from __future__ import annotations

from nrp_core.world.port import World

__all__ = ["create_world"]


def create_world() -> World:
    # Imported here, so that asking whether Gazebo is installed stays quick.
    from nrp_worlds.gazebo.physics import GazeboPhysics
    from nrp_worlds.simulated import SimulatedWorld

    return SimulatedWorld(GazeboPhysics())
