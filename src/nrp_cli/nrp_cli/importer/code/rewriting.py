"""Reads a file, takes it through the rules, and writes it back with its comments and layout."""

from __future__ import annotations

import re
import warnings
from collections.abc import Sequence
from typing import Any

import libcst as cst
from libcst import matchers

from nrp_cli.importer.code import python2
from nrp_cli.importer.code.context import Context, Converted, Job, Settings
from nrp_cli.importer.code.devices import Devices
from nrp_cli.importer.code.division import Division
from nrp_cli.importer.code.functions import Functions
from nrp_cli.importer.code.imports import Imports
from nrp_cli.importer.code.kernel import Kernel
from nrp_cli.importer.code.messages import Messages
from nrp_cli.importer.code.names import Names
from nrp_cli.importer.code.nest2 import Nest2
from nrp_cli.importer.code.paths import Paths
from nrp_cli.importer.code.ros import Ros
from nrp_cli.importer.notes import Level, Notes, matching_lines
from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_text

_RULES = (Imports, Names, Messages, Ros, Paths, Devices, Functions, Kernel, Nest2, Division)
_CODING = re.compile(r"\A((?:.*\n)??#.*coding[:=][ \t]*)[-\w.]+")
_OPENING = matchers.SimpleStatementLine(
    [matchers.Expr(matchers.SimpleString()) | matchers.ImportFrom(matchers.Name("__future__"))]
)


def convert(job: Job, settings: Settings, notes: Notes) -> Converted:
    """A file that cannot be converted is left as it is, with a note."""

    def say(level: Level, line: int, text: str) -> Location:
        where = Location(job.origin.file, line + max(0, job.origin.line - 1))
        notes.add(Level.CHECK if level is Level.PERSON and not job.used else level, where, text)
        return where

    try:
        old = read_text(job.path)
    except BadInput as error:
        say(Level.PERSON, error.where.line if error.where else 0, settings.folder.plain(error.message))
        return Converted()
    text = _CODING.sub(r"\1utf-8", old if old.endswith("\n") else f"{old}\n")
    text = python2.dedented(text) if job.kind == "tf" else text
    if text != (text := python2.without_tabs(text)):
        say(Level.CHANGED, 0, "tabs that were mixed with spaces are expanded, as Python 2 read them.")
    modern = python2.modernised(text, settings.python)
    back = matching_lines(modern, text)
    if problem := python2.syntax_error(modern):
        line = back.get(problem.lineno or 0, 0)
        say(Level.PERSON, line, f"not converted, as it is neither Python 2 nor 3: {problem.msg}.")
        return Converted()
    before = text.split("\n")
    for number, row in enumerate(modern.split("\n"), 1):
        if row.strip() and row not in before:
            say(Level.CHANGED, back[number], f"Python 2 to 3: `{row.strip()[:80]}`")
    try:
        context, new = _rewritten(modern, job, settings)
    except (cst.ParserSyntaxError, cst.CSTValidationError, RecursionError) as error:
        say(Level.PERSON, 0, f"not converted, as its syntax tree cannot be rewritten: {error}")
        return Converted()
    for level, line, note in context.notes:
        say(level, back[line], note)
    job.path.write_text(new.lstrip("\n"), encoding="utf-8")
    if not job.origin.line:
        notes.moved(job.origin.file, settings.folder.name_of(job.path), matching_lines(old, new.lstrip("\n")))
    return context.result


def _rewritten(text: str, job: Job, settings: Settings) -> tuple[Context, str]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of odd escapes in the old strings
        context = Context(text, job, settings)
        return context, context.module.visit(_Pass(context)).code


class _Pass(cst.CSTTransformer):
    def __init__(self, context: Context) -> None:
        self._context, self._rules = context, [rule(context) for rule in _RULES]

    def on_visit(self, node: cst.CSTNode) -> bool:
        return not isinstance(node, cst.Import | cst.ImportFrom)

    def on_leave(self, original_node: Any, updated_node: Any) -> Any:
        kind = type(original_node)
        for rule in self._rules:
            if type(updated_node) is kind and (leave := getattr(rule, f"leave_{kind.__name__}", None)):
                updated_node = leave(original_node, updated_node)
        if kind in (cst.IndentedBlock, cst.Module):
            body, comments = self._kept(updated_node.body)
            body = self._with_preamble(body) if kind is cst.Module else body
            return updated_node.with_changes(body=body, footer=[*comments, *updated_node.footer])
        return updated_node

    def _kept(self, statements: Sequence[Any]) -> tuple[list[Any], list[cst.EmptyLine]]:
        """The comments of a line that goes pass to the next, or are given back."""
        kept, above = [], list[cst.EmptyLine]()
        for statement in statements:
            above += statement.leading_lines
            if isinstance(statement, cst.SimpleStatementLine):
                rest = [small for small in statement.body if small not in self._context.dropped]
                if not rest:
                    comment = statement.trailing_whitespace.comment
                    above += [cst.EmptyLine(comment=comment)] if comment else []
                    continue
                statement = statement.with_changes(body=rest)
            kept.append(statement.with_changes(leading_lines=above))
            above = []
        return kept, above

    def _with_preamble(self, body: list[Any]) -> list[Any]:
        present = {self._context.code(each.with_changes(leading_lines=[])).strip() for each in body}
        lines = [line for line in self._context.preamble if line not in present or "nrp" in line]
        lines.sort(key=lambda line: ("=" in line, "nrp_" in line, line.startswith("from"), line))
        start = next((n for n, each in enumerate(body) if not matchers.matches(each, _OPENING)), len(body))
        if lines and body[start:] and not isinstance(body[start], cst.SimpleStatementLine):
            comments = [line for line in body[start].leading_lines if line.comment]
            body[start] = body[start].with_changes(
                leading_lines=[cst.EmptyLine(), cst.EmptyLine(), *comments]
            )
        return [*body[:start], *map(cst.parse_statement, lines), *body[start:]]
