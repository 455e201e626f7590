from dataclasses import replace

import h5py
import numpy as np
import pytest

from nrp_core.brain.port import Synapses
from nrp_core.errors import BadInput
from nrp_core.files.text import SourceFile

LAYOUT = {
    "format": 1,
    "populations/drivers/model": "iaf_psc_alpha",
    "populations/drivers/size": 2,
    "populations/drivers/I_e": [500, 900],
    "populations/followers/model": "iaf_psc_exp",
    "populations/followers/size": 3,
    "populations/followers/tau_m": 15.0,
    "projections/forward/from": "drivers",
    "projections/forward/to": "followers",
    "projections/forward/source": [1, 0, 1],
    "projections/forward/target": [2, 0, 0],
    "projections/forward/weight": [100.0, 200.0, -50.0],
    "projections/forward/delay": 1.5,
    "data/angles": [0.0, 1.0],
}
CELL = {"a": 4.0, "b": 80.0, "V_th": -50.0, "Delta_T": 2.0, "C_m": 200.0, "g_L": 10.0, "V_reset": -58.0}
CELL |= {"tau_w": 100.0, "t_ref": 2.0, "V_peak": 0.0, "E_L": -45.0, "E_ex": 0.0, "E_in": -80.0}


def load(bench, datasets):
    path = bench.folder / "brain.H5"
    with h5py.File(path, "w") as file:
        file.update({name: value for name, value in datasets.items() if value is not None})
    bench.info = bench.brain.load(replace(bench.spec(""), source=SourceFile(str(path), "")))
    return bench.info.objects


def test_populations_and_projections_are_as_in_plain_nest(bench):
    objects = load(bench, LAYOUT)
    assert objects["forward"] == Synapses("forward", 3) and objects["angles"].tolist() == [0, 1]
    bench.attach(
        bench.device("v", "voltmeter", of="circuit"), bench.device("w", "weight_reader", of="forward")
    )
    ours = bench.step()
    assert ours["w"]["weights"].tolist() == [0.2, -0.05, 0.1]
    nest = bench.plain_nest()
    cells = nest.Create("iaf_psc_alpha", 2, {"I_e": [500.0, 900.0]}) + nest.Create(
        "iaf_psc_exp", 3, {"tau_m": 15.0}
    )
    for source, target, weight in ((1, 4, 100.0), (0, 2, 200.0), (1, 2, -50.0)):
        nest.Connect(cells[source], cells[target], syn_spec={"weight": weight, "delay": 1.5})
    nest.Simulate(20.0)
    assert ours["v"]["voltage"].tolist() == list(cells.V_m)


def test_the_nrp3_layout_is_as_in_plain_nest(bench):
    datasets = {name: np.full((3, 1), value) for name, value in CELL.items()}
    datasets |= {"excitatory": [101, 0, 101], "x": [1.0, 2.0, 3.0]}
    datasets |= {
        "syn_1": [[3], [1.0], [5.0], [0.5], [100], [10]],
        "syn_2": [[3], [2.0], [9.0], [0.3], [50], [0]],
    }
    assert load(bench, datasets)["x"].tolist() == [1, 2, 3]
    bench.attach(bench.device("v", "voltmeter", of="circuit"))
    ours = bench.gather(3, "v", "voltage")[-3:]
    nest = bench.plain_nest()
    cells = nest.Create("aeif_cond_alpha", 3, CELL | {"V_m": -45.0, "tau_syn_ex": 1.8, "tau_syn_in": 8.0})
    names = ("synapse_model", "delay", "weight", "U", "tau_rec", "tau_fac", "tau_psc")
    for source, values in enumerate(((1.0, 5.0, 0.5, 100.0, 10.0, 1.8), (2.0, -9.0, 0.3, 50.0, 0.0, 8.0))):
        nest.Connect(
            cells[source], cells[2], syn_spec=dict(zip(names, ("tsodyks_synapse", *values), strict=True))
        )
    nest.Simulate(60.0)
    assert ours == pytest.approx(cells.V_m) and ours[2] != ours[0]


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("format", None, "'format' is missing"),
        ("format", 2, "format 2"),
        ("projection/x", 1, "Did you mean 'projections'"),
        ("populations/drivers/model", "iaf_psc_alfa", "/populations/drivers: .*Did you mean 'iaf_psc_alpha'"),
        ("populations/drivers/size", 2.5, "whole number"),
        ("populations/drivers/I_e", [1, 2, 3], "Give one value, or 2"),
        ("populations/drivers/I_e", [1, np.nan], "holds nan"),
        ("populations/drivers/Cm", 1, "Did you mean 'C_m'"),
        ("populations/drivers/C_m", -1, "NEST refuses it: .*Capacitance"),
        ("populations/stray", 1, "must be a group"),
        ("projections/forward/to", "follower", "Did you mean 'followers'"),
        ("projections/forward/target", [0, 1, 3], "neuron 3. Use whole numbers from 0 to 2"),
        ("projections/forward/target", [0, 1], "3 sources and 2 targets"),
        ("projections/forward/weight", "heavy", "must hold numbers"),
        ("projections/forward/delay", 30, "max_delay"),
        ("data/drivers", 1, "used twice"),
    ],
)
def test_a_mistake_names_its_place_in_the_file(bench, name, value, message):
    with pytest.raises(BadInput, match=f"brain.H5: .*{message}"):
        load(bench, LAYOUT | {name: value})
