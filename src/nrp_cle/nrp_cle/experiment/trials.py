"""The `trials` section: how often the protocol is repeated, and what counts as success."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nrp_core.errors import Location
from nrp_core.files.settings import Setting

RESET_SCOPES = ("all", "robots", "environment", "brain")


@dataclass(frozen=True)
class SuccessTest:
    """All the conditions that it has must hold."""

    outcomes: tuple[str, ...] = ("success",)
    metric: str | None = None
    at_least: float = float("-inf")
    at_most: float = float("inf")
    where: Location | None = None

    def passes(self, outcome: str, metrics: Mapping[str, Any]) -> bool:
        if self.outcomes and outcome not in self.outcomes:
            return False
        if self.metric is None:
            return True
        value = metrics.get(self.metric)
        return isinstance(value, int | float) and self.at_least <= value <= self.at_most


@dataclass(frozen=True)
class Trials:
    count: int = 1
    reset: frozenset[str] = frozenset({"all"})
    success: SuccessTest = SuccessTest()
    last: int | None = None  # how many of the latest trials the success rate is over; None is all


def read_trials(setting: Setting) -> Trials:
    if isinstance(setting.value, str):
        return Trials(setting.integer(minimum=1))
    fields = setting.fields("reset", "success", "last", required=["count"])
    count = fields["count"].integer(minimum=1)
    last = fields["last"].integer(minimum=1) if "last" in fields else None
    if last and last > count:
        raise fields["last"].error(f"there are only {count} trials. Give {count} or less, or raise 'count'.")
    return Trials(
        count,
        read_scopes(fields["reset"]) if "reset" in fields else Trials.reset,
        _read_test(fields["success"]) if "success" in fields else Trials.success,
        last,
    )


def read_scopes(setting: Setting) -> frozenset[str]:
    scopes = frozenset(item.choice(RESET_SCOPES) for item in setting.items())
    return frozenset({"all"}) if "all" in scopes else scopes


def _read_test(setting: Setting) -> SuccessTest:
    fields = setting.fields("outcome", "metric", "at_least", "at_most")
    bounds = {name: fields[name].number() for name in ("at_least", "at_most") if name in fields}
    if bool(bounds) != ("metric" in fields) or not fields:
        raise setting.error("give an 'outcome', or a 'metric' with 'at_least' or 'at_most', or both.")
    return SuccessTest(
        tuple(item.text() for item in fields["outcome"].items()) if "outcome" in fields else (),
        fields["metric"].text() if "metric" in fields else None,
        bounds.get("at_least", SuccessTest.at_least),
        bounds.get("at_most", SuccessTest.at_most),
        setting.where,
    )
