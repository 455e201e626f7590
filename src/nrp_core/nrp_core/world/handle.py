"""The world as transfer functions, state machines and scripts see it."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from nrp_core.errors import BadInput, suggestion
from nrp_core.time import from_seconds
from nrp_core.world import edits
from nrp_core.world_state import Contact, Pose, Vector, Velocity, WorldState

_COLORS = {
    "black": (0, 0, 0),
    "blue": (0, 0, 1),
    "cyan": (0, 1, 1),
    "gray": (0.5, 0.5, 0.5),
    "green": (0, 1, 0),
    "grey": (0.5, 0.5, 0.5),
    "magenta": (1, 0, 1),
    "orange": (1, 0.5, 0),
    "red": (1, 0, 0),
    "white": (1, 1, 1),
    "yellow": (1, 1, 0),
}
ColorLike = str | Sequence[float]


class WorldHandle:
    """True poses and contacts, and edits that take effect before the next step.

    Names are models or 'model::link'. Poses are x, y, z and optionally roll, pitch, yaw. Colours are names,
    or red, green, blue and optionally alpha from 0 to 1. Units are SI, in the world frame.
    """

    def __init__(
        self,
        state: Callable[[], WorldState],
        submit: Callable[[edits.WorldEdit], None],
        with_contacts: Callable[[], WorldState] | None = None,
    ) -> None:
        """`with_contacts` is needed if `state` leaves them out."""
        self._state, self._with_contacts = state, with_contacts or state
        self._submit = submit

    @property
    def models(self) -> list[str]:
        return [name for name in self._state().names if "::" not in name]

    def pose(self, name: str) -> Pose:
        return Pose.from_quaternion(*self._row(name)[:7])

    def velocity(self, name: str) -> Velocity:
        x, y, z, about_x, about_y, about_z = self._row(name)[7:]
        return Velocity((x, y, z), (about_x, about_y, about_z))

    def contacts(self, name: str | None = None, other: str | None = None) -> list[Contact]:
        """All contacts, those of `name`, or those between `name` and `other`."""
        for given in filter(None, (name, other)):
            self._row(given)
        return [
            contact
            for contact in self._with_contacts().contacts
            if (_within(contact.first, name) and _within(contact.second, other))
            or (_within(contact.second, name) and _within(contact.first, other))
        ]

    def spawn(
        self,
        name: str,
        model: str | os.PathLike[str],
        pose: Sequence[float] = (0, 0, 0),
        *,
        size: float | Sequence[float] | None = None,
        mass: float | None = None,
        color: ColorLike | None = None,
        static: bool | None = None,
    ) -> None:
        """`model` is 'box', 'sphere' or 'cylinder' (with a `size`), a library object, a file or SDF."""
        sizes = (
            None
            if size is None
            else _numbers("size", size if isinstance(size, Iterable) else [size], 1, 2, 3)
        )
        kilograms = None if mass is None else _numbers("mass", [mass], 1)[0]
        if any(value <= 0 for value in sizes or ()) or (kilograms is not None and kilograms <= 0):
            raise BadInput(f"the size and mass of '{name}' must be more than 0.")
        tint = None if color is None else as_color(color)
        self._submit(edits.Spawn(name, os.fspath(model), _pose(pose), sizes, kilograms, tint, static))

    def delete(self, name: str) -> None:
        self._submit(edits.Delete(name))

    def set_pose(self, name: str, pose: Sequence[float]) -> None:
        self._submit(edits.SetPose(name, _pose(pose)))

    def set_velocity(
        self, name: str, linear: Sequence[float] = (0, 0, 0), angular: Sequence[float] = (0, 0, 0)
    ) -> None:
        self._submit(edits.SetVelocity(name, _vector("linear", linear), _vector("angular", angular)))

    def set_color(self, target: str, color: ColorLike) -> None:
        """`target` is a model, 'model::link' or 'model::link::visual'."""
        self._submit(edits.SetColor(target, as_color(color)))

    def set_image(self, target: str, image: str | os.PathLike[str]) -> None:
        """Shows an image file on `target`, such as a screen."""
        self._submit(edits.SetImage(target, os.fspath(image)))

    def set_light(
        self,
        name: str,
        *,
        color: ColorLike | None = None,
        intensity: float | None = None,
        pose: Sequence[float] | None = None,
    ) -> None:
        """`intensity` scales the light's colour: 0 is off."""
        scale = None if intensity is None else _numbers("intensity", [intensity], 1)[0]
        if scale is not None and scale < 0:
            raise BadInput(f"intensity must be 0 or more, but is {intensity}.")
        tint = None if color is None else as_color(color)
        self._submit(edits.SetLight(name, tint, scale, None if pose is None else _pose(pose)))

    def apply_wrench(
        self,
        target: str,
        force: Sequence[float] = (0, 0, 0),
        torque: Sequence[float] = (0, 0, 0),
        duration: float | None = None,
    ) -> None:
        """Pushes on a link's centre of mass for `duration` seconds, or for one step."""
        duration_ns = None if duration is None else from_seconds(_numbers("duration", [duration], 1)[0])
        if duration_ns is not None and duration_ns <= 0:
            raise BadInput(f"duration must be more than 0, but is {duration}.")
        self._submit(
            edits.ApplyWrench(target, _vector("force", force), _vector("torque", torque), duration_ns)
        )

    def _row(self, name: str) -> list[float]:
        state = self._state()
        if name not in state.names:
            known = state.names if "::" in name else self.models
            raise BadInput(f"the world has no '{name}'. {suggestion(name, known)}")
        row: list[float] = state.rows[state.names.index(name)].tolist()
        return row


def _within(link: str, name: str | None) -> bool:
    return name is None or link == name or link.startswith(f"{name}::")


def _numbers(what: str, given: Any, *counts: int) -> tuple[float, ...]:
    try:
        values = () if isinstance(given, str) else tuple(float(value) for value in given)
    except (TypeError, ValueError):
        values = ()
    if len(values) not in counts or not all(map(math.isfinite, values)):
        expected = "a finite number" if counts == (1,) else f"{' or '.join(map(str, counts))} finite numbers"
        raise BadInput(f"{what} must be {expected}, but is {given!r}.")
    return values


def _vector(what: str, given: Sequence[float]) -> Vector:
    x, y, z = _numbers(what, given, 3)
    return x, y, z


def _pose(given: Sequence[float]) -> tuple[float, ...]:
    return (*_numbers("pose", given, 3, 6), 0.0, 0.0, 0.0)[:6]


def as_color(given: ColorLike) -> edits.Color:
    if isinstance(given, str):
        if given.lower() not in _COLORS:
            raise BadInput(f"there is no colour '{given}'. {suggestion(given, _COLORS)}")
        given = _COLORS[given.lower()]
    red, green, blue, alpha = (*_numbers("color", given, 3, 4), 1.0)[:4]
    if not all(0 <= part <= 1 for part in (red, green, blue, alpha)):
        raise BadInput(f"the parts of a colour run from 0 to 1, but it is {given!r}.")
    return red, green, blue, alpha
