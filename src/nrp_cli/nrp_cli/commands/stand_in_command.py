"""nrp stand-in"""

from __future__ import annotations

import argparse
import contextlib
import signal
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from nrp_cle.experiment.world_edits import make_edit, read_any_edit
from nrp_cle.options import RunOptions
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.files.yaml_file import parse_yaml
from nrp_core.time import to_seconds
from nrp_core.world.edits import WorldEdit
from nrp_core.world.simulators import create_world
from nrp_ros.graph import Graph
from nrp_ros.network import wanted_domain
from nrp_worlds.hardware.stand_in import Quirks, StandIn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It stays on this host, on ROS_DOMAIN_ID, and runs until Ctrl-C."
    add = parser.add_argument
    add("experiment", metavar="EXPERIMENT", help="whose world, robots and hardware.remap it takes")
    add("--color", action="append", default=[], metavar="MODEL=COLOR", help="as right_screen=red")
    add("--edit", action="append", default=[], metavar="YAML", help="any other edit of its world")
    add("--compressed", action="store_true", help="publish images as JPEG only")
    add("--stamped", action="store_true", help="take TwistStamped, and only with its own clock's stamps")
    for name, default, text in (
        ("jitter", Quirks.jitter_s, "delay each sensor message by up to this"),
        ("dropout", Quirks.dropout_s, "silence all sensors for this long, every 5 s"),
    ):
        add(f"--{name}", default=str(default), metavar="S", help=f"{text} (default: {default})")
    add(
        "--loss",
        default=str(Quirks.loss),
        metavar="SHARE",
        help=f"of sensor messages (default: {Quirks.loss})",
    )
    add("--truth", metavar="FILE", help="write its true poses and contacts to this new CSV file")
    add("--simulator", default="mujoco", choices=("mujoco", "gazebo"), help="what moves it (default: mujoco)")


def run(options: argparse.Namespace) -> int:
    quirks, edits = _quirks(options), _edits(options)
    experiment = RunOptions(options.experiment).load_experiment()
    if not (experiment.world and experiment.world.robots):
        raise BadInput(f"'{experiment.name}' has no robot to stand in for.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with contextlib.ExitStack() as stack, contextlib.suppress(KeyboardInterrupt):
        graph = stack.enter_context(contextlib.closing(Graph(wanted_domain())))
        world = stack.enter_context(contextlib.closing(create_world(options.simulator)))
        robot = StandIn(graph, world, replace(experiment.world, seed=experiment.seed), quirks)
        for edit in edits:
            world.edit(edit)
        truth = stack.enter_context(_new_file(options.truth)) if options.truth else None
        for role, name, kind in robot.topics:
            print(f"  {role} {name} ({kind})")
        print(
            f"the stand-in is running, on ROS domain {wanted_domain()}. To drive it: "
            f"nrp run {options.experiment} --simulator hardware",
            flush=True,
        )
        robot.run(truth)
    return 0


def _quirks(options: argparse.Namespace) -> Quirks:
    jitter_s, dropout_s = (
        to_seconds(Setting(f"--{name}", getattr(options, name)).duration_ns(zero=True))
        for name in ("jitter", "dropout")
    )
    if not 0 <= (loss := Setting("--loss", options.loss).number()) <= 1:
        raise BadInput(f"--loss is a share from 0 to 1, but is {loss:g}.")
    if max(jitter_s, dropout_s) > 5:
        raise BadInput("--jitter and --dropout are in seconds, up to 5. For milliseconds write 20ms.")
    return Quirks(options.compressed, options.stamped, jitter_s, loss, dropout_s)


def _edits(options: argparse.Namespace) -> list[WorldEdit]:
    if malformed := [text for text in options.color if "=" not in text]:
        raise BadInput(f"--color takes MODEL=COLOR, but got '{malformed[0]}'.")
    return [
        *(make_edit("set_color", *map(str.strip, text.split("=", 1))) for text in options.color),
        *(read_any_edit(parse_yaml(text, "--edit")) for text in options.edit),
    ]


def _new_file(name: str) -> TextIO:
    try:
        return open(Path(name).expanduser(), "x", newline="", buffering=1, encoding="utf-8")
    except OSError as error:
        raise BadInput(f"--truth: cannot make {name}: {error.strerror}.") from None
