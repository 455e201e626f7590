"""The CLE node's process. `nrp run` and `ros2 launch` start it, with the other nodes of the plan."""

from __future__ import annotations

import argparse
import concurrent.futures
import functools
import gc
import logging
import os
import signal
import sys
import time
from pathlib import Path
from typing import NoReturn

from nrp_cle import console
from nrp_cle.editing.file_watch import FileWatch
from nrp_cle.launching.supervisor import BAD_INPUT, DONE, HALTED, INTERRUPTED
from nrp_cle.life_cycle import ENDED
from nrp_cle.options import RunOptions
from nrp_cle.recording.folder import SUMMARY, read_summary, reserve_run_folder
from nrp_cle.recording.reports import write_reports
from nrp_cle.ros.session import Launched, RosSession, take_key
from nrp_core.errors import BadInput, Location, NrpError
from nrp_core.time import to_seconds
from nrp_ros import processes

_LOOK_S = 0.1
_GC_OBJECTS = 50_000  # with Python's 700, a tenth of the start goes on searching new modules for garbage
_INTERRUPT_PATIENCE_S = 0.7
_log = logging.getLogger("nrp")


def main() -> NoReturn:
    arguments, ros_arguments = processes.split_ros_arguments(sys.argv[1:])
    parser = argparse.ArgumentParser(prog="cle_node", description=__doc__)
    RunOptions.add_to(parser)
    options = RunOptions.parsed(parser.parse_args(arguments))
    if not (key := take_key()):
        parser.error("start it with nrp run or ros2 launch.")
    console.show_messages()
    gc.set_threshold(_GC_OBJECTS)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupt)
    try:
        processes.die_with_launcher(signal.SIGTERM)
        status = _run(options, Launched(key, ros_arguments))
    except NrpError as error:
        _log.error(error)
        status = BAD_INPUT if isinstance(error, BadInput) else HALTED
    except KeyboardInterrupt:
        status = INTERRUPTED
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)  # all is closed, and a thread of the user's may be stuck


def _interrupt(*_: object) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):  # a second one must not cut the closing short
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _run(options: RunOptions, launched: Launched) -> int:
    experiment = options.load_experiment()
    folder = reserve_run_folder(options.out, experiment.name)
    session = RosSession(experiment, options, folder, launched)
    try:
        session.load()
        _follow(session, options)
    except KeyboardInterrupt:
        session.end(_INTERRUPT_PATIENCE_S)
        if (folder / SUMMARY).exists():
            _conclude(folder, [])
            print(f"interrupted. For its report: nrp report {Location(str(folder))}", flush=True)
        session.close(0.3)
        return INTERRUPTED
    finally:
        session.close()
    if error := session.controller.error:
        _log.error(error)
    _conclude(folder, write_reports(folder))
    return HALTED if session.controller.state == "halted" else DONE


def _follow(session: RosSession, options: RunOptions) -> None:
    controller, experiment = session.controller, session.engine.experiment
    edit = functools.partial(controller.request, "edit")
    watch = FileWatch(session.engine, edit, controller.resume_after_repair) if options.watch else None
    if options.paused:
        _log.info(f"{experiment.name} is loaded, on ROS domain {session.domain}. To go: nrp control start")
    else:
        concurrent.futures.wait([controller.start()])
    duration_s = experiment.duration_ns and to_seconds(experiment.duration_ns)
    progress = console.Progress(
        experiment.name, duration_s, experiment.trials.count if experiment.trials else 1
    )
    shown = None
    try:
        while controller.state not in ENDED:
            time.sleep(_LOOK_S)
            progress.show(controller.status, to_seconds(session.engine.protocol.context.time_ns))
            if watch:
                watch.look()
            if controller.state == "paused" and (error := controller.error) and error is not shown:
                shown = error
                _log.error(error)
                how = "and save the file" if watch else "then: nrp control edit FILE; nrp control start"
                _log.info(f"paused. Mend it, {how}")
    finally:
        progress.show(controller.status, to_seconds(session.engine.protocol.context.time_ns), last=True)


def _conclude(folder: Path, reports: list[Path]) -> None:
    console.print_summary(read_summary(folder), [folder / SUMMARY, *reports])


if __name__ == "__main__":
    main()
