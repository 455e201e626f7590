"""The brain file's objects, as TFs see them."""

from __future__ import annotations

import reprlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_core.brain.port import Neurons, Opaque
from nrp_core.errors import BadInput, suggestion
from nrp_tf.binding import scope
from nrp_tf.binding.base import Handle, UnknownName


class Population(Handle):
    """A population or a view of one. Indexing gives a view, and `+` joins two."""

    __slots__ = ()
    _called = "a population, outside the brain file,"
    _binding: Neurons

    @property
    def size(self) -> int:
        return len(self._binding.ids)

    @property
    def label(self) -> str:
        return self._binding.label

    @property
    def ids(self) -> NDArray[np.int64]:
        """NEST's ids of its neurons."""
        return self._binding.ids.copy()

    def __len__(self) -> int:
        return len(self._binding.ids)

    def __iter__(self) -> Iterator[Population]:
        ids, label = self._binding.ids, self._binding.label
        return (Population(Neurons(ids[index : index + 1], label)) for index in range(len(ids)))

    def __getitem__(self, index: Any) -> Population:
        chosen = index if isinstance(index, slice) else np.asarray(index).reshape(-1)
        try:
            return Population(Neurons(self._binding.ids[chosen], self.label))
        except (IndexError, TypeError, ValueError):
            raise BadInput(
                f"'{self.label}' has {self.size} neurons, so {reprlib.repr(index)} does not select from it. "
                f"Use whole numbers from 0 to {self.size - 1}, a slice, or a list of such numbers."
            ) from None

    def __add__(self, other: Population) -> Population:
        if not isinstance(other, Population):
            return NotImplemented
        ids = np.concatenate([self._binding.ids, other._binding.ids])
        return Population(Neurons(ids, f"{self.label}+{other.label}"))

    def __repr__(self) -> str:
        return f"<{self.size} neurons of '{self.label}'>"


class BrainRoot:
    """The brain file's variables and the experiment's population labels, by attribute."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        objects = _objects()
        if name not in objects:
            populations = [key for key, value in objects.items() if isinstance(value, Neurons)]
            near = suggestion(name, objects)
            hint = near if near.startswith("Did") or not populations else suggestion(name, populations)
            raise UnknownName(f"the brain has no population or variable '{name}'. {hint}")
        if isinstance(objects[name], Opaque):
            raise BadInput(objects[name].limit())
        return _shown(objects[name])

    def __dir__(self) -> list[str]:
        return list(_objects())


def neurons_of(population: Population) -> Neurons:
    return population._binding


def _objects() -> dict[str, Any]:
    here = scope.current("the brain")
    here.read_brain = True
    if here.spec.brain is None:
        raise BadInput("the experiment has no brain. Add one under 'brain' in the experiment file.")
    return here.spec.brain.objects


def _shown(value: Any) -> Any:
    """A copy or a read-only view, so that nothing passes from one TF to another through the brain's data."""
    if isinstance(value, Neurons):
        return Population(value)
    if isinstance(value, list | tuple):
        return type(value)(map(_shown, value))
    if isinstance(value, dict):
        return {key: _shown(entry) for key, entry in value.items()}
    if isinstance(value, np.ndarray):
        value = value.view()
        value.flags.writeable = False
    return value
