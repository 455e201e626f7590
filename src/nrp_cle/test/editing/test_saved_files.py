"""Files as people and their editors save them give the trace of clean ones."""

import locale
import re
import subprocess

import pytest

CLEAN = {
    "experiment.yaml": """# Kopf über
format: 1
step: 0.02
world: room.sdf
robots:
  bot: {model: bot.urdf, pose: [0, 0, 0.5]}
brain: {file: brain.py, resolution: 0.1 ms}
transfer_functions: [push.py]
parameters: {gain: 0.5}
""",
    "room.sdf": """<sdf version="1.7"><world name="salle">
  <gravity>0 0 -3.7</gravity>  <!-- comme sur Mars, à peu près -->
  <include><uri>model://ground_plane</uri></include>
</world></sdf>
""",
    "bot.urdf": """<robot name="bot">
  <link name="base"><collision><geometry><box size="0.3 0.2 0.1"/></geometry></collision></link>
  <link name="arm"><collision><geometry><box size="0.1 0.4 0.1"/></geometry></collision></link>
  <!-- ±180° -->
  <joint name="turn" type="continuous">
    <parent link="base"/><child link="arm"/><origin xyz="0 0 0.25"/><axis xyz="0 0 1"/>
  </joint>
</robot>
""",
    "brain.py": """import nest

cells = nest.Create("iaf_psc_alpha", 2, {"I_e": 900.0})  # 0.0009 µA
""",
    "push.py": """import nrp_tf as nrp
from std_msgs.msg import Float64MultiArray

@nrp.MapSpikeSink("cells", nrp.brain.cells, nrp.spike_recorder)
@nrp.Neuron2Robot(nrp.Topic("/bot/forward_velocity_controller/commands", Float64MultiArray))
def push(t, cells):
    return Float64MultiArray(data=[nrp.params.gain * len(cells.times) * len("é")])
""",
}
STEPS = 10


@pytest.fixture
def save(tmp_path):
    def save(changes=None, encoding="utf-8", newline="\n", folder="folder"):
        """`changes` apply to the files' names and to their text."""

        def changed(text):
            for pattern, other in (changes or {}).items():
                text = re.sub(pattern, other, text)
            return text

        assert all(re.search(pattern, str(CLEAN) + "".join(CLEAN.values())) for pattern in changes or {})
        (tmp_path / folder).mkdir()
        for name, text in CLEAN.items():
            (tmp_path / folder / changed(name)).write_text(changed(text), encoding, newline=newline)
        return tmp_path / folder

    return save


@pytest.mark.parametrize(
    "how",
    [
        {"encoding": "utf-8-sig", "newline": "\r\n"},
        {"encoding": "utf-16", "newline": "\r\n"},
        {"encoding": "cp1252", "newline": "\r\n"},
        {"folder": "Mes expériences (2)", "changes": {r"(bot|room|brain|push)\.(?=urdf|sdf|py)": r"\1 été."}},
        {"changes": {r"\.(urdf|sdf|py|yaml)": lambda match: match[0].upper(), "robots:": "Robots:"}},
        {"changes": {"step: 0.02": "STEP: 20ms", "0.1 ms": "1e-4 s", r"0, 0\.5\]": "'0', \"5e-1\"]"}},
        {"changes": {"parameters:": "events:\nstate_machines: []\nrecord:\nparameters:"}},
    ],
    ids=["mark", "utf16", "code_page", "accents", "letter_case", "numbers", "empty_sections"],
)
def test_the_trace_is_that_of_clean_files(hash_after, save, how):
    assert hash_after(save(**how), STEPS) == hash_after(save(folder="clean"), STEPS)


@pytest.mark.parametrize("changes", [{"-3.7": "-3.6"}, {"0.25": "0.26"}, {"900": "500"}, {'"é"': '"Ã©"'}])
def test_each_file_counts(hash_after, save, changes):
    assert hash_after(save(changes), STEPS) != hash_after(save(folder="clean"), STEPS)


def test_a_decimal_comma_locale_changes_nothing(hash_after, save, simulator, tmp_path, monkeypatch):
    making = ["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"]
    if subprocess.run(making, capture_output=True).returncode:
        pytest.skip("this needs the sources of locales: sudo apt-get install locales")
    folder, before = save(), locale.setlocale(locale.LC_ALL)
    clean = hash_after(folder, STEPS, simulator=simulator)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    try:
        locale.setlocale(locale.LC_ALL, "")
        assert locale.str(0.5) == "0,5"
        assert hash_after(folder, STEPS, simulator=simulator) == clean
    finally:
        locale.setlocale(locale.LC_ALL, before)
