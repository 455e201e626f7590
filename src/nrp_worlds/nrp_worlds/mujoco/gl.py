"""An OpenGL context that needs no display."""

from __future__ import annotations

import ctypes
import importlib
import os
from typing import Any

from nrp_core.errors import BadInput
from nrp_core.host.cores import usable_cores

_LIBRARIES = {"egl": ("libEGL.so.1",), "osmesa": ("libOSMesa.so.8", "libOSMesa.so.6")}
_SMALL_FRAME = 400 * 300


def choose_backend() -> None:
    """MuJoCo reads MUJOCO_GL when it is imported, and by default wants a display."""
    if not os.environ.get("MUJOCO_GL") and (backend := _installed_backend()):
        os.environ["MUJOCO_GL"] = backend


def headless_context(pixels: int) -> Any:
    """`pixels` is the size of the largest frame."""
    if pixels <= _SMALL_FRAME:
        # Mesa's software renderer would spend more on several threads than they save. One draws while the
        # engine does other work, if there is a core for it.
        os.environ.setdefault("LP_NUM_THREADS", "1" if usable_cores() > 1 else "0")
    backend = _backend()
    try:
        return importlib.import_module(f"mujoco.{backend}").GLContext(1, 1)
    except Exception as error:  # PyOpenGL fails in many ways when a library is missing
        raise cannot_render(f"{backend}: {error}") from None


def cannot_render(reason: str) -> BadInput:
    return BadInput(
        f"there is a camera, but MuJoCo cannot render on this machine ({reason.rstrip('.')}). On Debian or "
        "Ubuntu run: sudo apt-get install libegl1 libgl1 libopengl0 libgl1-mesa-dri. Or install libosmesa6 "
        "and set MUJOCO_GL=osmesa."
    )


def _backend() -> str:
    chosen = os.environ.get("MUJOCO_GL", "").strip().lower()
    return chosen if chosen in _LIBRARIES else _installed_backend() or "egl"


def _installed_backend() -> str | None:
    return next((backend for backend, names in _LIBRARIES.items() if any(map(_loads, names))), None)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
