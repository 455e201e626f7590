import numpy as np
import pytest

import nrp_tf as nrp
from nrp_core.brain.devices import KINDS

GROUP = '@nrp.MapSpikeSource("cells", nrp.each(nrp.brain.sensors), nrp.{})\ndef f(t, cells):\n    {}'


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_device_of_the_brain_is_in_the_language_with_its_attributes(kind):
    signals = {name for name, signal in (kind.stimuli | kind.readings).items() if signal.per != "spike"}
    assert kind.name in nrp.__all__
    assert signals <= set(dir(getattr(nrp, kind.name)))


@pytest.mark.parametrize(
    ("body", "rates"),
    [
        ("pass", [1, 2, 3, 4, 5]),
        ("cells.rate = 7", [7] * 5),
        ("cells.rate = range(5)", [0, 1, 2, 3, 4]),
        ("cells.rate *= 2", [2, 4, 6, 8, 10]),
        ("cells.rate[1] = 9", [1, 9, 3, 4, 5]),
        ("cells[-1].rate = cells[0].rate + len(cells)", [1, 2, 3, 4, 6]),
        ("cells[1:][::2].rate = [20, 40]", [1, 20, 3, 40, 5]),
        ("cells[::-1].rate = cells.rate", [5, 4, 3, 2, 1]),
        ("for cell in cells[:2]: cell.rate = 0", [0, 0, 3, 4, 5]),
    ],
)
def test_a_group_is_written_whole_or_in_part(load, body, rates):
    tfs = load(GROUP.format("poisson, rate=[1, 2, 3, 4, 5]", body))
    tfs.step()
    assert tfs.source("cells").rate.tolist() == rates


def test_a_group_is_one_device_spec_and_one_array(nodes):
    (function,) = nodes.load(
        {"a.py": GROUP.format("dc_source", "cells.amplitude = np.arange(5.0)")}
    ).functions
    assert [(device.id, len(device.targets)) for device in function.devices] == [("f.cells", 5)]
    assert np.array_equal(nodes.step().stimuli["f.cells"]["amplitude"], np.arange(5))


def test_an_array_that_the_tf_keeps_cannot_change_what_was_sent(load):
    tfs = load("kept = []\n" + GROUP.format("poisson", "kept.append(cells.rate); kept[0][:] = 1 / t"))
    tfs.step(2)
    assert tfs.source("cells").rate.tolist() == [50] * 5


def test_a_source_can_be_switched_off(load):
    tfs = load(GROUP.format("nc_source", "cells[0].active = False"))
    tfs.step()
    assert tfs.source("cells").active.tolist() == [False, True, True, True, True]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("cells[0].rate = float('nan')", "rate is nan Hz"),
        ("cells[0].rate = float('inf')", "rate is inf Hz"),
        ("cells[0].rate = -1.5", "rate is -1.5 Hz, but must be 0 or more"),
        ("cells[0].rate = None", "is None"),
        ("cells[0].rate = [1, 2]", "has 2 values"),
        ("cells.rate = [1, 2, 3]", "has 3 values. Give one value, or 5"),
        ("cells.rate[3] = -2", "rate[3] is -2 Hz"),
    ],
)
def test_a_bad_stimulus_never_leaves(nodes, body, words):
    nodes.load({"a.py": GROUP.format("poisson", "cells[4].rate = 5; " + body)})
    out = nodes.step()
    assert out.stimuli == {}
    assert out.failures[0].message.startswith("f: cells: ") and words in out.failures[0].message


def test_injected_spikes_count_within_the_selection_and_are_sent_once(load):
    body = "if t == 0.02: cells.inject_spikes([4, 0], [1, 30]); cells[2:4].inject_spikes()"
    body += "; cells.inject_spikes([])"
    tfs = load(GROUP.format("injector", body))
    tfs.step(2)
    assert tfs.injected("cells") == [(4, 21), (0, 50), (2, 20), (3, 20)]


@pytest.mark.parametrize("arguments", ["[5]", "[0], -1", "[0, 1], [1, 2, 3]"])
def test_a_bad_injection_is_a_failure(failure, arguments):
    line, message = failure(GROUP.format("injector", f"cells.inject_spikes({arguments})"))
    assert line == 4 and message.startswith("f: injector: ")


@pytest.mark.parametrize(
    ("device", "words"),
    [
        ("poisson, wieght=1", "Did you mean 'weight'?"),
        ("poisson, rate=[1, 2]", "has 2 values"),
        ("spike_recorder", "Map it with nrp.MapSpikeSink"),
        ("poison", "Did you mean 'poisson'?"),
        ("GLOBAL", "not a device type"),
    ],
)
def test_a_faulty_device_is_refused(refusal, device, words):
    line, message = refusal(GROUP.format(device, "pass"))
    assert line == 2 and words in message
