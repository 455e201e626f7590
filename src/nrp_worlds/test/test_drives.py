"""What the drives do above any simulator, seen on the embedded one."""

from pathlib import Path

import pytest
from pytest import approx

from nrp_core.errors import BadInput
from nrp_core.world.port import RobotSpec

pytestmark = pytest.mark.mujoco
ROVER = Path(__file__).parent / "contract" / "files" / "rover.urdf"
CONTROL = """
<ros2_control name="wheels" type="system">
  <joint name="left"><command_interface name="velocity"/></joint>
  <joint name="right"><command_interface name="velocity"/></joint>
</ros2_control>
<gazebo><plugin name="control" filename="libgazebo_ros2_control.so">
  <parameters>controllers.yaml</parameters>
</plugin></gazebo></robot>
"""
CONTROLLERS = """
controller_manager:
  ros__parameters:
    base: {type: diff_drive_controller/DiffDriveController}
base:
  ros__parameters:
    left_wheel_names: [left]
    right_wheel_names: [right]
    wheel_separation: 0.4
    wheel_radius: 0.1
    cmd_vel_timeout: 0.5
    linear.x.max_velocity: 0.3
    linear.x.max_acceleration: 1
"""


def test_a_controller_limits_its_command_and_stops_when_it_goes_stale(load, tmp_path):
    (tmp_path / "rover.urdf").write_text(ROVER.read_text().partition("  <gazebo>\n")[0] + CONTROL)
    (tmp_path / "controllers.yaml").write_text(CONTROLLERS)
    world = load("mujoco", robots=[RobotSpec("rover", "rover.urdf")])
    world.send("/rover/base/cmd_vel", "geometry_msgs/msg/TwistStamped", twist={"linear": {"x": 1e308}})
    speeds = [outputs.state.rows[0, 7] for outputs in world.run(1.0)]
    assert [speeds[step - 1] for step in (10, 40, 50, 60, 90)] == approx([0.1, 0.3, 0.3, 0.2, 0], abs=0.01)


def test_a_model_in_the_world_file_has_its_topics_and_belongs_to_the_environment(load, tmp_path):
    include = f"<include><uri>file://{ROVER.with_name('puck.sdf')}</uri></include>"
    ground = "<include><uri>model://ground_plane</uri></include>"
    (tmp_path / "world.sdf").write_text(f'<sdf version="1.7"><world name="w">{ground}{include}</world></sdf>')
    world = load("mujoco", "world.sdf")
    world.drive("puck", 1.0)
    world.run(0.1)
    world.reset("robots")
    world.delete("ground_plane")
    assert world.read("/puck/odom")["pose"]["pose"]["position"]["x"] == approx(0.11, abs=0.001)
    world.reset("environment")
    world.run(0.1)
    assert world.pose("puck").x == approx(0, abs=0.001)
    with pytest.raises(BadInput, match="has topics"):
        world.delete("puck")


def test_a_drive_that_cannot_act_is_named(load, caplog):
    puck = str(ROVER.with_name("puck.sdf"))
    world = load("mujoco", robots=[RobotSpec("puck", puck, fixed=True)])
    assert ["/puck/cmd_vel cannot move it" in warning for warning in world.info.warnings] == [True]
    world.spawn("another", puck, (2, 0, 0))
    assert "'another' is spawned without its drives and sensors" in caplog.text
