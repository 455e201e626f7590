"""Finds wrong arguments in the calls of a whole file. rclpy would drop a misspelt field without a word."""

from __future__ import annotations

import ast
import importlib
import inspect
from contextlib import suppress
from types import ModuleType
from typing import Any

from nrp_core.errors import BadInput, Location, suggestion
from nrp_tf.language.topics import is_message_class
from nrp_tf.loading import syntax
from nrp_tf.loading.neighbours import UserFile


def proofread_calls(file: UserFile, module: ModuleType) -> None:
    nodes = list(ast.walk(file.tree))
    rebound = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    rebound |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    known = message_imports(file.tree) | vars(module)
    for node in nodes:
        if isinstance(node, ast.Call):
            first, *rest = ast.unparse(node.func).split(".")
            value = None if first in rebound else known.get(first)
            for name in rest:
                value = vars(value).get(name) if isinstance(value, ModuleType) else None
            try:
                check_call(value, node)
            except BadInput as error:
                raise BadInput(error.message, Location(file.source.path, node.lineno)) from None


def message_imports(tree: ast.Module | syntax.Function) -> dict[str, Any]:
    """The message classes and packages that are imported, even inside a function, by the names they get."""
    modules: dict[str, ModuleType] = {}
    for name in syntax.imported_modules(tree, ""):
        if name.endswith(".msg"):
            with suppress(ImportError, ValueError):  # the run reports it, if it gets there
                modules |= {part: importlib.import_module(part) for part in (name, name.partition(".")[0])}
    found = {}
    for name, dotted in syntax.import_aliases(tree).items():
        module, _, member = dotted.rpartition(".")
        if value := modules.get(dotted) or getattr(modules.get(module), member, None):
            found[name] = value
    return found


def check_call(callee: Any, call: ast.Call) -> None:
    """Raises BadInput if a message class, or something of the language, cannot take these arguments."""
    if is_message_class(callee) and "get_fields_and_field_types" in vars(
        callee
    ):  # a subclass may take others
        _check_fields(callee, call)
    elif (inspect.isroutine(callee) or inspect.isclass(callee)) and str(
        getattr(callee, "__module__", "")
    ).startswith(("nrp_tf.", "nrp_core.")):
        _check_keywords(callee, call)


def _check_keywords(callee: Any, call: ast.Call) -> None:
    if not call.keywords or (inspect.isclass(callee) and issubclass(callee, Exception)):
        return
    known = inspect.signature(callee).parameters
    if all(parameter.kind is not parameter.VAR_KEYWORD for parameter in known.values()):
        for name in (keyword.arg for keyword in call.keywords):
            if name and name not in known:
                raise BadInput(f"{callee.__name__} has no parameter '{name}'. {suggestion(name, known)}")


def _check_fields(callee: Any, call: ast.Call) -> None:
    fields = list(callee.get_fields_and_field_types())
    if call.args:
        example = ", ".join(f"{name}=..." for name in fields[: len(call.args)])
        raise BadInput(f"a ROS 2 message takes its fields by name. Write {callee.__name__}({example}).")
    for name in (keyword.arg for keyword in call.keywords):
        if name and name not in (*fields, "check_fields"):
            raise BadInput(f"a {callee.__name__} has no field '{name}'. {suggestion(name, fields)}")
