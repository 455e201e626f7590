"""A TF joined to an experiment: its bindings, when it is due, and one run of it."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from nrp_core import parameters
from nrp_core.errors import BadInput, Fault, blame, suggestion
from nrp_core.functions.port import Failure, FunctionInfo, FunctionInputs, FunctionsSpec, LogLine, SharedState
from nrp_core.time import NS_PER_S
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite, Needs
from nrp_tf.binding.declaration import RESULT, Kind, TransferFunction, check_signature
from nrp_tf.binding.outbox import Outbox
from nrp_tf.binding.scope import Scope


@dataclass(frozen=True)
class Origin:
    """What is known of a TF from the file or the connection that it came from."""

    node: str
    position: int
    text: str  # of the TF alone
    uses_random: bool = False
    shared: tuple[SharedState, ...] = ()


class BoundFunction:
    def __init__(
        self,
        declared: TransferFunction,
        origin: Origin,
        spec: FunctionsSpec,
        global_variables: dict[str, Any],
    ) -> None:
        self.declared, self.name = declared, declared.name
        self.label = f"tf: {self.name}"  # in a profile
        self.notes: list[LogLine] = []  # for the next step's log
        self._text = origin.text
        self._kind = declared.kind or Kind(declared.mappings[-1].implied_kind, declared.where)
        self.scope = Scope(spec, self.name, "tf", uses_random=origin.uses_random)
        self.scope.period_ns = _period_ns(self._kind, spec.step_ns)
        self._last_run_ns: int | None = None
        check_signature(declared)
        needs = Needs()
        with self.scope.entered():
            self.bindings = dict(self._make_bindings(needs, global_variables))
        self._triggers = self._trigger_bindings()
        self._observers = _acting_on("observe", self.bindings.values())
        self._finishers = _acting_on("finish", self.bindings.values())
        self._result: Any = self.bindings.get(RESULT)
        self._call = functools.partial(self.declared.function, **self.handles)
        enabled = self.name not in spec.disabled
        self.info = FunctionInfo(
            self.name,
            self._kind.name,
            declared.where,
            origin.node,
            enabled,
            tuple(needs.reads),
            tuple(needs.writes),
            tuple(needs.devices) if enabled else (),
            tuple(needs.metrics),
            needs.world,
            origin.position,
            (*needs.shared, *origin.shared),
            tuple(needs.tables),
            needs.contacts,
        )

    @property
    def handles(self) -> dict[str, Any]:
        return {name: binding.handle for name, binding in self.bindings.items() if name != RESULT}

    def start(self, earlier: BoundFunction | None) -> None:
        """At a commit. `earlier` is the TF of the same name whose state may be kept."""
        if earlier:
            same_text = earlier._text == self._text
            for parameter, binding in self.bindings.items():
                binding.adopt(parameter, earlier.bindings, same_text)
            self._call = functools.partial(self.declared.function, **self.handles)
            if same_text:
                self._last_run_ns = earlier._last_run_ns
                self.scope.camera = earlier.scope.camera
                earlier.scope.random.python = self.scope.random.python
                self.scope.random = earlier.scope.random
        self._touch_pending()

    def forget(self, what: Literal["messages", "devices"]) -> None:
        try:
            with self.scope.entered():
                for binding in self.bindings.values():
                    binding.forget(what)
        except Exception as error:  # from a custom device
            raise blame(error, Fault, self.name, self.declared.where.file) from None

    def step(self, inputs: FunctionInputs, outbox: Outbox) -> None:
        """The caller puts back the active scope and the parameters."""
        scope.active = here = self.scope
        here.inputs, here.outbox = inputs, outbox
        if self.notes:
            outbox.log += self.notes
            self.notes.clear()
        for binding in self._observers:
            binding.observe()
        due = self._due(inputs.time_ns)
        if not due and not here.touched:
            return
        try:
            if due:
                self._run(inputs.time_ns)
            for binding in here.touched:
                binding.settle()
        except (Exception, SystemExit) as error:
            self._fail(error, outbox)
        else:
            for binding in here.touched:
                binding.flush(outbox)
            here.touched.clear()
        if due:
            for binding in self._finishers:
                binding.finish()

    def _due(self, time_ns: int) -> bool:
        last = self._last_run_ns
        if last is not None and last <= time_ns < last + self._kind.gap_ns:
            return False
        return self._triggers is None or any(binding.triggered() for binding in self._triggers)

    def _run(self, time_ns: int) -> None:
        here, self._last_run_ns = self.scope, time_ns
        parameters.set_parameters(here.parameters)
        with here.random:
            result = self._call(time_ns / NS_PER_S)
            if result is not None and self._result:
                self._result.send(result)

    def _fail(self, error: BaseException, outbox: Outbox) -> None:
        for binding in reversed(self.scope.touched):
            binding.undo()
        self._touch_pending()
        outbox.retract()
        blamed = blame(error, Fault, self.name, self.declared.where.file)
        where = blamed.where if blamed.where and blamed.where.line else self.declared.where
        outbox.failures.append(Failure(blamed.message + _cure(error), where, blamed.trace))

    def _touch_pending(self) -> None:
        self.scope.touched = [binding for binding in _with_parts(self.bindings.values()) if binding.pending()]

    def _make_bindings(self, needs: Needs, global_variables: dict[str, Any]) -> Iterator[tuple[str, Binding]]:
        for mapping in self.declared.mappings:
            name = "monitor" if mapping.parameter == RESULT else mapping.parameter
            site = BindingSite(self.scope.spec, self.name, name, mapping.where, needs, global_variables)
            try:
                binding = mapping.make(site)
            except (Exception, SystemExit) as error:
                blamed = blame(error, BadInput, self.name)
                raise BadInput(blamed.message, blamed.where or mapping.where, blamed.trace) from None
            yield mapping.parameter, binding

    def _trigger_bindings(self) -> list[Binding] | None:
        """None if the TF runs in every step."""
        able = {
            name: binding for name, binding in self.bindings.items() if _acting_on("triggered", [binding])
        }
        for name in self._kind.triggers:
            if name != "t" and name not in able:
                raise BadInput(
                    f"{self.name}: '{name}' is no trigger: only t, a subscriber or a spike recorder is. "
                    + suggestion(name, ["t", *able.keys() - {RESULT}]),
                    self._kind.where,
                )
        return None if "t" in self._kind.triggers else [able[name] for name in self._kind.triggers]


def _period_ns(kind: Kind, step_ns: int) -> int | None:
    return max(1, -(-kind.gap_ns // step_ns)) * step_ns if "t" in kind.triggers else None


def _with_parts(bindings: Iterable[Binding]) -> Iterator[Binding]:
    for binding in bindings:
        yield binding
        yield from _with_parts(binding.parts)


def _acting_on(moment: str, bindings: Iterable[Binding]) -> list[Binding]:
    """So that a step calls only those that have something to do."""
    return [
        binding
        for binding in _with_parts(bindings)
        if getattr(type(binding), moment) is not getattr(Binding, moment)
    ]


def _cure(error: BaseException) -> str:
    if isinstance(error, AttributeError) and "'NoneType' object" in str(error):
        return ". If this is a subscriber's value, it is None until a message arrives: test for that first."
    return ""
