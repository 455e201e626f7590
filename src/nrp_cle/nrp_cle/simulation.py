"""Running an experiment from Python."""

from __future__ import annotations

import atexit
import concurrent.futures
import contextlib
import copy
import operator
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from nrp_cle.editing.revisions import find_source
from nrp_cle.engine import actions
from nrp_cle.experiment.parameters import plain_value
from nrp_cle.experiment.trials import read_scopes
from nrp_cle.life_cycle import State, Status
from nrp_cle.options import RunOptions
from nrp_cle.recording.folder import reserve_run_folder
from nrp_cle.session import Session, refuse_what_needs_ros, session_without_ros
from nrp_core.errors import BadInput, NrpError
from nrp_core.files.settings import Setting
from nrp_core.time import to_seconds
from nrp_core.world.handle import WorldHandle

_T = TypeVar("_T")
PathLike = str | os.PathLike[str]


class Simulation:
    """A loaded experiment. Any thread may control it. By default it is on the ROS graph, like any run.

    A request that is refused raises BadInput and changes nothing. A failure while running raises Fault.
    """

    def __init__(self, session: Session) -> None:
        """Use `Simulation.load`."""
        self._session, self._controller, self._engine = session, session.controller, session.engine
        atexit.register(self.close)

    @classmethod
    def load(
        cls,
        experiment: PathLike,
        *,
        seed: int | None = None,
        duration: float | str | None = None,
        simulator: str | None = None,
        layout: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        out: PathLike | None = None,
        pace: float = 0.0,
        interactive: bool = False,
        network: bool = False,
        allow_remote_code: bool = False,
        ros: bool = True,
    ) -> Simulation:
        """The arguments are the options of `nrp run`, but nothing is recorded unless `out` is given.

        With `ros=False` it gives the same trace with no ROS domain, graph or node, and no watchdog. It then
        runs on the thread that calls it.
        """
        options = RunOptions(
            os.fspath(experiment),
            duration=None if duration is None else str(duration),
            seed=None if seed is None else str(seed),
            simulator=simulator,
            layout=layout,
            pace=str(pace),
            interactive=interactive,
            network=network,
            allow_remote_code=allow_remote_code,
        )
        loaded = options.load_experiment(parameters)
        if ros:
            from nrp_cle.ros.session import RosSession  # slow to import
        else:
            refuse_what_needs_ros(loaded, options)
        folder = None if out is None else reserve_run_folder(out, loaded.name)
        simulation = cls((RosSession if ros else session_without_ros)(loaded, options, folder))
        try:
            simulation._session.load()
        except BaseException:
            simulation._session.close(patience_s=2.0)
            simulation.close()
            raise
        return simulation

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def run(self, seconds: float | None = None) -> None:
        """Runs at its pace for `seconds`, in whole steps, or to the protocol's end; then pauses."""
        if seconds is None:
            return self._move(self._controller.run(None))
        duration_ns = Setting("seconds", str(seconds)).duration_ns(zero=True)
        self._move(self._controller.run(-(-duration_ns // self._engine.experiment.step_ns)))

    def step(self, steps: int = 1) -> None:
        """Makes that many steps, as fast as it can."""
        if not hasattr(steps, "__index__") or steps < 0:
            raise BadInput(f"steps must be a whole number, 0 or more, but is {steps!r}.")
        self._move(self._controller.step(operator.index(steps)))

    def start(self) -> None:
        """Runs in the background, until it is paused or the protocol ends."""
        self._controller.wait(self._controller.start())

    def pause(self) -> None:
        self._controller.wait(self._controller.pause())

    def stop(self) -> None:
        """Ends the run, and finishes its recording. Its metrics, trials and trace hash can still be read."""
        self._controller.wait(self._controller.stop())

    def reset(self, *scopes: str, keep_clock: bool = False) -> None:
        """Resets 'robots', 'environment', 'brain', or by default 'all', after which it is as if newly loaded.

        With `keep_clock`, `time` goes back to 0, but /clock and the stamps on topics go on rising.
        """
        self._apply(
            actions.Reset(tuple(sorted(read_scopes(Setting.of("reset", scopes or "all")))), bool(keep_clock))
        )

    def close(self) -> None:
        """Stops it if need be, and frees the brain, the world and all processes. It may be called again."""
        atexit.unregister(self.close)
        self._session.close()

    @property
    def state(self) -> State:
        return self._controller.state

    @property
    def status(self) -> Status:
        return self._controller.status

    @property
    def time(self) -> float:
        """Simulated seconds since the start or the last full reset."""
        return to_seconds(self._engine.time_ns)

    @property
    def metrics(self) -> dict[str, Any]:
        return copy.deepcopy(self._engine.metrics | self._engine.protocol.trials.metrics)

    @property
    def trials(self) -> list[dict[str, Any]]:
        """A row for each trial that has ended, as in summary.json."""
        return copy.deepcopy(self._engine.protocol.trials.rows)

    @property
    def trace_hash(self) -> str:
        return self._engine.trace.of_run

    @property
    def ros_domain(self) -> int | None:
        """ROS_DOMAIN_ID, unless another simulation had taken that domain. None with `ros=False`."""
        return self._session.domain

    @property
    def pace(self) -> float:
        """The highest real-time factor that it may run at. 0 is as fast as possible."""
        return self._controller.pacer.pace

    @pace.setter
    def pace(self, factor: float) -> None:
        self._controller.wait(self._controller.set_pace(Setting("pace", str(factor)).number()))

    @property
    def world(self) -> WorldHandle:
        """True poses and contacts, and edits, which are applied before the call returns."""
        return WorldHandle(
            lambda: self._ask(self._engine.world_state), lambda edit: self._apply(actions.EditWorld(edit))
        )

    @property
    def parameters(self) -> dict[str, Any]:
        return copy.deepcopy(self._engine.experiment.parameters)

    def set_parameter(self, name: str, value: Any) -> None:
        self._apply(actions.SetParameter(name, plain_value(name, value)))

    def source(self, file: PathLike) -> str:
        """The running text of a brain, TF or state-machine file, named as in the experiment file."""
        return find_source(self._engine.experiment, self._engine.paths, os.fspath(file))[1].text

    def set_source(self, file: PathLike, text: str, *, kind: str = "") -> None:
        """Replaces a file's text, in this run only.

        A new file needs its `kind`: 'transfer_functions', 'state_machine' or 'brain'.
        """
        if not isinstance(text, str):
            raise BadInput(f"give the file's text, not a {type(text).__name__}.")
        self._apply(actions.SetSource(self._name(file), text, kind))

    def remove_source(self, file: PathLike) -> None:
        self._apply(actions.RemoveSource(self._name(file)))

    def enable_function(self, name: str) -> None:
        self._apply(actions.EnableFunction(name, True))

    def disable_function(self, name: str) -> None:
        self._apply(actions.EnableFunction(name, False))

    def remove_function(self, name: str) -> None:
        """Cuts one TF out of its file's running text."""
        self._apply(actions.RemoveFunction(name))

    def set_populations(self, populations: Mapping[str, Mapping[str, Any]]) -> None:
        """Replaces the brain's labels, given as in the experiment file. The neurons keep their state."""
        self._apply(actions.SetPopulations(plain_value("populations", dict(populations))))

    def save(self, folder: PathLike | None = None) -> list[Path]:
        """Writes the live edits to the experiment's folder, or a copy in `folder`, and names the files."""
        return self._ask(lambda: self._session.saver.save(folder))

    def save_weights(self, path: PathLike) -> None:
        """Writes the plastic synapses' weights to a file that `brain.weights` can name."""
        self._ask(lambda: self._engine.ports.brain.save_weights(os.path.abspath(path)))

    def export_world(self) -> str:
        """The present world, less its robots, as SDF."""
        return self._ask(lambda: self._engine.ports.world.export())

    def _name(self, file: PathLike) -> str:
        paths = self._engine.paths
        return paths.name_of(str(paths.resolve(os.fspath(file))))

    def _apply(self, action: actions.Action) -> None:
        self._controller.wait(self._controller.apply(action))

    def _ask(self, question: Callable[[], _T]) -> _T:
        return self._controller.wait(self._controller.request("read", question))

    def _move(self, reached: concurrent.futures.Future[None]) -> None:
        try:
            self._controller.wait(reached)
        except KeyboardInterrupt:  # it comes to rest between two steps, so it can go on later
            with contextlib.suppress(NrpError, concurrent.futures.TimeoutError):
                self._controller.wait(self._controller.pause(), timeout_s=2.0)
            raise
