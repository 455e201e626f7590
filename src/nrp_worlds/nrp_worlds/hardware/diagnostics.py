"""Counts missed deadlines and latency, and puts them, with the state of each topic, into diagnostic_msgs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from time import monotonic
from typing import Any

from diagnostic_msgs.msg import DiagnosticStatus, KeyValue

from nrp_worlds.hardware.guard import NO_STEP, STALE, CommandGuard
from nrp_worlds.hardware.inputs import Input
from nrp_worlds.hardware.outputs import Output

_LATE = 1.5  # steps after the one before
_RECENT_S = 5.0


@dataclass
class Spread:
    count: int = 0
    total_s: float = 0.0
    most_s: float = 0.0

    def add(self, seconds: float) -> None:
        self.count, self.total_s, self.most_s = (
            self.count + 1,
            self.total_s + seconds,
            max(self.most_s, seconds),
        )

    def in_ms(self, name: str) -> dict[str, float]:
        mean_s = self.total_s / max(self.count, 1)
        return {f"{name}_mean_ms": round(1000 * mean_s, 2), f"{name}_max_ms": round(1000 * self.most_s, 2)}


class Timing:
    def __init__(self, step_s: float) -> None:
        self.steps = self.missed = 0
        self.missed_at = -_RECENT_S
        self.intervals, self.latencies = Spread(), Spread()
        self._step_s = step_s
        self.rest()

    def rest(self) -> None:
        """A pause is not a late step."""
        self._stepped_at: float | None = None
        self.sensed_at: float | None = None  # when the oldest message that the last step took had arrived

    def stepped(self, commands_went_out: bool) -> None:
        now = monotonic()
        self.steps += 1
        if self._stepped_at is not None:
            self.intervals.add(now - self._stepped_at)
            if now - self._stepped_at > _LATE * self._step_s:
                self.missed, self.missed_at = self.missed + 1, now
        if commands_went_out and self.sensed_at is not None:
            self.latencies.add(now - self.sensed_at)
        self._stepped_at = now


def loop_figures(timing: Timing, guard: CommandGuard, outputs: Mapping[str, Output]) -> dict[str, float]:
    return {
        "missed_deadlines": timing.missed,
        **timing.latencies.in_ms("latency"),
        "clamped_values": sum(output.command.clamped for output in outputs.values()),
        "timeout_stops": guard.stops[NO_STEP],
        "stale_stops": guard.stops[STALE],
    }


def statuses(
    timing: Timing, guard: CommandGuard, inputs: Mapping[str, Input], outputs: Mapping[str, Output]
) -> Iterator[Any]:
    """`inputs` are those that the loop depends on."""
    ok, warn, error = DiagnosticStatus.OK, DiagnosticStatus.WARN, DiagnosticStatus.ERROR
    if guard.is_emergency or guard.stopped_by in (NO_STEP, STALE):
        level, text = error, f"stopped: {'emergency stop' if guard.is_emergency else guard.stopped_by}"
    elif guard.stopped_by:
        level, text = ok, f"at rest: {guard.stopped_by}"
    else:
        level, text = (
            (warn, "missing deadlines") if monotonic() < timing.missed_at + _RECENT_S else (ok, "driving")
        )
    figures = {
        "steps": timing.steps,
        **timing.intervals.in_ms("interval"),
        **loop_figures(timing, guard, outputs),
    }
    yield _status("loop", level, text, "nrp", figures)
    for topic, sensor in inputs.items():
        problem, age_ms = (
            sensor.problem(),
            round(1000 * (monotonic() - sensor.arrived)) if sensor.arrived else "",
        )
        values = {
            "topic": sensor.name,
            "messages": sensor.received,
            "damaged": sensor.damaged,
            "age_ms": age_ms,
        }
        yield _status(topic, error if problem else ok, problem or "fresh", sensor.decoder.robot, values)
    for topic, output in outputs.items():
        if output.is_wanted:
            values = {"topic": output.name, "type": output.type, "clamped_values": output.command.clamped}
            yield _status(
                topic,
                error if output.problem else ok,
                output.problem or "connected",
                output.use.owner,
                values,
            )


def _status(name: str, level: bytes, text: str, owner: str, values: Mapping[str, object]) -> Any:
    pairs = [KeyValue(key=key, value=str(value)) for key, value in values.items()]
    return DiagnosticStatus(level=level, name=f"nrp: {name}", message=text, hardware_id=owner, values=pairs)
