"""A Unix socket between the engine and a node on the same host, which carries what their services would.

A service call passes through four threads, and takes several times as long. Any user of the host can reach
such a socket, so each end first proves itself with a greeting. After that, nothing needs signing.
"""

from __future__ import annotations

import contextlib
import hmac
import secrets
import socket
import struct

_LENGTH = struct.Struct("<Q")
_CHUNK = 1 << 16
PATIENCE_S = 0.1  # of each wait, after which the caller can look whether to go on


class LocalLink:
    """Whole frames in both directions. Once the link is broken, `exchange` raises OSError."""

    def __init__(self, connected: socket.socket, awaited: bytes = b"") -> None:
        """`awaited` is the other end's greeting, if that has yet to come as the first frame."""
        self._awaited = awaited
        connected.settimeout(PATIENCE_S)
        self._socket = connected
        self._unsent = memoryview(b"")
        self._received = bytearray()

    def send(self, frame: bytes) -> None:
        """What the other end does not take soon is left to `exchange`, so a frozen one blocks nobody."""
        self._unsent = memoryview(b"".join((self._unsent, _LENGTH.pack(len(frame)), frame)))
        with contextlib.suppress(OSError):
            self._flush()

    def exchange(self) -> bytes | None:
        """The next frame, if it comes soon."""
        try:
            if self._unsent:
                self._flush()
            if self._awaited:
                if not hmac.compare_digest(self._receive(), self._awaited):
                    self.close()
                    raise ConnectionRefusedError
                self._awaited = b""
            return self._receive()
        except TimeoutError:
            return None

    def close(self) -> None:
        self._socket.close()

    def _receive(self) -> bytes:
        received, start = self._received, _LENGTH.size
        while len(received) < start or len(received) < (end := start + _LENGTH.unpack_from(received)[0]):
            if not (chunk := self._socket.recv(_CHUNK)):
                raise ConnectionResetError
            received += chunk
        self._received = received[end:]
        return bytes(memoryview(received)[start:end])

    def _flush(self) -> None:
        while self._unsent:
            self._unsent = self._unsent[self._socket.send(self._unsent, socket.MSG_NOSIGNAL) :]


class LinkOffer:
    """The engine's end, until a node has joined. Its address means nothing in another network namespace."""

    def __init__(self) -> None:
        self.address = f"\0nrp-link-{secrets.token_hex(16)}"
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind(self.address)
        self._listener.listen()
        self._listener.setblocking(False)

    def accept(self, engines: bytes, nodes: bytes) -> LocalLink | None:
        """The arguments are the two greetings. It does not wait: a node joins before it answers the offer."""
        while True:
            try:
                joined = self._listener.accept()[0]
            except BlockingIOError:
                return None
            joined.setblocking(False)
            with contextlib.suppress(OSError):
                if hmac.compare_digest(joined.recv(len(nodes)), nodes):
                    link = LocalLink(joined)
                    link.send(engines)
                    return link
            joined.close()

    def close(self) -> None:
        self._listener.close()


def join(address: str, engines: bytes, nodes: bytes) -> LocalLink | None:
    """The node's end, or None if the engine is elsewhere."""
    joining = socket.socket(socket.AF_UNIX)
    joining.settimeout(PATIENCE_S)
    try:
        joining.connect(address)
        joining.sendall(nodes)
    except OSError:
        joining.close()
        return None
    return LocalLink(joining, awaited=engines)
