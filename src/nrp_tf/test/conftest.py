import dataclasses
import textwrap

import numpy as np
import pytest

from nrp_core import BadInput, Fault, codec
from nrp_core.brain.port import BrainInfo, Neurons
from nrp_core.files.text import SourceFile
from nrp_core.functions.placement import merge_outputs, merge_wirings
from nrp_core.functions.port import FunctionFile, FunctionInputs, FunctionsSpec
from nrp_core.world.port import WorldInfo
from nrp_tf.running.runner import FunctionRunner
from nrp_tf.testing import Harness

IMPORTS = (
    "import numpy as np, nrp_tf as nrp; from geometry_msgs.msg import Twist, Vector3; "
    "from sensor_msgs.msg import Image, LaserScan; from std_msgs.msg import Float64, Float64MultiArray\n"
)
STEP_NS = 20_000_000


def _source(text):
    """The imports take line 1, so the text's own first line is line 2."""
    return IMPORTS + textwrap.dedent(text).lstrip("\n")


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True, parents=True)
        path.write_text(_source(text) if name.endswith(".py") else textwrap.dedent(text).lstrip("\n"))
        return path

    return write


@pytest.fixture
def load(write):
    """A harness round one file, with five sensors (ids 1 to 5) and three actors (6 to 8)."""

    def load(text, **options):
        return Harness(write("tf.py", text), **{"brain": {"sensors": 5, "actors": 3}} | options)

    return load


@pytest.fixture
def refusal(load):
    """The line and the message with which a file is refused."""

    def refusal(text, **options):
        with pytest.raises(BadInput) as caught:
            load(text, **options)
        assert caught.value.where.file.endswith("tf.py")
        return caught.value.where.line, caught.value.message

    return refusal


@pytest.fixture
def failure(load):
    """The line and the message with which a file fails in its first step."""

    def failure(text, **options):
        tfs = load(text, **options)
        with pytest.raises(Fault) as caught:
            tfs.step()
        assert caught.value.where.file.endswith("tf.py")
        return caught.value.where.line, caught.value.message

    return failure


class Nodes:
    """Works the port as the engine does, over any number of nodes, with all data passed through the codec."""

    def __init__(self, folder):
        self.folder = folder
        self.runners = {}
        self.time_ns = 0
        self.published = ()

    def prepare(self, files, keep_state=False, placed=(), **changes):
        """`files` gives each file's text by name, and `placed` their nodes."""
        nodes = [*placed, *["tf"] * len(files)]
        listed = tuple(
            FunctionFile(SourceFile(str(self.folder / name), _source(text)), node)
            for (name, text), node in zip(files.items(), nodes, strict=False)
        )
        brain = BrainInfo({"sensors": Neurons(np.arange(1, 6), "sensors")})
        spec = dataclasses.replace(FunctionsSpec(listed, STEP_NS, 1, brain, WorldInfo()), **changes)
        for node in nodes:
            self.runners.setdefault(node, FunctionRunner(node))
        wirings = [_sent(runner.prepare(_sent(spec), keep_state)) for runner in self.runners.values()]
        self.prepared = merge_wirings(spec, wirings)
        return self.prepared

    def load(self, files, keep_state=False, **options):
        self.wiring = self.prepare(files, keep_state, **options)
        for runner in self.runners.values():
            runner.commit()
        if not keep_state:
            self.time_ns, self.published = 0, ()
        return self.wiring

    def step(self, *messages, readings=None):
        self.time_ns += STEP_NS
        inputs = FunctionInputs(self.time_ns, readings or {}, self.published + messages)
        outputs = merge_outputs(self.wiring, [_sent(runner.step(inputs)) for runner in self.runners.values()])
        self.published = outputs.messages
        return outputs

    def said(self, *messages):
        """What the TFs log in the next step, in which none may fail."""
        outputs = self.step(*messages)
        assert outputs.failures == ()
        return [line.text for line in outputs.log]


def _sent(data):
    return codec.decode(codec.encode(data))


@pytest.fixture
def new_nodes(tmp_path):
    return lambda folder=tmp_path: Nodes(folder)


@pytest.fixture
def nodes(new_nodes):
    return new_nodes()
