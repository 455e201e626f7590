"""One simulation in this process: an engine, its controller and its run folder. `ros/session.py` adds ROS."""

from __future__ import annotations

import concurrent.futures
import contextlib
import logging
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from nrp_cle.control.controller import Controller
from nrp_cle.control.inline import InlineController
from nrp_cle.control.unsimulated_world import UnsimulatedWorldControl
from nrp_cle.editing.saving import Saver
from nrp_cle.engine.engine import Engine
from nrp_cle.engine.heartbeat import Heartbeat
from nrp_cle.experiment.model import Experiment
from nrp_cle.experiment.paths import Paths
from nrp_cle.life_cycle import ENDED
from nrp_cle.message_feed import MessageFeed
from nrp_cle.options import RunOptions
from nrp_cle.recording.recorded_scene import RecordedScene
from nrp_cle.recording.recorder import Recorder
from nrp_cle.scene.current import CurrentScene
from nrp_cle.stepping.function_nodes import FunctionNodes
from nrp_cle.stepping.ports import NoBrain, NoWorld, Ports
from nrp_core.brain.port import Brain
from nrp_core.errors import BadInput, NrpError
from nrp_core.functions.port import Functions
from nrp_core.world.port import World
from nrp_core.world.simulators import create_world

_log = logging.getLogger("nrp")


class Session:
    """It records the run if it has a `run_folder`."""

    domain: int | None = None  # of its ROS graph

    def __init__(self, controller: Controller, run_folder: Path | None) -> None:
        self.controller, self.engine, self.run_folder = controller, controller.engine, run_folder
        self.saver = Saver(self.engine)
        self._feed, self._scene = MessageFeed(self.engine), CurrentScene(self.engine)
        self._recorder: Recorder | None = None
        self._closed = False
        self.engine.watched = self._feed.watched
        self.engine.observers += [self.saver, self._feed, self._scene]

    def load(self) -> None:
        _log.addHandler(self._feed)
        self.controller.wait(self.controller.load(self._before_load, self._after_load))

    def end(self, patience_s: float) -> None:
        """Stops the simulation: in good order, or else from this thread once `patience_s` is over."""
        if self.controller.state not in ENDED:
            try:
                with contextlib.suppress(NrpError):  # it has halted instead, and holds the error
                    self.controller.wait(self.controller.stop(), patience_s)
            except concurrent.futures.TimeoutError:
                self.controller.break_off()

    def close(self, patience_s: float = 10.0) -> None:
        """Ends it if need be, and releases all that it holds. It may be called again."""
        if not self._closed:
            self._closed = True
            self.end(patience_s)
            _log.removeHandler(self._feed)
            self._release(patience_s)
            if self._recorder:
                self._recorder.join(patience_s)

    def _before_load(self) -> None:
        """Like `_after_load`, it runs on the engine's thread."""

    def _after_load(self) -> None:
        if self.engine.assembly.is_simulated:
            return self._record()
        robot = UnsimulatedWorldControl(self.controller)
        robot.wait()
        self._record()
        self.engine.observers.append(robot)
        self.controller.on_change.insert(0, robot.follow_state)  # before the recording, which takes its time

    def _record(self) -> None:
        if self.run_folder:
            recorder = self._recorder = Recorder(self.run_folder, self.controller)
            self.controller.on_change.insert(0, recorder.follow_state)
            self._feed.outlets.append(recorder.bag)
            self.engine.observers += [RecordedScene(recorder.bag, self._scene), recorder]
            self.engine.chores.append(recorder.catch_up)
            recorder.rewired()
            self._feed.rewired()

    def _release(self, patience_s: float) -> None:
        self.controller.close(self.engine.close, patience_s)


def make_engine(
    experiment: Experiment,
    paths: Paths | None = None,
    brain: Brain | None = None,
    world: World | None = None,
    functions: Mapping[str, Functions] | None = None,
) -> Engine:
    """Each port that is not given is made in this process. `functions` are by the names of their nodes."""
    from nrp_brain_node.nest import NestBrain
    from nrp_tf.running.runner import FunctionRunner

    nodes = [(functions or {}).get(name) or FunctionRunner(name) for name in experiment.function_nodes]
    ports = Ports(
        brain or (NestBrain() if experiment.brain else NoBrain()),
        world or (create_world(experiment.simulator) if experiment.world else NoWorld()),
        FunctionNodes(nodes),
    )
    return Engine(experiment, ports, paths or Paths(experiment.folder), Heartbeat.inherited())


def session_without_ros(experiment: Experiment, options: RunOptions, run_folder: Path | None) -> Session:
    """Its nodes are all in this process, wherever the file places them. That changes no result."""
    engine = make_engine(replace(experiment, layout="composed"))
    return Session(InlineController(engine, options.real_time_factor, options.interactive), run_folder)


def refuse_what_needs_ros(experiment: Experiment, options: RunOptions) -> None:
    """A robot and other processes are reached through the graph."""
    needs = {
        "layout='distributed'": options.layout is not None and experiment.layout == "distributed",
        "network=True": options.network,
        "simulator 'hardware'": experiment.on_hardware,
        "a brain in several processes": experiment.brain and experiment.brain.processes > 1,
        "a TF node with a Python of its own": experiment.interpreters.keys() & set(experiment.function_nodes),
    }
    for what, is_used in needs.items():
        if is_used:
            raise BadInput(f"{what} needs the ROS graph. Leave out ros=False.")
