import numpy as np
import pytest

import nrp_tf as nrp
from nrp_core import BadInput
from nrp_core.brain.port import BrainInfo, Neurons, Opaque
from nrp_tf.neurons.selection import select_neurons

BRAIN = BrainInfo(
    {
        "sensors": Neurons(np.arange(1, 6), "sensors"),
        "actors": Neurons(np.arange(6, 9), "actors"),
        "layers": [Neurons(np.array([9, 10]), "a"), {"deep": Neurons(np.array([11]), "b")}],
        "n": 2,
        "tool": Opaque("tool", "a function"),
    }
)
sensors, actors, n = nrp.brain.sensors, nrp.brain.actors, nrp.brain.n


@pytest.mark.parametrize(
    ("selection", "ids"),
    [
        (sensors, [[1, 2, 3, 4, 5]]),
        (sensors[-1], [[5]]),
        (sensors[0:3:2], [[1, 3]]),
        (sensors[[3, 0]], [[4, 1]]),
        (sensors[n : 2 * n], [[3, 4]]),
        (sensors[sensors.size - n], [[4]]),
        (sensors[0] + actors[1:], [[1, 7, 8]]),
        ([sensors[0], actors], [[1], [6, 7, 8]]),
        (nrp.brain.layers[1]["deep"], [[11]]),
        (nrp.each(actors), [[6], [7], [8]]),
        (nrp.map_neurons(n, lambda i: [sensors[i], actors[i]]), [[1], [6], [2], [7]]),
        (nrp.map_neurons(nrp.nrange(0, n + 3, n), lambda i: sensors[i]), [[1], [3], [5]]),
        (nrp.map_neurons(actors, lambda neuron: neuron), [[6], [7], [8]]),
        (nrp.chain_neurons(nrp.each(actors[:2]), sensors[:2]), [[6], [7], [1, 2]]),
        (nrp.resolve(lambda brain: brain.actors[brain.n]), [[8]]),
        (nrp.resolve(lambda: actors[len(actors) - 1 if n > 1 else 0]), [[8]]),
        ("sensors[:2] + actors[[0, -1]]", [[1, 2, 6, 8]]),
        ("[layers[0], each(actors[1:])]", [[9, 10], [7], [8]]),
    ],
    ids=repr,
)
def test_a_selection_gives_these_devices(selection, ids):
    assert [target.ids.tolist() for target in select_neurons(selection, BRAIN)] == ids


@pytest.mark.parametrize(
    ("selection", "words"),
    [
        (nrp.brain.actor[1], "nrp.brain.actor[1]: the brain has no population or variable 'actor'. Did"),
        (actors[3], "nrp.brain.actors[3]: 'actors' has 3 neurons"),
        (actors[0.5], "whole numbers from 0 to 2"),
        (actors[5:9], "holds no neuron"),
        (nrp.brain.layers[2], "index out of range"),
        (nrp.brain.layers[1]["depe"], "Did you mean 'deep'?"),
        (n, "2 is not neurons"),
        (nrp.each(n), "nrp.each(nrp.brain.n)"),
        (nrp.brain.tool, "is a function, which cannot be used outside the brain file"),
        ("sensor", "Did you mean 'sensors'?"),
        ("print(1)", "not a selection"),
        ("sensors[", "not a selection"),
        ("sensors[::0]", "does not select"),
    ],
    ids=repr,
)
def test_a_faulty_selection_is_explained(selection, words):
    with pytest.raises(BadInput) as caught:
        select_neurons(selection, BRAIN)
    assert words in caught.value.message


def test_the_brains_variables_serve_as_parameters_and_in_bodies(load):
    tfs = load(
        """
        @nrp.MapSpikeSource("cell", nrp.brain.sensors, nrp.poisson, rate=nrp.brain.base * 2)
        @nrp.MapVariable("size", initial_value=nrp.brain.sensors.size)
        def f(t, cell, size):
            nrp.config.brain_root.table.append("spoilt")
            nrp.clientLogger.info(cell.rate, size.value, nrp.config.brain_root.table, nrp.config.step)
        """,
        brain_values={"base": 7.0, "table": [1]},
    )
    tfs.step()
    assert tfs.log == ["14.0 5 [1] 0.02"]


def test_a_selection_without_a_brain_is_refused(nodes):
    with pytest.raises(BadInput, match=r"a\.py:2: f: nrp\.brain\.sensors: the experiment has no brain"):
        nodes.load(
            {"a.py": "@nrp.MapSpikeSink('x', nrp.brain.sensors, nrp.voltmeter)\ndef f(t, x): 0"}, brain=None
        )
