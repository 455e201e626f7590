"""The examples of docs/brains.md and docs/devices.md."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from nrp_core.brain.devices import KINDS
from nrp_core.brain.port import BrainInputs, Synapses
from nrp_core.files.text import SourceFile
from nrp_core.functions.port import FunctionFile, FunctionInputs, FunctionsSpec
from nrp_tf.running.runner import FunctionRunner

DOCS = Path(__file__).resolve().parents[3] / "docs"
TEXT = (DOCS / "brains.md").read_text() + (DOCS / "devices.md").read_text()
EXAMPLES = dict(re.findall(r"```python\n# (\S+)\n(.*?)```", TEXT, re.DOTALL))


def test_the_loop_holds_its_rate_while_the_synapses_learn(bench):
    info = bench.load(EXAMPLES["brain.py"], parameters={"size": 10})
    assert info.warnings == ()
    functions = FunctionRunner()
    files = (FunctionFile(SourceFile(str(bench.folder / "loop.py"), EXAMPLES["loop.py"])),)
    (function,) = functions.prepare(FunctionsSpec(files, 20_000_000, 1, info), keep_state=False).functions
    functions.commit()
    bench.attach(*function.devices)
    stimuli, metrics, rates = {}, {}, []
    for _ in range(150):
        outputs = bench.brain.step(BrainInputs(stimuli))
        result = functions.step(FunctionInputs(outputs.time_ns, outputs.readings))
        assert not result.failures
        stimuli, metrics = result.stimuli, metrics | result.metrics
        rates += [reading["rate"][0] for reading in outputs.readings.values() if "rate" in reading]
    functions.close()
    assert sum(rates[50:]) / 100 == pytest.approx(100, rel=0.1)
    assert 0 < metrics["mean_weight"] < 0.02 and metrics["mean_weight"] != pytest.approx(0.01)


def test_the_dopamine_brain_loads(bench):
    assert bench.load(EXAMPLES["dopamine.py"]).objects["learning"] == Synapses("learning", 20)


def test_the_hdf5_chain_fires_in_order(bench, monkeypatch):
    monkeypatch.chdir(bench.folder)
    exec(EXAMPLES["write_brain.py"], {})
    bench.info = bench.brain.load(
        replace(bench.spec(""), source=SourceFile(str(bench.folder / "brain.h5"), ""))
    )
    bench.attach(bench.device("out", "spike_recorder"))
    assert bench.gather(2, "out", "indices")[:3].tolist() == [0, 1, 2]


def test_every_device_and_parameter_is_documented():
    names = {name for kind in KINDS.values() for name in (kind.name, *kind.parameters, *kind.aliases)}
    assert not {name for name in names if not re.search(f"`{name}[`=]", TEXT)}
