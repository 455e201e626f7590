"""What TFs can ask of the engine and tell it: the configuration, the log, the world and a reset."""

from __future__ import annotations

from typing import Any, Literal

from nrp_core.errors import BadInput, caller
from nrp_core.functions.port import LogLine, RequestedEdit
from nrp_core.time import to_seconds
from nrp_core.world.edits import WorldEdit
from nrp_core.world.handle import WorldHandle
from nrp_core.world_state import WorldState
from nrp_tf.binding import scope
from nrp_tf.binding.base import Binding, BindingSite, Handle
from nrp_tf.neurons.population import BrainRoot


class Config(Handle):
    __slots__ = ()
    _called = "nrp.config"

    @property
    def brain_root(self) -> Any:
        """The brain file's variables themselves, where `nrp.brain` gives paths to them."""
        return BrainRoot()

    @property
    def step(self) -> float:
        """The experiment's step, in seconds."""
        return to_seconds(scope.current("nrp.config.step").spec.step_ns)


class ClientLogger(Handle):
    """Writes to the run's log, under the TF's name. Objects are joined with spaces, as `print` does."""

    __slots__ = ()
    _called = "nrp.clientLogger"

    def info(self, *objects: object) -> None:
        _log("info", objects)

    def warning(self, *objects: object) -> None:
        _log("warning", objects)

    def error(self, *objects: object) -> None:
        """Only a line in the log. To halt the run, raise."""
        _log("error", objects)

    def advertise(self, message: object, duration: float | None = None) -> None:
        """The original's pop-up. It is logged as `info`, so `duration` has no effect."""
        _log("info", (message,))


class TfApi(Handle):
    __slots__ = ()
    _called = "nrp.TF_API"

    def reset_robot(self) -> None:
        """Puts the robots back in their first poses before the next step."""
        here = scope.running("reset_robot")
        if here.spec.world is None:
            raise BadInput("reset_robot: the experiment has no world or robot.")
        here.outbox.resets.append("robots")


class WorldBinding(Binding):
    def __init__(self, site: BindingSite) -> None:
        if site.spec.world is None:
            raise BadInput("the experiment has no world. Add 'world' or 'robots' to the experiment file.")
        self._where = site.where
        self.handle = WorldHandle(self._state, self._submit)
        site.needs.world = True

    def _state(self) -> WorldState:
        return scope.inputs("the world").world or WorldState()

    def _submit(self, edit: WorldEdit) -> None:
        scope.running("the world").outbox.edits.append(RequestedEdit(edit, caller() or self._where))


def _log(level: Literal["info", "warning", "error"], objects: tuple[object, ...]) -> None:
    here = scope.current("nrp.clientLogger")
    here.outbox.log.append(LogLine(level, here.name, " ".join(map(str, objects))))


config = Config(None)
clientLogger = ClientLogger(None)
TF_API = TfApi(None)
