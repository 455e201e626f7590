"""Who may ask for what. It stands in front of every route, so that none can forget to check."""

from __future__ import annotations

import ipaddress
import secrets
from collections.abc import Iterable
from typing import Literal

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

Role = Literal["owner", "watcher"]
MAX_UPLOAD_BYTES = 64 * 2**20
_TOO_LARGE = f"the upload is over the limit of {MAX_UPLOAD_BYTES >> 20} MiB."
_HEADERS = {
    "content-security-policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        "frame-ancestors 'none'; base-uri 'none'"
    ),
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cache-control": "no-cache",
}


class Access:
    """`names` are those that this server goes by, besides 'localhost' and any numeric address."""

    def __init__(self, names: Iterable[str]) -> None:
        self.owner, self.watcher = secrets.token_urlsafe(24), secrets.token_urlsafe(24)
        self._ticket: str | None = None
        self._names = {"localhost", *(name.lower() for name in names)}

    def new_ticket(self) -> str:
        """An owner's token that works once: a browser's command line can be read by every user of a host."""
        self._ticket = secrets.token_urlsafe(24)
        return self._ticket

    def role_of(self, connection: HTTPConnection) -> Role | None:
        scheme, _, token = connection.headers.get("authorization", "").partition(" ")
        token = token.strip() if scheme.lower() == "bearer" else ""
        if self._ticket and _same(token, self._ticket):
            self._ticket = None
            return "owner"
        if _same(token, self.owner):
            return "owner"
        # An address ends up in histories and logs, so only the watcher's token works in one.
        return "watcher" if _same(token or connection.query_params.get("token", ""), self.watcher) else None

    def is_own_host(self, host: str) -> bool:
        """Another site can point its own name at this machine, but not a numeric address."""
        name = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
        try:
            ipaddress.ip_address(name)
        except ValueError:
            return name.lower() in self._names
        return True


class AccessGuard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        refusal = self._refusal(HTTPConnection(scope))
        if refusal is None:
            await self._app(scope, _limited(receive), _hardened(send))
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await JSONResponse({"message": refusal[1]}, refusal[0], _HEADERS)(scope, receive, send)

    def _refusal(self, connection: HTTPConnection) -> tuple[int, str] | None:
        host, origin = connection.headers.get("host", ""), connection.headers.get("origin")
        if not self._access.is_own_host(host):
            return 403, f"this server is not '{host}'. If that is its name, start it with --allow-host."
        if origin is not None and origin not in (f"http://{host}", f"https://{host}"):
            return 403, "requests from another site's page are refused."
        reads = connection.scope.get("method", "GET") in ("GET", "HEAD")
        if reads and not connection.scope["path"].startswith("/api/"):
            return None  # the page itself holds nothing private
        role = connection.scope["role"] = self._access.role_of(connection)
        if role is None:
            return 401, "this needs the token in a link that the server printed when it started."
        if role != "owner" and not reads:
            return 403, "a watcher can see everything and change nothing. This needs the owner's link."
        if int(connection.headers.get("content-length", 0)) > MAX_UPLOAD_BYTES:
            return 413, _TOO_LARGE
        return None


def _same(given: str, token: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), token.encode())


def _limited(receive: Receive) -> Receive:
    """For a body that is sent in chunks, with no length declared."""
    size = 0

    async def counting() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        if size > MAX_UPLOAD_BYTES:
            raise HTTPException(413, _TOO_LARGE)
        return message

    return counting


def _hardened(send: Send) -> Send:
    async def adding(message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message).update(_HEADERS)
        await send(message)

    return adding
