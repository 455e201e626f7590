"""The plan of `nrp run`, as a description for `ros2 launch`."""

from __future__ import annotations

import os
from typing import Any

from launch.actions import DeclareLaunchArgument, LogInfo, OpaqueFunction, Shutdown
from launch_ros.actions import Node

from launch import LaunchDescription
from nrp_cle.launching.launch_arguments import launch_arguments, run_options
from nrp_cle.launching.plan import LaunchPlan
from nrp_core.errors import NrpError

__all__ = ["experiment_launch"]


def experiment_launch(experiment: str | os.PathLike[str] | None = None) -> Any:
    """Its arguments are the options of `nrp run`. Without `experiment`, that is an argument too."""
    arguments = [
        DeclareLaunchArgument(argument.name, default_value=argument.default, description=argument.description)
        for argument in launch_arguments(asks_for_experiment=experiment is None)
    ]
    return LaunchDescription([*arguments, OpaqueFunction(function=_start, args=[experiment])])


def _start(context: Any, experiment: str | os.PathLike[str] | None) -> list[Any]:
    given = context.launch_configurations
    try:
        plan = LaunchPlan(run_options(os.fspath(experiment or given["experiment"]), given))
    except NrpError as error:
        raise RuntimeError(str(error)) from None
    nodes = [
        Node(
            executable=node.command[0],
            arguments=list(node.command[1:]),
            exec_name=node.name,
            additional_env=plan.environment_of(node) | {"PYTHONUNBUFFERED": "1"},
            output="screen",
            on_exit=None if node.is_viewer else _ending(plan, node.name),
        )
        for node in plan.nodes
    ]
    return [*([LogInfo(msg=plan.claim.notice)] if plan.claim.notice else []), *nodes]


def _ending(plan: LaunchPlan, name: str) -> Any:
    def on_exit(event: Any, context: Any) -> list[Any]:
        if name == plan.nodes[0].name:
            plan.release()
        elif event.returncode == 0:
            return []
        if event.returncode and not context.is_shutdown:
            raise RuntimeError(
                f"the {name} node ended with status {event.returncode}"
            )  # launch then exits with 1
        return [] if context.is_shutdown else [Shutdown(reason="the run has ended")]

    return on_exit
