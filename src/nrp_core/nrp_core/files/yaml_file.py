"""Parses YAML into settings that know their lines."""

from __future__ import annotations

import itertools
from pathlib import Path

import yaml

from nrp_core.errors import BadInput, Location
from nrp_core.files.settings import Setting, looks_like_number
from nrp_core.files.text import read_text

MAX_DEPTH = 50
MAX_NODES = 1_000_000  # with aliases expanded


def read_yaml(path: Path, named_at: Location | None = None) -> Setting:
    return parse_yaml(read_text(path, named_at), str(path))


def parse_yaml(text: str, file: str, key: str = "") -> Setting:
    """`file` names the text in messages."""
    budget = itertools.count()

    def convert(node: yaml.Node, key: str, line: int, depth: int) -> Setting:
        where = Location(file, line + 1)
        if depth > MAX_DEPTH:
            raise BadInput(f"nested more than {MAX_DEPTH} deep. Does an alias contain itself?", where)
        if next(budget) > MAX_NODES:
            raise BadInput(f"more than {MAX_NODES:,} values once aliases are expanded.", Location(file))
        if isinstance(node, yaml.SequenceNode):
            return Setting(key, [convert(n, key, n.start_mark.line, depth + 1) for n in node.value], where)
        if isinstance(node, yaml.MappingNode):
            merged: dict[str, Setting] = {}
            entries: dict[str, Setting] = {}
            for name, value in node.value:
                line = name.start_mark.line
                if not isinstance(name, yaml.ScalarNode):
                    raise BadInput("a key must be a plain name.", Location(file, line + 1))
                if name.tag.endswith(":merge"):
                    for base in convert(value, key, line, depth + 1).items():
                        merged = base.entries() | merged
                elif name.value in entries:
                    raise BadInput(f"'{name.value}' is given twice. Remove one.", Location(file, line + 1))
                else:
                    entries[name.value] = convert(value, f"{key}.{name.value}".lstrip("."), line, depth + 1)
            return Setting(key, merged | entries, where)
        assert isinstance(node, yaml.ScalarNode)
        is_text = text.startswith("!!str", node.start_mark.index)
        is_text |= bool(node.style) and not looks_like_number(node.value)
        return Setting(key, None if node.tag.endswith(":null") else node.value, where, is_text)

    try:
        root = yaml.compose(text, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 0
        tab = "\\t" in (error.problem or "")
        cure = "Indent with spaces, not tabs." if tab else "Check the indentation, brackets and quotes."
        if ":\xa0" in text or "\n\xa0" in text:
            cure = "The file has no-break spaces, as in text from a web page. Make them plain spaces."
        raise BadInput(f"not valid YAML: {error.problem}. {cure}", Location(file, line)) from None
    except yaml.reader.ReaderError as error:
        where = Location(file, text.count("\n", 0, error.position) + 1)
        raise BadInput(f"not valid YAML: {error.reason}. Remove the control character.", where) from None
    except RecursionError:
        raise BadInput(f"nested more than {MAX_DEPTH} deep.", Location(file)) from None
    return convert(root, key, root.start_mark.line, 0) if root else Setting(key, None, Location(file, 1))
