"""The processes that share a brain. Without MPI there is only this process, which costs nothing."""

from __future__ import annotations

import contextlib
import sys
import time
from collections.abc import Iterator, Sequence
from typing import Any, NoReturn, TypeVar

import numpy as np

from nrp_core.errors import BadInput, Fault, NrpError

_T = TypeVar("_T")
_PATIENCE_S = 5.0  # of a rank that has failed, for the others. They also get as long as it took itself.
_LONGEST_NAP_S = 0.01


class Ranks:
    """All ranks must make the same calls to it, in the same order."""

    def __init__(self) -> None:
        self.rank, self.size = 0, 1
        self._communicator: Any = None

    def join(self, communicator: Any) -> None:
        self._communicator = communicator.Dup()  # so that our calls can never be paired with NEST's
        self.rank, self.size = communicator.rank, communicator.size

    def shares(self, own: _T) -> list[_T]:
        """What each rank gives, by rank."""
        return [own] if self.size == 1 else self._communicator.allgather(own)

    def joined(self, own: Any) -> Any:
        """All ranks' arrays, end to end. Empty ones are left out, as NEST's are always of floats."""
        if self.size == 1:
            return own
        return np.concatenate([share for share in self.shares(own) if len(share)] or [own])

    def filled(self, own: Sequence[Any] | None, length: int) -> Sequence[Any]:
        """A column of nodes' status. NEST gives None for a node that is another rank's."""
        columns = [column for column in self.shares(own) if column is not None] or [[None] * length]
        if len(columns) == 1:
            return columns[0]
        return [
            next((value for value in row if value is not None), None) for row in zip(*columns, strict=True)
        ]

    def from_first(self, value: Any = None) -> Any:
        """Rank 0's `value`. MPI would wait at full load, for as long as a run is paused."""
        if self.rank:
            _has_finished(self._communicator.Ibarrier())
        else:
            self._communicator.Ibarrier().Wait()
        return self._communicator.bcast(value)

    @contextlib.contextmanager
    def agreed(self, kind: type[Exception] = Fault) -> Iterator[None]:
        """If the block fails on one rank, it fails on all: with the same NrpError, or else with a `kind`."""
        if self.size == 1:
            yield
            return
        began = time.monotonic()
        try:
            yield
        except Exception as error:
            if not _has_finished(self._communicator.Ibarrier(), _PATIENCE_S + time.monotonic() - began):
                self._abort(error)
            self.shares(error if isinstance(error, NrpError) else str(error) or repr(error))
            raise
        self._communicator.Ibarrier().Wait()
        problem: NrpError | str | None
        for problem in self.shares(None):
            if problem:
                raise problem if isinstance(problem, NrpError) else kind(problem)

    def _abort(self, error: Exception) -> NoReturn:
        """The others are waiting for this rank inside NEST, where nothing else reaches them."""
        text = f"{error.trace}{error}" if isinstance(error, NrpError) else repr(error)
        print(f"rank {self.rank} of the brain has failed: {text}", file=sys.stderr, flush=True)
        self._communicator.Abort(2 if isinstance(error, BadInput) else 1)
        raise error


def _has_finished(request: Any, patience_s: float = float("inf")) -> bool:
    began = time.monotonic()
    while not request.Test():
        if (waited_s := time.monotonic() - began) > patience_s:
            return False
        time.sleep(min(waited_s / 20, _LONGEST_NAP_S))
    return True


ranks = Ranks()
