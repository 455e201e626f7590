"""Values that last from step to step: variables, metrics and random generators."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from nrp_core.errors import BadInput
from nrp_core.functions.port import SharedState
from nrp_core.seeds import generator
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite, Handle
from nrp_tf.binding.outbox import Outbox

_NOTHING: Any = object()


class Variable(Handle):
    """A variable or a metric."""

    __slots__ = ()
    _called = "a variable"
    _binding: VariableBinding

    @property
    def value(self) -> Any:
        return self._binding.cell.value

    @value.setter
    def value(self, value: Any) -> None:
        self._binding.assign(value)


class _Cell:
    def __init__(self, value: Any) -> None:
        self.value = value


class VariableBinding(Binding):
    def __init__(self, site: BindingSite, initial: Any, global_key: str | None = None) -> None:
        self.cell = _Cell(initial)
        self._key = global_key
        self._before = _NOTHING
        self.handle = Variable(self)
        if global_key is not None:
            self.cell = site.global_variables.setdefault(global_key, self.cell)
            what = f"the global variable '{global_key}'"
            site.needs.shared.append(SharedState(what, "pass the value on a topic"))

    def assign(self, value: Any) -> None:
        if self._before is _NOTHING:
            scope.running("a variable").touched.append(self)
            self._before = self.cell.value
        self.cell.value = value

    def flush(self, outbox: Outbox) -> None:
        self._before = _NOTHING

    def undo(self) -> None:
        if self._before is not _NOTHING:
            self.cell.value, self._before = self._before, _NOTHING

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        binding = earlier.get(parameter)
        if same_text and isinstance(binding, VariableBinding) and binding._key == self._key:
            self.cell.value = binding.cell.value
            binding.cell = self.cell


class MetricBinding(VariableBinding):
    def __init__(self, site: BindingSite, initial: Any, name: str) -> None:
        super().__init__(site, initial)
        self._name = name
        self._reported = _NOTHING
        self._checked = self._as_json(initial)
        site.needs.metrics.append(name)

    def assign(self, value: Any) -> None:
        self._as_json(value)  # here, so that the error has the user's line
        super().assign(value)

    def pending(self) -> bool:
        return True

    def settle(self) -> None:
        self._checked = self._as_json(self.cell.value)

    def flush(self, outbox: Outbox) -> None:
        self._before = _NOTHING
        if self._checked != self._reported or type(self._checked) is not type(self._reported):
            outbox.metrics[self._name] = self._reported = self._checked

    def finish(self) -> None:
        # A list or a dict can change without an assignment, so it is looked at after every run.
        if self._reported is _NOTHING or isinstance(self._reported, list | dict):
            scope.running("a metric").touched.append(self)

    def _as_json(self, value: Any) -> Any:
        if isinstance(value, np.ndarray | np.generic):
            value = value.tolist()
        if (
            value is None
            or type(value) in (bool, int, str)
            or (type(value) is float and math.isfinite(value))
        ):
            return value
        if isinstance(value, list | tuple):
            return [self._as_json(entry) for entry in value]
        if isinstance(value, dict) and all(isinstance(key, str) for key in value):
            return {str(key): self._as_json(entry) for key, entry in value.items()}
        raise BadInput(
            f"the metric '{self._name}' cannot hold {reprlib.repr(value)}. Use finite numbers, text, True, "
            "False, None for 'no value', and lists of these or dicts with text keys."
        )


class RandomBinding(Binding):
    def __init__(self, site: BindingSite) -> None:
        self.handle = generator(site.spec.seed, "tf generator", site.function, site.parameter)

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        if same_text and isinstance(binding := earlier.get(parameter), RandomBinding):
            self.handle = binding.handle
