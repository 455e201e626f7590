"""The World port on top of any Physics, so that every simulator gives the same topics."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

import numpy as np

from nrp_core import stopwatch, time
from nrp_core.errors import BadInput, Fault
from nrp_core.world import WorldInfo, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world_edits import SetPose, SetVelocity, WorldEdit
from nrp_core.world_scene import Scene, ScenePart
from nrp_core.world_state import WorldState
from nrp_worlds.drawing import draw
from nrp_worlds.drives import Drives
from nrp_worlds.editing import Editor
from nrp_worlds.loading import read_scene
from nrp_worlds.physics import Physics, Request, Snapshot
from nrp_worlds.sensors import Sensors

_ABSURD = 1e7  # in metres, or metres or radians a second


class SimulatedWorld:
    can_do_meanwhile = True
    _last: Snapshot  # the state at the start of the next step

    def __init__(self, physics: Physics) -> None:
        self._physics = physics

    def load(self, spec: WorldSpec) -> WorldInfo:
        world = read_scene(spec)
        self._spec = spec
        self._physics_steps = spec.step_ns // world.physics.step_ns
        self._editor = Editor(self._physics, world, spec)
        self._gravity = world.physics.gravity
        self._wire(spec.seed)
        loaded = self._physics.load(self._editor.welded_world())
        self._time_ns = 0
        self._restart(set(self._editor.roster.residents))
        return WorldInfo(
            sensors=self._sensors.topics(),
            commands=self._drives.topics(),
            warnings=tuple(dict.fromkeys((*world.warnings, *self._drives.warnings, *loaded.warnings))),
            versions=loaded.versions,
            has_scene=True,
        )

    def step(self, inputs: WorldInputs, meanwhile: Callable[[], object] | None = None) -> WorldOutputs:
        refusal = ""
        try:
            motors, glides = self._drives.advance(inputs.commands, self._time_ns, self._last)
        except BadInput as error:
            if not inputs.from_outside:
                raise
            refusal, own = error.message, inputs.commands[: -inputs.from_outside]
            motors, glides = self._drives.advance(own, self._time_ns, self._last)
        time_ns = self._time_ns = self._time_ns + self._spec.step_ns
        plan, steps = self._sensors.plan(inputs.wanted, time_ns), self._physics_steps
        pushes, touches = self._editor.pushes.take(steps), inputs.contacts or plan.touches
        stopwatch.lap("world: drives")
        now = self._physics.step(
            Request(steps, motors, glides, pushes, plan.shots, plan.scans, plan.loads, touches, meanwhile)
        )
        self._check(now)
        stopwatch.lap("world: physics")
        samples = self._sensors.sample(plan, time_ns, now, self._last)
        self._last = now
        state = self._state(now, inputs.contacts)
        stopwatch.lap("world: sensors")
        return WorldOutputs(time_ns, samples, state, refusal)

    def state(self) -> WorldState:
        return self._state(self._physics.observe(), contacts=True)

    def scene(self, part: ScenePart) -> Scene:
        return draw(self._editor.roster, self._spec, part)

    def edit(self, edit: WorldEdit) -> None:
        self._editor.apply(edit)
        if isinstance(edit, SetPose | SetVelocity) and edit.name in self._editor.wired:
            self._last = self._physics.observe()  # or an IMU would feel the jump

    def undoing(self, edit: WorldEdit) -> tuple[WorldEdit, ...]:
        return self._editor.undoing(edit)

    def reset(self, scope: Literal["robots", "environment", "all"], seed: int | None = None) -> None:
        models = self._editor.reset(scope)
        if scope == "all":
            self._time_ns = 0
            self._wire(self._spec.seed if seed is None else seed)
        self._restart(models)

    def export(self) -> str:
        return self._editor.export()

    def close(self) -> None:
        self._physics.close()

    def _wire(self, seed: int) -> None:
        self._drives = Drives(self._editor.roster, self._spec.step_ns)
        self._sensors = Sensors(self._editor.roster, seed, self._spec.step_ns, self._gravity)
        for topic, owner, trigger in self._sensors.triggers():
            self._drives.listen(topic, owner, trigger)

    def _restart(self, models: set[str]) -> None:
        self._last = self._physics.observe()
        self._drives.restart(models)
        self._sensors.restart(models, self._last)

    def _state(self, snapshot: Snapshot, contacts: bool) -> WorldState:
        roster = self._editor.roster
        return WorldState(roster.names, snapshot.rows, roster.contacts(snapshot.touches) if contacts else ())

    def _check(self, snapshot: Snapshot) -> None:
        if np.vdot(snapshot.rows, snapshot.rows) < _ABSURD**2:
            return
        sizes = np.nan_to_num(np.abs(snapshot.rows), nan=np.inf).max(axis=1)
        names = self._editor.roster.names
        worst = max(range(len(names)), key=lambda row: (sizes[row], "::" in names[row]))
        if sizes[worst] >= _ABSURD:
            raise Fault(
                f"the physics blew up at {time.describe(self._time_ns)}: the motion of '{names[worst]}' has "
                "run away. Look for a huge force or effort, a tiny mass or inertia, or shapes that overlap; "
                "or shorten the physics step.",
                self._editor.roster[names[worst].partition("::")[0]].model.where,
            )
