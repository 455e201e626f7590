import math

import pytest

from nrp_robots.drives import Actuator, Pid, PlanarMove, WheelPair


def system(name, inner="", file="gz-sim-{}-system"):
    return f'<gazebo><plugin filename="{file.format(name)}" name="any">{inner}</plugin></gazebo>'


@pytest.mark.parametrize(
    "file", ["gz-sim-{}-system", "ignition-gazebo-{}-system", "libignition-gazebo6-{}-system.so"]
)
def test_diff_drive(ws, topics, file):
    inner = """<left_joint>fl</left_joint><left_joint>rl</left_joint><right_joint>fr</right_joint>
      <right_joint>rr</right_joint><wheel_separation>0.5</wheel_separation><wheel_radius>0.1</wheel_radius>
      <max_linear_velocity>2</max_linear_velocity><max_acceleration>3</max_acceleration>
      <odom_topic>odom</odom_topic><child_frame_id>base</child_frame_id>"""
    found = topics(ws.rover(system("diff-drive", inner, file)))
    drive, odometry = found["/r/cmd_vel"], found["/r/odom"]
    assert drive.wheels == (WheelPair("fl", "fr", 0.5, 0.1), WheelPair("rl", "rr", 0.5, 0.1))
    assert (drive.linear_range, drive.max_angular_acceleration) == ((-math.inf, 2), 3)
    assert (odometry.source, odometry.child_frame, odometry.rate_hz) == ("encoders", "base", 50)


def test_velocity_control_odometry_and_joint_states(ws, topics):
    systems = system("velocity-control") + system("odometry-publisher", "<dimensions>3</dimensions>")
    found = topics(ws.rover(systems + system("joint-state-publisher", "<topic>js</topic>")))
    assert isinstance(found["/r/cmd_vel"], PlanarMove)
    assert (found["/r/odometry"].source, found["/r/js"].joints) == ("world", ("fl", "fr", "rl", "rr"))


def test_joint_controllers(ws, topics):
    robot = ws.rover(
        system("joint-controller", "<joint_name>fl</joint_name>")
        + system("apply-joint-force", "<joint_name>fr</joint_name>")
        + system(
            "joint-position-controller", "<joint_name>rl</joint_name><topic>aim</topic><p_gain>9</p_gain>"
        )
        + system(
            "joint-trajectory-controller", "<joint_name>rr</joint_name><initial_position>1</initial_position>"
        )
    )
    assert {drive.topic: drive.actuators for drive in robot.drives} == {
        "/r/fl/cmd_vel": (Actuator("fl", "velocity"),),
        "/r/fr/cmd_force": (Actuator("fr", "effort"),),
        "/r/aim": (Actuator("rl", "position", pid=Pid(9, 0.1, 0.01, 1)),),
        "/r/joint_trajectory": (Actuator("rr", "position"),),
    }
    assert robot.joint("rr").initial_position == 1
