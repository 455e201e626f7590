"""`nrp run`: starts the plan, and does for the engine what a hung or killed process cannot do for itself."""

from __future__ import annotations

import contextlib
import logging
import os
import signal
import time

from nrp_cle.engine import heartbeat
from nrp_cle.launching.child_processes import ChildProcesses
from nrp_cle.launching.plan import ENGINE, LaunchPlan
from nrp_cle.options import RunOptions
from nrp_cle.recording.folder import read_summary, write_summary
from nrp_core.errors import BadInput, Fault, NrpError
from nrp_ros.processes import die_with_launcher, is_suspended

DONE, HALTED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
_LOOK_S = 0.05
_INTERRUPT_GRACE_S = 1.5
_OWN_REPORT_S = 3.0  # the engine gets this long to notice a fault itself, and give the better message
_log = logging.getLogger("nrp")


def supervise(options: RunOptions) -> int:
    """Gives the exit status."""
    die_with_launcher(signal.SIGTERM)  # if it has one, as under `nrp serve`
    plan, children, signals = LaunchPlan(options), ChildProcesses(), list[float]()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN or number != signal.SIGHUP:  # nohup
            signal.signal(number, lambda *_: signals.append(time.monotonic()))
    if plan.claim.notice:
        _log.warning(plan.claim.notice)
    descriptor = heartbeat.Heartbeat.new_descriptor()
    try:
        children.start(
            plan.nodes[0],
            plan.environment_of(plan.nodes[0]) | {heartbeat.VARIABLE: str(descriptor)},
            [descriptor],
        )
        for node in plan.nodes[1:]:
            children.start(node, plan.environment_of(node))
        return _watch(plan, children, heartbeat.Heartbeat(descriptor), signals)
    except NrpError as error:
        children.stop(0)
        _note_in_summary(plan, error)
        _log.error(error)
        return INTERRUPTED if signals else BAD_INPUT if isinstance(error, BadInput) else HALTED
    finally:
        children.stop(0.1 if signals else 0.5)
        os.close(descriptor)
        plan.release()


def _watch(
    plan: LaunchPlan, children: ChildProcesses, beat: heartbeat.Heartbeat, signals: list[float]
) -> int:
    engine, timeout_s = children.processes[ENGINE], plan.experiment.step_timeout_s
    forwarded, death_seen_s, suspended_s = False, 0.0, 0.0
    ports = [node.name for node in plan.nodes[1:] if not node.is_viewer]
    viewers = [node.name for node in plan.nodes if node.is_viewer]
    while engine.poll() is None:
        time.sleep(_LOOK_S)
        suspended_s = suspended_s + _LOOK_S if is_suspended(engine.pid) else 0.0
        if suspended_s > timeout_s:  # between two steps, the heartbeat would not show it
            raise Fault(
                f"the {ENGINE} node has been frozen by a signal for {timeout_s:g} s, its step_timeout."
            )
        for name in list(viewers):
            if death := children.death(name):
                viewers.remove(name)
                _log.warning(f"{death} The run goes on without it.")
        if signals and not forwarded:
            forwarded = True
            children.signal(ENGINE, signal.SIGTERM)  # a Python that is starting prints a traceback for SIGINT
        if signals and time.monotonic() - signals[0] > _INTERRUPT_GRACE_S:
            raise Fault("interrupted. The engine did not stop in time, and was killed.")
        if beat.stuck_for(_LOOK_S) > timeout_s + _OWN_REPORT_S and not _has_ended(plan):
            raise heartbeat.frozen(timeout_s)
        if death := next(filter(None, map(children.death, ports)), None):
            death_seen_s += _LOOK_S
            if death_seen_s > _OWN_REPORT_S and not _has_ended(plan):
                raise death
    if signals:
        return INTERRUPTED
    if engine.returncode not in (DONE, HALTED, BAD_INPUT, INTERRUPTED):
        raise children.death(ENGINE) or Fault("the engine failed.")
    return engine.returncode


def _has_ended(plan: LaunchPlan) -> bool:
    """Then the engine is only writing its report."""
    try:
        return bool(read_summary(plan.run_folder)["state"] != "incomplete")
    except BadInput:
        return False


def _note_in_summary(plan: LaunchPlan, error: NrpError) -> None:
    """The state stays 'incomplete': the recording was never closed."""
    with contextlib.suppress(BadInput, OSError):
        summary = read_summary(plan.run_folder)
        if summary["state"] == "incomplete":
            write_summary(plan.run_folder, summary | {"error": str(error)})
