import io

import pytest
from nrp_interfaces.msg import ModelPoses
from PIL import Image
from rclpy.node import Node
from scipy.spatial.transform import Rotation
from std_msgs.msg import String
from visualization_msgs.msg import Marker, MarkerArray

from nrp_cle.scene import topics
from nrp_core import ros_names
from nrp_ros.convert import message_class
from nrp_ros.graph import LATCHED, Graph
from nrp_worlds.simulated import SimulatedWorld


@pytest.fixture
def needs_graph():
    return True


@pytest.fixture
def watch():
    graphs = []

    def watch_(sim):
        graphs.append(Graph(sim.ros_domain))
        node, latest = graphs[-1].add(Node, "viewer"), {}
        kinds = {ros_names.SCENE_POSES: ModelPoses, "/husky/robot_description": String}
        kinds |= {topics.TF: message_class(topics.TYPES[topics.TF])} if topics.HAS_TF else {}
        for topic, kind in (kinds | dict.fromkeys(topics.MARKERS.values(), MarkerArray)).items():
            latest[topic] = []
            node.create_subscription(kind, topic, latest[topic].append, LATCHED)
        graphs[-1].spin_in_background()
        return latest

    yield watch_
    for graph in graphs:
        graph.close()


def edit(sim, picture):
    sim.world.spawn("ball", "sphere", (2, 0, 1), size=0.25, color="red")
    sim.world.spawn("tv", "screen", (0, 3, 0))
    sim.world.set_image("tv", picture)
    sim.world.set_pose("husky", (0, -1, 0, 0, 0, 1))


@pytest.mark.parametrize(
    ("simulator", "layout"),
    [
        pytest.param("mujoco", "composed", marks=pytest.mark.mujoco),
        pytest.param("gazebo", "distributed", marks=pytest.mark.gazebo),
    ],
)
def test_a_viewer_follows_edits_and_resets_and_changes_nothing(
    load, rover, watch, wait_for, tmp_path, simulator, layout
):
    Image.new("RGB", (8, 8), "lime").save(picture := tmp_path / "green.png")
    sim = load(rover(brain=None, transfer_functions=[]), simulator=simulator, layout=layout)
    sim.step(5)
    edit(sim, picture)
    sim.step(5)
    unwatched = sim.trace_hash
    sim.reset()
    sim.step(5)

    heard = watch(sim)  # it joins during a pause
    wait_for(lambda: all(heard.values()))

    def markers(model):
        return [m for m in heard[ros_names.SCENE_WORLD][-1].markers if m.ns.startswith(f"{model}::")]

    def poses():
        return dict(
            zip(heard[ros_names.SCENE_POSES][-1].names, heard[ros_names.SCENE_POSES][-1].poses, strict=True)
        )

    clear, *parts = heard[ros_names.SCENE_ROBOTS][-1].markers
    assert clear.action == Marker.DELETEALL and markers("ground_plane")
    assert len(parts) > 4 and {part.header.frame_id for part in parts} <= set(poses())
    turn = poses()["camera_optical_frame"].orientation
    assert Rotation.from_quat([turn.x, turn.y, turn.z, turn.w]).apply([0, 0, 1])[0] > 0.95  # it looks ahead

    edit(sim, picture)
    wait_for(lambda: markers("tv") and markers("tv")[0].colors and poses()["husky"].position.y < -0.99)
    (ball,), (tv,) = markers("ball"), markers("tv")
    assert (ball.type, ball.scale.x, ball.color.r, ball.color.g) == (Marker.SPHERE, 0.5, 1, 0)
    assert {(color.r, color.g, color.b) for color in tv.colors} == {(0, 1, 0)}
    assert Image.open(io.BytesIO(tv.texture.data)).getpixel((0, 0)) == (0, 255, 0)
    sim.step(5)
    assert sim.trace_hash == unwatched
    wait_for(lambda: poses()[ball.header.frame_id].position.z == sim.world.pose("ball").z < 1)
    assert len(heard[ros_names.SCENE_ROBOTS]) == 1

    sim.reset("environment")
    wait_for(
        lambda: not markers("ball") and "ball" not in poses() and len(heard[ros_names.SCENE_ROBOTS]) == 2
    )


def test_nothing_is_drawn_while_nobody_listens(load, rover, monkeypatch):
    calls = []
    monkeypatch.setattr(SimulatedWorld, "scene", lambda *asked: calls.append(asked))
    sim = load(rover(brain=None, transfer_functions=[]))
    sim.world.set_color("ground_plane", "red")
    sim.step(20)
    sim.reset()
    assert not calls
