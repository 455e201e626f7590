import numpy as np
import pytest

from nrp_core.brain.device_checks import check_injection, check_parameters, check_stimulus, initial_stimuli
from nrp_core.brain.devices import KINDS
from nrp_core.brain.port import Opaque
from nrp_core.codec import encode
from nrp_core.errors import BadInput

POISSON = KINDS["poisson"]


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
@pytest.mark.parametrize("units", ["pynn", "nest"])
def test_checked_parameters_are_plain_and_pass_again(kind, units):
    checked = check_parameters(kind, {"units": units}, [2, 3])
    assert encode(check_parameters(kind, checked, [2, 3])) == encode(checked)


def test_defaults_aliases_and_values_by_device():
    assert check_parameters(POISSON, {"units": "nest"}, [1])["weight"] == pytest.approx(0.15)
    kind = KINDS["fixed_frequency"]
    given = {"initial_rate": [1, 2], "connector": {"mode": "fixed", "weight": [1, 2, 3, 4, 5]}}
    checked = check_parameters(kind, given, [2, 3])
    assert checked["connector"] == {"mode": "Fixed", "n": 1} and checked["weight"].size == 5
    stimuli = initial_stimuli(kind, checked, 2)
    assert (stimuli["rate"].tolist(), stimuli["active"].tolist()) == ([1, 2], [True, True])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"rat": 1}, "Did you mean 'rate'"),
        ({"rate": [1, 2, 3, 4, 5]}, "has 5 values. Give one value, or 2"),
        ({"rate": "5"}, "must be a number"),
        ({"rate": [1, [2]]}, "must be a number"),
        ({"rate": Opaque("f", "a function")}, "'f' is a function"),
        ({"delay": 0}, "more than 0"),
        ({"stop": np.nan}, "must be a number"),
        ({"start": 5, "stop": 4}, "stop is before start"),
        ({"n": 1.5}, "whole number"),
        ({"independent": "no"}, "True or False"),
        ({"receptor_type": "inhibtory"}, "Did you mean 'inhibitory'"),
        ({"connector": {"mode": "FixedProbability"}}, "needs 'p'"),
        ({"connector": 3}, "Give a dict"),
        ({"synapse_type": {"type": "TsodyksMarkram", "tau_fac": 1}}, "Did you mean 'tau_facil'"),
        ({"synapse_type": {"type": "Static", "weight": 1}, "weight": 2}, "given twice"),
        ({"weight": {"distribution": "uniform", "low": 2, "high": 1}}, "low is above high"),
    ],
)
def test_bad_parameters(given, message):
    with pytest.raises(BadInput, match=message):
        check_parameters(POISSON, given, [2, 3])


def test_a_stimulus_is_broadcast_and_copied():
    given = np.array([1.0, 2.0])
    assert not np.shares_memory(check_stimulus(POISSON, "rate", given, 2), given)
    assert check_stimulus(POISSON, "rate", 3, 2).tolist() == [3, 3]


@pytest.mark.parametrize(
    ("neurons", "times", "message"),
    [([3], 0, "at most 2"), ([0.5], 0, "whole"), ([0], -1, "0 or more"), ([0, 1], [1, 2, 3], "one for each")],
)
def test_bad_injections(neurons, times, message):
    with pytest.raises(BadInput, match=message):
        check_injection(KINDS["injector"], neurons, times, 3)
