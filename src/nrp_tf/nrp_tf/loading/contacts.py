"""Whether a TF can read the world's contacts, which take a second solving of the physics in each step."""

from __future__ import annotations

import ast

from nrp_tf.binding.bound_function import BoundFunction
from nrp_tf.language.engine_access import WorldBinding
from nrp_tf.loading.neighbours import UserFile


def may_read_contacts(function: BoundFunction, file: UserFile | None) -> bool:
    """It cannot if its text only ever takes other attributes of the world. In doubt, it may."""
    info, declared = function.info, function.declared
    if info.uses_contacts or not info.uses_world:
        return info.uses_contacts
    definition = file.functions.get(declared.where.line) if file else None
    if definition is None or definition.args.kwarg or declared.function is not declared.plain:
        return True
    worlds = [name for name, binding in function.bindings.items() if isinstance(binding, WorldBinding)]
    nodes = list(ast.walk(definition))
    harmless = [node.value for node in nodes if isinstance(node, ast.Attribute) and node.attr != "contacts"]
    names = (node for node in nodes if isinstance(node, ast.Name) and node not in harmless)
    return any(name.id in (*worlds, "locals", "vars", "eval", "exec") for name in names)
