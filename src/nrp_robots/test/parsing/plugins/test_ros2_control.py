import math

import pytest

from nrp_robots import read_model
from nrp_robots.drives import Actuator, Pid, WheelPair
from nrp_robots.model import Mimic

HARDWARE = """<ros2_control name="all" type="system"><hardware><plugin>vendor/System</plugin></hardware>
<joint name="fl"><command_interface name="velocity"><param name="min">-9</param><param name="max">9</param>
  </command_interface></joint>
<joint name="fr"><command_interface name="velocity"/></joint>
<joint name="rl"><param name="pos_kp">10</param><param name="pos_kd">2</param>
  <command_interface name="position_pid"/><command_interface name="effort"/>
  <state_interface name="position"><param name="initial_value">0.5</param></state_interface></joint>
<joint name="rr"><param name="mimic">rl</param><param name="multiplier">-1</param>
  <command_interface name="position"/></joint></ros2_control>"""
WHEELS = "left_wheel_names: [fl], right_wheel_names: [fr], wheel_separation: 0.5, wheel_radius: 0.1"
DIFF = "diff_drive_controller/DiffDriveController"


@pytest.fixture
def controlled(ws):
    def read(kind, parameters, extra="", more_yaml=""):
        ws.package(".", "bot")
        ws.write(
            "config/c.yaml",
            f"controller_manager:\n  ros__parameters: {{update_rate: 40, main: {{type: {kind}}}}}\n"
            f"/**/main:\n  ros__parameters: {{{parameters}}}\n{more_yaml}",
        )
        inner = f"<parameters>$(find bot)/config/c.yaml</parameters>{extra}"
        plugin = f'<plugin name="c" filename="libgazebo_ros2_control.so">{inner}</plugin>'
        return ws.rover(f"{HARDWARE}<gazebo>{plugin}</gazebo>")

    return read


def test_interfaces_without_controllers_get_the_usual_ones(ws):
    robot = ws.rover(HARDWARE)
    servo = (Actuator("rl", "position", pid=Pid(10, 0, 2)),)
    assert [(drive.topic, drive.active, drive.actuators) for drive in robot.drives] == [
        ("/r/forward_position_controller/commands", True, servo),
        (
            "/r/forward_velocity_controller/commands",
            True,
            (Actuator("fl", "velocity", -9, 9), Actuator("fr", "velocity")),
        ),
        ("/r/forward_effort_controller/commands", False, (Actuator("rl", "effort"),)),
        ("/r/joint_trajectory_controller/joint_trajectory", False, servo),
    ]
    assert (robot.joint("rr").mimic, robot.joint("rr").initial_position) == (Mimic("rl", -1), -0.5)
    assert robot.warnings == robot.ignored == ()


def test_a_robot_that_declares_nothing_hangs_free_until_commanded(ws):
    robot = ws.rover("")
    assert [drive.active for drive in robot.drives] == [False] * 4
    assert [publisher.topic for publisher in robot.publishers] == ["/r/joint_states"]
    scenery = read_model(ws.root / "robot.urdf")
    assert scenery.drives == scenery.publishers == ()


@pytest.mark.parametrize(
    ("option", "topic", "message"),
    [("", "cmd_vel", "TwistStamped"), (", use_stamped_vel: false", "cmd_vel_unstamped", "Twist")],
)
def test_diff_drive_controller(controlled, topics, option, topic, message):
    limits = ", linear.x.max_velocity: 1.0, angular: {z: {has_velocity_limits: false, max_velocity: 2.0}}"
    robot = controlled(DIFF, WHEELS + limits + option)
    drive, odometry = topics(robot)[f"/r/main/{topic}"], topics(robot)["/r/main/odom"]
    assert (drive.type, drive.timeout) == (f"geometry_msgs/msg/{message}", 0.5)
    assert drive.wheels == (WheelPair("fl", "fr", 0.5, 0.1),)
    assert (drive.linear_range, drive.angular_range) == ((-1, 1), (-math.inf, math.inf))
    assert (odometry.rate_hz, odometry.child_frame, odometry.drive) == (40, "base_link", drive.topic)
    assert robot.joint("fl").max_velocity == 9


def test_a_controllers_topic_can_be_remapped(controlled):
    robot = controlled(DIFF, WHEELS, "<ros><remapping>/main/cmd_vel:=/cmd_vel</remapping></ros>")
    assert (robot.drives[0].topic, robot.warnings) == ("/r/cmd_vel", ())


@pytest.mark.parametrize(
    ("kind", "parameters"),
    [
        ("velocity_controllers/JointGroupVelocityController", "joints: [fr, fl]"),
        ("forward_command_controller/ForwardCommandController", "joints: [fr, fl], interface_name: velocity"),
    ],
)
def test_forward_controllers_keep_the_order_of_their_joints(controlled, topics, kind, parameters):
    drive = topics(controlled(kind, parameters))["/r/main/commands"]
    assert drive.actuators == (Actuator("fr", "velocity"), Actuator("fl", "velocity", -9, 9))


def test_a_trajectory_controller_on_efforts_has_its_own_gains(controlled, topics):
    parameters = (
        "joints: [rl], command_interfaces: [effort], gains: {rl: {p: 50, i: 1, i_clamp: 3}}, other: 1"
    )
    robot = controlled("joint_trajectory_controller/JointTrajectoryController", parameters)
    assert topics(robot)["/r/main/joint_trajectory"].actuators == (
        Actuator("rl", "position", pid=Pid(50, 1, 0, 3)),
    )
    assert robot.ignored[0].endswith("c.yaml:4: 'other' of 'main'")


def test_gains_from_the_yaml_and_the_state_broadcaster(controlled, topics):
    gains = "gazebo_ros2_control: {ros__parameters: {pid_gains: {position_pid: {rl: {kp: 7.0}}}}}"
    found = topics(controlled("joint_state_broadcaster/JointStateBroadcaster", "", more_yaml=gains))
    assert found["/r/forward_position_controller/commands"].actuators[0].pid == Pid(7)
    assert (found["/r/joint_states"].rate_hz, found["/r/joint_states"].effort) == (40, True)


def test_an_imu_broadcaster(ws, topics):
    ws.write(
        "c.yaml",
        "controller_manager: {ros__parameters: {unit: {type: imu_sensor_broadcaster/IMUSensorBroadcaster}}}\n"
        "unit: {ros__parameters: {sensor_name: s, frame_id: f}}",
    )
    plugin = '<plugin name="c" filename="gz_ros2_control-system"><parameters>c.yaml</parameters></plugin>'
    imu = topics(ws.rover(f'<gazebo reference="head"><sensor name="s" type="imu"/>{plugin}</gazebo>'))[
        "/r/unit/imu"
    ]
    assert (imu.sensor, imu.frame, imu.rate_hz) == ("s", "f", 100)


@pytest.mark.parametrize(
    ("kind", "parameters", "expected"),
    [
        ("tricycle_controller/TricycleController", "", "c.yaml:2: the controller 'main' is left out"),
        (
            "position_controllers/GripperActionController",
            "joint: rl",
            "takes its position on /r/main/commands",
        ),
    ],
)
def test_other_controllers_are_one_warning(controlled, kind, parameters, expected):
    (warning,) = controlled(kind, parameters).warnings
    assert expected in warning


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        (WHEELS.replace("[fl]", "[fll]"), "c.yaml:4: there is no movable joint 'fll'"),
        (WHEELS.replace("[fl]", "[rl]"), "c.yaml:4: 'main' needs a velocity command interface on 'rl'"),
        (WHEELS.replace("0.1", "'0,1'"), "For a decimal fraction write 0.1"),
        (
            WHEELS.replace("wheel_radius", "radius"),
            "c.yaml:2: the controller 'main' has no parameter 'wheel_radius'",
        ),
    ],
)
def test_mistakes_in_the_yaml_are_refused_with_their_line(ws, controlled, parameters, expected):
    assert expected in ws.refusal(controlled, DIFF, parameters)


def test_a_missing_yaml_is_an_error(ws):
    plugin = '<plugin name="c" filename="libgazebo_ros2_control.so"><parameters>c.yaml</parameters></plugin>'
    assert ws.refusal(ws.rover, f"<gazebo>{plugin}</gazebo>").startswith(
        "robot.urdf:2: cannot find the controllers'"
    )
