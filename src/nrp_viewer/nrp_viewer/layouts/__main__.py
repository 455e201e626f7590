"""Writes the layouts of installed experiments: those that are named, or else all."""

from __future__ import annotations

import argparse
from importlib.util import find_spec
from pathlib import Path

from nrp_cle.experiment.catalogue import shipped_experiments
from nrp_cle.options import RunOptions
from nrp_cle.ros.session import RosSession
from nrp_cle.scene.topics import run_topics
from nrp_viewer.layouts import write_layouts


def topics_of(experiment: str) -> dict[str, str]:
    options = RunOptions(experiment, simulator=None if find_spec("mujoco") else "gazebo")
    session = RosSession(options.load_experiment(), options, None)
    try:
        session.load()
        return run_topics(session.engine.assembly)
    finally:
        session.close()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m nrp_viewer.layouts", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="EXPERIMENT")
    for name in parser.parse_args().names or shipped_experiments():
        print(*write_layouts(topics_of(name), Path(__file__).resolve().with_name(name)), sep="\n")


if __name__ == "__main__":
    main()
