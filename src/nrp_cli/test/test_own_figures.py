from nrp_cle import Simulation
from nrp_cli.report import write_report

TABLE = """import nrp_tf as nrp
@nrp.MapCSVRecorder("log", "log.csv", ["t", "label"])
@nrp.Monitor()
def note(t, log):
    log.record_entry(t, "a, b")
"""
FIGURES = '''from matplotlib.figure import Figure

def figure_times(run):
    """Times & labels."""
    table = run.table("log.csv")
    assert list(table["t"]) == [0.02, 0.04] and table["label"][0] == "a, b"
    return Figure()

def figure_broken(run):
    run.metric("nothing")
'''


def test_an_experiment_draws_its_own_and_a_broken_one_costs_only_itself(rover, tmp_path):
    files = {"note.py": TABLE, "figures.py": FIGURES}
    folder = rover(files, transfer_functions=["note.py"], figures="figures.py", brain=None, robots=None)
    with Simulation.load(folder, out=tmp_path / "run", ros=False) as sim:
        sim.step(2)
    page = write_report(tmp_path / "run").read_text()
    assert "<h2>Times &amp; labels</h2>" in page
    assert "figures.py:10: figure_broken is left out: the run has no metric" in page
