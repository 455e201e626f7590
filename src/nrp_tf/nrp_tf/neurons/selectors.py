"""`nrp.brain`: paths into the brain file, which are followed once there is a brain."""

from __future__ import annotations

import inspect
import operator
import reprlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from nrp_core.brain.port import Opaque
from nrp_core.errors import BadInput, suggestion
from nrp_tf.neurons.population import BrainRoot, Population

_Operator = Callable[[Any, Any], "Selector"]


def _binary(apply: Callable[[Any, Any], Any], sign: str) -> _Operator:
    return lambda left, right: Selector(
        f"({left!r} {sign} {right!r})", lambda: apply(resolved(left), resolved(right))
    )


def _reflected(apply: Callable[[Any, Any], Any], sign: str) -> _Operator:
    return lambda right, left: _binary(apply, sign)(left, right)


class Selector:
    """A path such as `nrp.brain.sensors[0:3]`. Attributes, indexing and operators give longer paths."""

    __slots__ = ("_follow", "_text")
    __array_ufunc__ = None  # so that `array * path` is a path

    def __init__(self, text: str, follow: Callable[[], Any]) -> None:
        self._text = text
        self._follow = follow

    def __getattr__(self, name: str) -> Selector:
        if name.startswith("_"):
            raise AttributeError(name)
        return Selector(f"{self._text}.{name}", lambda: getattr(self._follow(), name))

    def __getitem__(self, index: Any) -> Selector:
        return Selector(f"{self._text}[{_spelt(index)}]", lambda: _entry(self._follow(), resolved(index)))

    def __neg__(self) -> Selector:
        return Selector(f"-{self._text}", lambda: -self._follow())

    __add__, __radd__ = _binary(operator.add, "+"), _reflected(operator.add, "+")
    __sub__, __rsub__ = _binary(operator.sub, "-"), _reflected(operator.sub, "-")
    __mul__, __rmul__ = _binary(operator.mul, "*"), _reflected(operator.mul, "*")
    __truediv__, __rtruediv__ = _binary(operator.truediv, "/"), _reflected(operator.truediv, "/")
    __floordiv__, __rfloordiv__ = _binary(operator.floordiv, "//"), _reflected(operator.floordiv, "//")
    __mod__, __rmod__ = _binary(operator.mod, "%"), _reflected(operator.mod, "%")
    __and__, __rand__ = _binary(operator.and_, "&"), _reflected(operator.and_, "&")
    __or__, __ror__ = _binary(operator.or_, "|"), _reflected(operator.or_, "|")
    __xor__, __rxor__ = _binary(operator.xor, "^"), _reflected(operator.xor, "^")
    __lt__, __le__ = _binary(operator.lt, "<"), _binary(operator.le, "<=")
    __gt__, __ge__ = _binary(operator.gt, ">"), _binary(operator.ge, ">=")
    __eq__, __ne__ = _binary(operator.eq, "=="), _binary(operator.ne, "!=")  # type: ignore[assignment]

    # Where Python needs the value itself, the path is followed at once.
    def __len__(self) -> int:
        return len(resolved(self))

    def __iter__(self) -> Iterator[Any]:
        yield from resolved(self)

    def __bool__(self) -> bool:
        return bool(resolved(self))

    def __index__(self) -> int:
        return operator.index(resolved(self))

    def __float__(self) -> float:
        return float(resolved(self))

    def __repr__(self) -> str:
        return self._text


class _Computed(Selector):
    """Calls a user's function."""

    __slots__ = ()


class _BadPath(BadInput):
    pass


brain = Selector("nrp.brain", BrainRoot)


def map_neurons(neuron_range: Iterable[Any] | int | Selector, mapping: Callable[[Any], Any]) -> Selector:
    """The flat list of `mapping(i)` for each `i`: a group with one device for each entry."""

    def follow() -> list[Any]:
        items = resolved(given)
        return _flat(resolved(mapping(item)) for item in (range(items) if isinstance(items, int) else items))

    given = list(neuron_range) if isinstance(neuron_range, Iterator) else neuron_range
    return _Computed("nrp.map_neurons(...)", follow)


def each(population: Selector | Population) -> Selector:
    """A group with one device for each neuron of `population`."""
    return Selector(f"nrp.each({population!r})", lambda: list(resolved(population)))


def chain_neurons(*selectors: Any) -> Selector:
    """The selections, one after the other, as one flat list."""
    return Selector("nrp.chain_neurons(...)", lambda: _flat(map(resolved, selectors)))


def nrange(start: int | Selector, stop: int | Selector, step: int | Selector | None = None) -> Selector:
    """A `range` whose limits may be paths."""
    return Selector("nrp.nrange(...)", lambda: range(*resolved([start, stop, 1 if step is None else step])))


def resolve(fun: Callable[..., Any]) -> Selector:
    """What `fun()` or `fun(brain)` returns. A second parameter, once the brain adapter, is given None."""
    count = len(inspect.signature(fun).parameters)
    return _Computed("nrp.resolve(...)", lambda: resolved(fun(*(BrainRoot(), None)[:count])))


def resolved(value: Any) -> Any:
    """`value` with every path in it followed. What holds no path is returned as it is, not copied."""
    if isinstance(value, Selector):
        return _followed(value)
    if isinstance(value, slice):
        return slice(*resolved([value.start, value.stop, value.step]))
    if type(value) in (list, tuple):
        entries = [resolved(entry) for entry in value]
        return value if all(map(operator.is_, entries, value)) else type(value)(entries)
    if type(value) is dict:
        values = list(value.values())
        entries = resolved(values)
        return value if entries is values else dict(zip(value, entries, strict=True))
    return value


def _followed(path: Selector) -> Any:
    try:
        return path._follow()
    except BadInput as error:
        if isinstance(error, _BadPath):  # an inner path has named itself
            raise
        raise _BadPath(f"{path!r}: {error.message}", error.where) from None
    except (AttributeError, TypeError) as error:
        if isinstance(path, _Computed):
            raise  # the user's own function, whose line is the better place
        raise _BadPath(f"{path!r}: {error}.") from None


def _entry(container: Any, index: Any) -> Any:
    if isinstance(container, BrainRoot):
        return getattr(container, str(index))
    try:
        entry = container[index]
    except KeyError:
        raise BadInput(f"there is no key {index!r}. {suggestion(str(index), map(str, container))}") from None
    except (IndexError, TypeError) as error:
        raise BadInput(f"cannot take [{_spelt(index)}] of {reprlib.repr(container)}: {error}.") from None
    if isinstance(entry, Opaque):
        raise BadInput(entry.limit())
    return entry


def _flat(items: Iterable[Any]) -> list[Any]:
    return [entry for item in items for entry in (_flat(item) if isinstance(item, list | tuple) else [item])]


def _spelt(index: Any) -> str:
    if not isinstance(index, slice):
        return reprlib.repr(index)
    parts = (index.start, index.stop) if index.step is None else (index.start, index.stop, index.step)
    return ":".join("" if part is None else repr(part) for part in parts)
