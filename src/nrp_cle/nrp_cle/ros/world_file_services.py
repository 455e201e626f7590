"""The world as the text of an SDF file: out of the simulation, and into it."""

from __future__ import annotations

import logging
from dataclasses import replace
from typing import Any

from nrp_interfaces import srv

from nrp_cle.control.controller import Controller
from nrp_cle.editing.live_edit import apply_action
from nrp_cle.engine import actions
from nrp_cle.engine.engine import Engine
from nrp_cle.ros.async_services import AsyncServices
from nrp_cle.ros.trust import Trust
from nrp_core.errors import BadInput
from nrp_core.world.edits import Delete, SetLight, Spawn, WorldEdit


class WorldFileServices:
    def __init__(self, services: AsyncServices, controller: Controller, trust: Trust) -> None:
        self._done, self._controller, self._trust = services.done, controller, trust
        services.serve(srv.GetSource, "export_world", self._export)
        services.serve(srv.SetSource, "import_world", self._import)

    async def _export(self, _request: Any, response: Any) -> None:
        engine = self._controller.engine
        response.source = await self._done(
            self._controller.request("read", lambda: engine.ports.world.export())
        )

    async def _import(self, request: Any, _response: Any) -> None:
        self._trust.check("loading a world from text")
        engine = self._controller.engine
        await self._done(self._controller.request("edit", lambda: import_world(engine, request.source)))


def import_world(engine: Engine, text: str) -> None:
    """Replaces all but the robots, as ordinary edits, so that the run logs them. It is all or nothing."""
    undo: list[WorldEdit] = []
    try:
        for edit in _edits(engine, text):
            back = engine.ports.world.undoing(edit)
            apply_action(engine, actions.EditWorld(edit))
            undo[:0] = back
    except BadInput:
        for edit in undo:
            apply_action(engine, actions.EditWorld(edit))
        raise


def _edits(engine: Engine, text: str) -> list[WorldEdit]:
    from nrp_robots import read_world, write_sdf
    from nrp_robots.transform import IDENTITY
    from nrp_worlds.catalog import OBJECTS
    from nrp_worlds.loading import has_topics

    if not text.lstrip("\ufeff \t\r\n").startswith("<"):
        raise BadInput("this is not the text of an SDF file, which begins with '<'.")
    folder = engine.experiment.folder
    new = read_world(text, folder=folder, search=[OBJECTS])
    old = read_world(engine.ports.world.export(), folder=folder)
    wired = {model.name for model in old.models if has_topics(model)}  # these cannot be deleted
    lights = {light.name for light in old.lights}
    for warning in new.warnings:
        logging.getLogger("nrp").warning(warning)
    if others := [light.name for light in new.lights if light.name not in lights]:
        logging.getLogger("nrp").warning(
            f"a running world cannot gain lights, so these are left out: {', '.join(others)}."
        )
    return [
        *(Delete(model.name) for model in old.models if model.name not in wired),
        *(
            Spawn(model.name, write_sdf(replace(model, pose=IDENTITY)), tuple(model.pose.xyz_rpy))
            for model in new.models
            if model.name not in wired
        ),
        *(
            SetLight(light.name, light.color, light.intensity, tuple(light.pose.xyz_rpy))
            for light in new.lights
            if light.name in lights
        ),
    ]
