"""The engine's side of a comparison. Its arguments: an experiment, a run folder and what to report."""

from __future__ import annotations

import sys
import threading
from typing import Any

from nrp_cle import Simulation
from nrp_cli.bench.serving import serve


def main(experiment: str, out: str, link: str) -> None:
    with Simulation.load(experiment, out=out, duration="forever") as sim:
        thread = next(each for each in threading.enumerate() if each.name == "nrp-engine")

        def report() -> dict[str, Any]:
            metrics = sim.metrics
            result = sim.world.pose(link) if link else [metrics[name] for name in sorted(metrics)]
            return {"result": list(result), "parts_s": sim.status.time_s, "thread": thread.native_id}

        serve(sim.step, report)


if __name__ == "__main__":
    main(*sys.argv[1:4])
