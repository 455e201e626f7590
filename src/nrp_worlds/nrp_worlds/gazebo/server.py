"""A running gzserver with our plugin in it: starting it, asking it, and saying how it failed."""

from __future__ import annotations

import contextlib
import os
import re
import secrets
import signal
import socket
import struct
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar
from urllib.parse import urlsplit

import numpy as np

from nrp_core.errors import Fault
from nrp_core.host.cache import say
from nrp_worlds.gazebo.installation import Installation
from nrp_worlds.gazebo.lifeline import CHANNEL, Child
from nrp_worlds.gazebo.plugin_build import compiled_plugin
from nrp_worlds.gazebo.wire import SIZE, Reader, Writer

_T = TypeVar("_T")
SILENCE_S = 10.0  # a server that is working says so every second
START_S = 120.0
REQUEST_S = 600.0
DEFAULT_PORT = 11345  # where gzclient looks

_XVFB = f"""
Xvfb -displayfd 5 -auth "$XAUTHORITY" -nolisten tcp -nolisten unix -noreset -screen 0 64x64x24 \\
  5>display {CHANNEL}>&- &
"""
# The plugin is loaded first, so outside /usr the server's own search path does not find Gazebo for it.
_GZSERVER = """
LD_LIBRARY_PATH="${0%/bin/*}/lib" LD_PRELOAD=./plugin.so \\
  exec "$0" --verbose --pause --minimal_comms --seed 1 world.sdf
"""
# What a healthy server prints, and would only mislead in a message about a failure.
_ROUTINE = re.compile(
    r"multi-robot simulator|Open Source Robotics|Apache 2|gazebosim.org|\[Msg\]|\[RenderEngine.cc|[Aa]udio"
    r"|Deleting a connection|Queue limit"
)


class Server:
    def __init__(self, installation: Installation) -> None:
        self._installation = installation
        self._child = Child(installation)
        self._socket: socket.socket | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._answered = False
        self._failure = "Gazebo has not been started."
        self.folder = self._child.folder  # all that the server may read
        self.plugin = self.folder / "plugin.so"

    def start(self, world_sdf: str, greeting: Writer, *, renders: bool) -> Reader:
        # LD_PRELOAD takes no path with a space in it, and a copy would not run where /tmp is mounted noexec.
        self.plugin.symlink_to(compiled_plugin(self._installation))
        (self.folder / "world.sdf").write_text(world_sdf, encoding="utf-8")
        _write_x_cookie(self.folder / "cookie")
        if self._installation.root:  # it has a network to itself
            return self._start(DEFAULT_PORT, greeting, renders)
        for port in (_wanted_port(), _free_port(), _free_port()):
            with contextlib.suppress(_PortTaken):
                reply = self._start(port, greeting, renders)
                if port != _wanted_port():
                    say(f"to watch this Gazebo: GAZEBO_MASTER_URI=http://127.0.0.1:{port} gzclient")
                return reply
        raise Fault("Gazebo found no free port on 127.0.0.1.")

    def display(self) -> str:
        """Waits for the X server, which was started beside gzserver."""
        announced, deadline = self.folder / "display", time.monotonic() + START_S
        while not (text := announced.read_text()).endswith("\n"):
            if time.monotonic() > deadline or "Fatal server error" in self._child.log_tail(50):
                raise self._fail("cannot render, because Xvfb did not start")
            time.sleep(0.01)
        return f":{text.strip()}"

    def ask(self, request: Writer) -> Reader:
        self.send(request)
        return self.receive()

    def send(self, request: Writer) -> None:
        """The server works on it until `receive` is called, which must come next."""
        self._exchange(lambda channel: channel.sendall(request.finish()))

    def receive(self) -> Reader:
        reply = self._exchange(self._read_reply)
        self._answered = True
        if reply.integer():
            raise Fault(f"Gazebo: {reply.text()}.")
        return reply

    def close(self) -> None:
        self._stop()
        self._failure = "Gazebo has been closed."
        self._child.close()

    def _start(self, port: int, greeting: Writer, renders: bool) -> Reader:
        self._socket, theirs = socket.socketpair()
        script = (_XVFB if renders else "") + _GZSERVER
        (self.folder / "display").write_text("")
        with theirs:
            command = ["sh", "-c", script, str(self._installation.prefix / "bin/gzserver")]
            self._process = self._child.start(command, self._environment(port), theirs)
        try:
            return self.ask(greeting)
        except Fault as error:
            raise _PortTaken if "Address already in use" in error.message else error from None

    def _environment(self, port: int) -> dict[str, str]:
        return {
            "GAZEBO_MASTER_URI": f"http://127.0.0.1:{port}",
            "GAZEBO_IP": "127.0.0.1",
            "GAZEBO_MODEL_DATABASE_URI": "",
            "GAZEBO_PLUGIN_PATH": str(self.folder),  # the built-in one is broken in a relocated install
            "GAZEBO_RESOURCE_PATH": str(self._installation.prefix / "share/gazebo-11"),
            "IGN_IP": "127.0.0.1",
            "IGN_PARTITION": self.folder.name,
            "ALSOFT_DRIVERS": "none",  # or it opens the sound card
            "MALLOC_MMAP_THRESHOLD_": "131072",  # or spawns and images, taking turns, fragment its heap
            "XAUTHORITY": str(self.folder / "cookie"),
            "TMP": str(self.folder),
            "TMPDIR": str(self.folder),
        }

    def _exchange(self, transfer: Callable[[socket.socket], _T]) -> _T:
        """If the transfer fails, this stops the server and says why."""
        if self._socket is None:
            raise Fault(self._failure)
        silence_s = SILENCE_S if self._answered else START_S
        if self._socket.gettimeout() != silence_s:
            self._socket.settimeout(silence_s)
        try:
            return transfer(self._socket)
        except TimeoutError:
            raise self._fail(
                f"is frozen: it has not answered for {silence_s:g} s, so it was stopped"
            ) from None
        except _Stuck:
            raise self._fail(f"has worked on one request for {REQUEST_S:g} s, so it was stopped") from None
        except ConnectionError:
            raise self._fail(self._death()) from None
        except BaseException:  # after Ctrl-C, the next request would get this one's reply
            self._fail("was stopped, because a request to it was interrupted")
            raise

    def _read_reply(self, channel: socket.socket) -> Reader:
        size, deadline = bytearray(SIZE.size), time.monotonic() + REQUEST_S
        while not any(size):
            if time.monotonic() > deadline:
                raise _Stuck
            _fill(channel, memoryview(size))
        data = np.empty(SIZE.unpack(size)[0] // 8)
        _fill(channel, data.data.cast("B"))
        return Reader(data)

    def _death(self) -> str:
        assert self._process
        try:
            status = self._process.wait(2)
        except subprocess.TimeoutExpired:
            return "has closed its connection"
        number = status - 128 if 128 < status < 128 + signal.SIGRTMIN else -status  # the sandbox adds 128
        if number <= 0:
            return f"has exited with status {status}"
        hint = " (by a user, or by the system for lack of memory)" if number == signal.SIGKILL else ""
        return f"was killed by {signal.Signals(number).name}{hint}"

    def _fail(self, what: str) -> Fault:
        self._stop()
        lines = re.sub(r"\x1b\[[\d;]*m", "", self._child.log_tail(40)).splitlines()
        log = "\n".join([line for line in lines if line.strip() and not _ROUTINE.search(line)][-10:])
        self._failure = f"Gazebo's gzserver {what}." + (f" Its last words:\n{log}" if log else "")
        return Fault(self._failure)

    def _stop(self) -> None:
        self._child.stop()
        if self._socket:
            self._socket.close()
        self._socket = None


class _Stuck(Exception):
    pass


class _PortTaken(Fault):
    def __init__(self) -> None:
        super().__init__("Gazebo's port is taken.")


def _fill(channel: socket.socket, buffer: memoryview) -> None:
    while buffer:
        count = channel.recv_into(buffer)
        if not count:
            raise ConnectionResetError
        buffer = buffer[count:]


def _wanted_port() -> int:
    with contextlib.suppress(ValueError):
        return urlsplit(os.environ.get("GAZEBO_MASTER_URI", "")).port or DEFAULT_PORT
    return DEFAULT_PORT


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def _write_x_cookie(path: Path) -> None:
    """Without one, any user of the machine could connect to the X server."""
    any_host = struct.pack(">H", 0xFFFF)
    fields = (b"", b"", b"MIT-MAGIC-COOKIE-1", secrets.token_bytes(16))
    path.write_bytes(any_host + b"".join(struct.pack(">H", len(field)) + field for field in fields))
