"""Wrenches that are still acting."""

from __future__ import annotations

from collections.abc import Container

from nrp_core.errors import BadInput, suggestion
from nrp_core.world.edits import ApplyWrench
from nrp_worlds.physics import Push
from nrp_worlds.roster import Resident


class Pushes:
    def __init__(self, step_ns: int, physics_step_ns: int) -> None:
        self._step_ns = step_ns
        self._physics_step_ns = physics_step_ns
        self._acting: list[Push] = []  # each with all the physics steps that it has left

    def of(self, resident: Resident, wrench: ApplyWrench) -> Push:
        model = resident.model
        if model.static or not model.links:
            raise BadInput(f"'{model.name}' is static, so no force can move it. Set its pose instead.")
        links = {f"{model.name}::{link.name}": link for link in model.links} | {model.name: model.links[0]}
        if wrench.target not in links:
            raise BadInput(f"the world has no link '{wrench.target}'. {suggestion(wrench.target, links)}")
        link = links[wrench.target]
        host, pose = resident.host(link.name)
        inertial = (resident.welded.link(host) if host == link.name else link).inertial
        point = pose.apply(inertial.center) if inertial else pose.position
        steps = -(-(wrench.duration_ns or self._step_ns) // self._physics_step_ns)
        return Push((model.name, host), point, wrench.force, wrench.torque, steps)

    def add(self, push: Push) -> None:
        self._acting.append(push)

    def take(self, steps: int) -> tuple[Push, ...]:
        """The pushes of the next `steps` physics steps."""
        acting = self._acting
        if not acting:
            return ()
        self._acting = [
            p._replace(physics_steps=p.physics_steps - steps) for p in acting if p.physics_steps > steps
        ]
        return tuple(push._replace(physics_steps=min(push.physics_steps, steps)) for push in acting)

    def drop(self, models: Container[str]) -> None:
        self._acting = [push for push in self._acting if push.link[0] not in models]
