"""States that do something. They take no simulated time, but for Stimulate, and end with 'done'."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from nrp_cle.experiment.events import Stimulus
from nrp_cle.experiment.trials import read_scopes
from nrp_cle.experiment.world_edits import make_edit
from nrp_cle.protocol.machines.lock_step import context, span_ns, wait_until
from nrp_cle.protocol.machines.state_base import DONE, PREEMPTED, ReadyMade
from nrp_cle.protocol.needs import ProtocolNeeds
from nrp_cle.states.waiting import absolute_topic
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.messages import TopicUse, check_finite
from nrp_core.world.handle import ColorLike
from nrp_ros.convert import from_ros

Numbers = Sequence[float]
_ZERO = (0.0, 0.0, 0.0)


class _Editing(ReadyMade):
    """Each takes the arguments of the world's method of the same name."""

    def __init__(self, method: str, /, *arguments: Any, **named: Any) -> None:
        super().__init__()
        self._edit = make_edit(method, *arguments, **named)

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        needs.targets.append((self._edit, self.where))

    def _run(self) -> str:
        context().engine.edit_world(self._edit)
        return DONE


class Spawn(_Editing):
    def __init__(
        self,
        name: str,
        model: str | os.PathLike[str],
        pose: Numbers = _ZERO,
        *,
        size: float | Numbers | None = None,
        mass: float | None = None,
        color: ColorLike | None = None,
        static: bool | None = None,
    ) -> None:
        super().__init__("spawn", name, model, pose, size=size, mass=mass, color=color, static=static)


class Delete(_Editing):
    def __init__(self, name: str) -> None:
        super().__init__("delete", name)


class SetPose(_Editing):
    def __init__(self, name: str, pose: Numbers) -> None:
        super().__init__("set_pose", name, pose)


class SetVelocity(_Editing):
    def __init__(self, name: str, linear: Numbers = _ZERO, angular: Numbers = _ZERO) -> None:
        super().__init__("set_velocity", name, linear, angular)


class SetColor(_Editing):
    def __init__(self, target: str, color: ColorLike) -> None:
        super().__init__("set_color", target, color)


class SetImage(_Editing):
    def __init__(self, target: str, image: str | os.PathLike[str]) -> None:
        super().__init__("set_image", target, image)


class SetLight(_Editing):
    def __init__(
        self,
        name: str,
        *,
        color: ColorLike | None = None,
        intensity: float | None = None,
        pose: Numbers | None = None,
    ) -> None:
        super().__init__("set_light", name, color=color, intensity=intensity, pose=pose)


class ApplyWrench(_Editing):
    def __init__(
        self, target: str, force: Numbers = _ZERO, torque: Numbers = _ZERO, duration: float | None = None
    ) -> None:
        super().__init__("apply_wrench", target, force, torque, duration)


class Stimulate(ReadyMade):
    """Poisson spikes at `rate` (Hz), or a current of `amplitude` (nA), for `duration` or until preempted.

    Other arguments, such as `weight`, are those of the `poisson` or `dc_source` device.
    """

    _is_wired = True

    def __init__(self, neurons: Any, *, duration: float | None = None, **parameters: Any) -> None:
        super().__init__(PREEMPTED)
        self._stimulus = Stimulus(neurons, parameters)
        self._duration_ns = float("inf") if duration is None else span_ns("duration", duration)

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        self._switch = needs.add_switch(name, self._stimulus, self.where)

    def _run(self) -> str:
        trial = context()
        end_ns = trial.time_ns + self._duration_ns
        trial.switch(self._switch, on=True)
        try:
            return DONE if wait_until(lambda: trial.time_ns >= end_ns) else PREEMPTED
        finally:
            trial.switch(self._switch, on=False)


class Publish(ReadyMade):
    """Sends a ROS message, which the robot or the TFs get in the next step."""

    _is_wired = True

    def __init__(self, topic: str, message: Any) -> None:
        super().__init__()
        if not hasattr(message, "get_fields_and_field_types") or isinstance(message, type):
            raise BadInput(f"Publish needs a ROS message, such as String(data='go'), but got {message!r}.")
        self._message = from_ros(absolute_topic(topic), message)
        check_finite(self._message)

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        needs.writes.append(TopicUse(self._message.topic, (self._message.type,), "Publish", self.where))

    def _run(self) -> str:
        context().engine.publish(self._message)
        return DONE


class Reset(ReadyMade):
    """Resets 'robots', 'environment' or 'brain', by default all three. Time and state machines go on."""

    def __init__(self, *scopes: str) -> None:
        super().__init__()
        self._scopes = read_scopes(Setting.of("Reset", scopes or "all"))

    def _run(self) -> str:
        context().reset(self._scopes)
        return DONE


class EndTrial(ReadyMade):
    """Ends the trial, or else the run, at this step boundary. It is a machine's last state."""

    def __init__(self, outcome: str) -> None:
        super().__init__(PREEMPTED)
        self._outcomes.discard(DONE)  # nothing follows it, so it needs no transition
        self._outcome = Setting.of("EndTrial", outcome).text()

    def _run(self) -> str:
        context().end_trial(self._outcome)
        wait_until(lambda: False)
        return PREEMPTED
