import numpy as np
from rosbags.typesys import Stores, get_typestore

from nrp_cle.scene import encoding
from nrp_core.world.scene import Drawn, Form

ROWS = np.arange(14.0).reshape(2, 7)


def test_another_library_reads_the_transforms():
    """It knows tf2_msgs, which may not be installed."""
    data = encoding.tf_message(2_000_000_005, ["a", "robot/länk"], ROWS)
    first, second = (
        get_typestore(Stores.ROS2_JAZZY).deserialize_cdr(data, "tf2_msgs/msg/TFMessage").transforms
    )
    assert (first.header.frame_id, first.header.stamp.sec, first.header.stamp.nanosec) == ("world", 2, 5)
    assert second.child_frame_id == "robot/länk"
    assert (second.transform.translation.x, second.transform.rotation.w) == (7, 13)


def test_markers_are_byte_for_byte_what_another_library_writes():
    points = np.arange(9, dtype=np.float32).reshape(3, 3)
    painted = Form("triangles", (1, 1, 1, 1), (1, 1, 1), points, np.ones((3, 4), "f"), points[:, :2], b"png")
    forms = (painted, Form("cylinder", (1, 0, 0, 0.5), (2, 2, 3)))
    data = encoding.marker_array(Drawn("x" * n, "m::l", (1, 2, 3, 0, 0, 0, 1), forms) for n in range(8))
    for store in map(get_typestore, (Stores.ROS2_HUMBLE, Stores.ROS2_JAZZY)):
        message = store.deserialize_cdr(data, "visualization_msgs/msg/MarkerArray")
        assert bytes(store.serialize_cdr(message, "visualization_msgs/msg/MarkerArray")) == data
        clear, *_, triangles, cylinder = message.markers
        assert (clear.action, triangles.type, cylinder.type) == (
            clear.DELETEALL,
            clear.TRIANGLE_LIST,
            clear.CYLINDER,
        )
        assert (triangles.points[2].z, triangles.uv_coordinates[1].v, bytes(triangles.texture.data)) == (
            8,
            4,
            b"png",
        )
        assert (cylinder.id, cylinder.header.frame_id, cylinder.scale.z, cylinder.color.a) == (
            1,
            "m/l",
            3,
            0.5,
        )
