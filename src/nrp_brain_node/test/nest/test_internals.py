"""Each private part of NEST that we use, against its public API. A failure names what a new NEST broke."""

import ctypes
import re
from pathlib import Path

import numpy as np
import pytest

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.api import NestError, nest
from nrp_brain_node.nest.gate import gate
from nrp_brain_node.nest.kernel import clear_kernel
from nrp_core import BadInput


@pytest.fixture
def cells():
    clear_kernel()
    yield nest.Create("iaf_psc_alpha", 3, {"V_m": [-70.0, -65.0, -60.0]})
    clear_kernel()


def test_llapi_get_nc_status_and_a_node_collections_datum(cells):
    assert list(internals.get_status(cells, "V_m")) == list(cells.get("V_m")) == [-70, -65, -60]
    assert list(internals.get_status(cells)["model"]) == ["iaf_psc_alpha"] * 3


def test_llapi_set_nc_status_takes_a_dict_for_each_node_or_one_for_all(cells):
    internals.set_status(cells, [{"I_e": value} for value in (1.0, 2.0, 3.0)])
    internals.set_status(cells, [{"C_m": 7.0}])
    assert (list(cells.I_e), list(cells.C_m)) == ([1, 2, 3], [7, 7, 7])


def test_llapi_node_collection_to_array_and_llapi_take_array_index(cells):
    assert internals.ids_of(cells).tolist() == cells.tolist() == [1, 2, 3]
    assert internals.subset(cells, np.array([0, 2])).tolist() == [1, 3]


def test_llapi_create_and_llapi_copy_model(cells):
    internals.copy_model("iaf_psc_alpha", "mine", {"I_e": 5.0})
    assert internals.create("mine", 1).get(["model", "I_e"]) == {"model": "mine", "I_e": 5.0}


def test_llapi_reset_kernel_and_llapi_set_kernel_status(cells):
    internals.reset_kernel()
    internals.set_kernel_status({"resolution": 0.25})
    assert (nest.network_size, nest.resolution) == (0, 0.25)


def test_llapi_prepare_llapi_run_and_llapi_cleanup(cells):
    internals.prepare()
    assert nest.GetKernelStatus("prepared")
    internals.run(10.0)
    internals.cleanup()
    assert (nest.biological_time, nest.GetKernelStatus("prepared")) == (10, False)
    assert cells[2].V_m == pytest.approx(-70 + 10 / np.e)


def test_llapi_install_module():
    clear_kernel()
    with pytest.raises(NestError, match="no_such_module"):
        internals.install_module("no_such_module")


def test_llapi_get_connections_and_llapi_get_and_set_connection_status(cells):
    nest.Connect(cells[0], cells[1:])
    handles = internals.synapse_handles(internals.get_connections({"source": cells[0]}))
    assert [status["target"] for status in internals.get_connection_status(handles)] == [2, 3]
    internals.set_connection_status(handles, [{"weight": 4.0}, {"weight": 5.0}])
    assert list(nest.GetConnections().weight) == [4, 5]


def test_a_synapse_collections_datum_is_shared_with_its_slices(cells):
    assert internals.synapse_handles(nest.GetConnections()) == []
    nest.Connect(cells[0], cells[1:])
    synapses = nest.GetConnections()
    assert internals.synapse_handles(synapses[1:])[0] is internals.synapse_handles(synapses)[1]


def test_the_library_exports_run_and_omp_set_num_threads(cells):
    run, set_team_size = internals.native_functions()
    assert run and set_team_size
    with nest.RunManager():
        run(ctypes.c_double(5.0))
    assert nest.biological_time == 5


CALLS = {
    "reset_kernel": lambda cells: nest.ResetKernel(),
    "set_kernel_status": lambda cells: nest.set(rng_seed=3),
    "simulate": lambda cells: nest.Simulate(1.0),
    "run": lambda cells: nest.Run(1.0),
    "prepare": lambda cells: nest.Prepare(),
    "cleanup": lambda cells: nest.Cleanup(),
    "create": lambda cells: nest.Create("parrot_neuron"),
    "copy_model": lambda cells: nest.CopyModel("parrot_neuron", "mine"),
    "get_nc_status": lambda cells: cells.get("V_m"),
    "get_connections": lambda cells: nest.GetConnections(),
    "install_module": lambda cells: nest.Install("mine"),
}


class Reached(BaseException):
    pass


def reach(*_):
    raise Reached


@pytest.mark.parametrize("name", CALLS)
def test_pynest_still_calls_the_kernel_through_llapi(cells, name):
    with internals.intercepted(**{name: reach}), pytest.raises(Reached):
        CALLS[name](cells)


@pytest.mark.parametrize("name", CALLS)
def test_pynest_still_passes_the_gate(cells, name, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(Reached):
        patch.setattr(gate, "wait", reach)
        CALLS[name](cells)


def test_a_function_that_has_gone_is_named():
    with pytest.raises(BadInput, match="has no llapi_gone, which nrp needs"):
        internals._call("gone")


def test_no_other_file_reaches_under_pynest():
    package = Path(internals.__file__).parents[1]
    users = [
        file.name for file in package.rglob("*.py") if re.search(r"llapi_|ll_api|\._datum", file.read_text())
    ]
    assert users == ["internals.py"]
