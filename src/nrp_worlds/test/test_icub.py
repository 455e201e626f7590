"""The iCub-like head before its screen, and with it virtual joints."""

import math

import numpy as np
import pytest
from pytest import approx

from nrp_core.world.port import RobotSpec

JOINTS = ("left_eye_pan", "right_eye_pan", "eye_version", "eye_vergence")


@pytest.fixture(scope="module")
def loaded(simulator, bench_class):
    robot = RobotSpec("icub", "icub", (0, 0, 0.644, 0, 0, -math.pi / 2))
    bench = bench_class(simulator, "tracking_screen", [robot])
    yield bench
    bench.port.close()


@pytest.fixture
def lab(loaded):
    loaded.port.reset("robots")
    return loaded


def look(lab, **targets):
    for joint, angle in targets.items():
        lab.send(f"/icub/{joint}/pos", "std_msgs/msg/Float64", data=angle)
    lab.run(0.7)
    state = lab.read("/icub/joint_states")
    return [state["position"][state["name"].index(joint)] for joint in JOINTS]


def disc_px(lab, eye):
    image = lab.image(f"/icub/{eye}_eye_camera/image_raw")
    rows, columns = np.nonzero((image[..., 1] > 200) & (image[..., 2] < 100))
    return columns.mean(), rows.mean()


def test_version_and_vergence_leave_each_other_alone(lab):
    assert lab.info.warnings == ()
    assert look(lab, eye_version=0.3, eye_vergence=0.2) == approx([0.2, 0.4, 0.3, 0.2], abs=1e-3)
    assert look(lab, eye_version=-0.1) == approx([-0.2, 0, -0.1, 0.2], abs=1e-3)
    assert look(lab, eye_vergence=0) == approx([-0.1, -0.1, -0.1, 0], abs=1e-3)


def test_a_virtual_joint_follows_a_real_one_and_goes_on_from_it(lab):
    assert look(lab, right_eye_pan=0.4) == approx([0, 0.4, 0.2, 0.4], abs=1e-3)
    assert look(lab, eye_version=0) == approx([-0.2, 0.2, 0, 0.4], abs=1e-3)


def test_a_virtual_joint_keeps_the_real_limits_and_is_reset(lab):
    assert look(lab, eye_version=1e300) == approx([0.96, 0.96, 0.96, 0], abs=1e-3)
    lab.port.reset("robots")
    assert look(lab, eye_vergence=0.2) == approx([-0.1, 0.1, 0, 0.2], abs=1e-3)


def test_both_eyes_can_fixate_the_disc(lab):
    ahead, up, aside = 2.42 - 0.056, 1.2 - 0.95, 0.034
    assert disc_px(lab, "left") == approx((159.5 + 160 * aside / ahead, 119.5 - 160 * up / ahead), abs=0.6)
    look(lab, eye_tilt=math.atan2(up, ahead), eye_vergence=2 * math.atan2(aside, math.hypot(ahead, up)))
    for eye in ("left", "right"):
        assert disc_px(lab, eye) == approx((159.5, 119.5), abs=0.6)
