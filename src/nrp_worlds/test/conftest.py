"""A loaded world with shorthand for the tests."""

from pathlib import Path

import numpy as np
import pytest

from nrp_core.messages import Message
from nrp_core.world.handle import WorldHandle
from nrp_core.world.port import WorldInputs, WorldSpec
from nrp_core.world.simulators import create_world


class Bench(WorldHandle):
    """Edits apply at once. `seen` has the fields of each topic's last sample."""

    def __init__(self, simulator, world, robots=(), folder=".", step_ns=10_000_000, seed=1, **more):
        self.port = create_world(simulator)
        try:
            self.info = self.port.load(WorldSpec(world, tuple(robots), step_ns, seed, str(folder), **more))
        except BaseException:
            self.port.close()
            raise
        super().__init__(self.port.state, self.port.edit)
        self.step_s = step_ns / 1e9
        self.topics = frozenset(use.topic for use in self.info.sensors)
        self.commands, self.seen = [], {}

    def send(self, topic, kind, **fields):
        self.commands.append(Message(topic, kind, fields))

    def drive(self, robot, x=0.0, turn=0.0, y=0.0):
        self.send(
            f"/{robot}/cmd_vel", "geometry_msgs/msg/Twist", linear={"x": x, "y": y}, angular={"z": turn}
        )

    def aim(self, topic, *targets):
        self.send(topic, "std_msgs/msg/Float64MultiArray", data=np.array(targets, float))

    def step(self, *wanted, contacts=False):
        commands, self.commands = tuple(self.commands), []
        outputs = self.port.step(WorldInputs(commands, frozenset(wanted), contacts))
        self.seen.update((message.topic, message.fields) for message in outputs.samples)
        return outputs

    def run(self, seconds, *wanted):
        return [self.step(*wanted) for _ in range(round(seconds / self.step_s))]

    def read(self, topic):
        """Steps until the topic has a new sample."""
        for _ in range(1000):
            if samples := self.step(topic).samples:
                return samples[0].fields
        raise AssertionError(f"{topic} is silent")

    def image(self, topic):
        fields = self.read(topic)
        if fields["encoding"] == "32FC1":
            return fields["data"].view(np.float32).reshape(fields["height"], fields["width"])
        return fields["data"].reshape(fields["height"], fields["width"], -1).astype(int)

    def reset(self, scope="all", **more):
        self.commands, self.seen = [], {}
        self.port.reset(scope, **more)


@pytest.fixture(scope="session")
def bench_class():
    return Bench


@pytest.fixture
def load(tmp_path):
    """Loads a world whose files are in `tmp_path`, and closes it afterwards."""
    opened = []

    def load(simulator, world=None, robots=(), folder: Path = tmp_path, **more):
        opened.append(Bench(simulator, world, robots, folder, **more))
        return opened[-1]

    yield load
    for bench in opened:
        bench.port.close()
