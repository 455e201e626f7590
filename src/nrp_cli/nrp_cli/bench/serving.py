"""The process of one side of a comparison: it makes as many steps as it is told to, and times them."""

from __future__ import annotations

import json
import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

Report = Callable[[], dict[str, Any]]


def serve(advance: Callable[[int], object], report: Report) -> None:
    """Each line of input is a number of steps. The last argument is the descriptor for the answers.

    `report` gives what the steps have led to, by which the sides can be compared, and the thread that steps.
    """
    with open(int(sys.argv[-1]), "w", buffering=1) as answers:
        for line in sys.stdin:
            cpu_s, wall_s = time.process_time(), time.perf_counter()
            advance(int(line))
            wall_s, cpu_s = time.perf_counter() - wall_s, time.process_time() - cpu_s
            pages = int(Path("/proc/self/statm").read_text().split()[1])
            memory_mb = pages * os.sysconf("SC_PAGE_SIZE") / 1e6
            print(
                json.dumps({"wall_s": wall_s, "cpu_s": cpu_s, "memory_mb": memory_mb, **report()}),
                file=answers,
            )


def serve_loop(loop: Iterator[None], result: Callable[[], list[float]]) -> None:
    """For a baseline, whose loop yields after each step."""
    serve(
        lambda steps: deque(islice(loop, steps), maxlen=0),
        lambda: {"result": result(), "thread": os.getpid()},
    )
