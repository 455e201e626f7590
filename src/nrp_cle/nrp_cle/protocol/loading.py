"""Loads an experiment's timed events and state machines, and checks the names that they use."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from nrp_cle.experiment.events import Event, Stimulus
from nrp_cle.experiment.model import Experiment
from nrp_cle.protocol.needs import ProtocolNeeds, SwitchedSource
from nrp_core.brain.port import BrainInfo
from nrp_core.errors import BadInput
from nrp_core.world.edits import Spawn, WorldEdit
from nrp_core.world.handle import WorldHandle
from nrp_core.world.port import World

if TYPE_CHECKING:
    from nrp_cle.protocol.machines.machine import Machine


@dataclass
class LoadedProtocol:
    events: tuple[Event, ...] = ()
    needs: ProtocolNeeds = field(default_factory=ProtocolNeeds)
    machines: list[Machine] = field(default_factory=list)
    switches: dict[Event, SwitchedSource] = field(default_factory=dict)  # of the events that stimulate


def load_protocol(
    experiment: Experiment, brain: BrainInfo | None, seed: int, running: LoadedProtocol
) -> LoadedProtocol:
    """A machine of `running` whose file and parameters are unchanged is taken over as it is."""
    needs = ProtocolNeeds(brain)
    protocol = LoadedProtocol(experiment.events, needs)
    for index, event in enumerate(leaf for top in experiment.events for leaf in top.leaves()):
        if isinstance(event.action, Stimulus):
            try:
                protocol.switches[event] = needs.add_switch(f"event:{index}", event.action, event.where)
            except BadInput as error:
                raise BadInput(f"stimulate: {error.message}", event.where) from None
        elif isinstance(event.action, WorldEdit):
            needs.targets.append((event.action, event.where))
    kept = {machine.source: machine for machine in running.machines if machine.suits(experiment.parameters)}
    for source in experiment.machines:
        from nrp_cle.protocol.machines.machine import Machine  # only an experiment that has one needs SMACH

        machine = kept.get(source) or Machine(source, experiment, seed)
        machine.declare(needs)
        protocol.machines.append(machine)
    return protocol


def check_targets(needs: ProtocolNeeds, running: ProtocolNeeds, experiment: Experiment, world: World) -> None:
    """Finds misspelt names now, and not minutes into the run. It cannot where code may yet spawn them."""
    targets = [target for target in needs.targets if target not in running.targets]
    if not targets:
        return
    if experiment.world is None:
        raise BadInput("this needs a world, but the experiment has no 'world' or 'robots'.", targets[0][1])
    spawned = {target.name for target, _ in needs.targets if isinstance(target, Spawn)}
    code_spawns = any(".spawn(" in source.text for _, source in experiment.sources)
    state = world.state()
    handle = WorldHandle(lambda: state, lambda _: None)
    for target, where in targets:
        name = target if isinstance(target, str) else getattr(target, "target", None) or vars(target)["name"]
        if name.partition("::")[0] in spawned or (code_spawns and name.partition("::")[0] not in state.names):
            continue
        try:
            handle.pose(target) if isinstance(target, str) else world.undoing(target)
        except BadInput as error:
            raise BadInput(error.message, error.where or where) from None
