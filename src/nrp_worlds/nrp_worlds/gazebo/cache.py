"""The cache folder that holds the unpacked Gazebo and the compiled plugin."""

from __future__ import annotations

from pathlib import Path

from nrp_core.host.cache import user_cache


def cache_folder() -> Path:
    return user_cache("gazebo")


def plugin_folder() -> Path:
    return cache_folder() / "plugins"
