"""States that wait. They end with 'done' or 'preempted', or with 'timeout' if they are given one."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

from nrp_cle.protocol.machines.lock_step import context, span_ns, watch, world
from nrp_cle.protocol.machines.state_base import DONE, PREEMPTED, TIMEOUT, ReadyMade
from nrp_cle.protocol.needs import ProtocolNeeds
from nrp_core.errors import BadInput
from nrp_core.messages import TopicUse
from nrp_core.time import to_seconds
from nrp_ros.convert import message_class, to_ros, type_name

Range = Sequence[float]
_ANYWHERE = (-math.inf, math.inf)


class _Waiting(ReadyMade):
    _is_pure = True  # see `watch`

    def __init__(self, timeout: float | None = None) -> None:
        super().__init__(PREEMPTED, *([] if timeout is None else [TIMEOUT]))
        if timeout is not None:
            span_ns("timeout", timeout)
        self._timeout = timeout
        self._start_ns = 0

    def _run(self) -> str:
        self._start_ns = context().time_ns
        if watch(self._holds, self._timeout, self._is_pure):
            return DONE
        return PREEMPTED if self.preempt_requested() else TIMEOUT

    def _holds(self) -> object:
        raise NotImplementedError

    @property
    def _waited_ns(self) -> int:
        return context().time_ns - self._start_ns


class WaitUntil(_Waiting):
    """Until `time` simulated seconds into the trial."""

    def __init__(self, time: float) -> None:
        super().__init__()
        self._time_ns = span_ns("the time", time)

    def _holds(self) -> bool:
        return context().time_ns >= self._time_ns


class Delay(_Waiting):
    """For `seconds` of simulated time."""

    def __init__(self, seconds: float) -> None:
        super().__init__()
        self._delay_ns = span_ns("the delay", seconds)

    def _holds(self) -> bool:
        return self._waited_ns >= self._delay_ns


class WaitFor(_Waiting):
    """Until `condition()` is true."""

    _is_pure = False

    def __init__(self, condition: Callable[[], object], *, timeout: float | None = None) -> None:
        super().__init__(timeout)
        self._condition = _callable(condition, "lambda: ...")

    def _holds(self) -> object:
        return self._condition()


class WaitForRegion(_Waiting):
    """Until a model or link is inside a box, given as (low, high) along any of the world's axes."""

    def __init__(
        self,
        name: str,
        *,
        x: Range = _ANYWHERE,
        y: Range = _ANYWHERE,
        z: Range = _ANYWHERE,
        timeout: float | None = None,
    ) -> None:
        super().__init__(timeout)
        self._name, self._box = name, [_range("x", x), _range("y", y), _range("z", z)]

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        needs.targets.append((self._name, self.where))

    def _holds(self) -> bool:
        position = world.pose(self._name)[:3]
        return all(low <= value <= high for value, (low, high) in zip(position, self._box, strict=True))


class WaitForContact(_Waiting):
    """Until a model or link touches `other`, or anything."""

    def __init__(self, name: str, other: str | None = None, *, timeout: float | None = None) -> None:
        super().__init__(timeout)
        self._name, self._other = name, other

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        needs.targets += [(each, self.where) for each in (self._name, self._other) if each]

    def _holds(self) -> object:
        return world.contacts(self._name, self._other)


class WaitForTopic(_Waiting):
    """Until a message arrives, after the state began, for which `condition(message)` is true."""

    _is_wired, _is_pure = True, False

    def __init__(
        self,
        topic: str,
        message_type: type | str,
        condition: Callable[[Any], object] = lambda _: True,
        *,
        timeout: float | None = None,
    ) -> None:
        super().__init__(timeout)
        self._type = type_name(message_class(message_type) if isinstance(message_type, str) else message_type)
        message_class(self._type)
        self._topic, self._condition = topic, _callable(condition, "lambda message: ...")

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        needs.reads.append(TopicUse(absolute_topic(self._topic), (self._type,), "WaitForTopic", self.where))

    def _holds(self) -> bool:
        step = context().step
        messages = step.messages if step and self._waited_ns else []
        topic = absolute_topic(self._topic)
        return any(message.topic == topic and self._condition(to_ros(message)) for message in messages)


class WaitForRate(_Waiting):
    """Until the mean rate of `neurons` (Hz), over the last `window` seconds of waiting, is within bounds."""

    _is_wired, _is_pure = True, False

    def __init__(
        self,
        neurons: Any,
        *,
        above: float = -math.inf,
        below: float = math.inf,
        window: float = 0.1,
        timeout: float | None = None,
    ) -> None:
        super().__init__(timeout)
        if (above, below) == _ANYWHERE or not above < below:
            raise BadInput("WaitForRate needs a rate to be 'above' or 'below', or a range between the two.")
        self._neurons, self._bounds, self._window_ns = (
            neurons,
            (above, below),
            max(1, span_ns("window", window)),
        )
        self._totals: deque[tuple[int, int]] = deque()  # times, and the spikes until then

    def _declare(self, needs: ProtocolNeeds, name: str) -> None:
        device = needs.add_device(name, "spike_recorder", self._neurons, self.where)
        self._device, self._count = name, sum(len(target.ids) for target in device.targets)

    def _run(self) -> str:
        self._totals = deque([(0, 0)])
        return super()._run()

    def _holds(self) -> bool:
        step, waited_ns, totals = context().step, self._waited_ns, self._totals
        if step is None or not waited_ns:
            return False
        totals.append((waited_ns, totals[-1][1] + len(step.readings[self._device]["times"])))
        while waited_ns - totals[1][0] >= self._window_ns:
            totals.popleft()
        span = waited_ns - totals[0][0]
        rate_hz = (totals[-1][1] - totals[0][1]) / self._count / to_seconds(span)
        return span >= self._window_ns and self._bounds[0] < rate_hz < self._bounds[1]


def absolute_topic(topic: str) -> str:
    from rclpy.expand_topic_name import expand_topic_name

    try:
        return str(expand_topic_name(topic, "cle", "/"))
    except (TypeError, ValueError):
        raise BadInput(f"{topic!r} is not a topic name. Use letters, digits, '_' and '/'.") from None


def _range(axis: str, given: Any) -> tuple[float, float]:
    try:
        low, high = (float(value) for value in given)
    except (TypeError, ValueError):
        low, high = math.nan, math.nan
    if not low <= high:
        raise BadInput(f"{axis} must be (low, high) in metres, but is {given!r}.")
    return low, high


def _callable(condition: Any, form: str) -> Callable[..., object]:
    if not callable(condition):
        raise BadInput(f"the condition must be a function, as in `{form}`, but is {condition!r}.")
    return condition  # type: ignore[no-any-return]
