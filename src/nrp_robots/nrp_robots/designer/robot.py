"""The designer's public face. Its options are the keys of a design file."""

from __future__ import annotations

import copy
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from nrp_core.errors import BadInput, caller
from nrp_core.files.settings import Setting
from nrp_robots.designer import design_file, export, groups, sensors, skin, values
from nrp_robots.designer.controls import joints_of
from nrp_robots.designer.design import Design
from nrp_robots.loading import NameOrPath
from nrp_robots.model import Model
from nrp_robots.parsing.report import listing


class Robot:
    """A robot to build or change. A call that raises `BadInput` changes nothing."""

    def __init__(self, name: str) -> None:
        self._design = Design(Model(values.new_name(name, Setting("", name, caller())), where=caller()))
        self._notes: list[str] = []

    @classmethod
    def open(cls, source: NameOrPath, arguments: Mapping[str, str] | None = None) -> Robot:
        """From a design file, a URDF, xacro or SDF file, or a library name. `arguments` are for xacro."""
        robot = cls("robot")
        robot._design, robot._notes = design_file.open_design(source, arguments)
        return robot

    @property
    def model(self) -> Model:
        """The description as it stands."""
        return self._design.model()

    def segment(self, name: str, **options: Any) -> None:
        """Adds a segment, a `part` or a `dh` table, or changes the segment of that name."""
        with self._change(name, options) as given:
            design_file.add_entry(self._design, name, given)

    def sensor(self, name: str, **options: Any) -> None:
        """Adds a sensor, or changes the one of that name."""
        with self._change(name, options) as given:
            sensors.set_sensor(self._design, name, given)

    def chain(self, name: str, *members: str, base: str | None = None, tip: str | None = None) -> None:
        """Names the joints from segment `base` to `tip`, or else `members`, which are joints and chains."""
        with self._change(name, members or {"base": base, "tip": tip}) as given:
            if members and (base or tip):
                raise given.error("give either members, or a base and a tip.")
            groups.set_chain(self._design, name, given)

    def drive(self, **options: Any) -> None:
        """Makes the wheels `left` and `right` a differential drive."""
        with self._change("drive", options) as given:
            groups.set_drive(self._design, given)

    def skin(
        self,
        vertices: ArrayLike,
        triangles: ArrayLike,
        weights: Mapping[str, ArrayLike],
        *,
        threshold: float = 0.0,
        faces: int | None = None,
        margin: float = 0.0,
    ) -> None:
        """Splits a mesh in the robot's frame among the segments, each of which has a weight for each vertex.

        A triangle of which none has the share `threshold` is left out. Each piece collides with its hull.
        """
        with self._change("skin", {"faces": faces, "margin": margin}) as hull:
            skin.dress(self._design, skin.split(vertices, triangles, weights, threshold), hull)

    def remove(self, name: str) -> None:
        """Takes away a segment with all that hangs on it, a sensor or a chain."""
        with self._change("remove", name) as given:
            design_file.remove(self._design, given)

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> list[str]:
        """As .urdf, .sdf, or a ROS 2 package in a folder or a .zip. Returns warnings, as of what is lost.

        Without `overwrite`, it replaces only what the designer wrote.
        """
        model, notes = self.model, list(self._notes)
        driven = {joint for drive in model.drives for joint in joints_of(drive)}
        free = [one.name for one in model.joints if one.name not in driven and not one.mimic]
        if driven and (dropped := [name for name in free if name in self._design.undeclared]):
            notes.append(
                f"now that the robot has a controller, {listing(dropped)} get no topics. Put them in a chain."
            )
        return [*notes, *export.save(model, Path(path), overwrite=overwrite)]

    @contextmanager
    def _change(self, key: str, options: object) -> Iterator[Setting]:
        where, before = caller(), copy.deepcopy(vars(self._design), self._shared())
        try:
            yield values.setting_of(key, options, where)
        except BadInput as error:
            vars(self._design).update(before)
            raise BadInput(error.message, error.where or where) from None

    def _shared(self) -> dict[int, Any]:
        """What is frozen needs no copy."""
        return {id(one): one for one in (*self._design.links.values(), *self._design.joints.values())}
