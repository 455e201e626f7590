"""World edits written as YAML: `set_color: {target: left_screen, color: red}`.

The names and arguments are those of WorldHandle's methods, so Python and YAML cannot drift apart.
"""

from __future__ import annotations

import inspect
from typing import Any

from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.time import to_seconds
from nrp_core.world.edits import WorldEdit
from nrp_core.world.handle import WorldHandle
from nrp_core.world_state import WorldState

WORLD_EDITS = (
    *("spawn", "delete", "set_pose", "set_velocity"),
    *("set_color", "set_image", "set_light", "apply_wrench"),
)
_TEXTS = ("name", "model", "target", "image")


def make_edit(method: str, *arguments: Any, **named: Any) -> WorldEdit:
    """The edit that `world.<method>(...)` asks for, with its arguments checked."""
    made: list[WorldEdit] = []
    getattr(WorldHandle(WorldState, made.append), method)(*arguments, **named)
    return made[0]


def read_edit(method: str, setting: Setting) -> WorldEdit:
    _, *parameters = inspect.signature(getattr(WorldHandle, method)).parameters.values()
    required = [parameter.name for parameter in parameters if parameter.default is parameter.empty]
    if isinstance(setting.value, str) and len(parameters) == 1:
        fields = {required[0]: setting}
    else:
        fields = setting.fields(*(parameter.name for parameter in parameters), required=required)
    arguments = {name: _argument(name, value) for name, value in fields.items()}
    try:
        return make_edit(method, **arguments)
    except BadInput as error:
        raise setting.error(error.message) from None


def read_any_edit(setting: Setting) -> WorldEdit:
    fields = setting.fields(*WORLD_EDITS)
    if len(fields) != 1:
        raise setting.error(f"expected exactly one of: {', '.join(WORLD_EDITS)}.")
    return read_edit(*fields.popitem())


def _argument(name: str, setting: Setting) -> Any:
    if name in _TEXTS or (name == "color" and isinstance(setting.value, str)):
        return setting.text()
    if name == "static":
        return setting.flag()
    if name == "duration":
        return to_seconds(setting.duration_ns())
    return setting.number() if isinstance(setting.value, str) else setting.numbers()
