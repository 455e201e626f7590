"""A Unix socket between the engine and a node on the same host, which carries what their services would.

A service call passes through four threads, and takes ten times as long.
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
    """Whole frames in both directions. Once the other end has gone, `exchange` raises ConnectionError."""

    def __init__(self, connected: socket.socket) -> None:
        connected.settimeout(PATIENCE_S)
        self._socket = connected
        self._unsent = memoryview(b"")
        self._received = bytearray()

    def send(self, frame: bytes) -> None:
        """What the other end does not take soon is left to `exchange`, so a frozen one blocks nobody."""
        self._unsent = memoryview(b"".join((self._unsent, _LENGTH.pack(len(frame)), frame)))
        with contextlib.suppress(TimeoutError, ConnectionError):
            self._flush()

    def exchange(self) -> bytes | None:
        """The next frame, if it comes soon."""
        received = self._received
        try:
            if self._unsent:
                self._flush()
            while (
                len(received) < _LENGTH.size
                or len(received) < _LENGTH.size + _LENGTH.unpack_from(received)[0]
            ):
                if not (chunk := self._socket.recv(_CHUNK)):
                    raise ConnectionResetError
                received += chunk
        except TimeoutError:
            return None
        end = _LENGTH.size + _LENGTH.unpack_from(received)[0]
        self._received = received[end:]
        return bytes(memoryview(received)[_LENGTH.size : end])

    def close(self) -> None:
        self._socket.close()

    def _flush(self) -> None:
        while self._unsent:
            self._unsent = self._unsent[self._socket.send(self._unsent, socket.MSG_NOSIGNAL) :]


class Offer:
    """The engine's end, until a node has joined. Its address means nothing in another network namespace."""

    def __init__(self) -> None:
        self.address = f"\0nrp-link-{secrets.token_hex(16)}"
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind(self.address)
        self._listener.listen()
        self._listener.setblocking(False)

    def accept(self, greeting: bytes) -> LocalLink | None:
        """Of those who have joined, the one who knew `greeting`: any user of this host can connect."""
        while True:
            try:
                joined = self._listener.accept()[0]
            except BlockingIOError:
                return None
            with contextlib.suppress(OSError):
                if hmac.compare_digest(joined.recv(len(greeting), socket.MSG_DONTWAIT), greeting):
                    return LocalLink(joined)
            joined.close()

    def close(self) -> None:
        self._listener.close()


def join(address: str, greeting: bytes) -> LocalLink | None:
    """The node's end, or None if the engine is elsewhere."""
    joining = socket.socket(socket.AF_UNIX)
    joining.settimeout(PATIENCE_S)
    try:
        joining.connect(address)
        joining.sendall(greeting)
    except OSError:
        joining.close()
        return None
    return LocalLink(joining)
