"""nrp replay"""

from __future__ import annotations

import argparse
from pathlib import Path

from tqdm import tqdm

from nrp_cle.launching.supervisor import DONE, HALTED


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="RUN", type=Path, help="a run's folder")
    parser.add_argument("--layout", metavar="NAME", help="composed or distributed (default: the run's own)")


def run(options: argparse.Namespace) -> int:
    from nrp_cle.replay import Replay

    replay = Replay(options.folder, options.layout)
    with tqdm(total=replay.steps, desc="replay", unit="step", disable=None, leave=False) as bar:
        difference = replay.run(lambda steps: bar.update(steps - bar.n))
    if difference is None:
        print(
            f"The same trace_hash, after {replay.steps} steps and {replay.edit_count} edits and commands: "
            f"{replay.trace_hash}"
        )
        return DONE
    time_s = difference.step * replay.summary["step_s"]
    print(
        f"The replay differs first at step {difference.step} ({time_s:g} s into the run): {difference.cause}"
    )
    for name, version in replay.versions.items():
        if (then := replay.summary["versions"].get(name)) != version:
            print(f"The run had {name} {then}, and this replay has {version}.")
    return HALTED
