import math

import pytest

from nrp_robots.drives import PlanarMove, WheelPair


def tags(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def plugin(kind, inner=""):
    return f'<gazebo><plugin name="node" filename="libgazebo_ros_{kind}.so">{inner}</plugin></gazebo>'


FRONT = tags(left_joint="fl", right_joint="fr", wheel_separation=0.5, wheel_diameter=0.2)
REAR = tags(left_joint="rl", right_joint="rr", wheel_separation=0.6, wheel_diameter=0.4)
BOTH = (WheelPair("fl", "fr", 0.5, 0.1), WheelPair("rl", "rr", 0.6, 0.2))


def test_diff_drive_defaults(ws, topics):
    robot = ws.rover(plugin("diff_drive", FRONT))
    drive = topics(robot)["/r/cmd_vel"]
    assert (drive.type, drive.timeout) == ("geometry_msgs/msg/Twist", None)
    assert (drive.max_torque, drive.max_wheel_acceleration) == (5, math.inf)
    assert "/r/odom" not in topics(robot)
    assert "<publish_odom> is not true" in robot.ignored[0]


def test_diff_drive_with_two_pairs_and_odometry(ws, topics):
    options = tags(
        num_wheel_pairs=2, publish_odom="true", odometry_source=0, robot_base_frame="base", update_rate=25
    )
    found = topics(ws.rover(plugin("diff_drive", FRONT + REAR + options)))
    odometry = found["/r/odom"]
    assert found["/r/cmd_vel"].wheels == BOTH
    assert (odometry.frame, odometry.child_frame, odometry.link, odometry.rate_hz) == (
        "odom",
        "base",
        "base",
        25,
    )
    assert (odometry.source, odometry.drive) == ("encoders", "/r/cmd_vel")


def test_one_plugin_for_each_axle_is_one_drive(ws):
    (drive,) = ws.rover(plugin("diff_drive", FRONT) + plugin("diff_drive", REAR)).drives
    assert drive.wheels == BOTH


def test_ros_1_names(ws, topics):
    joints = tags(leftFrontJoint="fl", rightFrontJoint="fr", leftRearJoint="rl", rightRearJoint="rr")
    rest = tags(wheelSeparation=0.5, wheelDiameter=0.2, torque=20, commandTopic="go", odometryTopic="gone")
    found = topics(ws.rover(plugin("skid_steer_drive", joints + rest)))
    assert (len(found["/r/go"].wheels), found["/r/go"].max_torque, found["/r/gone"].source) == (
        2,
        20,
        "world",
    )


@pytest.mark.parametrize(
    ("inner", "expected"),
    [
        (FRONT.replace(">fl<", ">fll<"), "there is no movable joint 'fll'. Did you mean 'fl'?"),
        (FRONT.replace(">fl<", ">neck<"), "there is no movable joint 'neck'"),
        (FRONT + tags(num_wheel_pairs=2), "for each of its 2 wheel pairs"),
        (FRONT.replace("0.2", "0"), "<wheel_diameter> must be more than 0"),
        (tags(left_joint="fl", right_joint="fr"), "has no <wheel_separation>"),
        ("", "has no <left_joint>"),
    ],
)
def test_a_wrong_drive_is_refused(ws, inner, expected):
    message = ws.refusal(ws.rover, plugin("diff_drive", inner))
    assert message.startswith("robot.urdf:2: ")
    assert expected in message


def test_planar_move(ws, topics):
    found = topics(ws.rover(plugin("planar_move")))
    assert isinstance(found["/r/cmd_vel"], PlanarMove)
    assert (found["/r/odom"].rate_hz, found["/r/odom"].child_frame) == (20, "base_footprint")


def test_joint_states(ws, topics):
    states = topics(ws.rover(plugin("joint_state_publisher", tags(joint_name="fr") + tags(joint_name="fl"))))
    assert (states["/r/joint_states"].joints, states["/r/joint_states"].rate_hz) == (("fr", "fl"), 100)


def test_p3d_and_its_clash_with_the_drive(ws, topics):
    p3d = plugin("p3d", tags(body_name="head", xyz_offsets="1 0 0", gaussian_noise=0.1))
    truth = topics(ws.rover(p3d))["/r/odom"]
    assert (truth.link, truth.frame, truth.reference, truth.rate_hz) == ("head", "world", None, 0)
    assert (truth.offset.position, truth.noise_stddev, truth.twist_in_child_frame) == ((1, 0, 0), 0.1, False)
    assert "/r/odom is taken" in ws.rover(plugin("planar_move") + p3d).warnings[0]


def test_force_torque(ws, topics):
    wrench = topics(ws.rover(plugin("ft_sensor", tags(joint_name="neck"))))["/r/wrench"]
    assert (wrench.joint, wrench.frame) == ("neck", "head")


def test_an_unknown_plugin_is_one_warning_that_names_it(ws):
    robot = ws.rover(plugin("magnet", tags(force=1)) * 3)
    (warning,) = robot.warnings
    assert warning.endswith(
        "robot.urdf:2: the plugin libgazebo_ros_magnet.so is not supported, and is left out."
    )
    assert robot.ignored == ()


def test_plugins_of_a_nested_model_name_its_own_joints(ws):
    wheels = "".join(
        f'<link name="{name}_wheel">MASS</link><joint name="{name}" type="revolute">'
        f"<parent>base</parent><child>{name}_wheel</child></joint>"
        for name in ("fl", "fr")
    )
    drive = f'<plugin name="d" filename="libgazebo_ros_diff_drive.so">{FRONT}</plugin>'
    body = f'<model name="cart"><link name="base">MASS</link>{wheels}{drive}</model>'
    assert ws.sdf(body).drives[0].wheels[0].left == "cart::fl"
    static = ws.sdf(f"<static>true</static>{body}")
    assert static.drives == ()
    assert "is static" in static.warnings[0]
