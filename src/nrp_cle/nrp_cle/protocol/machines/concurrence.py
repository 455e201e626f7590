"""Runs a smach.Concurrence in lock step.

SMACH's own `execute` races free threads against each other, and calls `Thread.isAlive`, which Python has
dropped. This one gives each branch a turn at each step boundary, in the order in which they were added.
"""

from __future__ import annotations

import functools
from typing import Any

import smach

from nrp_cle.protocol.machines.fiber import Fiber


def execute_in_lock_step(container: Any, parent_ud: Any = None) -> str:
    parent_ud = smach.UserData() if parent_ud is None else parent_ud
    parent = Fiber.current()
    container._copy_input_keys(parent_ud, container.userdata)
    container.call_start_cbs()
    container._child_outcomes = dict.fromkeys(container.get_children())
    path = parent.active()[0]
    branches = {
        label: Fiber(parent.context, state, _runner(container, label), "/".join([*path, label]))
        for label, state in container.get_children().items()
    }
    parent.branches = list(branches.values())
    try:
        _run_branches(container, parent, branches)
    finally:
        for branch in parent.branches:
            branch.cancel()
            branch.state.recall_preempt()
        parent.branches = []
    container.service_preempt()
    outcome = _outcome(container)
    container.call_termination_cbs(list(branches), outcome)
    container._copy_output_keys(container.userdata, parent_ud)
    return outcome


def _runner(container: Any, label: str) -> functools.partial[Any]:
    state = container[label]
    keys = state.get_registered_input_keys(), state.get_registered_output_keys()
    return functools.partial(
        state.execute, smach.Remapper(container.userdata, *keys, container._remappings[label])
    )


def _run_branches(container: Any, parent: Fiber, branches: dict[str, Fiber]) -> None:
    preempting = False
    while True:
        stop = container.preempt_requested()
        for label, branch in branches.items():
            if not branch.done and (preempting or not stop):
                stop |= _give_turn(container, label, branch)
        running = [branch for branch in branches.values() if not branch.done]
        if not running:
            return
        if stop and not preempting:
            preempting = True
            for branch in running:
                branch.state.request_preempt()
        else:
            parent.pause()


def _give_turn(container: Any, label: str, branch: Fiber) -> bool:
    """Whether the others are now to be preempted."""
    branch.resume()
    if not branch.done:
        return False
    if branch.error:
        raise branch.error
    if branch.result not in branch.state.get_registered_outcomes():
        raise smach.InvalidTransitionError(
            f"'{label}' returned {branch.result!r}, which is not one of its outcomes"
        )
    container._child_outcomes[label] = branch.result
    container.call_transition_cbs()
    return bool(
        container._child_termination_cb and container._child_termination_cb(container._child_outcomes)
    )


def _outcome(container: Any) -> str:
    outcomes, outcome = container._child_outcomes, container._default_outcome
    for candidate, wanted in container._outcome_map.items():
        if all(outcomes[label] == value for label, value in wanted.items()):
            outcome = candidate
    return str((container._outcome_cb and container._outcome_cb(dict(outcomes))) or outcome)
