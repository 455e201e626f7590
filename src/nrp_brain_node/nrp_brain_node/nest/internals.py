"""All that we use of NEST beyond PyNEST's public API. `test_internals.py` checks each part against that API.

PyNEST's own calls cost too much: `NodeCollection.set` reads every node's whole status before it writes, which
takes longer than a small brain's step. And only the layer under PyNEST sees every call of a brain file.

The functions here go straight to the kernel, past the gate and past `intercepted`. So none of them may be
called while a step runs on NEST's own thread.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_brain_node.nest.api import nest
from nrp_brain_node.nest.gate import gate
from nrp_brain_node.nest.versions import CURE
from nrp_brain_node.patching import swapped
from nrp_core.errors import BadInput

_PREFIX = "llapi_"
_MOVE_THE_CLOCK = ("run", "simulate", "reset_kernel", "set_kernel_status")
_RUN_SYMBOL = "_ZN4nest3runEd"  # nest::run(double)
_kernel: Any = nest.ll_api.nestkernel
_calls = {
    name.removeprefix(_PREFIX): call for name, call in vars(_kernel).items() if name.startswith(_PREFIX)
}


def _call(name: str) -> Callable[..., Any]:
    if name not in _calls:
        raise BadInput(f"NEST {nest.__version__} has no {_PREFIX}{name}, which nrp needs. {CURE}")
    call: Callable[..., Any] = _calls[name]
    return call


reset_kernel = _call("reset_kernel")
set_kernel_status = _call("set_kernel_status")
install_module = _call("install_module")
create = _call("create")
copy_model = _call("copy_model")
prepare = _call("prepare")
run = _call("run")
cleanup = _call("cleanup")
get_connections = _call("get_connections")
get_connection_status = _call("get_connection_status")  # of a list of `synapse_handles`
set_connection_status = _call("set_connection_status")
get_status_by_handle = _call("get_nc_status")  # for whoever intercepts that call, and is given a handle
_set_status = _call("set_nc_status")
_to_array = _call("node_collection_to_array")
_take = _call("take_array_index")

# OpenMP keeps its number of threads by calling thread. NEST sets it only for the one that configured it,
# and crashes when another thread calls it with the default.
set_team_size: Callable[[int], object] = getattr(ctypes.PyDLL(_kernel.__file__), "omp_set_num_threads", int)


def get_status(nodes: Any, key: str | None = None) -> Any:
    """One value of each of a NodeCollection's nodes, or without `key` a dict of all."""
    return get_status_by_handle(nodes._datum, key)


def set_status(nodes: Any, parameters: Sequence[dict[str, Any]]) -> None:
    """`parameters` is a list with a dict for each node, or with one for all."""
    _set_status(nodes._datum, parameters)


def ids_of(nodes: Any) -> NDArray[np.int64]:
    return np.array(_to_array(nodes._datum, "all"), dtype=np.int64)


def subset(nodes: Any, indices: NDArray[np.intp]) -> Any:
    """`indices` must be sorted and unique."""
    return _take(nodes._datum, indices)


def synapse_handles(synapses: Any) -> list[Any]:
    """A SynapseCollection's own object for each synapse, which its slices share."""
    return list(synapses._datum or ())


def native_functions() -> tuple[Any, Any]:
    """Pointers to NEST's `run` and to OpenMP's `omp_set_num_threads`, each None if it is not exported."""
    library = ctypes.CDLL(_kernel.__file__)
    return getattr(library, _RUN_SYMBOL, None), getattr(library, "omp_set_num_threads", None)


def intercepted(**replacements: Callable[..., Any]) -> AbstractContextManager[None]:
    """In this block, PyNEST and PyNN call these in place of the kernel's functions of the same names."""
    return swapped(_kernel, **{_PREFIX + name: call for name, call in replacements.items()})


for _name, _function in _calls.items():
    setattr(_kernel, _PREFIX + _name, gate.before(_function, moves_clock=_name in _MOVE_THE_CLOCK))
