"""PyNN's distributions, connectors and synapse types as plain data, without importing PyNN."""

from __future__ import annotations

from typing import Any


def plain_form(value: Any) -> dict[str, Any] | None:
    """The dict that `nrp_core.brain.devices` describes, or None if `value` is not such an object."""
    if not type(value).__module__.startswith("pyNN."):
        return None
    name = type(value).__name__
    if name == "RandomDistribution":
        return {"distribution": value.name, **value.parameters}
    if name in ("AllToAllConnector", "OneToOneConnector"):
        return {"mode": name.removesuffix("Connector")}
    if name == "FixedNumberPreConnector" and isinstance(value.n, int):
        return {"mode": "Fixed", "n": value.n}
    if name == "FixedProbabilityConnector":
        return {"mode": "FixedProbability", "p": value.p_connect}
    if name in ("StaticSynapse", "TsodyksMarkramSynapse"):
        return _synapse(name.removesuffix("Synapse"), value.parameter_space)
    return None


def _synapse(kind: str, space: Any) -> dict[str, Any] | None:
    form: dict[str, Any] = {"type": kind}
    for name, lazy in space.items():
        if lazy.operations or callable(lazy.base_value):
            return None
        form[name] = plain_form(lazy.base_value) or lazy.base_value
    if isinstance(form["weight"], float | int) and form["weight"] == 0:
        del form["weight"]  # PyNN's default, which stands for 'not given'
    return form
