"""nrp control"""

from __future__ import annotations

import argparse
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from nrp_interfaces import srv
from nrp_interfaces.msg import SimulationState

from nrp_cle.console import print_table
from nrp_cle.editing.revisions import KINDS
from nrp_cle.experiment.trials import RESET_SCOPES, read_scopes
from nrp_cli.remote import Remote
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.files.text import read_text
from nrp_ros.convert import from_ros

Verb = Callable[[Remote, argparse.Namespace], object]
_STATES = {
    "start": SimulationState.STATE_PLAYING,
    "pause": SimulationState.STATE_PAUSED,
    "stop": SimulationState.STATE_QUITTING,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It talks to the simulation on ROS_DOMAIN_ID."
    parser.add_argument("--network", action="store_true", help="look for it on other hosts too")
    parser.add_argument(
        "--wait", type=float, default=5.0, metavar="S", help="how long to look for it (default: 5)"
    )
    verbs = parser.add_subparsers(metavar="VERB", dest="verb", required=True)

    def add(name: str, verb: Verb, summary: str) -> Callable[..., Any]:
        command = verbs.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.set_defaults(act=verb)
        return command.add_argument

    add("status", _status, "show its state, time and speed")("--json", action="store_true")
    add("start", _set_state, "start it, or go on")
    add("pause", _set_state, "pause it")
    add("stop", _set_state, "end the run")
    add("emergency-stop", _emergency, "stop a real robot now, and keep it stopped")
    add("release", _emergency, "lift the emergency stop; the robot stays at rest until 'start'")
    add("step", _step, "make some steps while it is paused")("steps", nargs="?", default="1", metavar="N")
    add("pace", _pace, "set the real-time factor; 0 is as fast as possible")(
        "factor", type=float, metavar="FACTOR"
    )
    reset = add("reset", _reset, "reset all, or some parts")
    reset("scopes", nargs="*", metavar="PART", help=", ".join(RESET_SCOPES))
    reset("--keep-clock", action="store_true", help="keep /clock rising")
    add("set", _set, "change a parameter")("assignment", metavar="NAME=VALUE")
    add("show", _show, "print a file as it is running, or list them")(
        "file", nargs="?", default="", metavar="FILE"
    )
    edit = add("edit", _edit, "send a brain, TF or state-machine file")
    edit("file", metavar="FILE")
    edit("--as", dest="name", metavar="NAME", help="its name in the experiment (default: the file's own)")
    edit("--kind", choices=KINDS, default="", help="needed for a file that is new to the experiment")
    add("remove", _remove, "take out a TF, or a file by its name with .py")("name", metavar="NAME")
    add("disable", _switch, "switch a TF off")("name", metavar="NAME")
    add("enable", _switch, "switch a TF on again")("name", metavar="NAME")
    add("populations", _populations, "replace the brain's labels")("labels", metavar="YAML")
    world = add("world", _world, "edit the world, or list its models")
    world("edit", nargs="?", metavar="YAML", help="as 'set_color: {target: left_screen, color: red}'")
    save = add("save", _save, "write the live edits to the experiment's folder")
    save("folder", nargs="?", metavar="FOLDER", help="save a copy there instead")


def run(options: argparse.Namespace) -> int:
    with Remote(options.network, options.wait) as remote:
        options.act(remote, options)
    return 0


def _status(remote: Remote, options: argparse.Namespace) -> None:
    status = from_ros("", remote.call(srv.GetSimulationState, "get_simulation_state").status).fields
    del status["header"]
    print(json.dumps(status)) if options.json else print_table(
        [row for row in status.items() if row[1] != ""]
    )


def _set_state(remote: Remote, options: argparse.Namespace) -> None:
    remote.call(
        srv.SetSimulationState, "set_simulation_state", state=SimulationState(state=_STATES[options.verb])
    )


def _emergency(remote: Remote, options: argparse.Namespace) -> None:
    print(remote.trigger("release_emergency_stop" if options.verb == "release" else "emergency_stop"))


def _step(remote: Remote, options: argparse.Namespace) -> None:
    steps = min(Setting("steps", options.steps).integer(minimum=0), 2**63)
    remote.call(srv.StepSimulation, "step_simulation", steps=steps)


def _pace(remote: Remote, options: argparse.Namespace) -> None:
    remote.call(srv.SetPace, "set_pace", real_time_factor=options.factor)


def _reset(remote: Remote, options: argparse.Namespace) -> None:
    scopes = read_scopes(Setting.of("reset", options.scopes or "all"))
    bits = sum(getattr(srv.ResetSimulation.Request, f"SCOPE_{scope.upper()}") for scope in scopes)
    remote.call(srv.ResetSimulation, "reset_simulation", scope=bits, keep_clock=options.keep_clock)


def _set(remote: Remote, options: argparse.Namespace) -> None:
    name, equals, value = options.assignment.partition("=")
    if not equals:
        raise BadInput(f"set takes NAME=VALUE, but got '{name}'.")
    remote.call(srv.SetParameter, "set_parameter", name=name.strip(), value=value)


def _show(remote: Remote, options: argparse.Namespace) -> None:
    response = remote.call(srv.GetSource, "get_source", file=options.file)
    print(response.source if options.file else "".join(f"{name}\n" for name in _files(response)), end="")


def _edit(remote: Remote, options: argparse.Namespace) -> None:
    path = Path(options.file).expanduser().absolute()
    text = read_text(path)
    known = [
        name for name in _files(remote.call(srv.GetSource, "get_source")) if str(path).endswith(f"/{name}")
    ]
    name = options.name or max(known, key=len, default=path.name)
    remote.call(srv.SetSource, "set_source", file=name, source=text, kind=options.kind)


def _remove(remote: Remote, options: argparse.Namespace) -> None:
    if options.name.lower().endswith(".py"):
        remote.call(srv.SetSource, "set_source", file=options.name, remove=True)
    else:
        _switch(remote, options)


def _switch(remote: Remote, options: argparse.Namespace) -> None:
    action = getattr(srv.SetFunction.Request, f"ACTION_{options.verb.upper()}")
    remote.call(srv.SetFunction, "set_function", name=options.name, action=action)


def _populations(remote: Remote, options: argparse.Namespace) -> None:
    remote.call(srv.SetPopulations, "set_populations", populations=options.labels)


def _world(remote: Remote, options: argparse.Namespace) -> None:
    if options.edit:
        remote.call(srv.EditWorld, "edit_world", edit=options.edit)
    else:
        print("\n".join(remote.call(srv.GetEntities, "get_entities").entities))


def _save(remote: Remote, options: argparse.Namespace) -> None:
    folder = os.path.abspath(os.path.expanduser(options.folder)) if options.folder else ""
    files = remote.call(srv.SaveExperiment, "save_experiment", folder=folder).files
    print("\n".join(files) or folder or "nothing has changed")


def _files(response: Any) -> list[str]:
    return [
        name
        for name in (response.brain_file, *response.transfer_function_files, *response.state_machine_files)
        if name
    ]
