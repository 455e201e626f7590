"""Opens and closes many simulations in one process, under load. It fails on a hang or a leak.

./nrp exec python benchmarks/reopening.py [--count 500] [--at-once 2] [--layout composed]
"""

from __future__ import annotations

import argparse
import faulthandler
import gc
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from nrp_cle import Simulation

STUCK_S = 120
# It has no brain, as NEST has one kernel a process, and two composed simulations could not share it.
EXPERIMENT = "format: 1\nrobots: {husky: {model: husky}}\ntransfer_functions: [drive.py]\n"
DRIVE = """
from geometry_msgs.msg import Twist, Vector3
import nrp_tf as nrp

@nrp.Neuron2Robot(nrp.Topic("/husky/cmd_vel", Twist))
def drive(t):
    return Twist(linear=Vector3(x=1.0))
"""


def use(folder: str, layout: str) -> str:
    with Simulation.load(folder, layout=layout) as sim:
        sim.step(3)
        sim.disable_function("drive")  # which destroys a publisher while the graph is live
        sim.step(3)
    return sim.trace_hash


def held() -> tuple[int, int]:
    return len(os.listdir("/proc/self/task")), len(os.listdir("/proc/self/fd"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--at-once", type=int, default=1, help="each on a thread of its own")
    parser.add_argument("--layout", default="composed")
    parser.add_argument("--load", type=int, default=os.cpu_count(), help="processes that keep the cores busy")
    options = parser.parse_args()
    gc.disable()  # a collection would hide what a close has left
    spin = "import os; parent = os.getppid()\nwhile os.getppid() == parent: pass"
    for _ in range(options.load):
        subprocess.Popen([sys.executable, "-c", spin])
    started, hashes = time.monotonic(), set()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "experiment.yaml").write_text(EXPERIMENT)
        Path(folder, "drive.py").write_text(DRIVE)
        hashes.add(use(folder, options.layout))
        faulthandler.dump_traceback_later(STUCK_S, exit=True)  # which has a thread of its own
        before = held()
        with ThreadPoolExecutor(options.at_once) as pool:
            for trace_hash in pool.map(use, [folder] * options.count, [options.layout] * options.count):
                faulthandler.dump_traceback_later(STUCK_S, exit=True)
                hashes.add(trace_hash)
    time.sleep(0.5)  # Linux lists a thread for a moment after it has been joined
    print(f"{options.count} simulations in {time.monotonic() - started:.0f} s, with {len(hashes)} trace hash")
    print(f"threads and open files: {before} after the first, and {held()} after the last")
    return 0 if len(hashes) == 1 and held() == before else 1


if __name__ == "__main__":
    sys.exit(main())
