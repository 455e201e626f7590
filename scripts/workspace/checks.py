"""`./nrp test`: the linters, then every package's tests through colcon."""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from workspace.layout import ROOT, Workspace
from workspace.steps import say

_FAST = "not (slow or gazebo or blender)"
_SLOWEST = 10


def run_checks(workspace: Workspace, arguments: list[str]) -> int:
    packages = sorted(path.parent.name for path in ROOT.glob("src/*/package.xml"))
    parser = argparse.ArgumentParser(prog="./nrp test", description=__doc__)
    parser.add_argument("packages", nargs="*", metavar="PACKAGE", help="test only these (default: all)")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--lint", action="store_true", help="run only the linters")
    extent.add_argument("--fast", action="store_true", help="leave out Gazebo, Blender and the slow tests")
    options = parser.parse_args(arguments)
    if unknown := set(options.packages) - set(packages):
        parser.error(f"no package {', '.join(sorted(unknown))}. There are: {', '.join(packages)}")

    results = workspace.home / "test_results"
    shutil.rmtree(results, ignore_errors=True)
    sources = [f"src/{name}/{name}" for name in packages if (ROOT / "src" / name / name).is_dir()]
    checks = {
        "ruff check": ["ruff", "check", "."],
        "ruff format": ["ruff", "format", "--check", "."],
        "mypy": ["mypy", *sources, "scripts/workspace", "scripts/wheel_hook.py"],
        "import rules": ["lint-imports"],
    }
    if options.fast:
        checks["fast tests"] = [
            *("pytest", "-q", "--numprocesses", "auto", "--dist", "worksteal", "-m", _FAST),
            f"--junit-xml={results}/fast/pytest.xml",
            *(f"src/{name}" for name in options.packages or packages),
        ]
    elif not options.lint:
        checks["colcon test"] = workspace.colcon(
            *("test", "--return-code-on-test-failure", "--test-result-base", str(results)),
            *("--parallel-workers", str(3 * (os.cpu_count() or 1))),  # many tests mostly wait
            *("--event-handlers", "console_cohesion+", "--packages-select", *(options.packages or packages)),
        )
    if not (options.lint or options.fast or options.packages):
        checks["set-up tests"] = ["pytest", "-q", "scripts/test", f"--junit-xml={results}/scripts/pytest.xml"]

    # Else colcon tests a package only after all that it depends on, which here is one after another.
    environment = workspace.environment() | {"COLCON_FEATURE_FLAGS": "drop_test_deps"}
    failed = []
    for name, command in checks.items():
        say(name)
        if subprocess.run(workspace.inside(command), cwd=ROOT, env=environment).returncode:
            failed.append(name)
    if not options.lint:
        print(slowest(results))
        print(summarise(results))
    say(f"FAILED: {', '.join(failed)}" if failed else "all checks passed")
    return 1 if failed else 0


def slowest(results: Path) -> str:
    """The tests that took longest, with their fixtures."""
    times = sorted(((float(case.get("time", 0)), _name(case)) for case in _cases(results)), reverse=True)
    return "\n".join(["slowest tests:", *(f"{seconds:7.1f} s  {name}" for seconds, name in times[:_SLOWEST])])


def summarise(results: Path) -> str:
    """What failed, what was skipped and why, and the totals, from the JUnit files under `results`."""
    passed, failed = 0, []
    skipped: Counter[str] = Counter()
    for case in _cases(results):
        if case.find("failure") is not None or case.find("error") is not None:
            failed.append(f"failed: {_name(case)}")
        elif (skip := case.find("skipped")) is not None:
            skipped[skip.get("message", "")] += 1
        else:
            passed += 1
    reasons = [f"skipped {count}: {reason}" for reason, count in skipped.items()]
    return "\n".join([*failed, *reasons, f"{passed} passed, {len(failed)} failed, {skipped.total()} skipped"])


def _cases(results: Path) -> Iterator[ElementTree.Element]:
    for path in sorted(results.glob("*/pytest.xml")):
        yield from ElementTree.parse(path).iter("testcase")


def _name(case: ElementTree.Element) -> str:
    return f"{case.get('classname')}::{case.get('name')}"
