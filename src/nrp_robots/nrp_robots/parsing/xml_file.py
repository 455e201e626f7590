"""Reads XML as leniently as Gazebo does, within limits, and keeps the line of every tag."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NoReturn
from xml.parsers import expat

from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_bytes, read_text
from nrp_robots.parsing.element import Element

MAX_DEPTH = 100
MAX_ELEMENTS = 300_000  # in one description, with its includes and macros expanded

_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)")
# Gazebo's parser allows '--' in comments and a declaration after the first line, and public files have both.
_SKIPPED = re.compile(r"(<!\[CDATA\[.*?(?:\]\]>|\Z))|<!--.*?(-->|\Z)|<\?xml\s[^>]*>", re.DOTALL)


def read_xml(path: Path, named_at: Location | None = None) -> Element:
    return parse_xml(decode_xml(path, named_at), str(path))


def decode_xml(path: Path, named_at: Location | None = None) -> str:
    data = read_bytes(path, named_at)
    declared = _DECLARED.match(data)
    if not declared or declared[1].lower().startswith(b"utf"):
        return read_text(path, named_at)
    encoding = declared[1].decode()
    try:
        return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
    except (LookupError, UnicodeError):
        raise BadInput(
            f"the file cannot be read as '{encoding}', which it declares. Save and declare it as UTF-8.",
            Location(str(path), 1),
        ) from None


def parse_xml(text: str, file: str) -> Element:
    builder = _Builder(file)
    try:
        builder.parser.Parse(_SKIPPED.sub(_blank, text.lstrip("\ufeff").rstrip("\0\x1a")), True)
    except expat.ExpatError as error:
        raise BadInput(builder.explain(error), Location(file, error.lineno)) from None
    except UnicodeError:
        raise BadInput("not valid XML: it is not text.", Location(file)) from None
    root = builder.open[0].children[0]
    root.parent, root.read = None, True
    return root


def _blank(match: re.Match[str]) -> str:
    unclosed = match[2] == ""
    return match[0] if match[1] or unclosed else "\n" * match[0].count("\n")


class _Builder:
    def __init__(self, file: str) -> None:
        self.file = file
        self.open = [Element("", Location(file))]
        self.count = 0
        # Without namespace handling, since descriptions use prefixes that they never declare.
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.buffer_size = 2**20
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda tag: self.open.pop()
        self.parser.CharacterDataHandler = self._text
        self.parser.EntityDeclHandler = self._entity

    def explain(self, error: expat.ExpatError) -> str:
        problem, inner = expat.ErrorString(error.code), self.open[-1]
        if problem in ("mismatched tag", "no element found") and inner.tag:
            return f"not valid XML: <{inner.tag}> of line {inner.where.line} is not closed. Close it."
        if problem == "no element found":
            return "the file is empty. Expected URDF, xacro or SDF."
        return f"not valid XML: {problem}, at column {error.offset + 1}. Check the brackets and quotes."

    def _here(self) -> Location:
        return Location(self.file, self.parser.CurrentLineNumber)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        where = self._here()
        self.count += 1
        if len(self.open) > MAX_DEPTH:
            raise BadInput(f"tags are nested deeper than the limit of {MAX_DEPTH}.", where)
        if self.count > MAX_ELEMENTS:
            raise BadInput(f"there are more tags than the limit of {MAX_ELEMENTS:,}.", where)
        element = self.open[-1].add(Element(tag, where))
        for name, value in attributes.items():
            element.add(Element(f"@{name}", where, value))
        self.open.append(element)

    def _text(self, text: str) -> None:
        if self.open[-1].content or not text.isspace():
            self.open[-1].content += text

    def _entity(self, name: str, *_: object) -> NoReturn:
        raise BadInput(
            f"the XML entity '{name}' is refused, since entities can expand without bound. "
            "Write its value in place, or use a xacro property.",
            self._here(),
        )
