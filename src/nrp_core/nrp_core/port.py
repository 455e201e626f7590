"""How all three ports are stepped: begin a step, then collect it."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from time import perf_counter
from typing import Generic, Protocol, TypeVar

Inputs = TypeVar("Inputs", contravariant=True)
Outputs = TypeVar("Outputs")


@dataclass(slots=True)
class Stepped(Generic[Outputs]):
    """A step's outputs, and the wall time that the port worked on them, in whichever thread or process."""

    outputs: Outputs
    busy_s: float


class Port(Protocol[Inputs, Outputs]):
    """Between `begin_step` and `collect_step`, the caller may do anything but use this port.

    If something else fails in between, the step is never collected. `close` must work all the same.
    """

    def begin_step(self, inputs: Inputs) -> None:
        """Starts whatever can go on without the caller: in another process or thread, or on a GPU."""

    def collect_step(self) -> Stepped[Outputs]:
        """Does what is left of the step that was begun, or waits for it."""

    def step(self, inputs: Inputs) -> Outputs:
        """A whole step, for a caller that has nothing to do in between."""
        self.begin_step(inputs)
        return self.collect_step().outputs

    def close(self) -> None:
        """Frees all that the port holds."""


class BlockingPort(Port[Inputs, Outputs]):
    """The base of a port that makes its whole step in one call, on the caller's thread."""

    _stepped: Stepped[Outputs]

    @abstractmethod
    def step(self, inputs: Inputs) -> Outputs: ...

    def begin_step(self, inputs: Inputs) -> None:
        started = perf_counter()
        outputs = self.step(inputs)
        self._stepped = Stepped(outputs, perf_counter() - started)

    def collect_step(self) -> Stepped[Outputs]:
        return self._stepped
