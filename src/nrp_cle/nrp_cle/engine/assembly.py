"""Puts an experiment into the ports, and keeps what they say of it."""

from __future__ import annotations

import logging
from dataclasses import dataclass, field, replace

from nrp_cle.experiment.model import Experiment
from nrp_cle.protocol.loading import LoadedProtocol, check_targets, load_protocol
from nrp_cle.protocol.simulation_only import refuse_simulator_needs, unknown_marks, without_marked
from nrp_cle.stepping.ports import Ports
from nrp_cle.stepping.routes import Routes, plan_routes
from nrp_core.brain.port import BrainInfo, BrainSpec, DeviceSpec
from nrp_core.errors import BadInput, suggestion
from nrp_core.functions.port import FunctionsSpec, Wiring
from nrp_core.parameters import set_parameters
from nrp_core.world.port import WorldInfo


@dataclass(frozen=True)
class Assembly:
    """An experiment with all that the ports have said of it."""

    experiment: Experiment
    brain: BrainInfo | None = None
    world: WorldInfo | None = None
    wiring: Wiring = field(default_factory=Wiring)
    protocol: LoadedProtocol = field(default_factory=LoadedProtocol)
    routes: Routes = field(default_factory=Routes)
    brain_loads: int = 0

    @property
    def is_simulated(self) -> bool:
        return self.world is None or self.world.is_simulated

    @property
    def running(self) -> Experiment:
        """The experiment, less what is for simulation only if there is no simulator."""
        return self.experiment if self.is_simulated else without_marked(self.experiment)

    @property
    def devices(self) -> list[DeviceSpec]:
        return [
            *(device for function in self.wiring.functions for device in function.devices),
            *self.protocol.needs.devices,
        ]

    @property
    def warnings(self) -> list[str]:
        parts = (self.world, self.brain, self.wiring, self.routes)
        return [warning for part in parts if part for warning in part.warnings]

    @property
    def versions(self) -> dict[str, str]:
        return (self.brain.versions if self.brain else {}) | (self.world.versions if self.world else {})


class Assembler:
    def __init__(self, ports: Ports) -> None:
        self._brain, self._world, self._functions = ports.brain, ports.world, ports.functions

    def load(self, experiment: Experiment) -> Assembly:
        world = self._world.load(replace(spec, seed=experiment.seed)) if (spec := experiment.world) else None
        assembly = self._afresh(Assembly(experiment, world=world), experiment.seed)
        _check_success_metric(assembly)
        for mistake in unknown_marks(experiment, assembly.wiring):
            if not assembly.is_simulated:
                raise mistake
            logging.getLogger("nrp").warning(str(mistake))
        return replace(assembly, experiment=replace(experiment, figures=assembly.running.figures))

    def reset_all(self, assembly: Assembly, seed: int) -> Assembly:
        self._world.reset("all", seed)
        return self._afresh(assembly, seed)

    def reset_brain(self, assembly: Assembly, seed: int, time_ns: int) -> None:
        self._load_brain(assembly.experiment, seed, time_ns)
        self._brain.attach(assembly.devices)
        self._functions.forget("devices")

    def with_new_machines(self, assembly: Assembly, seed: int) -> Assembly:
        """For a trial that follows a partial reset."""
        return replace(
            assembly, protocol=load_protocol(assembly.running, assembly.brain, seed, LoadedProtocol())
        )

    def prepare(self, assembly: Assembly, seed: int, keep_state: bool) -> Assembly:
        """Loads the TFs and the protocol, and routes their topics. It changes nothing that is running."""
        experiment = assembly.running
        spec = FunctionsSpec(
            experiment.functions,
            experiment.step_ns,
            seed,
            assembly.brain,
            assembly.world,
            experiment.connections,
            experiment.parameters,
            experiment.disabled,
        )
        wiring = self._functions.prepare(spec, keep_state)
        protocol = load_protocol(experiment, assembly.brain, seed, assembly.protocol)
        if not assembly.is_simulated:
            refuse_simulator_needs(experiment, wiring, protocol)
        check_targets(protocol.needs, assembly.protocol.needs, experiment, self._world)
        active = [function for function in wiring.functions if function.enabled]
        routes = plan_routes(
            assembly.world or WorldInfo(),
            [*(use for function in active for use in function.reads), *protocol.needs.reads],
            [*(use for function in active for use in function.writes), *protocol.needs.writes],
            # A state machine can also ask the world for them, which only costs one more call.
            contacts=any(function.uses_contacts for function in active)
            or any("contact" in machine.source.text.lower() for machine in protocol.machines),
        )
        return replace(assembly, wiring=wiring, protocol=protocol, routes=routes)

    def commit(self, assembly: Assembly) -> None:
        """Makes the ports run what `prepare` gave."""
        self._brain.attach(assembly.devices)
        self._functions.commit()
        set_parameters(assembly.experiment.parameters)  # for state machines, wherever the TFs run

    def _afresh(self, assembly: Assembly, seed: int) -> Assembly:
        brain = self._load_brain(assembly.experiment, seed, 0)
        assembly = self.prepare(
            replace(assembly, brain=brain, protocol=LoadedProtocol()), seed, keep_state=False
        )
        self.commit(assembly)
        return assembly

    def _load_brain(self, experiment: Experiment, seed: int, time_ns: int) -> BrainInfo | None:
        spec = brain_spec(experiment, seed, time_ns)
        return self._brain.load(spec) if spec else None


def brain_spec(experiment: Experiment, seed: int, time_ns: int) -> BrainSpec | None:
    """The experiment's brain, to be loaded at `time_ns`."""
    brain = experiment.brain
    return brain and replace(brain, seed=seed, parameters=experiment.parameters, start_ns=time_ns)


def _check_success_metric(assembly: Assembly) -> None:
    test = assembly.experiment.trials.success if assembly.experiment.trials else None
    known = [name for function in assembly.wiring.functions for name in function.metrics]
    if test and test.metric and test.metric not in known:
        problem = f"trials.success: no transfer function has the metric '{test.metric}'."
        raise BadInput(f"{problem} {suggestion(test.metric, known)}", test.where)
