"""The web application: the REST API behind its guard, and the page."""

from __future__ import annotations

import time

from fastapi import APIRouter, Depends, FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from fastapi.security import HTTPBearer
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from nrp_cle.version import VERSION
from nrp_core.errors import BadInput, NrpError
from nrp_viewer.web.building import STATIC
from nrp_viewer.web.context import Site
from nrp_viewer.web.experiments import problem_of
from nrp_viewer.web.guard import AccessGuard
from nrp_viewer.web.models import Problem
from nrp_viewer.web.routes import about, downloads, editors, gallery, simulations

_ABOUT = "Authorize with the token of a link that the server printed. A watcher's token allows only GET."


def create_app(site: Site) -> FastAPI:
    # FastAPI's own OpenAPI pages load from a CDN. Ours is /docs, among the static files.
    app = FastAPI(title="NRP REST API", version=VERSION, description=_ABOUT, docs_url=None, redoc_url=None)
    app.state.site = site
    api = APIRouter(
        dependencies=[
            Depends(HTTPBearer(auto_error=False))
        ],  # only tells the OpenAPI page: AccessGuard checks
        responses={"4XX": {"model": Problem, "description": "Refused. Nothing has changed."}},
    )
    for router in (
        gallery.experiments,
        gallery.library,
        simulations.router,
        editors.router,
        downloads.router,
    ):
        api.include_router(router)
    api.include_router(about.router)
    app.include_router(api, prefix="/api")
    app.include_router(simulations.sockets, prefix="/api")
    app.mount("/", StaticFiles(directory=STATIC, html=True))
    for kind in (NrpError, OSError, HTTPException, RequestValidationError, Exception):
        app.add_exception_handler(kind, _explain)
    app.add_middleware(AccessGuard, access=site.access)
    return app


async def _explain(request: Request, error: Exception) -> Response:
    if isinstance(error, NrpError):
        status = getattr(error, "status", 400 if isinstance(error, BadInput) else 500)
        problem = problem_of(error, getattr(request.state, "folder", None))
    elif isinstance(error, HTTPException):
        status, problem = error.status_code, Problem(message=error.detail)
    elif isinstance(error, RequestValidationError):
        faults = (
            f"{'.'.join(map(str, each['loc'][1:])) or 'body'}: {each['msg']}." for each in error.errors()
        )
        status, problem = 400, Problem(message=" ".join(faults))
    elif isinstance(error, OSError):
        status, problem = (
            400,
            Problem(message=f"{error.strerror or error}: {error.filename2 or error.filename}."),
        )
    else:
        status, problem = 500, Problem(message=f"nrp itself failed: {error!r}")
    if status >= 500:
        request.app.state.site.runs.errors.append(problem.model_copy(update={"time": time.time()}))
    return JSONResponse(problem.model_dump(exclude_none=True), status)
