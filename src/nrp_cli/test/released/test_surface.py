"""All that a release listed as public is still there, and takes the calls that it took."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

HERE = Path(__file__).parent


def arguments(signature):
    """The names in order, those that take a keyword, each default, and whether it has * and **."""
    found = ast.parse(f"def f{signature}: ...").body[0].args
    ordered = [each.arg for each in found.posonlyargs + found.args]
    names = ordered + [each.arg for each in found.kwonlyargs]
    nodes = [None] * (len(ordered) - len(found.defaults)) + found.defaults + found.kw_defaults
    defaults = {name: node and ast.unparse(node) for name, node in zip(names, nodes, strict=True)}
    return ordered, set(names[len(found.posonlyargs) :]), defaults, bool(found.vararg), bool(found.kwarg)


def takes_the_same_calls(then, now):
    ordered, keywords, defaults, star, stars = arguments(then)
    new_ordered, new_keywords, new_defaults, new_star, new_stars = arguments(now)
    return (
        (new_ordered if star else new_ordered[: len(ordered)]) == ordered
        and keywords <= new_keywords
        and all(new_defaults.get(name) == default for name, default in defaults.items() if default)
        and all(default for name, default in new_defaults.items() if name not in defaults)
        and new_star >= star
        and new_stars >= stars
    )


def is_compatible(name, then, now):
    if isinstance(then, list) and isinstance(now, list):
        return set(now) <= set(then) if name.endswith(" requires") else set(then) <= set(now)
    if str(then).startswith("(") and str(now).startswith("("):
        return takes_the_same_calls(then, now)
    return then == now


@pytest.mark.parametrize("part", ["python", "commands", pytest.param("ros", marks=pytest.mark.slow), "rest"])
def test_all_that_was_public_still_is(part, tmp_path):
    subprocess.run([sys.executable, HERE / "listing", tmp_path, part], check=True, cwd=tmp_path)
    now = yaml.safe_load((tmp_path / f"{part}.yaml").read_text())
    files, broken = sorted(HERE.glob(f"*/surface/{part}.yaml")), []
    for file in files:
        for name, then in yaml.safe_load(file.read_text()).items():
            if name not in now:
                broken.append(f"{name} is gone since {file.parts[-3]}")
            elif not is_compatible(name, then, now[name]):
                broken.append(f"{name} was {then} in {file.parts[-3]}, and is now {now[name]}")
    assert files and not broken, "\n".join(broken)


@pytest.mark.parametrize(
    ("then", "now", "compatible"),
    [
        ("(a, b=1)", "(a=0, b=1, c=2, *, d=None, **more)", True),
        ("(a, *, b=1)", "(a, b=1)", True),
        ("(a, b=1)", "(a, c=2, b=1)", False),
        ("(a, b=1)", "(a, *, b=1)", False),
        ("(a, b=1)", "(a, b=2)", False),
        ("(a, b=1)", "(a, b)", False),
        ("(a)", "(b)", False),
        ("(a)", "(a, /)", False),
        ("(a)", "(a, *, b)", False),
        ("(a, *rest)", "(a, b=1, *rest)", False),
        ("(*rest)", "()", False),
        ("(**more)", "()", False),
        ("(a)", "attribute", False),
    ],
)
def test_only_additions_count_as_compatible(then, now, compatible):
    assert is_compatible("f", then, now) == compatible
