"""The server itself."""

from __future__ import annotations

import platform
from importlib import metadata

from fastapi import APIRouter, Request

from nrp_cle.version import VERSION
from nrp_core.world.simulators import simulator_names
from nrp_viewer.web.context import TheSite
from nrp_viewer.web.guard import MAX_UPLOAD_BYTES
from nrp_viewer.web.models import Problem, SessionInfo

router = APIRouter(tags=["Server"])
_PACKAGES = ("nest-simulator", "pynn", "mujoco", "fastapi")


@router.get("/session")
def read_session(request: Request, site: TheSite) -> SessionInfo:
    """What this token may do, and the server's limits."""
    role = request.scope["role"]
    return SessionInfo(
        role=role,
        token=site.access.owner if role == "owner" else site.access.watcher,
        watcher_token=site.access.watcher,
        max_simulations=site.runs.limit,
        max_upload_bytes=MAX_UPLOAD_BYTES,
        simulators=simulator_names(),
    )


@router.get("/versions")
def read_versions() -> dict[str, str]:
    """What is installed here. A simulation's outline has the versions that it has loaded."""
    found = {name: each.version for name in _PACKAGES for each in metadata.distributions(name=name)}
    return {"nrp": VERSION, "python": platform.python_version(), **found}


@router.get("/errors")
async def list_errors(site: TheSite) -> list[Problem]:
    """The last 200 faults of the server and of all its simulations, oldest first."""
    return list(site.runs.errors)
