import json
import re

import pytest

SLOW = """import time
import nrp_tf as nrp
@nrp.Monitor()
def dawdle(t):
    time.sleep(0.05)
"""


@pytest.mark.mujoco
def test_a_slow_function_is_named_in_any_layout(nrp_command, rover, tmp_path, layout):
    experiment = rover({"slow.py": SLOW}, transfer_functions=["sense.py", "slow.py", "drive.py"])
    output = nrp_command(
        "run", experiment, "--profile", "--duration=0.2", "--layout", layout, "--out=run"
    ).wait()
    summary = json.loads((tmp_path / "run/summary.json").read_text())
    laps = summary["profile_s"]
    assert 0.5 <= laps["tf: dawdle"] <= summary["time_s"]["tf"]
    assert 0 < laps["brain: NEST"] <= summary["time_s"]["brain"]
    assert 0 < laps["world: physics"] <= summary["time_s"]["world"]
    assert ("engine: waiting for the tf node" in laps) == (layout == "distributed")
    if layout == "composed":
        assert sum(summary["time_s"].values()) <= sum(laps.values())
        assert sum(laps.values()) - laps["brain: NEST"] <= summary["wall_time_s"]  # it may overlap the rest
    assert re.search(r"tf: dawdle +[\d.]+ ms +[\d.]+%\n", output)
