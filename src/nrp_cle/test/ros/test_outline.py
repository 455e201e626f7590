from nrp_cle.ros.outline import MAX_OCCURRENCES, outline

EVENTS = """format: 1
world: empty
events:
  - name: visits
    at: 0.1
    every: 0.3
    times: 2
    for: 0.2
    group:
      - {name: short, at: 0.04, for: 0.04, every: 0.1, spawn: {name: short, model: ball, pose: [0, 0, 1]}}
      - {name: long, at: 0.1, spawn: {name: long, model: ball, pose: [2, 0, 1]}}
      - {name: late, at: 0.2, spawn: {name: late, model: ball, pose: [4, 0, 1]}}
  - {every: 1, set_light: {name: sun, intensity: 1}}
"""


def test_the_listed_occurrences_are_those_that_the_timeline_plays(load, tmp_path):
    (tmp_path / "experiment.yaml").write_text(EVENTS)
    sim = load(tmp_path)
    visits, endless = outline(sim._session.engine, None)["events"]
    assert len(visits["occurrences"]) == 6 and len(endless["occurrences"]) == MAX_OCCURRENCES
    for _ in range(50):
        sim.step()
        listed = {
            each["name"] for each in visits["occurrences"] if each["at_s"] <= sim.time < each["until_s"]
        }
        assert set(sim.world.models) & {"short", "long", "late"} == listed
