"""Sources that are one NEST generator a device, which takes the stimuli as its parameters."""

from __future__ import annotations

from typing import Any

import numpy as np

from nrp_brain_node.nest import internals
from nrp_brain_node.nest.devices.plan import DevicePlan
from nrp_brain_node.nest.devices.wiring import DeviceBuilder, links
from nrp_core.brain.device_checks import check_stimulus, initial_stimuli
from nrp_core.time import to_seconds

Values = dict[str, Any]


class NestSource:
    """It is silent until its first `write`. Values are kept as lists, which is what NEST takes."""

    def __init__(self, plan: DevicePlan) -> None:
        self.plan = plan
        initial = initial_stimuli(plan.kind, plan.parameters, plan.count)
        self.values: Values = {name: values.tolist() for name, values in initial.items()}
        self._limits = {
            name: (0, 1) if signal.dtype == "bool" else (max(signal.low, -1e300), min(signal.high, 1e300))
            for name, signal in plan.kind.stimuli.items()
            if signal.per == "device"
        }
        self._shape = (plan.count,)

    def checked(self, stimuli: Values) -> Values:
        checked = {}
        for name, array in stimuli.items():
            # On lists this is several times faster than the full check, which words the error.
            try:
                low, high = self._limits[name]
                values = array.tolist()
                total = sum(values)
                good = (
                    array.shape == self._shape
                    and total == total
                    and low <= min(values) <= max(values) <= high
                )
            except (AttributeError, KeyError, TypeError):
                good = False
            checked[name] = (
                values if good else check_stimulus(self.plan.kind, name, array, self.plan.count).tolist()
            )
        return checked

    def write(self, checked: Values) -> None:
        raise NotImplementedError


class _OneValue(NestSource):
    def __init__(self, plan: DevicePlan, generators: Any, key: str, scale: float = 1.0) -> None:
        super().__init__(plan)
        self._generators, self._key, self._scale = generators, key, scale
        self._parameters: list[Values] = [{} for _ in range(plan.count)]  # kept: new ones would cost more

    def write(self, checked: Values) -> None:
        self.values.update(checked)
        key, scale = self._key, self._scale
        for entry, value, on in zip(self._parameters, self.values[key], self.values["active"], strict=True):
            entry[key] = value * scale if on else 0.0
        internals.set_status(self._generators, self._parameters)


class Poisson(_OneValue):
    """Between runs NEST's poisson_generator ignores a new rate. The sinusoidal one does not."""

    def __init__(self, plan: DevicePlan, builder: DeviceBuilder) -> None:
        trains, port = plan.parameters["n"], plan.parameters["receptor_port"]
        made = links(plan, trains)
        # NEST opens and closes this generator's window one tick before other spike generators'.
        nodes = builder.create("sinusoidal_poisson_generator", plan.windows(late_ticks=1))
        super().__init__(plan, nodes, "rate")
        generators, targets = np.repeat(internals.ids_of(nodes), trains), plan.ids[made.neurons]
        # A generator gives each connection a train of its own.
        if not plan.parameters["independent"] and len(np.unique(made.cells)) < len(made.cells):
            builder.connect_neurons(builder.relay(generators)[made.cells], targets, made, port)
        else:
            builder.drive(generators[made.cells], targets, made, port)


class DirectCurrent(_OneValue):
    def __init__(self, plan: DevicePlan, builder: DeviceBuilder) -> None:
        super().__init__(
            plan, _currents(plan, builder, "dc_generator", plan.windows()), "amplitude", plan.scale
        )


class AlternatingCurrent(NestSource):
    def __init__(self, plan: DevicePlan, builder: DeviceBuilder) -> None:
        super().__init__(plan)
        self._generators = _currents(plan, builder, "ac_generator", plan.windows())

    def write(self, checked: Values) -> None:
        self.values.update(checked)
        kernel = self.plan.kernel
        if checked.keys() != {"offset"}:
            kernel.unprepare()  # NEST reads all but the offset only when it prepares
        loaded_s = to_seconds(kernel.spec.start_ns)
        columns = (self.values[name] for name in ("amplitude", "offset", "frequency", "phase", "active"))
        parameters = [
            {
                "amplitude": amplitude * self.plan.scale * on,
                "offset": offset * self.plan.scale * on,
                "frequency": float(frequency),
                "phase": phase + 360.0 * (frequency * loaded_s % 1.0),
            }
            for amplitude, offset, frequency, phase, on in zip(*columns, strict=True)
        ]
        internals.set_status(self._generators, parameters)


class NoisyCurrent(NestSource):
    def __init__(self, plan: DevicePlan, builder: DeviceBuilder) -> None:
        super().__init__(plan)
        ticks = np.ones(plan.count) if plan.parameters["dt"] is None else plan.ticks("dt", plan.each("dt"))
        redraws = zip(plan.windows(), (ticks * plan.kernel.tick_ms).tolist(), strict=True)
        self._generators = _currents(plan, builder, "noise_generator", [w | {"dt": dt} for w, dt in redraws])

    def write(self, checked: Values) -> None:
        self.values.update(checked)
        rows = zip(self.values["mean"], self.values["stdev"], self.values["active"], strict=True)
        scale = self.plan.scale
        internals.set_status(
            self._generators, [{"mean": mean * scale * on, "std": std * scale * on} for mean, std, on in rows]
        )


def _currents(plan: DevicePlan, builder: DeviceBuilder, model: str, parameters: list[Values]) -> Any:
    nodes = builder.create(model, parameters)
    builder.connect(internals.ids_of(nodes)[plan.owners], plan.ids, port=plan.parameters["receptor_port"])
    return nodes
