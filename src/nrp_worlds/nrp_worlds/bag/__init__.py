"""A recorded bag as the World port of an open-loop run."""

from __future__ import annotations

from nrp_core.world.port import World


def create_world() -> World:
    from nrp_worlds.bag.world import BagWorld

    return BagWorld()
