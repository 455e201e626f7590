"""TFs without code."""

import math

import numpy as np
import pytest
from geometry_msgs.msg import Twist, Vector3
from sensor_msgs.msg import JointState, LaserScan
from std_msgs.msg import Float64MultiArray

from nrp_core import BadInput, Fault
from nrp_core.files.yaml_file import parse_yaml
from nrp_core.messages import Message
from nrp_tf.testing import Harness

TOPICS = {"/scan": LaserScan, "/cmd": Twist, "/joints": JointState, "/out": Float64MultiArray}
EXPLORER = """
parameters: {top: 100}
connections:
  - name: sense
    from: /scan
    field: ranges
    range: [4, 0]
    adapter: {reduce: max}
    encoder: {type: regular_rate, min_hz: 0, max_hz: $top}
    to: pair
    weight: 3
    delay: 1 ms
  - from: pair
    decoder: {type: linear, tau: 50 ms, weights: [[-1, 2], [-1, -2]], bias: [0.5, 0]}
    to: /cmd
    field: [linear.x, angular.z]
    limits: [[0, 1], [-9, 9]]
"""


@pytest.fixture
def connect(write):
    return lambda text: Harness(
        experiment=write("experiment.yaml", text), brain={"pair": 2, "ring": 5, "many": 200}, topics=TOPICS
    )


def test_a_laser_drives_the_neuron_of_the_near_side_at_a_rate_that_follows_a_parameter(connect):
    tfs = connect(EXPLORER)
    tfs.step()
    assert tfs.injected("sense") == []
    tfs.publish("/scan", LaserScan(ranges=[math.inf] * 70 + [2.0] + [3.0] * 29))
    tfs.step(2)
    assert np.allclose(tfs.injected("sense"), [(1, 60), (1, 80)])
    tfs.set_parameters(top=0)
    tfs.step(5)
    assert len(tfs.injected("sense")) == 2


def test_spikes_are_decoded_into_fields_within_limits(connect):
    tfs = connect(EXPLORER)
    tfs.step()
    assert tfs.last("/cmd") == Twist(linear=Vector3(x=0.5))
    tfs.add_spikes("connection_2", [1], [30])
    tfs.step()
    assert (tfs.last("/cmd").linear.x, tfs.last("/cmd").angular.z) == pytest.approx((0, -2 * math.exp(-0.2)))


def test_nef_carries_two_fields_through_a_relay_and_back(connect):
    tfs = connect("""
        step: 50 ms
        connections:
          - name: there
            from: /cmd
            field: [linear.x, angular.z]
            encoder: {type: nef, dimensions: 2}
            to: many
          - {name: back, from: many, decoder: {type: nef, of: there}, to: /out, field: data}
    """)
    tfs.publish("/cmd", Twist(linear=Vector3(x=0.4), angular=Vector3(z=-0.7)))
    relayed = 0
    for _ in range(20):
        tfs.step()
        spikes = tfs.injected("there")
        tfs.add_spikes("back", *zip(*spikes[relayed:], strict=True))
        relayed = len(spikes)
    assert list(tfs.last("/out").data) == pytest.approx([0.4, -0.7], abs=0.01)


def test_currents_and_a_population_code(connect):
    tfs = connect("""
        connections:
          - {name: a, from: /joints, field: "position[1:3]", encoder: {type: current, max_na: 2}, to: pair}
          - {name: b, from: /joints, field: "position[2]", range: [0, 1], encoder: gaussian, to: ring}
    """)
    tfs.publish("/joints", JointState(position=[9.0, -0.5, 0.75]))
    tfs.step()
    assert tfs.source("a").amplitude == pytest.approx([0.5, 1.75])
    assert tfs.source("b").rate == pytest.approx(100 * np.exp(-0.5 * (np.arange(5) - 3) ** 2))
    tfs.publish("/joints", JointState(position=[0.0, 0.0]))
    with pytest.raises(Fault, match=r"experiment\.yaml:2: a: the message has no position\[1:3\]"):
        tfs.step()


def test_a_decoder_outlasts_an_edit_but_not_a_reset_of_the_brain(nodes):
    entry = (
        "{from: sensors, to: /z, type: std_msgs/Float64, field: data, decoder: {type: linear, weights: %s}}"
    )
    connections = (parse_yaml(entry % [1, 1, 1, 1, 1], "experiment.yaml"),)

    def decoded(count):
        spikes = {name: np.zeros(count, int) for name in ("devices", "indices", "ids")}
        reading = spikes | {"times": np.full(count, nodes.time_ns / 1e6 + 20)}
        (message,) = nodes.step(readings={"connection_1.source.0": reading}).messages
        return message

    nodes.load({"a.py": ""}, connections=connections)
    assert decoded(2) == Message("/z", "std_msgs/msg/Float64", {"data": 2})
    nodes.load({"a.py": "x = 1"}, keep_state=True, connections=connections)
    assert decoded(0).fields["data"] == pytest.approx(2 * math.exp(-0.2))
    nodes.runners["tf"].forget("devices")
    assert decoded(0).fields["data"] == 0


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("from: /scan", "from: /scna", 4, "Did you mean '/scan'?"),
        ("field: ranges", "field: range", 5, "Did you mean 'ranges'?"),
        ("field: ranges", "field: header", 5, "Add one of its fields: stamp, frame_id"),
        ("field: ranges", "field: range_max[0]", 5, "not an array"),
        ("[4, 0]", "[4, 4]", 6, "must differ"),
        ("{reduce: max}", "{weights: [[1, 2, 3]]}", 7, "2 columns"),
        ("encoder:", "encodr:", 8, "Did you mean 'encoder'?"),
        ("regular_rate", "regular-rate", 8, "Did you mean 'regular_rate'?"),
        ("min_hz: 0", "width: 1", 8, "unknown key 'width'"),
        ("min_hz: 0", "min_hz: -1", 8, "0 <= min_hz"),
        ("$top", "$tpo", 8, "no parameter 'tpo'"),
        ("to: pair", "to: pairs", 9, "Did you mean 'pair'?"),
        ("weight: 3", "weight: [1, 2, 3]", 3, "weight has 3 values"),
        ("name: sense", "name: my sense", 3, "cannot name"),
        ("name: sense", "name: connection_2", 12, "already a transfer function"),
        ("tau: 50 ms", "tau: 50", 13, "give a unit, as in 50 ms"),
        ("from: pair", "from: ring", 13, "weights for 2 neurons"),
        ("[-1, -2]]", "[-1]]", 13, "rows of equal length"),
        ("[linear.x, angular.z]", "linear.x", 15, "2 outputs"),
        ("[[0, 1], [-9, 9]]", "[1, 0]", 16, "[lowest, highest]"),
    ],
)
def test_a_faulty_entry_is_refused_with_its_line(connect, old, new, line, words):
    with pytest.raises(BadInput) as caught:
        connect(EXPLORER.replace(old, new))
    assert words in caught.value.message
    assert (caught.value.where.file.endswith("experiment.yaml"), caught.value.where.line) == (True, line)
