"""Finds, by reading a TF, the misspellings that would otherwise halt the run when their line is reached.

It refuses only what is certain to fail. Anything in a `try`, or that the function tests for (as with
`hasattr`), is left to the run.
"""

from __future__ import annotations

import ast
import builtins
import dis
import inspect
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType
from typing import Any

from nrp_core.errors import BadInput, Location, blame, suggestion
from nrp_tf.binding.bound_function import BoundFunction
from nrp_tf.binding.declaration import TransferFunction
from nrp_tf.loading import syntax
from nrp_tf.loading.calls import check_call, message_imports
from nrp_tf.loading.members import UNKNOWN, Members
from nrp_tf.loading.neighbours import UserFile


def proofread(function: BoundFunction, members: Members) -> None:
    """Reads the TF and the user's functions that it names. The TF's scope must be entered."""
    declared = function.declared
    # A decorator of the user's own may pass on something else than it was given.
    handles = function.handles if declared.function is declared.plain else {}
    queue = [declared.plain]
    for plain in queue:
        file = members.files.get(plain.__code__.co_filename)
        node = file and file.functions.get(plain.__code__.co_firstlineno)
        if file and node and node.name == plain.__code__.co_name:
            known = _globals_of(plain, node, members) | (
                _unshadowed(handles, node) if plain is queue[0] else {}
            )
            reader = _Reader(function.name, file, node.body, known, members)
            queue += [found for found in dict.fromkeys(reader.read()) if found not in queue]


class _Missing:
    def __init__(self, known: list[str]) -> None:
        self.known = known


class _Reader:
    def __init__(
        self, name: str, file: UserFile, body: list[ast.stmt], known: dict[str, Any], members: Members
    ) -> None:
        self._name, self._file, self._known, self._members = name, file, known, members
        self._nodes = [node for statement in body for node in _unguarded(statement)]
        self._tested = {name for node in self._nodes for name in _tested_names(node)}

    def read(self) -> Iterator[FunctionType]:
        """Gives the functions that it meets."""
        for node in self._nodes:
            if isinstance(node, ast.Name | ast.Attribute | ast.Subscript | ast.Call):
                try:
                    value = self._value(node)
                except (BadInput, AttributeError) as error:
                    where = Location(self._file.source.path, node.end_lineno or node.lineno)
                    raise BadInput(blame(error, BadInput, self._name).message, where) from None
                if isinstance(value, TransferFunction):
                    yield value.plain
                elif inspect.isfunction(value):
                    yield inspect.unwrap(value)

    def _value(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Name):
            value = self._known.get(node.id, UNKNOWN)
            if isinstance(value, _Missing) and node.id not in self._tested:
                near = suggestion(node.id, value.known)
                cure = near if near.startswith("Did") else "Define or import it first."
                raise BadInput(f"the name '{node.id}' is not defined. {cure}")
            return value
        if isinstance(node, ast.Attribute) and node.attr not in self._tested:
            return self._members.attribute(self._value(node.value), node.attr, _is_store(node))
        if isinstance(node, ast.Subscript):
            key = node.slice.value if isinstance(node.slice, ast.Constant) else None
            guarded = isinstance(key, str) and key in self._tested
            return UNKNOWN if guarded else self._members.item(self._value(node.value), key)
        if isinstance(node, ast.Call):
            check_call(self._value(node.func), node)
        return UNKNOWN


def _globals_of(function: FunctionType, node: syntax.Function, members: Members) -> dict[str, Any]:
    """What each name stands for that the function can only mean as a global."""
    codes = list(_codes(function.__code__))
    local = {name for code in codes for name in (*code.co_varnames, *code.co_cellvars, *code.co_freevars)}
    loaded = {i.argval for code in codes for i in dis.get_instructions(code) if i.opname == "LOAD_GLOBAL"}
    present = vars(builtins) | function.__globals__
    missing = _Missing([*local, *present])
    names = loaded - local - members.assigned_later
    if members.assigns_unseen:
        names &= present.keys()
    return {name: present.get(name, missing) for name in names} | _unshadowed(message_imports(node), node)


def _unshadowed(values: Mapping[str, Any], function: syntax.Function) -> dict[str, Any]:
    bound = set()
    for node in (node for statement in function.body for node in ast.walk(statement)):
        if isinstance(node, ast.Name) and _is_store(node):
            bound.add(node.id)
        elif isinstance(node, ast.arg):
            bound.add(node.arg)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef | ast.ExceptHandler | ast.MatchAs):
            bound.add(node.name or "")
    return {name: value for name, value in values.items() if name not in bound}


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _unguarded(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    guarded: list[ast.stmt] = []
    if isinstance(node, ast.Try | ast.With):
        catches = node.handlers if isinstance(node, ast.Try) else "suppress" in ast.unparse(node.items[0])
        guarded = node.body if catches else []
    for child in ast.iter_child_nodes(node):
        if child not in guarded:
            yield from _unguarded(child)


def _tested_names(node: ast.AST) -> list[Any]:
    """The name in `hasattr(x, "name")` or in `"name" in x`."""
    tested: list[ast.expr] = []
    if isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.In | ast.NotIn):
        tested = [node.left]
    elif isinstance(node, ast.Call) and syntax.last_name(node.func) in ("hasattr", "getattr"):
        tested = node.args[1:2]
    return [name.value for name in tested if isinstance(name, ast.Constant)]


def _is_store(node: ast.Name | ast.Attribute) -> bool:
    return isinstance(node.ctx, ast.Store)
