"""A brain on the bench, and plain NEST to compare it with."""

import textwrap

import numpy as np
import pytest

from nrp_brain_node.nest import NestBrain
from nrp_core.brain.port import BrainInputs, BrainSpec, DeviceSpec, Neurons
from nrp_core.errors import Location
from nrp_core.files.text import SourceFile


class Bench:
    """A NestBrain with short ways to say what tests need."""

    def __init__(self, folder):
        self.brain, self.folder = NestBrain(), folder

    def spec(self, text, **settings):
        source = SourceFile(str(self.folder / "brain.py"), textwrap.dedent(text).lstrip("\n"))
        return BrainSpec(source, **{"step_ns": 20_000_000, "seed": 1, **settings})

    def load(self, text, **settings):
        self.info = self.brain.load(self.spec(text, **settings))
        return self.info

    def cells(self, model, count, parameters=None, **settings):
        return self.load(f"import nest\ncells = nest.Create({model!r}, {count}, {parameters})", **settings)

    def device(self, id_, kind, *groups, of="cells", **parameters):
        """One device on all of the variable `of`, or one on each list of indices."""
        found, where = self.info.objects[of], Location("tf.py", 7)
        if not isinstance(found, Neurons):
            return DeviceSpec(id_, kind, (), parameters, where, found)
        targets = tuple(Neurons(found.ids[group], of) for group in groups) or (found,)
        return DeviceSpec(id_, kind, targets, parameters, where)

    def attach(self, *devices):
        self.brain.attach(devices)

    def step(self, **stimuli):
        arrays = {id_: {k: np.atleast_1d(v) for k, v in values.items()} for id_, values in stimuli.items()}
        return self.brain.step(BrainInputs(arrays)).readings

    def gather(self, steps, id_, reading, **stimuli):
        """One reading of several steps, end to end. The stimuli go with the first."""
        readings = [self.step(**stimuli), *(self.step() for _ in range(steps - 1))]
        return np.concatenate([reading_[id_][reading] for reading_ in readings])

    def plain_nest(self):
        """Closes the brain, and gives NEST as a script would find it."""
        self.brain.close()
        from nrp_brain_node.nest.api import nest

        nest.ResetKernel()
        nest.verbosity = nest.VerbosityLevel.QUIET
        return nest


@pytest.fixture
def bench(tmp_path):
    bench = Bench(tmp_path)
    yield bench
    bench.brain.close()
