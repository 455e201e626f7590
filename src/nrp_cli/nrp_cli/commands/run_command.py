"""nrp run"""

from __future__ import annotations

import argparse

from nrp_cle.launching.supervisor import supervise
from nrp_cle.options import RunOptions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    RunOptions.add_to(parser)


def run(options: argparse.Namespace) -> int:
    return supervise(RunOptions.parsed(options))
