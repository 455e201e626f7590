"""The World port on top of any Physics, so that every simulator gives the same topics."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter
from typing import Literal

import numpy as np

from nrp_core import stopwatch, time
from nrp_core.errors import BadInput, Fault
from nrp_core.port import Stepped
from nrp_core.world.edits import SetPose, SetVelocity, WorldEdit
from nrp_core.world.port import WorldInfo, WorldInputs, WorldOutputs, WorldSpec
from nrp_core.world.scene import Scene, ScenePart
from nrp_core.world_state import WorldState
from nrp_worlds.drawing import draw
from nrp_worlds.drives import Drives
from nrp_worlds.editing import Editor
from nrp_worlds.loading import read_scene
from nrp_worlds.physics import Physics, Request, Snapshot
from nrp_worlds.sensors import Sensors
from nrp_worlds.two_phase import in_two_phases

_ABSURD = 1e7  # in metres, or metres or radians a second


class SimulatedWorld:
    """Gives a simulator the drives, sensors, noise, checks and resets that all simulators share."""

    can_do_meanwhile = True  # released as the sign that `step` takes `meanwhile`
    _last: Snapshot  # the state at the start of the next step

    def __init__(self, physics: Physics) -> None:
        self._physics = physics
        self._phases = in_two_phases(physics)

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

    def begin_step(self, inputs: WorldInputs) -> None:
        started, refusal = perf_counter(), ""
        try:
            motors, glides = self._drives.advance(inputs.commands, self._time_ns, self._last)
        except BadInput as error:
            if not inputs.from_outside:
                raise
            refusal, own = error.message, inputs.commands[: -inputs.from_outside]
            motors, glides = self._drives.advance(own, self._time_ns, self._last)
        self._time_ns += self._spec.step_ns
        plan, steps = self._sensors.plan(inputs.wanted, self._time_ns), self._physics_steps
        pushes, touches = self._editor.pushes.take(steps), inputs.contacts or plan.touches
        stopwatch.lap("world: drives")
        self._phases.begin_step(
            Request(steps, motors, glides, pushes, plan.shots, plan.scans, plan.loads, touches)
        )
        stopwatch.lap("world: physics")
        self._inputs, self._plan, self._refusal = inputs, plan, refusal
        self._beginning_s = perf_counter() - started

    def collect_step(self) -> Stepped[WorldOutputs]:
        started = perf_counter()
        now = self._phases.collect_step()
        self._check(now)
        stopwatch.lap("world: physics")
        samples = self._sensors.sample(self._plan, self._time_ns, now, self._last)
        self._last = now
        outputs = WorldOutputs(self._time_ns, samples, self._state(now, self._inputs.contacts), self._refusal)
        stopwatch.lap("world: sensors")
        return Stepped(outputs, self._beginning_s + perf_counter() - started)

    def step(self, inputs: WorldInputs, meanwhile: Callable[[], object] | None = None) -> WorldOutputs:
        """A whole step. `meanwhile` is called between its two halves."""
        self.begin_step(inputs)
        if meanwhile:
            meanwhile()
        return self.collect_step().outputs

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
