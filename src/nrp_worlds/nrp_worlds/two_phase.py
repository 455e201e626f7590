"""A simulator's step in two calls, so that the engine can work while a frame is drawn or a server steps."""

from __future__ import annotations

from abc import ABC, abstractmethod

from nrp_worlds.physics import Physics, Request, Snapshot


class TwoPhasePhysics(ABC):
    """A Physics derives from this to declare that part of its step goes on without the caller."""

    @abstractmethod
    def begin_step(self, request: Request) -> None:
        """Returns where it would otherwise wait. The next call is `collect_step` or `close`."""

    @abstractmethod
    def collect_step(self) -> Snapshot: ...

    def step(self, request: Request) -> Snapshot:
        self.begin_step(request)
        return self.collect_step()


class _OneCall(TwoPhasePhysics):
    def __init__(self, physics: Physics) -> None:
        self._physics = physics

    def begin_step(self, request: Request) -> None:
        self._snapshot = self._physics.step(request)

    def collect_step(self) -> Snapshot:
        return self._snapshot


def in_two_phases(physics: Physics) -> TwoPhasePhysics:
    """A simulator that has only `step` does all its work in the first phase."""
    return physics if isinstance(physics, TwoPhasePhysics) else _OneCall(physics)
