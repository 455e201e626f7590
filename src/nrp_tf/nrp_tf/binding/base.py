"""A mapped parameter has two halves: the handle that the TF gets, and the binding that the runner works."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from nrp_core.brain.port import DeviceSpec
from nrp_core.errors import BadInput, Location, suggestion
from nrp_core.functions.port import CsvRows, FunctionsSpec, SharedState
from nrp_core.messages import TopicUse
from nrp_tf.binding.outbox import Outbox


class UnknownName(BadInput, AttributeError):
    """Also an AttributeError, so that `hasattr` and `copy` work."""


class Handle:
    """Refuses attributes that its class does not have, so that a misspelt one cannot pass unseen."""

    __slots__ = ("_binding",)
    _called: ClassVar[str]  # for messages, as 'a subscriber'
    _binding: Any

    def __init__(self, binding: Any) -> None:
        object.__setattr__(self, "_binding", binding)

    if not TYPE_CHECKING:  # or editors would accept any name

        def __getattr__(self, name):
            raise unknown_attribute(type(self), name)

        def __setattr__(self, name, value):
            setter = getattr(getattr(type(self), name, None), "fset", None)
            if setter is None:
                raise unwritable_attribute(type(self), name)
            setter(self, value)


def unknown_attribute(handle: type[Handle], name: str) -> UnknownName:
    public = [known for known in dir(handle) if not known.startswith("_")]
    return UnknownName(f"{handle._called} has no attribute '{name}'. {suggestion(name, public)}")


def unwritable_attribute(handle: type[Handle], name: str) -> UnknownName:
    if not hasattr(handle, name):
        return unknown_attribute(handle, name)
    writable = [known for known in dir(handle) if getattr(getattr(handle, known, None), "fset", None)]
    others = f"What can be set: {', '.join(writable)}." if writable else "Remove the assignment."
    return UnknownName(f"'{name}' of {handle._called} cannot be set. {others}")


@dataclass
class Needs:
    """What one TF asks of the rest of the experiment. Its bindings fill this in."""

    reads: list[TopicUse] = field(default_factory=list)
    writes: list[TopicUse] = field(default_factory=list)
    devices: list[DeviceSpec] = field(default_factory=list)
    metrics: list[str] = field(default_factory=list)
    shared: list[SharedState] = field(default_factory=list)
    tables: list[CsvRows] = field(default_factory=list)
    world: bool = False
    contacts: bool = False  # whatever the TF's own text does with the world


@dataclass(frozen=True)
class BindingSite:
    """Where a binding is made."""

    spec: FunctionsSpec
    function: str
    parameter: str
    where: Location
    needs: Needs
    global_variables: dict[str, Any]  # of this node, by key


class Binding:
    """Does nothing at each of the moments that a binding can act on."""

    handle: Any = None
    parts: Sequence[Binding] = ()  # the bindings that it is made of

    def triggered(self) -> bool:
        """Whether there is news for a TF that has this parameter as a trigger."""
        return False

    def observe(self) -> None:
        """In every step, whether or not the TF is due."""

    def settle(self) -> None:
        """If touched, after the TF has returned. Raises BadInput for what must not leave."""

    def flush(self, outbox: Outbox) -> None:
        """If touched, once every binding has settled."""

    def undo(self) -> None:
        """If touched, after the TF has failed."""

    def finish(self) -> None:
        """After each run of the TF, however it ended."""

    def pending(self) -> bool:
        """Whether it counts as touched in the first step after a commit."""
        return False

    def continues(self, other: Binding | None) -> bool:
        """Whether the brain will take this for the device that `other` had."""
        return False

    def adopt(self, parameter: str, earlier: Mapping[str, Binding], same_text: bool) -> None:
        """Takes over from the bindings of the TF that this one replaces.

        State is shared with them, not copied: a variable that is kept may still hold an earlier handle.
        """

    def forget(self, scope: str) -> None:
        """As `Functions.forget`."""
