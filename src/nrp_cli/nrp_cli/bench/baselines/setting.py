"""Builds a baseline's world and kernel from the experiment file, so that both sides have the same ones.

None of this is timed. The loops go straight to NEST and MuJoCo, by the fastest calls that those have.
"""

from __future__ import annotations

import os
import runpy
import sys
from dataclasses import replace
from typing import Any

from nrp_cle.options import RunOptions
from nrp_core.parameters import set_parameters
from nrp_core.seeds import derive_seed
from nrp_core.time import to_ms
from nrp_core.world_state import Pose
from nrp_worlds.simulated import SimulatedWorld

experiment = RunOptions(sys.argv[1]).load_experiment()
os.environ["PYNEST_QUIET"] = "1"


def kernel_settings() -> dict[str, Any]:
    assert experiment.brain
    return {
        "resolution": to_ms(experiment.brain.resolution_ns),
        "min_delay": to_ms(experiment.brain.min_delay_ns),
        "max_delay": to_ms(experiment.brain.max_delay_ns),
        "rng_seed": derive_seed(experiment.seed, "brain", "nest") % (2**31 - 1) + 1,
    }


def import_nest() -> Any:
    flags = sys.getdlopenflags()
    import nest

    sys.setdlopenflags(flags)  # or libraries that are loaded later take NEST's symbols
    nest.verbosity = nest.VerbosityLevel.QUIET
    return nest


def build_brain(pynn: bool = False, recorders: bool = True) -> dict[str, Any]:
    """Gives the brain file's variables. PyNN's `recorders` cost time even while they record nothing."""
    assert experiment.brain
    settings = kernel_settings()
    if pynn:
        import pyNN.core

        pyNN.core.find = lambda _: None  # or it would try to compile an extension that is not needed
        import pyNN.nest as sim

        sim.setup(settings.pop("resolution"), **settings, spike_precision="on_grid")
        if not recorders:
            sim.Population._recorder_class = lambda *_: None
    else:
        import_nest().set(**settings, spike_buffer_shrink_limit=0.0)
    set_parameters(experiment.parameters)
    return runpy.run_path(experiment.brain.source.path)


def build_world() -> tuple[SimulatedWorld, Any]:
    """The world, for edits, and the simulator under it."""
    assert experiment.world
    physics: Any
    if experiment.simulator == "gazebo":
        from nrp_worlds.gazebo.physics import GazeboPhysics

        physics = GazeboPhysics()
    else:
        from nrp_worlds.mujoco.gl import choose_backend

        choose_backend()
        from nrp_worlds.mujoco.physics import MujocoPhysics

        physics = MujocoPhysics()
    world = SimulatedWorld(physics)
    world.load(replace(experiment.world, seed=experiment.seed))
    return world, physics


def open_mujoco(physics: Any) -> tuple[Any, Any, Any]:
    """The module, its model and its data, less the sensors that give the engine every link's motion."""
    import mujoco

    model = physics._compiled.model
    model.opt.disableflags |= int(mujoco.mjtDisableBit.mjDSBL_SENSOR)
    return mujoco, model, physics._data


def body_pose(physics: Any, model: str, link: str) -> list[float]:
    body = physics._data.body(physics._compiled.bodies[model, link])
    w, x, y, z = body.xquat.tolist()
    return list(Pose.from_quaternion(*body.xpos.tolist(), x, y, z, w))
