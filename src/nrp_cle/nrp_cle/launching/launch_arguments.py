"""The options of `nrp run` as the arguments of a launch file, which are all text."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, NamedTuple

from nrp_cle.options import RunOptions
from nrp_core.files.settings import Setting


class LaunchArgument(NamedTuple):
    name: str
    default: str | None  # None if it must be given
    description: str


def launch_arguments(asks_for_experiment: bool) -> list[LaunchArgument]:
    arguments = [
        LaunchArgument(
            option.name,
            "false" if option.default is False else "",
            option.metadata["help"] + ("; several go in one quoted string" if option.name == "set" else ""),
        )
        for option in fields(RunOptions)[1:]
    ]
    experiment = LaunchArgument("experiment", None, "a shipped name, a folder or a file")
    return [experiment, *arguments] if asks_for_experiment else arguments


def run_options(experiment: str, given: Mapping[str, str]) -> RunOptions:
    values: dict[str, Any] = {"set": tuple(shlex.split(given["set"]))}
    for option in fields(RunOptions)[1:]:
        text = given[option.name]
        values.setdefault(
            option.name, Setting(option.name, text).flag() if option.default is False else text or None
        )
    return RunOptions(experiment, **values)
