"""Variables, metrics, CSV recorders and the world."""

import pytest

from nrp_core.world.edits import SetColor


def test_local_variables_are_apart_and_global_ones_shared_with_the_first_initial_value(load):
    tfs = load("""
        @nrp.MapVariable("own", initial_value=0)
        @nrp.MapVariable("shared", initial_value=100, scope=nrp.GLOBAL)
        def first(t, own, shared):
            own.value += 1
            shared.value += 1
        @nrp.MapVariable("own", global_key="shared", initial_value=7)
        @nrp.MapVariable("other", global_key="shared", initial_value=0, scope=nrp.GLOBAL)
        def second(t, own, other): nrp.clientLogger.info(own.value, other.value)
    """)
    tfs.step(2)
    assert tfs.log == ["7 101", "7 102"]


def test_metrics_are_plain_json_and_leave_only_when_they_change(nodes):
    text = """
        @nrp.MapMetric("count", initial_value=0)
        @nrp.MapMetric("seen", initial_value=[], name="times seen")
        def f(t, count, seen):
            if t == 0.06:
                count.value = np.int64(3)
            if t == 0.08:
                count.value = 3
                seen.value.append(np.array([t]))
    """
    nodes.load({"a.py": text})
    metrics = [nodes.step().metrics for _ in range(5)]
    assert metrics == [{"count": 0, "times seen": []}, {}, {"count": 3}, {"times seen": [[0.08]]}, {}]


@pytest.mark.parametrize("value", ["float('nan')", "object()", "{1: 2}"])
def test_a_metric_that_json_cannot_hold_is_a_failure(failure, value):
    line, message = failure(f"@nrp.MapMetric('m')\ndef f(t, m):\n    m.value = {value}")
    assert line == 4 and "the metric 'm' cannot hold" in message


def test_csv_cells_stay_apart_whatever_they_hold(load):
    tfs = load("""
        @nrp.MapCSVRecorder("table", "a.csv", ["t", "text", "more"])
        def f(t, table):
            table.record_entry(np.float64(t), 'a,"b"', np.array([0.123456789012, 2]))
            table.record_entry(t, None, True)
    """)
    tfs.step()
    assert tfs.rows("a.csv") == [(0.02, 'a,"b"', "[0.123456789012, 2.0]"), (0.02, None, True)]


def test_a_csv_row_of_the_wrong_length_is_a_failure(failure):
    line, message = failure("@nrp.MapCSVRecorder('c', 'a.csv', ['t', 'x'])\ndef f(t, c): c.record_entry(t)")
    assert line == 3 and "a.csv has 2 columns (t, x), but was given 1" in message


@pytest.mark.parametrize("name", ["../a.csv", "/tmp/a.csv", "summary.json", ""])
def test_a_csv_file_cannot_leave_the_run_folder_or_replace_its_files(refusal, name):
    assert (
        "cannot name a CSV file" in refusal(f"@nrp.MapCSVRecorder('c', {name!r}, ['t'])\ndef f(t, c): 0")[1]
    )


def test_the_world_gives_poses_and_contacts_and_takes_edits(load):
    tfs = load("""
        @nrp.MapWorld("world")
        @nrp.MapMetric("pose")
        def f(t, world, pose):
            pose.value = world.pose("husky")
            if world.contacts("husky"):
                world.set_color("wall", "red")
                nrp.TF_API.reset_robot()
    """)
    tfs.set_pose("husky", (1, 2, 3, 0.1, -0.2, 2.5))
    tfs.step()
    assert tfs.metrics["pose"] == pytest.approx([1, 2, 3, 0.1, -0.2, 2.5])
    assert (tfs.edits, tfs.robot_resets) == ([], 0)
    tfs.set_contacts(("husky::base", "wall::link"))
    tfs.step()
    assert (tfs.edits, tfs.robot_resets) == ([SetColor("wall", (1, 0, 0, 1))], 1)
