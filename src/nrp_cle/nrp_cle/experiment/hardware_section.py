"""The `hardware` and `bag` sections. They are read in every run, and used in those that they are for."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from pathlib import Path

from nrp_cle.experiment.times import short_time_ns
from nrp_core.errors import BadInput
from nrp_core.files.settings import Setting
from nrp_core.time import NS_PER_S
from nrp_core.world.hardware import BagSpec, HardwareSpec, Limit


def read_hardware(setting: Setting) -> HardwareSpec:
    fields = setting.fields("remap", "limits", "stale_after", "command_timeout", "wait")
    spec = HardwareSpec(
        _read_remap(fields.get("remap")),
        tuple(
            _read_limit(topic, part, bounds)
            for topic, parts in _by_topic(fields.get("limits")).items()
            for part, bounds in parts.entries().items()
        ),
        _read_staleness(fields.get("stale_after")),
    )
    if "command_timeout" in fields:
        spec = replace(spec, command_timeout_ns=short_time_ns(fields["command_timeout"], 5 * NS_PER_S))
    return replace(spec, wait_ns=fields["wait"].duration_ns()) if "wait" in fields else spec


def read_bag(setting: Setting, folder: Path) -> BagSpec:
    fields = {"path": setting} if isinstance(setting.value, str) else setting.fields("path", "remap", "start")
    return BagSpec(
        bag_path(fields["path"].text(), folder) if "path" in fields else None,
        _read_remap(fields.get("remap")),
        fields["start"].duration_ns(zero=True) if "start" in fields else 0,
        setting.where,
    )


def bag_path(given: str, folder: Path) -> str:
    return os.path.abspath(folder / os.path.expanduser(given.strip().replace("\\", "/")))


def _read_remap(setting: Setting | None) -> dict[str, Setting]:
    remap: dict[str, Setting] = {}
    for topic, target in _by_topic(setting).items():
        name = _topic(target.text(), target)
        if any(other.value == name for other in remap.values()):
            raise target.error(f"another topic is already remapped to {name}. Give each its own.")
        remap[topic] = replace(target, value=name)
    return remap


def _read_limit(topic: str, part: str, setting: Setting) -> Limit:
    bounds = setting.numbers(1, 2)
    least, most = bounds if len(bounds) == 2 else (-bounds[0], bounds[0])
    if least > most:
        raise setting.error(
            "give [least, most] in that order, or one number, 0 or more, for both directions."
        )
    return Limit(topic, part.strip(), least, most, setting.where)


def _read_staleness(setting: Setting | None) -> dict[str, Setting]:
    times = {"": setting} if setting and isinstance(setting.value, str) else _by_topic(setting)
    for time in times.values():
        short_time_ns(time, 20 * NS_PER_S)
    return times


def _by_topic(setting: Setting | None) -> dict[str, Setting]:
    found: dict[str, Setting] = {}
    for name, value in setting.entries().items() if setting else ():
        if found.setdefault(_topic(name, value), value) is not value:
            raise value.error("is given twice. Remove one.")
    return found


def _topic(name: str, setting: Setting) -> str:
    topic = "/" + name.strip().removeprefix("/")
    if not re.fullmatch(r"(/[A-Za-z_][A-Za-z0-9_]*)+", topic) or len(topic) > 200:
        raise BadInput(f"'{name}' is not a topic name. Use letters, digits, '_' and '/'.", setting.where)
    return topic
