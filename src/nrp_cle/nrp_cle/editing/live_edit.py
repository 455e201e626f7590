"""Applies an action to a running engine, in such an order that a faulty edit leaves the experiment whole."""

from __future__ import annotations

import logging
from dataclasses import replace

from nrp_cle.editing.revisions import revised
from nrp_cle.engine import actions
from nrp_cle.engine.assembly import Assembly, brain_spec
from nrp_cle.engine.engine import Engine
from nrp_cle.experiment.model import Experiment
from nrp_core.brain.port import BrainSpec
from nrp_core.errors import BadInput, Fault


def apply_action(engine: Engine, action: actions.Action) -> None:
    """Call it between two steps. After BadInput, nothing has changed."""
    match action:
        case actions.Reset(scopes, keep_clock):
            engine.reset(scopes, keep_clock)
        case actions.EditWorld(edit):
            engine.edit_world(edit)
        case actions.Publish(message):
            engine.publish_from_outside(message)
        case _:
            experiment = revised(engine.experiment, engine.assembly.wiring, engine.paths, action)
            engine.switch_to(_reassemble(engine, experiment))
    for observer in engine.observers:
        observer.acted(action)


def _reassemble(engine: Engine, experiment: Experiment) -> Assembly:
    """Puts the edited experiment into the ports. Whatever the edit did not touch keeps its state."""
    old, assembly = engine.experiment, replace(engine.assembly, experiment=experiment)
    changed = {name for name, value in experiment.parameters.items() if value != old.parameters.get(name)}
    spec = brain_spec(experiment, engine.seed, engine.time_ns)
    if spec and old.brain and assembly.brain:
        if spec.source != old.brain.source or changed & assembly.brain.parameters_read:
            return _with_new_brain(engine, assembly, spec, changed)
        if experiment.brain != old.brain:
            assembly = replace(assembly, brain=engine.ports.brain.relabel(spec.populations))
    assembly = engine.assembler.prepare(assembly, engine.seed, keep_state=True)
    engine.assembler.commit(assembly)
    return assembly


def _with_new_brain(engine: Engine, assembly: Assembly, spec: BrainSpec, changed: set[str]) -> Assembly:
    """Loading a brain destroys the running one, so the new one is first tried in another process."""
    brain = engine.ports.brain
    assembly = replace(assembly, brain=brain.rehearse(spec, ()), brain_loads=assembly.brain_loads + 1)
    assembly = engine.assembler.prepare(assembly, engine.seed, keep_state=True)
    brain.rehearse(spec, assembly.devices)
    if changed:
        logging.getLogger("nrp").warning("the brain file reads %s, so the brain starts afresh.", *changed)
    try:
        brain.load(spec)
        engine.assembler.commit(assembly)
    except BadInput as error:
        raise Fault(f"the new brain failed after its rehearsal: {error.message}", error.where) from None
    engine.ports.functions.forget("devices")
    return assembly
