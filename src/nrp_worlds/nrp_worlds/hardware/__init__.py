"""A real robot's own ROS 2 topics as the World port, and a stand-in for such a robot."""

from __future__ import annotations

from nrp_core.world.port import World


def create_world() -> World:
    from nrp_worlds.hardware.world import HardwareWorld

    return HardwareWorld()
