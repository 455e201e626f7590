import pytest


def imu(ros):
    plugin = f'<plugin name="unit" filename="libgazebo_ros_imu_sensor.so"><ros>{ros}</ros></plugin>'
    return f'<gazebo reference="head"><sensor name="s" type="imu">{plugin}</sensor></gazebo>'


@pytest.mark.parametrize(
    ("ros", "expected"),
    [
        ("", "/r/unit/out"),
        ("<remapping>~/out:=imu</remapping>", "/r/imu"),
        ("<argument>~/out:=imu</argument>", "/r/imu"),
        ("<argument>--ros-args --remap ~/out:=imu/data</argument>", "/r/imu/data"),
        ("<namespace>/front</namespace>", "/r/front/unit/out"),
        ("<namespace>front/</namespace><remapping>~/out:=imu</remapping>", "/r/front/imu"),
        ("<namespace>front</namespace><remapping>/front/unit/out:=/imu</remapping>", "/r/imu"),
        ("<namespace>/r</namespace><remapping>~/out:=imu</remapping>", "/r/imu"),
        ("<namespace>/</namespace><remapping>~/out:=~/data</remapping>", "/r/unit/data"),
        ("<argument>__ns:=/a</argument><argument>__node:=b</argument>", "/r/a/b/out"),
        ("<remapping>unit:~/out:=first</remapping><remapping>~/out:=first</remapping>", "/r/first"),
    ],
)
def test_names_resolve_as_in_ros_and_go_under_the_robots(ws, ros, expected):
    assert ws.rover(imu(ros)).publishers[0].topic == expected


def test_a_remapping_that_matches_nothing_is_a_warning(ws):
    (warning,) = ws.rover(imu("<remapping>out:=imu</remapping>")).warnings
    assert warning.endswith("remapping 'out' has no effect. The topics here are: ~/out.")
    assert "must be like 'old:=new'" in ws.refusal(ws.rover, imu("<remapping>out=imu</remapping>"))
