"""How to run an experiment: the options that `nrp run`, the launch files and Python share."""

from __future__ import annotations

import argparse
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from nrp_cle.experiment.catalogue import find_experiment
from nrp_cle.experiment.hardware_section import bag_path
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.parameters import parse_parameter, with_parameter
from nrp_cle.experiment.reader import read_experiment, with_run_settings
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.world.hardware import BAG


def _option(help: str, metavar: str | None = None, default: Any = None) -> Any:
    return field(default=default, metadata={"help": help, "metavar": metavar})


@dataclass(frozen=True)
class RunOptions:
    """Values stay text until they are applied, so that they are checked like those in the file."""

    experiment: str
    duration: str | None = _option("simulated seconds, a time with a unit, or 'forever'", "S")
    seed: str | None = _option("the seed of every random draw", "N")
    simulator: str | None = _option("mujoco, gazebo, hardware or bag", "NAME")
    bag: str | None = _option("take the sensors from this recording, in an open loop", "PATH")
    layout: str | None = _option("composed (one process) or distributed (one for each node)", "NAME")
    set: tuple[str, ...] = _option("give a parameter another value", "NAME=VALUE", ())
    out: str | None = _option("the run's folder (default: runs/EXPERIMENT-DATE-TIME)", "DIR")
    realtime: bool = _option("go no faster than the wall clock", default=False)
    pace: str | None = _option("go no faster than this real-time factor", "FACTOR")
    paused: bool = _option("load, then wait to be started or stepped; implies --interactive", default=False)
    interactive: bool = _option("pause instead of halting when a transfer function raises", default=False)
    watch: bool = _option(
        "apply the experiment's files as they are saved; implies --interactive", default=False
    )
    profile: bool = _option("end with a table of where a step's time goes", default=False)
    view: bool = _option("open the web viewer on this run; implies --realtime", default=False)
    foxglove: bool = _option("serve this run to Foxglove", default=False)
    foxglove_port: str | None = _option("the port for Foxglove (default: 8765)", "N")
    foxglove_control: bool = _option("let Foxglove control a run on hardware too", default=False)
    network: bool = _option("open the ROS graph to other hosts", default=False)
    elsewhere: str | None = _option("nodes that you start yourself, such as brain,world", "NODES")
    allow_remote_code: bool = _option("take calls that carry code, even on an open graph", default=False)

    @classmethod
    def add_to(cls, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("experiment", metavar="EXPERIMENT", help="a shipped name, a folder or a file")
        for option in fields(cls)[1:]:
            flag, text = _flag(option.name), option.metadata["help"]
            if option.default is False:
                parser.add_argument(flag, action="store_true", help=text)
            else:
                action = "append" if option.default == () else "store"
                parser.add_argument(flag, action=action, metavar=option.metadata["metavar"], help=text)

    @classmethod
    def parsed(cls, arguments: argparse.Namespace) -> RunOptions:
        given: dict[str, Any] = {option.name: getattr(arguments, option.name) for option in fields(cls)}
        given["set"] = tuple(arguments.set or ())
        return cls(**given)

    def arguments(self) -> list[str]:
        """The command line that `parsed` turns back into these options."""
        words = []
        for option in fields(self)[1:]:
            value = getattr(self, option.name)
            if value is True:
                words.append(_flag(option.name))
            elif value is not None and value is not False:
                values = value if isinstance(value, tuple) else [value]
                words += [f"{_flag(option.name)}={each}" for each in values]
        return [*words, self.experiment]

    @property
    def real_time_factor(self) -> float:
        """0 is as fast as possible."""
        if self.pace:
            return check_pace(Setting("pace", self.pace).number())
        return float(self.realtime or self.view)

    def load_experiment(self, parameters: Mapping[str, Any] | None = None) -> Experiment:
        return self.apply(read_experiment(find_experiment(self.experiment)), parameters)

    def apply(self, experiment: Experiment, parameters: Mapping[str, Any] | None = None) -> Experiment:
        given = {name: getattr(self, name) for name in ("duration", "seed", "simulator", "layout")}
        settings = {name: Setting(name, value) for name, value in given.items() if value is not None}
        experiment = self._with_source(with_run_settings(experiment, settings))
        for assignment in self.set:
            name, equals, text = assignment.partition("=")
            if not equals:
                raise BadInput(f"--set takes NAME=VALUE, but got '{assignment}'.")
            experiment = with_parameter(
                experiment, name.strip(), parse_parameter(experiment, name.strip(), text)
            )
        for name, value in (parameters or {}).items():
            experiment = with_parameter(experiment, name, value)
        return experiment

    def _with_source(self, experiment: Experiment) -> Experiment:
        """Applies the options that say where a real robot, or its recording, is."""
        world = experiment.world
        if self.bag is not None:
            if world is None or (self.simulator and experiment.simulator != BAG):
                raise BadInput("--bag needs an experiment with 'robots', and no other --simulator.")
            bag = replace(world.bag, path=bag_path(self.bag, Path()), where=None)
            return replace(experiment, simulator=BAG, world=replace(world, bag=bag))
        if world and experiment.on_hardware:
            check_pace(self.real_time_factor or 1.0, on_hardware=True)
            hardware = replace(world.hardware, network=self.network)
            return replace(experiment, world=replace(world, hardware=hardware))
        return experiment


def check_pace(factor: float, on_hardware: bool = False) -> float:
    if on_hardware and factor != 1:
        raise BadInput(f"a real robot keeps to the wall clock, so the pace is 1 and cannot be {factor:g}.")
    if not (math.isfinite(factor) and factor >= 0):
        raise BadInput(
            f"the pace is a real-time factor above 0, or 0 for as fast as possible, but is {factor}."
        )
    return float(factor)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
