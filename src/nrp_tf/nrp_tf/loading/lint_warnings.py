"""Warnings of code that runs, but hardly does what its author meant."""

from __future__ import annotations

import ast
from collections.abc import Iterator

from nrp_core.errors import Location, located
from nrp_tf.binding.bound_function import BoundFunction
from nrp_tf.binding.declaration import RESULT
from nrp_tf.loading import syntax
from nrp_tf.loading.neighbours import UserFile

_UNSEEDED = ("random.Random()", "random.SystemRandom()", "random.seed()")


def file_warnings(file: UserFile) -> Iterator[str]:
    aliases = syntax.import_aliases(file.tree)
    for node in ast.walk(file.tree):
        if isinstance(node, ast.Call) and not node.args and not node.keywords:
            first, dot, rest = ast.unparse(node.func).partition(".")
            if (call := f"{aliases.get(first, '')}{dot}{rest}()") in _UNSEEDED:
                problem = f"{call} does not start from the experiment's seed, so runs will not repeat."
                yield located(Location(file.source.path, node.lineno), f"{problem} Use @nrp.MapRandom.")


def function_warnings(function: BoundFunction, file: UserFile) -> Iterator[str]:
    definition = file.functions.get(function.declared.where.line)
    if definition is None:
        return
    for line, problem in _problems(function, definition):
        yield located(Location(file.source.path, line), f"{function.name}: {problem}")


def _problems(function: BoundFunction, definition: syntax.Function) -> Iterator[tuple[int, str]]:
    names = [node for part in definition.body for node in ast.walk(part) if isinstance(node, ast.Name)]
    read = {node.id for node in names if isinstance(node.ctx, ast.Load)}
    for node in names:
        if node.id in function.handles and node.id not in read:
            yield (
                node.lineno,
                f"assigning to '{node.id}' has no effect. Set its attribute, as .value or .rate.",
            )
    returned = [node for node in _own_returns(definition) if node.value]
    if RESULT not in function.bindings:
        for statement in returned:
            if not isinstance(statement.value, ast.Constant):
                yield (
                    statement.lineno,
                    "what it returns goes nowhere. Give Neuron2Robot or Robot2Robot a topic.",
                )
    elif not returned:
        yield (
            definition.lineno,
            "it returns nothing, so it publishes nothing. Return a message, or True in a monitor.",
        )


def _own_returns(node: ast.AST) -> Iterator[ast.Return]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Return):
            yield child
        elif not isinstance(child, syntax.Function):
            yield from _own_returns(child)
