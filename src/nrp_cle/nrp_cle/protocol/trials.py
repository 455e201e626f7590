"""The outcomes of a run's trials."""

from __future__ import annotations

from typing import Any

from nrp_cle.experiment.trials import Trials
from nrp_core.time import to_seconds
from nrp_core.world.hardware import END_OF_BAG


class TrialLog:
    def __init__(self) -> None:
        self.rows: list[dict[str, Any]] = []  # as the summary has them
        self.ended = False
        self.full_resets = 0  # between trials. Each moves the seed on by one.
        self._scored: list[dict[str, Any]] = []  # the rows that the success rate is over

    @property
    def current(self) -> int:
        return len(self.rows) + (not self.ended)

    @property
    def metrics(self) -> dict[str, float]:
        rows = self._scored
        return {"success_rate": sum(row["success"] for row in rows) / len(rows)} if rows else {}

    def record(
        self,
        plan: Trials | None,
        seed: int,
        outcome: str,
        time_ns: int,
        metrics: dict[str, Any],
        trace_hash: str,
    ) -> None:
        is_judged = plan is not None or outcome != END_OF_BAG  # running out of recording is no failure
        plan = plan or Trials()
        row = {
            "trial": self.current,
            "seed": seed,
            "outcome": outcome,
            "success": plan.success.passes(outcome, metrics),
            "duration_s": to_seconds(time_ns),
            "metrics": metrics,
            "trace_hash": trace_hash,
        }
        self.rows.append(row)
        if is_judged:
            self._scored = self.rows[-plan.last :] if plan.last else self.rows
        self.ended = len(self.rows) >= plan.count
