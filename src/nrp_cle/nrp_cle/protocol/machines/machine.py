"""One state-machine file: loading it, and giving it its turn."""

from __future__ import annotations

import functools
import logging
import sys
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

import smach

from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.protocol.context import ProtocolContext
from nrp_cle.protocol.machines.concurrence import execute_in_lock_step
from nrp_cle.protocol.machines.fiber import Fiber
from nrp_cle.protocol.machines.nrp3_host import MachineHost
from nrp_cle.protocol.machines.state_base import PREEMPTED, ReadyMade
from nrp_cle.protocol.needs import ProtocolNeeds
from nrp_core.errors import BadInput, Fault, Location, NrpError, blame
from nrp_core.files.neighbours import neighbours
from nrp_core.files.text import SourceFile
from nrp_core.parameters import using_parameters
from nrp_core.seeds import GlobalRandom
from nrp_tf.nrp3.host import hosting

_SMACH_ERRORS = (smach.InvalidStateError, smach.InvalidTransitionError, smach.InvalidUserCodeError)
_MODULE_NAME = "__state_machine__"


class Machine:
    def __init__(self, source: SourceFile, experiment: Experiment, seed: int) -> None:
        self.source = source
        self.name = Path(source.path).name
        self._random = GlobalRandom(seed, "state machine", self.name, python="random" in source.text)
        inside = Path(source.path).is_relative_to(experiment.folder)  # a replay runs from a copy
        self._key = Paths(experiment.folder).name_of(source.path) if inside else self.name
        self._fiber: Fiber | None = None
        self._host = MachineHost(self.name)
        # All that SMACH logs as an error it also raises, and the rest is chatter.
        smach.set_loggers(*[logging.getLogger("nrp.smach").debug] * 4)
        with (
            neighbours(Path(source.path).parent),
            using_parameters(experiment.parameters) as read,
            self._random,
            hosting(self._host),
        ):
            self._root = _find_root(_execute(source), source)
        self._built_from = {name: experiment.parameters.get(name) for name in read}
        _prepare(self._root, source)

    def suits(self, parameters: dict[str, Any]) -> bool:
        """Whether the parameters that the file read while loading are still as they were."""
        return all(parameters.get(name) == value for name, value in self._built_from.items())

    def declare(self, needs: ProtocolNeeds) -> None:
        self._host.declare(needs)
        states = [state for state in dict.fromkeys(_walk(self._root)) if isinstance(state, ReadyMade)]
        for index, state in enumerate(states):
            try:
                state.declare(needs, f"{self._key}:{index}")
            except BadInput as error:
                raise BadInput(f"{type(state).__name__}: {error.message}", state.where) from None

    def advance(self, context: ProtocolContext) -> list[NrpError]:
        """Runs it until it waits. One that has raised stays as it is until it is replaced or reset."""
        fiber = self._fiber = self._fiber or Fiber(context, self._root, self._root.execute)
        if fiber.done:
            self._host.send_efforts()
            return []
        with self._random, hosting(self._host):
            try:
                self._host.begin_turn(context)
            except Exception as error:
                return [blame(error, Fault, self._title(None), self.source.path)]
            fiber.resume()
            self._host.send_efforts()
        return [self._explain(fiber, fiber.error)] if fiber.error else []

    def whereabouts(self) -> tuple[str, int | None]:
        """For a machine that will not yield: what to call it, and the thread that is stuck."""
        fiber = self._fiber.innermost() if self._fiber else None
        return self._title(fiber), fiber.thread.ident if fiber else None

    def close(self) -> None:
        if self._fiber:
            self._fiber.cancel()

    def _title(self, fiber: Fiber | None) -> str:
        labels = "/".join(fiber.active()[0]) if fiber else ""
        return f"state machine {self.name}" + (f", state {labels}" if labels else "")

    def _explain(self, fiber: Fiber, error: BaseException) -> NrpError:
        while isinstance(error, smach.InvalidUserCodeError) and error.__context__:
            error = error.__context__
        if isinstance(error, _SMACH_ERRORS):
            error = Fault(_plain(error))
        return blame(error, Fault, self._title(fiber), self.source.path)


def _execute(source: SourceFile) -> dict[str, Any]:
    module = sys.modules[_MODULE_NAME] = ModuleType(_MODULE_NAME)  # dataclasses look their module up there
    module.__file__ = source.path
    try:
        exec(compile(source.text, source.path, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        blamed = blame(error, BadInput, file=source.path)
        raise BadInput(_plain(error), blamed.where) if isinstance(error, _SMACH_ERRORS) else blamed from None
    finally:
        del sys.modules[_MODULE_NAME]
        while smach.Container._construction_stack:  # SMACH leaves open, and locked, a `with` that raised
            smach.Container._construction_stack.pop()
            smach.Container._construction_lock.release()
    return vars(module)


def _find_root(variables: dict[str, Any], source: SourceFile) -> Any:
    for name in ("sm", "state_machine"):
        if isinstance(variables.get(name), smach.Container):
            return variables[name]
    raise BadInput(
        "the file has no state machine. Make one at its top level: sm = smach.StateMachine(outcomes=[...])",
        Location(source.path),
    )


def _walk(state: Any) -> Iterator[Any]:
    """ChildProcesses before their container."""
    if isinstance(state, smach.Container):
        for child in state.get_children().values():
            yield from _walk(child)
    yield state


def _prepare(root: Any, source: SourceFile) -> None:
    for container in (state for state in _walk(root) if isinstance(state, smach.Container)):
        if isinstance(container, smach.Concurrence):
            container.execute = functools.partial(execute_in_lock_step, container)
        elif isinstance(container, smach.StateMachine):
            _pass_preemption_up(container)
        try:
            container.check_consistency()
        except (*_SMACH_ERRORS, KeyError) as error:
            text = _plain(error)
            lines = source.text.split("\n")
            labels = [label for label in container.get_children() if f"State '{label}'" in text]
            line = next(
                (n for n, row in enumerate(lines, 1) if labels and _adds(row, labels[0], lines[n - 2])), 0
            )
            cure = "Send each outcome to a state, or to an outcome of the container."
            raise BadInput(f"{text}. {cure}", Location(source.path, line)) from None


def _adds(line: str, label: str, line_before: str) -> bool:
    text = (line_before.rstrip() if line_before.rstrip().endswith("(") else "") + line.strip()
    return f'add("{label}"' in text.replace("'", '"')


def _pass_preemption_up(container: Any) -> None:
    """So that a machine need not route 'preempted' from each of its waiting states."""
    for label, child in container.get_children().items():
        if PREEMPTED in child.get_registered_outcomes() and not container._transitions[label].get(PREEMPTED):
            container._transitions[label][PREEMPTED] = None
            container.register_outcomes([PREEMPTED])


def _plain(error: BaseException) -> str:
    return " ".join(str(error).split())
