"""The hardware world by itself, against robots with various habits."""

import contextlib
import io
import time

import numpy as np
import pytest
from geometry_msgs.msg import Twist, TwistStamped
from PIL import Image as Picture
from rclpy.qos import DurabilityPolicy, QoSProfile
from sensor_msgs.msg import CompressedImage, Image, JointState, LaserScan, Range
from std_msgs.msg import Float64MultiArray, String
from std_srvs.srv import Trigger
from trajectory_msgs.msg import JointTrajectory

from nrp_cle.experiment.reader import read_experiment
from nrp_core.errors import BadInput, Fault
from nrp_core.messages import Message
from nrp_core.world.port import WorldInputs
from nrp_worlds.hardware import create_world

pytestmark = pytest.mark.slow

SCAN, WHEELS, CAMERA = "/rover/scan", "/rover/cmd_vel", "/husky/camera/image_raw"
FORWARD = Message(WHEELS, "geometry_msgs/msg/Twist", {"linear": {"x": 2.0, "z": 1.0}, "angular": {"z": -3.0}})
ARM = """<robot name="arm">
  <link name="base"/>
  <link name="hand"><collision><geometry><sphere radius="0.05"/></geometry></collision></link>
  <joint name="pan" type="revolute">
    <parent link="base"/><child link="hand"/><axis xyz="0 0 1"/>
    <limit lower="-1.5" upper="1.5" effort="2" velocity="3"/>
  </joint>
</robot>"""


@pytest.fixture
def load(experiment, wait_for):
    with contextlib.ExitStack() as stack:

        def load_(reads=(SCAN,), writes=(WHEELS,), ready=True, **settings):
            world = stack.enter_context(contextlib.closing(create_world()))
            world.load(read_experiment(experiment(**settings) / "experiment.yaml").world)
            world.problems = lambda: " ".join(world.expect(frozenset(reads), frozenset(writes)))
            world.go = lambda *commands: world.step(WorldInputs(commands, frozenset(reads)))
            wait_for(lambda: not (world.problems() and ready))
            return world

        yield load_


def test_a_twist_is_clamped_held_and_stamped_with_the_robots_clock(load, robot, wait_for):
    robot.sense("/scan", LaserScan())
    received = robot.take("/cmd_vel", TwistStamped)
    world = load()
    world.go(FORWARD)
    wait_for(lambda: world.go() and len(received) > 2)
    twist, stamp = received[-1].twist, received[-1].header.stamp
    assert (twist.linear.x, twist.linear.z, twist.angular.z) == (0.5, 0.0, -1.0)
    assert robot.now_s() - 100 < stamp.sec + stamp.nanosec / 1e9 <= robot.now_s()


def test_a_command_that_is_not_finite_never_reaches_the_robot(load, base):
    world, broken = load(), Message(WHEELS, FORWARD.type, {"linear": {"x": float("nan")}})
    with pytest.raises(BadInput, match="finite"):
        world.go(broken)
    assert "finite" in world.step(WorldInputs((FORWARD, broken), from_outside=1)).refusal
    world.go()
    base.wait(0.5)
    assert base.phases == [0.5]


def test_a_stale_sensor_stops_the_robot_until_it_is_back(load, robot, base, wait_for):
    world, notices = load(hardware={"stale_after": {SCAN: "0.5 s"}}), []

    def reaches(speed):
        notices.extend(world.go(FORWARD).report.notices)
        return base.speeds[-1:] == [speed]

    wait_for(lambda: reaches(0.5))
    robot.silent.add("/scan")
    wait_for(lambda: "silent" in world.problems() and reaches(0.0))
    assert "the robot is stopped: /scan has been silent for more than 0.5 s." in notices
    robot.silent.clear()
    wait_for(lambda: reaches(0.5))


def test_a_sensor_that_repeats_itself_is_stale_and_at_last_halts_the_run(load, robot, base, wait_for):
    world = load(hardware={"stale_after": "0.3 s", "wait": "0.1 s"})
    frozen_s = robot.now_s()
    robot.now_s = lambda: frozen_s
    wait_for(lambda: "repeats one stamp" in world.problems())
    with pytest.raises(Fault, match=r"stale for 100 ms.*/scan"):
        wait_for(lambda: not world.go(FORWARD))
    assert 0.5 not in base.speeds


def test_after_a_hang_the_old_command_waits_for_a_new_look(load, base, wait_for):
    world = load(hardware={"command_timeout": "0.3 s"})
    wait_for(lambda: world.go(FORWARD) and base.speeds[-1:] == [0.5])
    base.wait(0.0)
    report = world.go(Message(WHEELS, FORWARD.type, {"linear": {"x": 0.1}})).report
    assert report.metrics["hardware_missed_deadlines"] >= report.metrics["hardware_timeout_stops"] >= 1
    wait_for(lambda: world.go(FORWARD) and base.speeds[-1:] == [0.5])
    assert 0.1 not in base.speeds


def test_a_release_does_not_move_the_robot_before_the_engine_has_rested(load, robot, base, wait_for):
    world = load()
    wait_for(lambda: world.go(FORWARD) and base.speeds[-1:] == [0.5])
    for name in ("emergency_stop", "release_emergency_stop"):
        client, calls = robot.node.create_client(Trigger, f"/nrp/{name}"), []
        while not any(call.done() for call in calls):
            calls.append(client.call_async(Trigger.Request()))
            time.sleep(0.1)
        wait_for(calls[-1].done)
        assert calls[-1].result().success
    assert all(world.go(FORWARD).report.failure for _ in range(3))
    base.wait(0.0)
    assert base.phases == [0.5, 0.0]


def test_wrong_types_wrong_qos_and_silence_are_named(load, robot, wait_for):
    robot.sense("/scan", Range())
    robot.sense("/front/scan", LaserScan())
    robot.take("/cmd_vel", Twist, QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL))
    world = load(ready=False)
    wait_for(
        lambda: "/scan as sensor_msgs/msg/Range, but it must be sensor_msgs/msg/LaserScan" in world.problems()
    )
    wait_for(lambda: "test_robot subscribes to /cmd_vel with a QoS" in world.problems())
    assert "transient local" in world.problems().lower()
    world.close()

    robot.take(WHEELS, String)
    world = load(ready=False, hardware={"remap": {}})
    wait_for(lambda: "Of that type there is: /front/scan." in world.problems())
    wait_for(lambda: f"{WHEELS} as std_msgs/msg/String" in world.problems())
    robot.node.create_publisher(LaserScan, SCAN, 1)
    wait_for(lambda: f"{SCAN} has a publisher, but stays silent" in world.problems())


@pytest.mark.parametrize("form", ["PNG", "JPEG", "bgr8"])
def test_images_arrive_as_the_description_has_them(load, robot, form):
    red = np.full((240, 320, 3), (200, 0, 30), np.uint8)
    if form == "bgr8":
        robot.sense(
            CAMERA, Image(height=240, width=320, step=960, encoding=form, data=red[..., ::-1].tobytes())
        )
    else:
        Picture.fromarray(red).save(file := io.BytesIO(), form)
        robot.sense(f"{CAMERA}/compressed", CompressedImage(format=form.lower(), data=file.getvalue()))
    world = load([CAMERA], [], robots={"husky": "husky"}, hardware={"remap": {}, "limits": {}})
    (image,) = world.go().samples
    assert (image.topic, image.type, image.fields["encoding"]) == (CAMERA, "sensor_msgs/msg/Image", "rgb8")
    assert image.fields["header"]["stamp"] == {"sec": 0, "nanosec": 50_000_000}
    assert np.allclose(image.fields["data"].reshape(red.shape), red, atol=3)


def test_a_damaged_image_does_not_count_as_data(load, robot, wait_for):
    robot.sense(f"{CAMERA}/compressed", CompressedImage(format="jpeg", data=b"\xff\xd8 cut"))
    world = load([CAMERA], [], False, robots={"husky": "husky"}, hardware={"remap": {}, "limits": {}})
    wait_for(lambda: "not a whole JPEG or PNG" in world.problems())
    assert world.go().samples == ()


@pytest.mark.parametrize(
    ("controller", "limit", "stop"), [("position", 1.5, 0.25), ("velocity", 3.0, 0.0), ("effort", 2.0, 0.0)]
)
def test_a_joint_is_clamped_and_then_held_where_it_is(load, robot, wait_for, controller, limit, stop):
    topic = f"/arm/forward_{controller}_controller/commands"
    robot.sense("/arm/joint_states", JointState(name=["other", "pan"], position=[1.0, 0.25]))
    received = robot.take(topic, Float64MultiArray)
    world = load(
        [], [topic], robots={"arm": "arm.urdf"}, files={"arm.urdf": ARM}, hardware={"remap": {}, "limits": {}}
    )
    world.go(Message(topic, "std_msgs/msg/Float64MultiArray", {"data": np.array([9.0])}))
    wait_for(lambda: world.go() and received)
    world.rest("paused")
    wait_for(lambda: list(received[-1].data) == [stop])
    assert list(received[0].data) == [limit]


def test_a_trajectory_is_clamped_sent_once_and_cut_short(load, robot, wait_for):
    topic = "/arm/joint_trajectory_controller/joint_trajectory"
    robot.sense("/arm/joint_states", JointState(name=["pan"], position=[0.25]))
    received = robot.take(topic, JointTrajectory)
    hardware = {"remap": {}, "limits": {topic: {"pan": [0.1, 1]}}}
    world = load([], [topic], robots={"arm": "arm.urdf"}, files={"arm.urdf": ARM}, hardware=hardware)
    point = {"positions": np.array([9.0]), "time_from_start": {"sec": 5}}
    world.go(
        Message(topic, "trajectory_msgs/msg/JointTrajectory", {"joint_names": ["pan"], "points": [point]})
    )
    wait_for(lambda: world.go() and received)
    world.go()
    world.rest("paused")
    wait_for(lambda: len(received) > 1)
    assert [list(each.points[0].positions) for each in received[:2]] == [[1.0], [0.25]]


@pytest.mark.parametrize(
    ("settings", "problem"),
    [
        ({"hardware": {"remap": {"/rover/scn": "/scan"}}}, "Did you mean '/rover/scan'"),
        ({"hardware": {"remap": {SCAN: "/a b"}}}, "not a topic name"),
        ({"hardware": {"remap": {SCAN: "/a", WHEELS: "a"}}}, "already remapped"),
        ({"hardware": {"remap": {SCAN: "/rover/odom"}}}, "another of the robot's topics"),
        ({"hardware": {"limits": {"/cmd_vel": {"linear.x": 1}}}}, "no robot takes commands on /cmd_vel"),
        ({"hardware": {"limits": {WHEELS: {"linear.y": 1}}}}, "Did you mean 'linear.x'"),
        ({"hardware": {"limits": {WHEELS: {"linear.x": [0.1, 1]}}}}, "could not stand still"),
        ({"hardware": {"limits": {WHEELS: {"linear.x": [1, 0]}}}}, "in that order"),
        ({"hardware": {"limits": {WHEELS: 1}}}, "expected 'key: value'"),
        ({"hardware": {"stale_after": {WHEELS: 1}}}, "no robot's description has such a topic"),
        ({"hardware": {"command_timeout": 150}}, "Write 150 ms"),
        ({"hardware": {"command_timeout": "60 ms"}}, "step 50 ms is too long"),
        ({"robots": {}}, "needs 'robots'"),
    ],
)
def test_a_mistake_in_the_section_is_refused_with_its_line(load, settings, problem):
    with pytest.raises(BadInput, match=rf"experiment\.yaml:\d+: .*{problem}"):
        load(**settings)
