"""The simulators that are installed. Each registers itself as an entry point in `nrp.worlds`."""

from __future__ import annotations

from importlib.metadata import entry_points

from nrp_core.world.port import World

_GROUP = "nrp.worlds"


def simulator_names() -> list[str]:
    return sorted(entry_points(group=_GROUP).names)


def create_world(simulator: str) -> World:
    world: World = entry_points(group=_GROUP)[simulator].load()()
    return world
