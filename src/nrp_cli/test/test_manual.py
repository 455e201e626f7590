"""Runs the examples of the engine's pages, and checks the links of all."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import yaml

from nrp_cle import Simulation
from nrp_cle.experiment.catalogue import find_experiment
from nrp_cle.experiment.reader import read_experiment
from nrp_cli.report import write_report

ROOT = Path(__file__).parents[3]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


@pytest.fixture
def braitenberg(tmp_path):
    def copy(text=None, **changes):
        folder = shutil.copytree(find_experiment("braitenberg").parent, tmp_path / "copy")
        file = folder / "experiment.yaml"
        file.write_text(yaml.safe_dump(yaml.safe_load(text or file.read_text()) | changes))
        return folder

    return copy


@pytest.mark.mujoco
def test_the_tutorial(nrp_command, tmp_path):
    (tmp_path / "dodger").mkdir()
    texts = [text for language in ("xml", "python", "yaml") for text in blocks("tutorial.md", language)]
    for name, text in zip(["robot.urdf", "brain.py", "reflex.py", "experiment.yaml"], texts, strict=True):
        (tmp_path / "dodger" / name).write_text(text)
    lines = blocks("tutorial.md", "sh")[0].splitlines()
    outputs = [nrp_command(*shlex.split(line, comments=True)[1:]).wait() for line in lines]
    assert "warning" not in "".join(outputs)
    steered, silent = (float(re.search(r"nearest_m +(\S+)", output)[1]) for output in outputs[1:])
    assert steered > 0.3 and silent < 0.2


@pytest.mark.mujoco
@pytest.mark.parametrize("example", blocks("control.md", "python"), ids=["on the graph", "without ROS"])
def test_the_python_examples(capsys, example):
    exec(example, {})
    assert capsys.readouterr().out.startswith("1.0 {")


@pytest.mark.mujoco
def test_the_experiment_file_and_its_figure(braitenberg, tmp_path):
    folder = braitenberg(blocks("experiment-file.md", "yaml")[0], figures="figures.py")
    (folder / "figures.py").write_text(blocks("experiment-file.md", "python")[0])
    with Simulation.load(folder, out=tmp_path / "run") as sim:
        sim.step(5)
    assert "<h2>How much red was in view</h2>" in write_report(tmp_path / "run").read_text()


@pytest.mark.mujoco
def test_the_events_and_the_state_machine(braitenberg):
    events, trials = map(yaml.safe_load, blocks("protocols.md", "yaml"))
    folder = braitenberg(**events, trials=trials["trials"] | {"count": 1})
    (folder / "screens.py").write_text(blocks("protocols.md", "python")[0])
    with Simulation.load(folder) as sim:
        sim.run(5.5)
        assert sim.world.pose("ball").y > -1.9
        sim.run()
        assert sim.trials[0]["outcome"] == "success"


def test_the_settings_for_hardware_and_bags(braitenberg):
    hardware, bag = map(yaml.safe_load, blocks("hardware.md", "yaml"))
    assert read_experiment(braitenberg(**hardware, **bag) / "experiment.yaml").simulation_only


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for target, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)",
            re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.DOTALL),
        ):
            path = page.parent / target if target else page
            titles = re.findall(r"(?m)^#+ (.*)", path.read_text()) if anchor and path.is_file() else []
            anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
            if not path.exists() or (anchor and anchor not in anchors):
                broken.append(f"{page.name}: {target}#{anchor}")
    assert not broken
