"""Reading and editing the world, with the names and codes of simulation_interfaces."""

from __future__ import annotations

import math
from typing import Any

from nrp_interfaces import srv
from nrp_interfaces.msg import Result

from nrp_cle.control.controller import Controller
from nrp_cle.editing.live_edit import apply_action
from nrp_cle.engine import actions
from nrp_cle.experiment.world_edits import make_edit, read_any_edit
from nrp_cle.ros.async_services import AsyncServices, Refusal
from nrp_cle.ros.trust import Trust
from nrp_core.errors import suggestion
from nrp_core.files.yaml_file import parse_yaml
from nrp_core.messages import Message, header
from nrp_core.world.edits import Spawn, WorldEdit
from nrp_core.world_state import Pose, WorldState
from nrp_ros.convert import to_ros

_Spawning = srv.SpawnEntity.Response


class WorldServices:
    def __init__(self, services: AsyncServices, controller: Controller, trust: Trust) -> None:
        self._done, self._controller, self._trust = services.done, controller, trust
        services.serve(srv.GetEntities, "get_entities", self._get_entities)
        services.serve(srv.GetEntityState, "get_entity_state", self._get_state)
        services.serve(srv.SetEntityState, "set_entity_state", self._set_state)
        services.serve(srv.SpawnEntity, "spawn_entity", self._spawn)
        services.serve(srv.DeleteEntity, "delete_entity", self._delete)
        services.serve(srv.EditWorld, "edit_world", self._edit)

    async def _get_entities(self, _request: Any, response: Any) -> None:
        response.entities = [name for name in (await self._look())[0].names if "::" not in name]

    async def _get_state(self, request: Any, response: Any) -> None:
        state, time_ns = await self._look(request.entity)
        row = state.rows[state.names.index(request.entity)].tolist()
        parts = {"position": row[:3], "orientation": row[3:7], "linear": row[7:10], "angular": row[10:]}
        named = {part: dict(zip("xyzw", values, strict=False)) for part, values in parts.items()}
        fields = {
            "header": header(time_ns, "world"),
            "pose": {part: named[part] for part in ("position", "orientation")},
            "twist": {part: named[part] for part in ("linear", "angular")},
        }
        response.state = to_ros(Message("", "nrp_interfaces/msg/EntityState", fields))

    async def _set_state(self, request: Any, _response: Any) -> None:
        await self._look(request.entity)
        pose = _pose(request.state, srv.SetEntityState.Response.INVALID_POSE)
        linear, angular = _xyz(request.state.twist.linear), _xyz(request.state.twist.angular)
        edits = (
            make_edit("set_pose", request.entity, pose),
            make_edit("set_velocity", request.entity, linear, angular),
        )

        def work() -> None:
            engine = self._controller.engine
            apply_action(engine, actions.EditWorld(edits[0]))
            state = engine.world_state()
            # A static model cannot be given a velocity, and has none.
            if any((*linear, *angular, *state.rows[state.names.index(request.entity), 7:])):
                apply_action(engine, actions.EditWorld(edits[1]))

        await self._done(self._controller.request("edit", work))

    async def _spawn(self, request: Any, response: Any) -> None:
        if not request.name or "::" in request.name:
            raise Refusal(_Spawning.NAME_INVALID, "give the new model a name, without '::'.")
        if request.name in (await self._look())[0].names:
            raise Refusal(_Spawning.NAME_NOT_UNIQUE, f"the world already has a '{request.name}'.")
        if bool(request.uri) == bool(request.resource_string):
            raise Refusal(_Spawning.NO_RESOURCE, "give either a uri or a resource_string.")
        pose = _pose(request.initial_pose, _Spawning.INVALID_POSE)
        await self._apply(make_edit("spawn", request.name, request.uri or request.resource_string, pose))
        response.entity_name = request.name

    async def _delete(self, request: Any, _response: Any) -> None:
        await self._look(request.entity)
        await self._apply(make_edit("delete", request.entity))

    async def _edit(self, request: Any, _response: Any) -> None:
        await self._apply(read_any_edit(parse_yaml(request.edit, "edit")))

    async def _apply(self, edit: WorldEdit) -> None:
        # A file may be xacro, which runs Python, and text may include one.
        if isinstance(edit, Spawn) and not edit.model.isidentifier():
            self._trust.check("spawning from a file or from text")
        await self._done(self._controller.apply(actions.EditWorld(edit)))

    async def _look(self, entity: str | None = None) -> tuple[WorldState, int]:
        engine = self._controller.engine
        looked = self._controller.request("read", lambda: (engine.world_state(), engine.clock_ns))
        state, time_ns = await self._done(looked)
        if entity is not None and entity not in state.names:
            known = [name for name in state.names if ("::" in name) == ("::" in entity)]
            raise Refusal(
                Result.RESULT_NOT_FOUND, f"the world has no '{entity}'. {suggestion(entity, known)}"
            )
        return state, time_ns


def _xyz(vector: Any) -> tuple[float, float, float]:
    return vector.x, vector.y, vector.z


def _pose(stamped: Any, invalid: int) -> Pose:
    if stamped.header.frame_id not in ("", "world"):
        raise Refusal(invalid, f"poses are in the frame 'world', not '{stamped.header.frame_id}'.")
    position, turn = (
        _xyz(stamped.pose.position),
        (*_xyz(stamped.pose.orientation), stamped.pose.orientation.w),
    )
    norm = math.hypot(*turn)
    if not all(map(math.isfinite, position)) or not abs(norm - 1) < 0.01:
        raise Refusal(
            invalid, f"the position must be finite, and the quaternion of length 1, not {norm:.3g}."
        )
    return Pose.from_quaternion(*position, *(part / norm for part in turn))
