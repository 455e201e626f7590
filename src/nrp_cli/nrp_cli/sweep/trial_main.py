"""A trial's own process. It starts in a folder that holds its job, and leaves its result there."""

from __future__ import annotations

import json
import logging
import os
import signal
import sys
from pathlib import Path
from typing import Any, NoReturn

from nrp_cle.console import show_messages
from nrp_core.errors import NrpError
from nrp_core.files.text import write_atomically
from nrp_ros.processes import die_with_launcher

JOB, RESULT = "job.json", "result.json"


def main() -> NoReturn:
    die_with_launcher(signal.SIGKILL)
    folder = Path.cwd()
    job = json.loads((folder / JOB).read_text())
    os.chdir(Path(job["experiment"]).parent)  # so that messages name files as the experiment does
    show_messages()
    # Which ROS domain a trial has moved to is of no use to anyone.
    logging.getLogger("nrp").addFilter(lambda record: "export ROS_DOMAIN_ID=" not in record.getMessage())
    write_atomically(folder / RESULT, json.dumps(_run(job)))
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(0)  # all is closed, and a thread of the user's may be stuck


def _run(job: dict[str, Any]) -> dict[str, Any]:
    from nrp_cle import Simulation

    result: dict[str, Any] = {"state": "stopped"}
    try:
        with Simulation.load(**job) as sim:
            try:
                sim.run()
                sim.stop()
            finally:
                result |= {"metrics": sim.metrics, "trace_hash": sim.trace_hash, "sim_time_s": sim.time}
    except NrpError as error:
        logging.getLogger("nrp").error(error)
        result |= {"state": "halted", "error": str(error)}
    return result


if __name__ == "__main__":
    main()
