import math

import pytest
from geometry_msgs.msg import Point, Pose, PoseArray, Twist, Vector3
from nav_msgs.msg import Odometry
from rclpy.serialization import serialize_message
from rosbags.typesys import Stores, get_types_from_msg, get_typestore
from sensor_msgs.msg import Image, JointState

from nrp_core import BadInput
from nrp_core.messages import Message, header
from nrp_ros.convert import from_ros, to_ros
from nrp_ros.definitions import full_definition


def odometry():
    message = Odometry(child_frame_id="base")
    message.pose.pose.position.x, message.pose.covariance[7] = 1.5, 0.25
    return message


@pytest.mark.parametrize(
    "message",
    [odometry(), JointState(name=["a", "b"], position=[1.0, 2.0]), Image(width=2, height=1, data=b"\1\2")],
)
def test_a_message_comes_back_equal(message):
    assert to_ros(from_ros("/a", message)) == message


def test_what_rclpy_would_abort_on_is_converted_or_named():
    twist = Twist()
    twist.linear._x = 1
    assert from_ros("/a", twist).fields["linear"]["x"].hex() == (1.0).hex()
    twist.linear._x = "fast"
    with pytest.raises(BadInput, match=r"Vector3.x must be a double, but is 'fast'"):
        from_ros("/a", twist)


def test_another_reader_decodes_our_own_messages_from_their_definitions():
    name = "nrp_interfaces/msg/ModelPoses"
    store = get_typestore(Stores.EMPTY)
    store.register(get_types_from_msg(full_definition(name), name))
    fields = {"header": header(1_500_000_000), "names": ["a"], "poses": [{"position": {"y": 2.0}}]}
    decoded = store.deserialize_cdr(serialize_message(to_ros(Message("/a", name, fields))), name)
    assert (decoded.header.stamp.nanosec, decoded.names, decoded.poses[0].position.y) == (
        500_000_000,
        ["a"],
        2.0,
    )


def test_messages_share_none_of_their_defaults():
    first, second = (to_ros(Message("/a", "nav_msgs/msg/Odometry", {})) for _ in range(2))
    first.pose.covariance[0] = first.pose.pose.position.x = 1.0
    assert second == Odometry()


@pytest.mark.parametrize(
    ("message", "named"),
    [
        (Twist(linear=Vector3(x=math.inf, y=-math.inf)), "linear.x = inf"),
        (JointState(position=[1e200, 1e200], effort=[0.0, math.nan]), r"effort\[1\] = nan"),
        (PoseArray(poses=[Pose(), Pose(position=Point(z=math.nan))]), r"poses\[1\].position.z = nan"),
    ],
)
def test_a_number_that_is_not_finite_is_named_if_it_must_be(message, named):
    from_ros("/a", message)
    with pytest.raises(BadInput, match=named):
        from_ros("/a", message, finite=True)


def test_numbers_whose_sum_overflows_are_finite_all_the_same():
    assert from_ros("/a", Vector3(x=1e308, y=1e308), finite=True).fields == {"x": 1e308, "y": 1e308, "z": 0}


@pytest.mark.parametrize(("slot", "value"), [("_width", -1), ("_width", 2**32), ("_header", Twist())])
def test_a_value_that_does_not_fit_its_field_is_named(slot, value):
    image = Image()
    setattr(image, slot, value)
    with pytest.raises(BadInput, match=f"Image.{slot[1:]} must be a "):
        from_ros("/a", image)
