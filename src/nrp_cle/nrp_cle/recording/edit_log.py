"""experiment/edits.jsonl: how the run was started, then all that was done to it, one JSON object a line.

The names here are a stored format. They are spelt out so that renaming a class cannot change it unnoticed.
"""

from __future__ import annotations

import base64
import dataclasses
import json
from pathlib import Path
from typing import Any

from rclpy.serialization import deserialize_message, serialize_message

from nrp_cle.engine import actions
from nrp_core.errors import BadInput, Location
from nrp_core.files.text import read_bytes
from nrp_core.world import edits as world_edits
from nrp_ros.convert import from_ros, message_class, to_ros

FILE_NAME = "edits.jsonl"
FORMAT = 1
_ACTIONS: dict[str, Any] = {
    "reset": actions.Reset,
    "set_source": actions.SetSource,
    "remove_source": actions.RemoveSource,
    "enable_function": actions.EnableFunction,
    "remove_function": actions.RemoveFunction,
    "set_populations": actions.SetPopulations,
    "set_parameter": actions.SetParameter,
}
_WORLD_EDITS: dict[str, Any] = {
    "spawn": world_edits.Spawn,
    "delete": world_edits.Delete,
    "set_pose": world_edits.SetPose,
    "set_velocity": world_edits.SetVelocity,
    "set_color": world_edits.SetColor,
    "set_image": world_edits.SetImage,
    "set_light": world_edits.SetLight,
    "apply_wrench": world_edits.ApplyWrench,
}
_NAMES = {cls: name for name, cls in (_ACTIONS | _WORLD_EDITS).items()}


@dataclasses.dataclass(frozen=True)
class Start:
    """What the copied files do not say of how the run began."""

    file: str  # the experiment file's name
    origin: str  # the folder that it was in
    seed: int
    simulator: str
    layout: str
    duration_ns: int | None
    parameters: dict[str, Any]
    outside_sources: dict[str, str]  # the text of Python files outside that folder, by name
    bag: str | None = None  # the recording that the sensors came from


class EditLog:
    def __init__(self, path: Path, start: Start) -> None:
        self._file = open(path, "w", encoding="utf-8", buffering=1)  # noqa: SIM115
        self._write({"format": FORMAT, **dataclasses.asdict(start)})

    def add(self, step: int, time_s: float, action: actions.Action) -> None:
        """`step` is the number of steps made before it since the run began."""
        self._write({"step": step, "time_s": time_s, **_to_json(action)})

    def close(self) -> None:
        self._file.close()

    def _write(self, entry: dict[str, Any]) -> None:
        self._file.write(json.dumps(entry) + "\n")


def read_edit_log(path: Path) -> tuple[Start, list[tuple[int, actions.Action]]]:
    if not path.is_file():
        read_bytes(path)  # for its message
    start, entries, number = None, [], 0
    try:
        with open(path, encoding="utf-8-sig") as file:
            for number, line in enumerate(file, 1):
                if not line.endswith("\n") or not line.strip():
                    continue  # cut off by a kill
                entry = json.loads(line)
                if start is None:
                    start = _read_start(entry, Location(str(path), number))
                else:
                    del entry["time_s"]
                    entries.append((int(entry.pop("step")), _from_json(entry)))
    except (ValueError, KeyError, TypeError, AttributeError, RuntimeError) as error:
        raise BadInput(f"the log of edits is damaged: {error!r}.", Location(str(path), number)) from None
    if start is None:
        raise BadInput("the log of edits is empty.", Location(str(path)))
    return start, entries


def _read_start(entry: dict[str, Any], where: Location) -> Start:
    if (version := entry.pop("format")) > FORMAT:
        raise BadInput(
            f"this nrp reads formats up to {FORMAT}, but the log has {version}. Upgrade nrp.", where
        )
    return Start(**entry)


def _to_json(action: actions.Action) -> dict[str, Any]:
    if isinstance(action, actions.Publish):
        data = base64.b64encode(serialize_message(to_ros(action.message))).decode()
        return {"action": "publish", "topic": action.message.topic, "type": action.message.type, "cdr": data}
    content = action.edit if isinstance(action, actions.EditWorld) else action
    return {"action": _NAMES[type(content)], **dataclasses.asdict(content)}


def _from_json(entry: dict[str, Any]) -> actions.Action:
    name = entry.pop("action")
    if name == "publish":
        message = deserialize_message(base64.b64decode(entry["cdr"]), message_class(entry["type"]))
        return actions.Publish(from_ros(entry["topic"], message))
    fields = {
        key: tuple(value) if isinstance(value, list) and key != "value" else value
        for key, value in entry.items()
    }
    return (
        actions.EditWorld(_WORLD_EDITS[name](**fields)) if name in _WORLD_EDITS else _ACTIONS[name](**fields)
    )
