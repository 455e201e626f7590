"""Finds the user's code in which a step is stuck, and breaks into it."""

from __future__ import annotations

import ctypes
import sys
import threading

from nrp_cle.control.controller import Controller
from nrp_core.errors import Location, users_frame


class Interrupted(BaseException):
    """Raised inside a thread that is stuck, to unwind it."""


def running_code(controller: Controller) -> tuple[str, Location | None]:
    """The state machine or TF that is running now, and its line. The name is empty if it is neither."""
    machine = controller.engine.protocol.acting
    name, thread = machine.whereabouts() if machine else ("", _engines_thread(controller))
    where, function = users_frame(sys._current_frames().get(thread or 0))
    return name or (f"transfer function '{function}'" if where else ""), where


def interrupt(controller: Controller) -> None:
    """Unwinds the stuck threads, other than the caller's, as soon as they run Python again."""
    machine = controller.engine.protocol.acting
    for thread in (machine.whereabouts()[1] if machine else None, _engines_thread(controller)):
        if thread and thread != threading.get_ident():
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(Interrupted))


def _engines_thread(controller: Controller) -> int | None:
    return thread.ident if (thread := controller.thread) else None
