"""Commands with their options, launch files with their arguments, and entry points."""

import argparse
import contextlib
import runpy
import sys
from importlib.metadata import distributions
from pathlib import Path
from unittest.mock import patch

from ament_index_python import get_package_share_directory

from nrp_cle.launching.launch_arguments import launch_arguments

# What the manual, or `--elsewhere`, tells users to start with `python -m`.
MODULES = (
    "nrp_brain_node.mpi.setup",
    "nrp_brain_node.node",
    "nrp_tf.node",
    "nrp_worlds.gazebo.setup",
    "nrp_worlds.node",
)


def parser_of(module, *words):
    """The parser that the program builds. It is stopped there, so it does nothing."""
    with (
        patch.object(argparse.ArgumentParser, "parse_known_args", autospec=True) as parse,
        patch.object(sys, "argv", [module, *words, "--help"]),
        contextlib.suppress(SystemExit),
    ):
        parse.side_effect = SystemExit
        runpy.run_module(module, run_name="__main__")
    return parse.call_args.args[0]


def commands_of(parser):
    return next((each.choices for each in parser._actions if each.nargs == argparse.PARSER), {})


def describe(command, parser):
    required, position = [], 0
    for action in parser._actions:
        if action.nargs == argparse.PARSER:
            continue
        position += not action.option_strings
        for name in action.option_strings or [f"argument {position}"]:
            counts = {0: [0], None: [1], "?": [0, 1], "*": [0, 1, "many"], "+": [1, "many"]}
            yield f"{command} {name} takes", counts.get(action.nargs, [action.nargs])
            if isinstance(action, argparse._AppendAction):
                yield f"{command} {name} repeats", True
            if action.choices:
                yield f"{command} {name} choices", list(action.choices)
            if action.default and action.default != argparse.SUPPRESS:
                yield f"{command} {name} default", str(action.default)
            if action.required and action.nargs != "*":
                required.append(name)
    yield f"{command} requires", required
    for verb, inner in commands_of(parser).items():
        yield from describe(f"{command} {verb}", inner)


def launch_files():
    """The ROS 2 wheels lack `launch`, so the files are not run. Each declares these arguments."""
    for package in ("nrp_cle", "nrp_experiments"):
        for file in Path(get_package_share_directory(package)).rglob("*.launch.py"):
            arguments = launch_arguments(asks_for_experiment="experiment_launch()" in file.read_text())
            defaults = {argument.name: argument.default for argument in arguments}
            command = f"ros2 launch {package} {file.name}"
            yield f"{command} takes", sorted(defaults)
            yield f"{command} requires", [name for name, default in defaults.items() if default is None]
            yield from ((f"{command} {name} default", text) for name, text in defaults.items() if text)


def entry_points():
    for package in distributions():
        for point in package.entry_points if package.name.startswith("nrp") else ():
            yield f"entry point {point.group} {point.name}", callable(point.load())


def listing(released):
    yield from describe("nrp", parser := parser_of("nrp_cli"))
    for name in commands_of(parser):  # only the chosen command gets its arguments
        yield from describe(f"nrp {name}", commands_of(parser_of("nrp_cli", name))[name])
    for module in MODULES:
        yield from describe(f"python -m {module}", parser_of(module))
    yield from launch_files()
    yield from entry_points()
