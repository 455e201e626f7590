"""Neurorobotics for ROS 2: a spiking brain and a robot in lock step."""

from __future__ import annotations

import argparse
import importlib
import logging
import os
import sys
from collections.abc import Sequence

from nrp_cle.console import show_messages
from nrp_cle.launching.supervisor import BAD_INPUT, HALTED, INTERRUPTED
from nrp_cle.version import VERSION
from nrp_core.errors import BadInput, NrpError, suggestion

# Each is a module of nrp_cli.commands with `add_arguments` and `run`, imported only when it is chosen.
COMMANDS = {
    "run": "run an experiment",
    "sweep": "run an experiment over many seeds and parameter values",
    "list": "list the installed experiments, robots, worlds and objects",
    "new": "start an experiment of your own",
    "check": "load an experiment, robot or world, and show what is in it",
    "design": "build a robot from a design file, or convert one, as URDF, SDF or a ROS 2 package",
    "control": "pause, step, reset or edit a running simulation",
    "stand-in": "start a stand-in for an experiment's real robot, to rehearse with",
    "report": "write a run's report.html",
    "replay": "run a run again, and confirm that every step is the same",
    "export": "write a run's spikes and joints as CSV or Neo files",
    "import": "turn an NRP 3 experiment into one for this platform",
    "serve": "start the web viewer, to pick, watch and edit experiments",
    "bench": "measure what the loop costs on this machine",
    "doctor": "check that this machine has all that is needed",
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    show_messages()
    try:
        options = _parser(words[0] if words else "").parse_args(words or ["--help"])
        status: int = options.run(options)
        sys.stdout.flush()
        return status
    except NrpError as error:
        logging.getLogger("nrp").error(error)
        return BAD_INPUT if isinstance(error, BadInput) else HALTED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # as in `nrp list | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _parser(chosen: str) -> argparse.ArgumentParser:
    if chosen and not chosen.startswith("-") and chosen not in COMMANDS:
        raise BadInput(f"nrp has no command '{chosen}'. {suggestion(chosen, COMMANDS)}")
    parser = argparse.ArgumentParser(
        prog="nrp", description=__doc__, epilog="Exit status: 0 done, 1 halted, 2 bad input, 130 interrupted."
    )
    parser.add_argument("--version", action="version", version=f"nrp {VERSION}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # An abbreviation that works today would break when an option is added.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = importlib.import_module(f"nrp_cli.commands.{name.replace('-', '_')}_command")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
