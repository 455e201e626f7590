"""What is known, without running a TF, of the attributes of the things that it names."""

from __future__ import annotations

import ast
import inspect
from collections.abc import Mapping
from types import ModuleType
from typing import Any

from nrp_core.errors import BadInput, suggestion
from nrp_core.parameters import Parameters
from nrp_core.world.handle import WorldHandle
from nrp_tf.binding.base import Handle, unknown_attribute, unwritable_attribute
from nrp_tf.devices.device import Device
from nrp_tf.language.engine_access import Config
from nrp_tf.language.topics import Subscriber, is_message_class, subscribed_class
from nrp_tf.loading import syntax
from nrp_tf.loading.neighbours import UserFile
from nrp_tf.neurons.population import BrainRoot

UNKNOWN: Any = object()


class Members:
    def __init__(self, files: Mapping[str, UserFile]) -> None:
        self.files = files  # the user's, by path
        nodes = [node for file in files.values() for node in ast.walk(file.tree)]
        # Names of modules that code may bind or change after loading.
        self.assigned_later = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
        for file in files.values():
            aliases = syntax.import_aliases(file.tree)
            targets = (target.split(".") for target, _ in syntax.assigned_into(file.tree))
            self.assigned_later |= {parts[-1] for parts in targets if parts[0] in aliases}
        called = {
            node.func.id for node in nodes if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
        }
        self.assigns_unseen = bool(called & {"globals", "exec"})

    def attribute(self, owner: Any, name: str, assigned: bool) -> Any:
        """Its value, something of its type, or UNKNOWN. Raises if there is no such attribute."""
        if isinstance(owner, Handle):
            return _of_handle(owner, name, assigned)
        if isinstance(owner, Parameters) and assigned:
            setattr(owner, name, None)  # which raises
        if isinstance(owner, Parameters | BrainRoot):
            getattr(owner, name)
        elif isinstance(owner, WorldHandle):
            member = _require(WorldHandle, name, "the world")  # of the class: a property must not run
            return getattr(owner, name) if callable(member) else UNKNOWN
        elif is_message_class(type(owner)):
            return _require(owner, name, f"a {type(owner).__name__}")
        elif isinstance(owner, ModuleType) and not assigned and name not in self.assigned_later:
            return _require(owner, name, owner.__name__) if self._is_fixed(owner) else vars(owner).get(name)
        return UNKNOWN

    def item(self, owner: Any, key: Any) -> Any:
        if isinstance(owner, Parameters) and isinstance(key, str):
            owner[key]
        if isinstance(owner, Device):
            len(owner)  # raises unless it is a group
            return owner[key] if type(key) is int else owner
        return UNKNOWN

    def _is_fixed(self, module: ModuleType) -> bool:
        """Other libraries gain attributes with each import of a submodule, and differ between versions."""
        name = module.__name__
        file = self.files.get(getattr(module, "__file__", None) or "")
        if file:
            return not file.package_folder and not self.assigns_unseen
        return name in ("math", "nrp_tf", "nrp_tf.codes", "nrp_tf.tf_lib") or name.endswith(".msg")


def _of_handle(handle: Handle, name: str, assigned: bool) -> Any:
    kind = type(handle)
    if not hasattr(kind, name):
        raise unknown_attribute(kind, name)
    if assigned and not getattr(getattr(kind, name), "fset", None):
        raise unwritable_attribute(kind, name)
    if isinstance(handle, Subscriber) and name == "value" and (message_class := subscribed_class(handle)):
        return message_class()
    if inspect.isfunction(getattr(kind, name)):
        return getattr(handle, name)
    return BrainRoot() if isinstance(handle, Config) and name == "brain_root" else UNKNOWN


def _require(owner: Any, name: str, called: str) -> Any:
    if not hasattr(owner, name):
        public = getattr(owner, "__all__", None) or [
            known for known in dir(owner) if known[0] != "_" and not _is_clutter(owner, known)
        ]
        raise BadInput(f"{called} has no attribute '{name}'. {suggestion(name, public)}")
    return getattr(owner, name)


def _is_clutter(owner: Any, name: str) -> bool:
    return name in ("SLOT_TYPES", "get_fields_and_field_types") or inspect.ismodule(getattr(owner, name))
