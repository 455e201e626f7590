"""Checks of device parameters and stimuli. They raise BadInput without a place: the caller knows it."""

from __future__ import annotations

import math
import reprlib
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nrp_core.brain.devices import NEST_PER_PYNN, SCALED_UNITS, DeviceKind, Parameter, Signal
from nrp_core.brain.port import Opaque
from nrp_core.brain.pynn_objects import plain_form
from nrp_core.errors import BadInput, suggestion

_ANY = Parameter(None)
_NOT_NEGATIVE = Parameter(None, low=0)
_CONNECTORS: dict[str, dict[str, Parameter]] = {
    "AllToAll": {},
    "OneToOne": {},
    "Fixed": {"n": Parameter(1, low=1, high=1e6, form="count")},
    "FixedProbability": {"p": Parameter(None, low=0, high=1)},
}
_SYNAPSES: dict[str, dict[str, Parameter]] = {
    "Static": {},
    "TsodyksMarkram": {
        "U": Parameter(0.5, low=0, high=1),
        "tau_rec": Parameter(100.0, "ms", low=0, positive=True),
        "tau_facil": Parameter(0.0, "ms", low=0),
    },
}
_DISTRIBUTIONS: dict[str, dict[str, Parameter]] = {
    "uniform": {"low": _ANY, "high": _ANY},
    "normal": {"mu": _ANY, "sigma": _NOT_NEGATIVE},
    "normal_clipped": {
        "mu": _ANY,
        "sigma": Parameter(None, low=0, positive=True),
        "low": Parameter(-math.inf, endless=True),
        "high": Parameter(math.inf, endless=True),
    },
    "lognormal": {"mu": _ANY, "sigma": _NOT_NEGATIVE},
    "exponential": {"beta": _NOT_NEGATIVE},
    "gamma": {"k": _NOT_NEGATIVE, "theta": _NOT_NEGATIVE},
}


def check_parameters(kind: DeviceKind, given: Mapping[str, Any], sizes: Sequence[int]) -> dict[str, Any]:
    """All of the kind's parameters as plain data, with the defaults. Its result passes it unchanged.

    `sizes` is the number of neurons of each device of the group. None counts as not given.
    """
    named = _by_proper_name(kind, given)
    _lift_weight_and_delay(named)
    nest_units = str(named.get("units")).lower() == "nest"
    checked = {}
    for name, parameter in kind.parameters.items():
        if name in named:
            checked[name] = _parameter(f"{kind.name}: {name}", parameter, named[name], sizes)
        elif nest_units and parameter.unit in SCALED_UNITS and parameter.default is not None:
            checked[name] = parameter.default * NEST_PER_PYNN
        else:
            checked[name] = parameter.default
    if "stop" in checked and np.any(checked["stop"] < checked["start"]):
        raise BadInput(f"{kind.name}: stop is before start. Both are in ms of the experiment's time.")
    return checked


def initial_stimuli(kind: DeviceKind, parameters: Mapping[str, Any], count: int) -> dict[str, NDArray[Any]]:
    """The writable attributes of a new group of `count` devices, from its checked parameters."""
    return {
        name: np.full(count, parameters.get(name, True), dtype=signal.dtype)
        for name, signal in kind.stimuli.items()
        if signal.per == "device"
    }


def check_stimulus(kind: DeviceKind, name: str, value: Any, count: int) -> NDArray[Any]:
    """A new array of `count` values, from one value for all devices or one for each."""
    signal = kind.stimuli.get(name)
    if signal is None or signal.per != "device":
        writable = [key for key, signal in kind.stimuli.items() if signal.per == "device"]
        raise BadInput(f"{kind.name} has no attribute '{name}' to set. {suggestion(name, writable)}")
    what = f"{kind.name}: {name}"
    values = _numbers(what, value, signal)
    if values.shape not in ((), (count,)):
        each = f", or {count}, one for each device" if count != 1 else ", as this is one device"
        raise BadInput(f"{what} has {_amount(values)}. Give one value{each}.")
    return np.full(count, values, dtype=signal.dtype)


def check_injection(kind: DeviceKind, neurons: Any, times: Any, size: int) -> dict[str, NDArray[Any]]:
    """An injector's stimuli, for `size` neurons. One neuron or one time goes with all of the other."""
    if _are_plainly_good(neurons, times, size, kind.stimuli["times"]):
        return {"neurons": neurons.copy(), "times": times.copy()}
    chosen = _numbers("injector: neurons", neurons, Signal(low=0, high=size - 1))
    at = _numbers("injector: times", times, kind.stimuli["times"])
    if np.any(chosen != np.floor(chosen)):
        raise BadInput(f"injector: neurons must be whole numbers, but are {reprlib.repr(neurons)}.")
    if chosen.ndim > 1 or at.ndim > 1 or (chosen.ndim == at.ndim == 1 and chosen.size != at.size):
        raise BadInput(
            f"injector: neurons has {_amount(chosen)} and times has {_amount(at)}. "
            "Give one time, or one for each neuron."
        )
    chosen, at = np.broadcast_arrays(np.atleast_1d(chosen), at)
    return {"neurons": chosen.astype(np.int64), "times": at.copy()}


def _are_plainly_good(neurons: Any, times: Any, size: int, limits: Signal) -> bool:
    """What an encoder gives passes this, which costs less than the checks that can say what is wrong."""
    return bool(
        type(neurons) is type(times) is np.ndarray
        and (neurons.dtype, times.dtype, neurons.shape) == (np.int64, np.float64, times.shape)
        and len(neurons.shape) == 1
        and neurons.size
        and neurons.view(np.uint64).max() < size
        and limits.low <= times.min()
        and times.max() <= min(limits.high, sys.float_info.max)
    )


def _by_proper_name(kind: DeviceKind, given: Mapping[str, Any]) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for key, value in given.items():
        name = kind.aliases.get(key, key)
        if name not in kind.parameters:
            hint = suggestion(key, [*kind.parameters, *kind.aliases])
            raise BadInput(f"{kind.name} has no parameter '{key}'. {hint}")
        if isinstance(value, Opaque):
            raise BadInput(f"{kind.name}: {key}: {value.limit()}")
        if value is not None:
            if name in named:
                raise BadInput(f"{kind.name}: {name} is given twice, under two names. Remove one.")
            named[name] = plain_form(value) or value
    return named


def _lift_weight_and_delay(named: dict[str, Any]) -> None:
    for holder in ("connector", "synapse_type"):
        if isinstance(named.get(holder), Mapping):
            named[holder] = dict(named[holder])
            for name in ("weight", "delay"):
                if (value := named[holder].pop(name, None)) is not None:
                    if name in named:
                        raise BadInput(f"{name} is given twice, once in {holder}. Remove one.")
                    named[name] = plain_form(value) or value


def _parameter(what: str, parameter: Parameter, value: Any, sizes: Sequence[int]) -> Any:
    if parameter.form == "connector":
        return _variant(what, value, "mode", _CONNECTORS)
    if parameter.form == "synapse":
        return _variant(what, value, "type", _SYNAPSES)
    if parameter.form == "connection" and isinstance(value, Mapping):
        return _variant(what, value, "distribution", _DISTRIBUTIONS)
    if parameter.form == "choice":
        return _choice(what, value, parameter.choices)
    if parameter.form == "text":
        return str(value)
    if parameter.form == "flag":
        if not isinstance(value, bool | np.bool_):
            raise BadInput(f"{what} must be True or False, but is {reprlib.repr(value)}.")
        return bool(value)
    values = _numbers(what, value, parameter)
    if parameter.form == "count":
        if values.ndim or values % 1:
            raise BadInput(f"{what} must be one whole number, but is {reprlib.repr(value)}.")
        return int(values)
    if values.ndim == 0:
        return float(values)
    lengths = {len(sizes): "device"} if sizes else {}
    if parameter.form == "connection":
        lengths.setdefault(sum(sizes), "neuron")
    if values.ndim > 1 or values.size not in lengths:
        others = "".join(
            f", or {length}, one for each {per}" for length, per in lengths.items() if length > 1
        )
        raise BadInput(f"{what} has {_amount(values)}. Give one value{others}.")
    return values.copy()


def _choice(what: str, value: Any, choices: Sequence[str]) -> str:
    for choice in choices:
        if isinstance(value, str) and value.lower() == choice.lower():
            return choice
    raise BadInput(f"{what} {reprlib.repr(value)} is not known. {suggestion(str(value), choices)}")


def _variant(what: str, value: Any, key: str, variants: dict[str, dict[str, Parameter]]) -> dict[str, Any]:
    """A dict whose entry `key` says which other entries it has."""
    if isinstance(value, str):
        value = {key: value}
    if not isinstance(value, Mapping) or key not in value:
        raise BadInput(
            f"{what} cannot be {reprlib.repr(value)}. "
            f"Give a dict whose '{key}' is one of {', '.join(variants)}."
        )
    variant = _choice(f"{what}: {key}", value[key], list(variants))
    fields = variants[variant]
    for name in value:
        if name != key and name not in fields:
            raise BadInput(f"{what}: {variant} has no '{name}'. {suggestion(str(name), fields)}")
    checked: dict[str, Any] = {key: variant}
    for name, parameter in fields.items():
        if (entry := value.get(name, parameter.default)) is None:
            raise BadInput(f"{what}: {variant} needs '{name}'. Add it.")
        checked[name] = _parameter(f"{what}: {name}", parameter, entry, ())
    if checked.get("low", -math.inf) > checked.get("high", math.inf):
        raise BadInput(f"{what}: low is above high. Swap them.")
    return checked


def _numbers(what: str, value: Any, limits: Parameter | Signal) -> NDArray[np.float64]:
    try:
        values = np.asarray(value)
    except (TypeError, ValueError):
        values = np.asarray(None)
    if values.dtype.kind not in "biuf":
        raise BadInput(f"{what} must be a number or a list of numbers, but is {reprlib.repr(value)}.")
    values = values.astype(np.float64, copy=False)
    endless, positive = (limits.endless, limits.positive) if isinstance(limits, Parameter) else (False, False)
    rules = (
        (~np.isnan(values) if endless else np.isfinite(values), "a number" if endless else "a finite number"),
        (values > 0, "more than 0") if positive else (values >= limits.low, f"{limits.low:g} or more"),
        (values <= limits.high, f"at most {limits.high:g}"),
    )
    for good, expected in rules:
        if not good.all():
            index = int(np.argmin(good))
            entry = f"[{index}]" if values.size > 1 else ""
            unit = f" {limits.unit}" if limits.unit in ("ms", "Hz") else ""
            raise BadInput(f"{what}{entry} is {values.flat[index]:g}{unit}, but must be {expected}.")
    return values


def _amount(values: NDArray[Any]) -> str:
    return f"{values.size} values" if values.ndim < 2 else f"the shape {values.shape}"
