import numpy as np
import pytest

from nrp_brain_node.labels import labelled
from nrp_core.brain.port import Neurons, Opaque, PopulationSpec
from nrp_core.errors import BadInput, Location

CIRCUIT = Neurons(np.arange(11, 19), "circuit")
VARIABLES = {
    "circuit": CIRCUIT,
    "areas": {"v1": [CIRCUIT, CIRCUIT]},
    "gain": 2,
    "net": Opaque("net", "a class"),
}


def test_ranges_lists_paths_and_earlier_labels():
    objects = labelled(
        VARIABLES,
        [
            PopulationSpec("odd", "circuit", 0, 8, 2),
            PopulationSpec("picked", "odd", indices=(3, 0)),
            PopulationSpec("tail", "areas.v1[1]", start=6),
            PopulationSpec("joined", "areas['v1']", 7, 9),
        ],
    )
    ids = [objects[name].ids.tolist() for name in ("odd", "picked", "tail", "joined")]
    assert ids == [[11, 13, 15, 17], [17, 11], [17, 18], [18, 11]]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"of": "circut"}, "Did you mean 'circuit'"),
        ({"of": "gain"}, "not neurons"),
        ({"of": "net.cells"}, "is a class"),
        ({"of": "circuit[0]"}, "from and to"),
        ({"of": "circuit", "stop": 9}, "which has 8 neurons"),
        ({"of": "circuit", "start": 3, "stop": 3}, "no neuron"),
        ({"of": "circuit", "stride": 0}, "1 or more"),
        ({"of": "circuit", "indices": (8,)}, "no neuron 8"),
        ({"of": "circuit", "indices": (1, 1)}, "twice"),
    ],
)
def test_a_bad_label_names_its_line(fields, message):
    with pytest.raises(BadInput, match=f"experiment.yaml:9: population 'part': .*{message}"):
        labelled(VARIABLES, [PopulationSpec("part", where=Location("experiment.yaml", 9), **fields)])
