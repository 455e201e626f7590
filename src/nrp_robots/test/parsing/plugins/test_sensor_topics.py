import pytest

RAY = "<ray><range><max>5</max></range></ray>"


@pytest.fixture
def published(ws):
    def read(kind, inner="", plugin=None, settings=""):
        if plugin:
            inner += f'<plugin name="node" filename="libgazebo_ros_{plugin}.so">{settings}</plugin>'
        sensor = f'<sensor name="eye" type="{kind}"><update_rate>7</update_rate>{inner}</sensor>'
        robot = ws.rover(f'<gazebo reference="head">{sensor}</gazebo>')
        assert robot.warnings == ()
        return {one.topic: one for one in robot.publishers if one.topic != "/r/joint_states"}

    return read


def types(found):
    return {topic: publisher.type.rsplit("/", 1)[1] for topic, publisher in found.items()}


def test_camera(published):
    found = published("camera", plugin="camera")
    assert types(found) == {"/r/eye/image_raw": "Image", "/r/eye/camera_info": "CameraInfo"}
    assert {(one.frame, one.rate_hz, one.sensor) for one in found.values()} == {("head", 7, "eye")}


def test_depth_camera(published):
    settings = """<camera_name>cam</camera_name><frame_name>optical</frame_name><max_depth>4</max_depth>
      <triggered>true</triggered><ros><remapping>cam/points:=cloud</remapping></ros>"""
    found = published("depth", plugin="camera", settings=settings)
    assert {topic: one.content for topic, one in found.items()} == {
        "/r/cam/image_raw": "image",
        "/r/cam/camera_info": "info",
        "/r/cam/depth/image_raw": "depth",
        "/r/cam/depth/camera_info": "info",
        "/r/cloud": "points",
    }
    cloud = found["/r/cloud"]
    assert (cloud.frame, cloud.min_depth, cloud.max_depth) == ("optical", 0.4, 4)
    assert cloud.trigger_topic == "/r/cam/image_trigger"


def test_stereo_camera(published):
    found = published("multicamera", '<camera name="left"/><camera name="right"/>', "camera")
    assert found["/r/eye/right/image_raw"].sensor == "right"
    assert len(found) == 4


@pytest.mark.parametrize("output", ["LaserScan", "PointCloud", "Range", None])
def test_rays(published, output):
    settings = f"<output_type>sensor_msgs/{output}</output_type>" if output else ""
    assert types(published("ray", RAY, "ray_sensor", settings)) == {"/r/node/out": output or "PointCloud2"}


def test_bumper_with_a_collision_named_as_gazebo_converts_it(ws, published):
    inner = "<contact><collision>base_fixed_joint_lump__head_collision</collision></contact>"
    assert types(published("contact", inner, "bumper")) == {"/r/bumper_states": "Contacts"}


@pytest.mark.parametrize(
    ("kind", "inner", "expected"),
    [
        ("camera", "<topic>cam/raw</topic>", {"/r/cam/raw": "Image", "/r/cam/camera_info": "CameraInfo"}),
        ("camera", "", {"/r/eye/image_raw": "Image", "/r/eye/camera_info": "CameraInfo"}),
        (
            "depth_camera",
            "<topic>d</topic>",
            {"/r/d": "Image", "/r/d/points": "PointCloud2", "/r/camera_info": "CameraInfo"},
        ),
        (
            "gpu_lidar",
            f"<topic>/scan</topic>{RAY}",
            {"/r/scan": "LaserScan", "/r/scan/points": "PointCloud2"},
        ),
        ("imu", "<topic>imu</topic>", {"/r/imu": "Imu"}),
        ("contact", "<contact><topic>__default_topic__</topic></contact>", {"/r/eye/contacts": "Contacts"}),
    ],
)
def test_sensors_without_a_plugin(published, kind, inner, expected):
    assert types(published(kind, inner)) == expected


def test_gz_rgbd_camera_and_frame(published):
    found = published("rgbd_camera", "<topic>c</topic><gz_frame_id>lens</gz_frame_id>")
    assert list(found) == ["/r/c/image", "/r/c/depth_image", "/r/c/points", "/r/c/camera_info"]
    assert {one.frame for one in found.values()} == {"lens"}


def test_a_plugin_on_the_wrong_kind_of_sensor_is_a_warning(ws):
    sensor = '<sensor name="s" type="imu"><plugin name="p" filename="libgazebo_ros_camera.so"/></sensor>'
    assert (
        "inside a <sensor> of its own kind"
        in ws.rover(f'<gazebo reference="head">{sensor}</gazebo>').warnings[0]
    )


def test_force_is_measured_only_if_it_has_a_topic(ws, topics):
    sensor = '<gazebo reference="neck"><sensor name="s" type="force_torque">{}</sensor></gazebo>'
    assert topics(ws.rover(sensor.format("<topic>ft</topic>")))["/r/ft"].joint == "neck"
    assert "without a <topic>" in ws.rover(sensor.format("")).ignored[0]
