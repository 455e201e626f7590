"""The life cycle, stepping, pace and resets, with the names and codes of simulation_interfaces."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from nrp_interfaces import srv
from nrp_interfaces.msg import Result, SimulationState

from nrp_cle.control.controller import Controller
from nrp_cle.engine import actions
from nrp_cle.life_cycle import IllegalTransition
from nrp_cle.ros.async_services import AsyncServices, Refusal

_Codes, _Scopes = srv.SetSimulationState.Response, srv.ResetSimulation.Request
_STATES = {
    "created": SimulationState.STATE_LOADING_WORLD,
    "initialized": SimulationState.STATE_STOPPED,
    "started": SimulationState.STATE_PLAYING,
    "paused": SimulationState.STATE_PAUSED,
    "stopped": SimulationState.STATE_QUITTING,
    "halted": SimulationState.STATE_QUITTING,
}
_SCOPES = {
    _Scopes.SCOPE_TIME: ("all",),
    _Scopes.SCOPE_STATE: ("robots", "environment"),
    _Scopes.SCOPE_SPAWNED: ("environment",),
    _Scopes.SCOPE_ROBOTS: ("robots",),
    _Scopes.SCOPE_BRAIN: ("brain",),
    _Scopes.SCOPE_ENVIRONMENT: ("environment",),
}


class ControlServices:
    def __init__(self, services: AsyncServices, controller: Controller, status: Callable[[], Any]) -> None:
        self._done, self._controller, self._status = services.done, controller, status
        services.serve(srv.GetSimulationState, "get_simulation_state", self._get_state)
        services.serve(srv.SetSimulationState, "set_simulation_state", self._set_state)
        services.serve(srv.StepSimulation, "step_simulation", self._step)
        services.serve(srv.ResetSimulation, "reset_simulation", self._reset)
        services.serve(srv.SetPace, "set_pace", self._set_pace)

    def _state(self) -> Any:
        """There, STOPPED means paused at the start."""
        at_start = self._controller.state == "paused" and self._controller.engine.time_ns == 0
        return _STATES["initialized" if at_start else self._controller.state]

    async def _get_state(self, _request: Any, response: Any) -> None:
        response.state.state, response.status = self._state(), self._status()

    async def _set_state(self, request: Any, _response: Any) -> None:
        target, controller = request.state.state, self._controller
        if target == self._state() and not (
            target == SimulationState.STATE_PAUSED and controller.is_stepping
        ):
            raise Refusal(_Codes.ALREADY_IN_TARGET_STATE, f"the simulation is already {controller.state}.")
        try:
            if target == SimulationState.STATE_PLAYING:
                await self._done(controller.start())
            elif target == SimulationState.STATE_PAUSED:
                await self._done(controller.pause())
            elif target == SimulationState.STATE_QUITTING:
                await self._done(controller.stop())
            elif target == SimulationState.STATE_STOPPED:
                if controller.state == "started" or controller.is_stepping:
                    await self._done(controller.pause())
                await self._done(controller.apply(actions.Reset()))
            else:
                raise IllegalTransition(f"state {target} cannot be asked for. Use 0, 1, 2 or 3.")
        except IllegalTransition as error:
            raise Refusal(_Codes.INCORRECT_TRANSITION, error.message) from None

    async def _step(self, request: Any, _response: Any) -> None:
        try:
            await self._done(self._controller.step(request.steps))
        except IllegalTransition as error:
            raise Refusal(Result.RESULT_OPERATION_FAILED, error.message) from None

    async def _reset(self, request: Any, _response: Any) -> None:
        bits = (
            _Scopes.SCOPE_TIME
            if request.scope in (_Scopes.SCOPE_DEFAULT, _Scopes.SCOPE_ALL)
            else request.scope
        )
        if bits & ~sum(_SCOPES):
            raise Refusal(Result.RESULT_FEATURE_UNSUPPORTED, f"scope {bits} is not a sum of {list(_SCOPES)}.")
        scopes = sorted({scope for bit, names in _SCOPES.items() if bits & bit for scope in names})
        await self._done(self._controller.apply(actions.Reset(tuple(scopes), request.keep_clock)))

    async def _set_pace(self, request: Any, _response: Any) -> None:
        await self._done(self._controller.set_pace(request.real_time_factor))
