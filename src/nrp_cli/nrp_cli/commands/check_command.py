"""nrp check"""

from __future__ import annotations

import argparse
from pathlib import Path

import nrp_robots
import nrp_worlds
from nrp_cle.experiment.catalogue import find_experiment, shipped_experiments
from nrp_cle.options import RunOptions
from nrp_core.errors import BadInput, suggestion
from nrp_robots.designer import Robot
from nrp_robots.designer.design_file import is_design_file
from nrp_robots.summary import summary
from nrp_worlds.catalog import OBJECTS, WORLDS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", metavar="EXPERIMENT_OR_ROBOT_OR_WORLD", help="a name, a folder or a file")
    parser.add_argument("--simulator", metavar="NAME", help="load an experiment on this one")
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="a parameter, or a xacro argument"
    )


def run(options: argparse.Namespace) -> int:
    design = is_design_file(Path(options.target).expanduser())
    if not design and _is_experiment(options.target):
        _check_experiment(RunOptions(options.target, simulator=options.simulator, set=tuple(options.set)))
        return 0
    if malformed := [text for text in options.set if "=" not in text]:
        raise BadInput(f"--set takes NAME=VALUE, but got '{malformed[0]}'.")
    arguments = dict(text.split("=", 1) for text in options.set)
    if design:
        print(summary(Robot.open(options.target, arguments).model))
        return 0
    print(
        nrp_robots.describe(options.target, folder=Path.cwd(), arguments=arguments, search=[WORLDS, OBJECTS])
    )
    return 0


def _is_experiment(target: str) -> bool:
    path = Path(target).expanduser()
    if path.is_file():
        return path.suffix.lower() in (".yaml", ".yml")
    if path.is_dir() and not any(path.glob("*.sdf")) and not any(path.glob("model.config")):
        return True
    try:
        return bool(find_experiment(target))
    except BadInput:
        models = [*nrp_robots.library_names(), *nrp_worlds.library_worlds(), *nrp_worlds.library_objects()]
        if target.isidentifier() and target not in models and not path.exists():
            hint = suggestion(target, [*shipped_experiments(), *models])
            raise BadInput(f"there is no experiment, robot or world '{target}'. {hint}") from None
        return False


def _check_experiment(options: RunOptions) -> None:
    from nrp_cle.ros.session import RosSession
    from nrp_cli.wiring_text import describe_assembly

    session = RosSession(options.load_experiment(), options, None)
    try:
        session.load()
        print(describe_assembly(session.engine.assembly))
    finally:
        session.close(patience_s=2.0)
