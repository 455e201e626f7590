"""What a user's code can reach of the experiment while a file loads or a TF runs.

Each file and each TF has its own parameters and its own state of the global random generators. So nothing
passes between TFs through them, and it does not matter which TFs share a process.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator
from contextlib import contextmanager

from nrp_core.errors import BadInput
from nrp_core.functions.port import FunctionInputs, FunctionsSpec
from nrp_core.parameters import using_parameters
from nrp_core.seeds import GlobalRandom
from nrp_tf.binding.base import Binding
from nrp_tf.binding.outbox import Outbox
from nrp_tf.camera import Camera

active: Scope | None = None


class Scope:
    def __init__(self, spec: FunctionsSpec, name: str, purpose: str, *, uses_random: bool = True) -> None:
        self.spec = spec
        self.name = name
        self.parameters = copy.deepcopy(spec.parameters)
        self.random = GlobalRandom(spec.seed, purpose, name, python=uses_random)
        self.period_ns: int | None = spec.step_ns  # between runs; None if triggers decide
        self.inputs: FunctionInputs | None = None  # None while loading
        self.outbox = Outbox()
        self.touched: list[Binding] = []  # those with something to send or to undo
        self.read_brain = False
        self.camera = Camera()

    @contextmanager
    def entered(self) -> Iterator[set[str]]:
        """For use outside the loop. Gives the set that gathers the names of the parameters that are read."""
        global active
        outer, active = active, self
        try:
            with self.random, using_parameters(self.parameters) as read:
                yield read
        finally:
            active = outer


def current(what: str) -> Scope:
    if active is None:
        raise BadInput(
            f"{what} is known only in a transfer function or its file, while an experiment or "
            "nrp_tf.testing.Harness runs it."
        )
    return active


def running(what: str) -> Scope:
    if active is None or active.inputs is None:
        raise BadInput(f"{what} can be used only while a transfer function runs. Move it into one.")
    return active


def inputs(what: str) -> FunctionInputs:
    given = running(what).inputs
    assert given
    return given
