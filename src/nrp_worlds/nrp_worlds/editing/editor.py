"""Keeps the description of the world and the simulator in step, through edits and resets."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal

from nrp_core.errors import BadInput, suggestion
from nrp_core.world import edits
from nrp_core.world.port import WorldSpec
from nrp_robots import write_sdf
from nrp_robots.model import Light, Model, World
from nrp_robots.shapes import Material
from nrp_robots.transform import IDENTITY, Transform
from nrp_worlds.editing import looks
from nrp_worlds.editing.checks import check_numbers
from nrp_worlds.editing.present import present_model
from nrp_worlds.editing.pushes import Pushes
from nrp_worlds.editing.spawning import spawned_model
from nrp_worlds.loading import has_topics
from nrp_worlds.motion import Motion
from nrp_worlds.physics import Key, Physics
from nrp_worlds.roster import Resident, Roster

_log = logging.getLogger("nrp.world")


class Editor:
    def __init__(self, physics: Physics, world: World, spec: WorldSpec) -> None:
        self._physics = physics
        self._world = world
        self._folder = Path(spec.folder)
        self._robots = {robot.name for robot in spec.robots}
        self._loaded = {model.name: Resident.of(model) for model in world.models}
        self._lights = {light.name: light for light in world.lights}
        self.wired = self._robots | {model.name for model in world.models if has_topics(model)}
        self.roster = Roster(resident.as_loaded() for resident in self._loaded.values())
        self.pushes = Pushes(spec.step_ns, world.physics.step_ns)

    def welded_world(self) -> World:
        return replace(self._world, models=tuple(resident.welded for resident in self._loaded.values()))

    def apply(self, edit: edits.WorldEdit) -> None:
        self._checked(edit)()

    def undoing(self, edit: edits.WorldEdit) -> tuple[edits.WorldEdit, ...]:
        self._checked(edit)
        match edit:
            case edits.Spawn():
                return (edits.Delete(edit.name),)
            case edits.Delete():
                model = present_model(self.roster[edit.name], self.roster, self._physics.observe())
                text = write_sdf(replace(model, pose=IDENTITY))
                return (edits.Spawn(edit.name, text, tuple(model.pose.xyz_rpy)),)
            case edits.SetPose() | edits.SetVelocity():
                return self._unmoving(edit)
            case edits.SetLight():
                return (_unlighting(self._light(edit.name), edit),)
            case edits.ApplyWrench():
                return ()  # it ends by itself, and what it has moved stays moved
            case _:
                resident = self._owner(edit.target)
                return tuple(
                    looks.restoring(
                        f"{resident.model.name}::{link}::{visual.name}",
                        resident.materials.get((link, visual.name), visual.material),
                    )
                    for link, visual in looks.visuals_of(resident, edit.target)
                )

    def reset(self, scope: Literal["robots", "environment", "all"]) -> set[str]:
        """Returns the models that have started again."""
        everything = {*self._loaded, *self.roster.residents}
        models = {"robots": self._robots, "environment": everything - self._robots, "all": everything}[scope]
        self.pushes.drop(models)
        if scope == "all":
            self._physics.reset()
            self._lights = {light.name: light for light in self._world.lights}
            self.roster.refill(resident.as_loaded() for resident in self._loaded.values())
            return models
        if scope == "environment":
            self._restore_scenery()
        for name, resident in self.roster.residents.items():
            if name in models:
                self._physics.restore(resident.welded)
                resident.placed = resident.model.pose
        return models

    def export(self) -> str:
        snapshot = self._physics.observe()
        scenery = [resident for name, resident in self.roster.residents.items() if name not in self._robots]
        models = tuple(present_model(resident, self.roster, snapshot) for resident in scenery)
        return write_sdf(replace(self._world, models=models, lights=tuple(self._lights.values())))

    def _checked(self, edit: edits.WorldEdit) -> Callable[[], None]:
        """Raises if the edit is wrong. Nothing changes until what it returns is called."""
        check_numbers(edit)
        match edit:
            case edits.Spawn():
                self._check_new(edit.name)
                return partial(self._spawn, spawned_model(edit, self._folder))
            case edits.Delete():
                self._check_deletable(edit.name)
                return partial(self._remove, edit.name)
            case edits.SetPose():
                return partial(self._set_pose, self.roster[edit.name], Transform.of(*edit.pose))
            case edits.SetVelocity():
                return self._setting_velocity(edit)
            case edits.SetLight():
                return partial(self._set_light, _relit(self._light(edit.name), edit))
            case edits.ApplyWrench():
                return partial(self.pushes.add, self.pushes.of(self._owner(edit.target), edit))
            case _:
                resident = self._owner(edit.target)
                return partial(self._paint, resident, looks.new_materials(resident, edit, self._folder))

    def _spawn(self, model: Model) -> None:
        self._add(Resident.of(model))
        for warning in model.warnings:
            _log.warning("%s", warning)

    def _restore_scenery(self) -> None:
        for name, resident in list(self.roster.residents.items()):
            if name not in self._loaded or resident.model is not self._loaded[name].model:
                self._remove(name)
        for name, loaded in self._loaded.items():
            if name not in self.roster.residents:
                self._add(loaded.as_loaded())
        for resident in self.roster.residents.values():
            loaded_looks = {(k.name, v.name): v.material for k in resident.model.links for v in k.visuals}
            self._paint(resident, {key: loaded_looks[key] for key in resident.materials})
            resident.materials.clear()
        for light in self._world.lights:
            if self._lights[light.name] != light:
                self._set_light(light)

    def _add(self, resident: Resident) -> None:
        self._physics.add(resident.welded)
        self.roster.add(resident)

    def _remove(self, name: str) -> None:
        self._physics.remove(name)
        self.roster.remove(name)
        self.pushes.drop({name})

    def _set_pose(self, resident: Resident, pose: Transform) -> None:
        name, placed = resident.model.name, pose
        if any(joint.kind != "fixed" for joint in resident.model.joints) and not resident.free:
            placed = pose @ self._motion(name).pose.inverse() @ resident.placed  # its frame may have swung
        self._physics.set_pose(name, pose)
        resident.placed = placed

    def _setting_velocity(self, edit: edits.SetVelocity) -> Callable[[], None]:
        if self.roster[edit.name].free:
            return partial(self._physics.set_velocity, edit.name, edit.linear, edit.angular)
        if any((*edit.linear, *edit.angular)):
            raise BadInput(f"'{edit.name}' is fixed in place, so it has no velocity. Set its pose instead.")
        return lambda: None

    def _unmoving(self, edit: edits.SetPose | edits.SetVelocity) -> tuple[edits.WorldEdit, ...]:
        free = self.roster[edit.name].free
        pose, linear, angular = self._motion(edit.name)
        back = [edits.SetPose(edit.name, tuple(pose.xyz_rpy))] if isinstance(edit, edits.SetPose) else []
        return (*back, edits.SetVelocity(edit.name, linear, angular)) if free else (*back,)

    def _paint(self, resident: Resident, materials: dict[Key, Material | None]) -> None:
        for key, material in materials.items():
            host, name = resident.welded_name(*key)
            welded = next(visual for visual in resident.welded.link(host).visuals if visual.name == name)
            self._physics.set_visual((resident.model.name, host), replace(welded, material=material))
        resident.materials.update(materials)

    def _set_light(self, light: Light) -> None:
        self._physics.set_light(light)
        self._lights[light.name] = light

    def _light(self, name: str) -> Light:
        if name not in self._lights:
            raise BadInput(f"the world has no light '{name}'. {suggestion(name, self._lights)}")
        return self._lights[name]

    def _owner(self, target: str) -> Resident:
        return self.roster[target if target in self.roster.residents else target.partition("::")[0]]

    def _motion(self, name: str) -> Motion:
        return Motion.of(self._physics.observe().rows[self.roster.rows[name]])

    def _check_new(self, name: str) -> None:
        if name in self.roster.residents:
            raise BadInput(f"the world already has a '{name}'. Choose another name, or delete it first.")

    def _check_deletable(self, name: str) -> None:
        if self.roster[name].model.name in self.wired:
            raise BadInput(
                f"'{name}' is a robot or has topics, so it cannot be deleted. Move it away instead."
            )


def _relit(light: Light, edit: edits.SetLight) -> Light:
    return replace(
        light,
        color=light.color if edit.color is None else edit.color,
        intensity=light.intensity if edit.intensity is None else edit.intensity,
        pose=light.pose if edit.pose is None else Transform.of(*edit.pose),
    )


def _unlighting(light: Light, edit: edits.SetLight) -> edits.SetLight:
    """Only what `edit` changes, so that two events on one light do not undo each other."""
    return edits.SetLight(
        light.name,
        None if edit.color is None else light.color,
        None if edit.intensity is None else light.intensity,
        None if edit.pose is None else tuple(light.pose.xyz_rpy),
    )
