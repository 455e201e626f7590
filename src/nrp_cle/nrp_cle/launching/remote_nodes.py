"""`--elsewhere`: nodes of a run that the user starts, on another machine or in another container."""

from __future__ import annotations

import os
from collections.abc import Collection

from nrp_core.errors import BadInput, suggestion
from nrp_ros.signing import KEY_VARIABLE

_SHORTEST_KEY = 16


def named_nodes(given: str | None, apart: Collection[str]) -> list[str]:
    """`apart` are the nodes that have a process of their own."""
    names = (given or "").replace(",", " ").split()
    for name in names:
        if name not in apart:
            hint = suggestion(name, apart) if apart else ""
            raise BadInput(
                f"--elsewhere: this run has no node '{name}' in a process of its own. "
                + (hint or "Add --layout distributed.")
            )
    return names


def take_shared_key() -> str:
    """Removed from the environment, so that viewers do not inherit it."""
    key = os.environ.pop(KEY_VARIABLE, "")
    if len(key) < _SHORTEST_KEY:
        raise BadInput(
            f"--elsewhere needs a secret of {_SHORTEST_KEY} characters or more that all nodes share. "
            "Make a new one for each run, and set it wherever a node starts: "
            f"export {KEY_VARIABLE}=$(openssl rand -hex 32)"
        )
    return key
