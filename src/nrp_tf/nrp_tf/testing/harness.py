"""Feeds TFs messages and readings, and shows what they do."""

from __future__ import annotations

import dataclasses
import math
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nrp_core.errors import BadInput, suggestion
from nrp_core.files.settings import Setting
from nrp_core.files.text import read_source
from nrp_core.files.yaml_file import read_yaml
from nrp_core.functions.placement import merge_wirings
from nrp_core.functions.port import FunctionFile, FunctionInputs, FunctionOutputs, FunctionsSpec
from nrp_core.messages import Message, TopicUse
from nrp_core.time import to_ms, to_seconds
from nrp_core.world.edits import WorldEdit
from nrp_core.world.port import WorldInfo
from nrp_core.world_state import Contact, Pose, WorldState
from nrp_ros.convert import from_ros, to_ros, type_name
from nrp_tf.language.topics import Topic, is_message_class
from nrp_tf.running.runner import FunctionRunner
from nrp_tf.testing.stand_in_brain import StandInBrain, brain_info

_File = str | os.PathLike[str]


class Harness:
    """Loads TF files afresh and runs them as an experiment would, with the same checks.

    `brain` gives each population's size, `projections` each projection's, and `brain_values` the brain file's
    other variables. `experiment` is an experiment file to take the step, seed, parameters and connections
    from; the arguments override it. `topics` gives the types of topics that TFs name without one.

    A device is named 'tf.parameter', or by either half where that is enough.
    """

    def __init__(
        self,
        *files: _File,
        experiment: _File | None = None,
        brain: Mapping[str, Any] | None = None,
        projections: Mapping[str, int] | None = None,
        brain_values: Mapping[str, Any] | None = None,
        parameters: Mapping[str, Any] | None = None,
        topics: Mapping[str, type] | None = None,
        step: float | None = None,
        seed: int | None = None,
    ) -> None:
        given = {"step": step, "seed": seed}
        settings = {"step": Setting.of("step", 0.02), "seed": Setting.of("seed", 0)} | _settings(experiment)
        settings |= {key: Setting.of(key, value) for key, value in given.items() if value is not None}
        values = {**settings.get("parameters", Setting.of("", {})).data(), **(parameters or {})}
        typed = tuple(
            TopicUse(Topic(name).name, (type_name(kind),), "") for name, kind in (topics or {}).items()
        )
        spec = FunctionsSpec(
            tuple(FunctionFile(read_source(Path(file).absolute())) for file in files),
            settings["step"].duration_ns(),
            settings["seed"].integer(0),
            brain_info(brain or {}, projections or {}, brain_values or {}),
            WorldInfo(typed, typed),
            tuple(settings.get("connections", Setting("", None)).items()),
            values,
        )
        self._runner = FunctionRunner()
        self._brain = StandInBrain()
        self._sent: dict[str, list[Message]] = {}
        self._rows: dict[str, list[Any]] = {}
        self._arriving: list[Message] = []
        self._bodies: dict[str, list[float]] = {}
        self._contacts: tuple[Contact, ...] = ()
        self._time_ns = 0
        self.metrics: dict[str, Any] = {}
        self.edits: list[WorldEdit] = []
        self.log: list[str] = []
        self.robot_resets = 0
        self._load(spec)

    @property
    def time(self) -> float:
        """In seconds: the `t` of the last step."""
        return to_seconds(self._time_ns)

    def publish(self, topic: str, message: Any) -> None:
        """The message arrives in the next step."""
        types = _entry(self._read, Topic(topic).name, "reads")
        kind: type = type(message)
        if not is_message_class(kind) or type_name(kind) not in types:
            raise BadInput(f"{topic} is read as {types[0]}, but was given a {kind.__name__}.")
        self._arriving.append(from_ros(Topic(topic).name, message))

    def set_reading(self, device: str, **values: ArrayLike) -> None:
        """What a sink reads from now on, as `voltage=0.02`. Until then it reads 0."""
        self._brain.set_reading(device, values)

    def add_spikes(self, device: str, indices: ArrayLike, times_ms: ArrayLike | None = None) -> None:
        """Spikes for a recorder in the next step: at its end, or at `times_ms` of the experiment's time."""
        end_ms = to_ms(self._time_ns + self._spec.step_ns)
        self._brain.add_spikes(device, indices, end_ms if times_ms is None else times_ms)

    def set_pose(self, name: str, pose: Sequence[float], velocity: Sequence[float] = (0,) * 6) -> None:
        """Puts a model or 'model::link' in the world. `velocity` is linear, then angular."""
        x, y, z, *angles = Pose(*pose)
        self._bodies[name] = [x, y, z, *_quaternion(*angles), *(*velocity, 0, 0, 0)[:6]]

    def set_contacts(self, *pairs: tuple[str, str]) -> None:
        """The pairs of models or links that touch from now on."""
        self._contacts = tuple(Contact(first, second, (0.0, 0.0, 0.0), 1.0) for first, second in pairs)

    def set_parameters(self, **values: Any) -> None:
        """As a live change would: files that read one of them while loading are run again."""
        for name in values:
            _entry(self._spec.parameters, name, "has the parameter")
        self._load(dataclasses.replace(self._spec, parameters=self._spec.parameters | values))

    def step(self, count: int = 1) -> None:
        """Raises `nrp_core.Fault` if a TF fails. What one TF publishes reaches the others a step later."""
        for _ in range(count):
            self._time_ns += self._spec.step_ns
            rows = np.array(list(self._bodies.values()), float).reshape(-1, 13)
            world = WorldState(tuple(self._bodies), rows, self._contacts)
            inputs = FunctionInputs(self._time_ns, self._brain.readings(), tuple(self._arriving), world)
            outputs = self._runner.step(inputs)
            self._keep(outputs)
            if outputs.failures:
                raise outputs.failures[0].fault()

    def sent(self, topic: str) -> list[Any]:
        """All messages that TFs have published on the topic."""
        return [to_ros(message) for message in _entry(self._sent, Topic(topic).name, "publishes")]

    def last(self, topic: str) -> Any:
        """The latest of them, or None."""
        messages = _entry(self._sent, Topic(topic).name, "publishes")
        return to_ros(messages[-1]) if messages else None

    def source(self, device: str) -> Any:
        """A source's attributes as the brain would now have them, as in `source("left").rate`."""
        return SimpleNamespace(**self._brain.source(device))

    def injected(self, device: str) -> list[tuple[int, float]]:
        """All spikes of an injector: the neuron's index, and the experiment's time in ms."""
        return self._brain.injected(device)

    def rows(self, filename: str) -> list[tuple[Any, ...]]:
        """All rows of a CSV recorder."""
        return list(_entry(self._rows, filename, "records"))

    def _load(self, spec: FunctionsSpec) -> None:
        wiring = merge_wirings(spec, [self._runner.prepare(spec, keep_state=True)])
        self._runner.commit()
        self._spec, functions = spec, wiring.functions
        self.warnings: tuple[str, ...] = wiring.warnings
        self._brain.attach([device for function in functions for device in function.devices])
        self._read = {use.topic: use.types for function in functions for use in function.reads}
        self._sent = {use.topic: [] for function in functions for use in function.writes} | self._sent
        self._rows = {table.filename: [] for function in functions for table in function.tables} | self._rows

    def _keep(self, outputs: FunctionOutputs) -> None:
        self._brain.apply(outputs.stimuli, to_ms(self._time_ns))
        self._arriving = list(outputs.messages)
        for message in outputs.messages:
            self._sent[message.topic].append(message)
        for table in outputs.rows:
            self._rows[table.filename] += table.rows
        self.metrics |= outputs.metrics
        self.edits += [request.edit for request in outputs.edits]
        self.log += [line.text for line in outputs.log]
        self.robot_resets += len(outputs.resets)


def _settings(experiment: _File | None) -> dict[str, Setting]:
    if experiment is None:
        return {}
    path = Path(experiment).absolute()
    entries = read_yaml(path / "experiment.yaml" if path.is_dir() else path).entries()
    return {key.strip().lower(): setting for key, setting in entries.items() if setting.value is not None}


def _entry(known: Mapping[str, Any], name: str, verb: str) -> Any:
    if name not in known:
        raise BadInput(f"no transfer function {verb} '{name}'. {suggestion(name, known)}")
    return known[name]


def _quaternion(roll: float, pitch: float, yaw: float) -> tuple[float, ...]:
    (cr, sr), (cp, sp), (cy, sy) = ((math.cos(a / 2), math.sin(a / 2)) for a in (roll, pitch, yaw))
    return (
        sr * cp * cy - cr * sp * sy,
        cr * sp * cy + sr * cp * sy,
        cr * cp * sy - sr * sp * cy,
        cr * cp * cy + sr * sp * sy,
    )
