"""The Husky, the screen room and the objects that come with the platform."""

import math

import numpy as np
import pytest
from pytest import approx

from nrp_core.world.port import RobotSpec
from nrp_robots import describe
from nrp_worlds import OBJECTS, WORLDS, library_objects, library_worlds

CAMERA = "/husky/camera/image_raw"


@pytest.fixture(scope="module")
def loaded_room(simulator, bench_class):
    bench = bench_class(simulator, "screen_room", [RobotSpec("husky", "husky")], step_ns=20_000_000)
    yield bench
    bench.port.close()


@pytest.fixture
def room(loaded_room):
    loaded_room.reset()
    return loaded_room


def red_share(room, *pose):
    room.set_pose("husky", pose)
    image = room.image(CAMERA)
    return (image[..., 0] > image[..., 1:].max(axis=-1) + 40).mean()


def test_the_husky_has_its_topics_and_loads_without_a_warning(room):
    assert room.topics == {CAMERA, "/husky/camera/camera_info", "/husky/odom", "/husky/joint_states"}
    assert [use.topic for use in room.info.commands] == ["/husky/cmd_vel"]
    assert room.image(CAMERA).shape == (240, 320, 3)
    assert room.info.warnings == ()


def test_the_husky_turns_on_the_spot_as_fast_as_skidding_allows(room):
    """With Coulomb friction, four wheels turn at track² / (track² + wheelbase²) of what they are told."""
    room.drive("husky", 0, 2.9)
    rows = np.array([outputs.state.rows[0] for outputs in room.run(30)])
    assert np.hypot(rows[:, 0], rows[:, 1]).max() < 0.5
    assert rows[:, 12].mean() == approx(2.9 * 0.5709**2 / (0.5709**2 + 0.512**2), rel=0.1)


def test_the_husky_drives_straight_until_a_wall_stops_it(room):
    room.drive("husky", 0.8)
    room.run(1)
    assert room.velocity("husky").linear == approx((0.8, 0, 0), abs=0.01)
    room.run(4)
    assert room.pose("husky")[:2] == approx((4 - 0.9874 / 2, 0), abs=0.03)


def test_nothing_is_red_but_the_glass_that_is_made_so(room):
    assert not any(red_share(room, 0, 0, 0, 0, 0, yaw) for yaw in np.arange(6) * math.tau / 6)
    room.set_color("right_screen", "red")
    assert red_share(room, 0, 0, 0, 0, 0, -math.pi / 2) == 0
    assert red_share(room, 0, 0, 0, 0, 0, math.pi / 2) == approx(2.4 * 1.5 / (3 * 2.67**2), rel=0.05)
    assert red_share(room, 0, 2.1, 0, 0, 0, math.pi / 2) > 0.98


@pytest.mark.parametrize("name", ["ball", "barrel", "crate", "pillar", "plant", "table", "wall"])
def test_an_object_stands_on_its_origin_even_when_it_may_move(room, name, caplog):
    room.spawn("thing", name, (-2, 0, 0), static=False)
    room.run(0.5)
    assert room.pose("thing") == approx((-2, 0, 0, 0, 0, 0), abs=0.003)
    assert not caplog.records


def test_library_worlds_are_listed_and_described():
    assert {"empty", "screen_room"} <= set(library_worlds())
    assert "crate" in library_objects()
    assert "right_screen" in describe("screen_room", search=[WORLDS, OBJECTS])
