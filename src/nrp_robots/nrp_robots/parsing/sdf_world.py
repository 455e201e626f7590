"""SDF's <world>."""

from __future__ import annotations

from dataclasses import replace

from nrp_core.errors import BadInput
from nrp_robots.model import WORLD, Light, Model, Physics, Scene, World
from nrp_robots.parsing.assembly import assemble
from nrp_robots.parsing.context import Context
from nrp_robots.parsing.draft import unused
from nrp_robots.parsing.element import Element
from nrp_robots.parsing.plugins import leave_out
from nrp_robots.parsing.report import Report
from nrp_robots.parsing.sdf_frames import Frames
from nrp_robots.parsing.sdf_model import Placed, add_member_frames, read_member
from nrp_robots.parsing.sdf_state import with_state


def read_sdf_world(element: Element, context: Context) -> World:
    frames = Frames(WORLD, context.version)
    members = _members(element, frames, context)
    for frame in element.all("frame"):
        frames.add(frame["@name"].text(), frame, frame["@attached_to"].text(WORLD), WORLD)
    models: list[Model] = []
    lights: dict[str, Light] = {}
    for frame_name, member, inner in members:
        draft, pose = member.draft, frames.pose(frame_name, member.placer)
        for light in draft.lights:
            alone = not draft.links and len(draft.lights) == 1
            name = unused(draft.name if alone else f"{draft.name}::{light.name}", lights)
            lights[name] = replace(light, name=name, pose=pose @ light.pose)
        if draft.links:
            model = assemble(draft, pose, inner, namespace=draft.name)
            models.append(replace(model, warnings=inner.report.warnings, ignored=inner.report.ignored))
        elif not draft.lights:
            context.report.ignore(draft.where, f"the model '{draft.name}', which has no links")
    for plugin in element.all("plugin"):
        leave_out(plugin, context.report)
    for other in element.all("actor|population|joint|road"):
        context.report.leave_out(other, f"<{other.tag}> in a world is not supported, and is left out.")
    world = World(
        element["@name"].text("default"),
        tuple(models),
        tuple(lights.values()),
        _physics(element),
        _scene(element["scene"]),
        where=element.where,
    )
    return with_state(world, element["state"], context.report)


def _members(element: Element, frames: Frames, context: Context) -> list[tuple[str, Placed, Context]]:
    """Each with its frame's name, and a context that reports on it alone."""
    members = []
    models: dict[str, Placed] = {}
    for one in element.all("model|include|light"):
        inner = replace(context, report=Report(context.report))
        member = read_member(one, inner)
        draft = member.draft
        if draft.links and draft.name in models:
            if one.tag.lower() == "model" or one["name"]:
                other = models[draft.name].draft.where
                raise BadInput(f"there is already a model '{draft.name}', at {other}. Rename one.", one.where)
            name, draft.name = draft.name, unused(draft.name, models)
            context.report.warn(
                one.where, f"another '{name}' is included, as '{draft.name}'. Give it a <name>."
            )
        if draft.links:
            models[draft.name] = member
        name = unused(draft.name, frames)
        add_member_frames(frames, member, name, f"{name}::", WORLD)
        members.append((name, member, inner))
    return members


def _physics(world: Element) -> Physics:
    profiles = world.all("physics")
    element = next((one for one in profiles if one["@default"].flag()), world["physics"])
    for other in profiles:
        other.read = other is element
    step = element["max_step_size"]
    if not 1e-9 <= step.positive(0.001) <= 1:
        raise step.error(f"must be from 1e-9 to 1 second, but is {step.text()}.")
    iterations = element["ode/solver/iters"]
    return Physics(
        round(step.positive(0.001) * 1e9),
        (world["gravity"] or element["gravity"]).vector(Physics.gravity),
        iterations.count(50, 100_000) if iterations else None,
        where=step.where,
    )


def _scene(element: Element) -> Scene:
    return Scene(
        element["ambient"].color(Scene.ambient),
        element["background"].color(Scene.background),
        element["shadows"].flag(True),
        where=element.where,
    )
