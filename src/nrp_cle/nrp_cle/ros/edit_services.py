"""Live edits of the experiment's files, labels and parameters."""

from __future__ import annotations

from typing import Any

from nrp_interfaces import srv

from nrp_cle.control.controller import Controller
from nrp_cle.editing.revisions import find_source
from nrp_cle.editing.saving import Saver
from nrp_cle.engine import actions
from nrp_cle.experiment.parameters import parse_parameter
from nrp_cle.ros.async_services import AsyncServices
from nrp_cle.ros.trust import Trust
from nrp_core.errors import BadInput
from nrp_core.files.yaml_file import parse_yaml

_Function = srv.SetFunction.Request


class EditServices:
    def __init__(self, services: AsyncServices, controller: Controller, saver: Saver, trust: Trust) -> None:
        self._done, self._controller, self._saver, self._trust = services.done, controller, saver, trust
        services.serve(srv.GetSource, "get_source", self._get_source)
        services.serve(srv.SetSource, "set_source", self._set_source)
        services.serve(srv.SetFunction, "set_function", self._set_function)
        services.serve(srv.SetPopulations, "set_populations", self._set_populations)
        services.serve(srv.SetParameter, "set_parameter", self._set_parameter)
        services.serve(srv.SaveExperiment, "save_experiment", self._save)

    async def _get_source(self, request: Any, response: Any) -> None:
        experiment, paths = self._controller.engine.experiment, self._controller.engine.paths

        def names(wanted: str) -> list[str]:
            return [paths.name_of(source.path) for kind, source in experiment.sources if kind == wanted]

        response.brain_file = "".join(names("brain"))
        response.transfer_function_files = names("transfer_functions")
        response.state_machine_files = names("state_machine")
        if request.file:
            response.source = find_source(experiment, paths, request.file)[1].text

    async def _set_source(self, request: Any, _response: Any) -> None:
        self._trust.check("sending code")
        replacing = actions.SetSource(request.file, request.source, request.kind)
        await self._apply(actions.RemoveSource(request.file) if request.remove else replacing)

    async def _set_function(self, request: Any, _response: Any) -> None:
        if request.action == _Function.ACTION_REMOVE:
            return await self._apply(actions.RemoveFunction(request.name))
        if request.action not in (_Function.ACTION_ENABLE, _Function.ACTION_DISABLE):
            raise BadInput(
                f"action {request.action} is not known. Use 0 (enable), 1 (disable) or 2 (remove)."
            )
        await self._apply(actions.EnableFunction(request.name, request.action == _Function.ACTION_ENABLE))

    async def _set_populations(self, request: Any, _response: Any) -> None:
        entries = parse_yaml(request.populations, "populations").entries()
        await self._apply(actions.SetPopulations({name: entry.data() for name, entry in entries.items()}))

    async def _set_parameter(self, request: Any, _response: Any) -> None:
        value = parse_parameter(self._controller.engine.experiment, request.name, request.value)
        await self._apply(actions.SetParameter(request.name, value))

    async def _save(self, request: Any, response: Any) -> None:
        self._trust.check("saving files")
        saved = await self._done(
            self._controller.request("save", lambda: self._saver.save(request.folder or None))
        )
        response.files = [str(path) for path in saved]

    async def _apply(self, action: actions.Action) -> None:
        await self._done(self._controller.apply(action))
