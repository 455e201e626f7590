"""Each edit, its undoing, and export."""

import math

import numpy as np
import pytest
from PIL import Image
from pytest import approx

from nrp_core.codec import decode, encode
from nrp_core.errors import BadInput
from nrp_core.world import edits

IMAGE = "/eye/camera/image_raw"
GLASS, SILL, WALL = (68, 112), (80, 112), (60, 80)  # pixels
ORIGIN = (0.0,) * 6
RED = (1.0, 0.0, 0.0, 1.0)


@pytest.fixture
def quarters(tmp_path):
    """An image that is red, green on top, and blue, white below."""
    pixels = np.array([[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (255, 255, 255)]], np.uint8)
    Image.fromarray(pixels.repeat(15, axis=0).repeat(25, axis=1)).save(tmp_path / "quarters.png")
    return str(tmp_path / "quarters.png")


@pytest.mark.parametrize(
    ("model", "size", "height"),
    [("box", (0.2, 0.3, 0.4), 0.2), ("sphere", 0.1, 0.1), ("cylinder", (0.2, 0.3), 0.15)],
)
def test_a_spawned_primitive_has_its_size_and_mass(lab, model, size, height):
    lab.spawn("thing", model, (-5, 0, height + 0.01), size=size, mass=5)
    lab.run(0.5)
    assert lab.pose("thing").z == approx(height, abs=0.002)
    assert sum(contact.force for contact in lab.contacts("thing")) == approx(5 * 9.8, rel=0.03)


def test_what_is_spawned_is_seen_at_once_and_what_is_deleted_is_gone(lab):
    lab.spawn("block", "crate", (2, 0, 0.8), color="green", static=True)
    assert lab.image(IMAGE)[WALL] == approx([0, 204, 0], abs=4)
    assert lab.read("/eye/scan")["ranges"][10] == approx(1.8, abs=1e-3)
    lab.delete("block")
    assert "block" not in lab.models
    assert lab.image(IMAGE)[WALL] == approx([204] * 3, abs=4)
    assert lab.read("/eye/scan")["ranges"][10] == approx(3, abs=1e-3)


def test_spawning_and_deleting_do_not_disturb_a_moving_robot(lab):
    lab.drive("rover", 0.5)
    lab.run(0.5)
    start = lab.pose("rover").x
    lab.spawn("ball", "ball", (-5, 0, 0))
    lab.delete("crate")
    lab.run(0.2)
    assert lab.pose("rover").x - start == approx(0.1, abs=0.002)
    assert lab.pose("ball")[:3] == approx((-5, 0, 0), abs=0.002)


@pytest.mark.parametrize("name", ["crate", "wall", "rover", "puck", "eye", "pendulum"])
def test_set_pose_moves_any_model_and_leaves_it_at_rest(lab, name):
    lab.drive("rover", 0.5)
    lab.run(0.1)
    lab.set_pose(name, (-30, 2, 3, 0.1, 0.2, 0.3))
    assert lab.pose(name) == approx((-30, 2, 3, 0.1, 0.2, 0.3), abs=1e-5)
    assert np.array(lab.velocity(name)) == approx(0, abs=1e-6)
    lab.step()
    assert lab.pose(name)[:3] == approx((-30, 2, 3), abs=0.002)


def test_a_moved_wall_is_seen_and_felt_where_it_now_is(lab):
    lab.set_pose("wall", (2.1, 0, 1))
    assert lab.read("/eye/scan")["ranges"][10] == approx(2, abs=1e-3)
    assert lab.image("/eye/camera/depth/image_raw")[WALL] == approx(2, abs=0.003)
    lab.set_pose("crate", (2.1, 0, 2.21))
    lab.run(0.3)
    assert lab.pose("crate").z == approx(2.2, abs=0.003)


def test_set_velocity_is_in_the_world_s_axes(lab):
    lab.set_pose("satellite", (0, 0, 5, 0, 0, 1))
    lab.set_velocity("satellite", (1, 2, 3), (0, 0, 0.5))
    lab.run(1.0)
    assert lab.pose("satellite") == approx((1, 2, 8, 0, 0, 1.5), abs=1e-3)


def test_a_force_acts_at_the_centre_of_mass_for_its_duration(lab):
    lab.apply_wrench("satellite", (4, 0, 0), duration=0.255)
    lab.apply_wrench("satellite::link", (0, 2, 0))
    lab.run(0.5)
    assert np.array(lab.velocity("satellite")) == approx(np.array([(0.51, 0.01, 0), (0, 0, 0)]), abs=1e-4)


def test_a_torque_spins(lab):
    lab.apply_wrench("satellite", torque=(0, 0, 1), duration=0.1)
    lab.run(0.2)
    assert lab.velocity("satellite").angular == approx((0, 0, 0.2), abs=1e-4)


def test_a_screen_glows_in_its_new_colour_even_after_being_black(lab):
    lab.set_color("screen::link::glass", "black")
    assert lab.image(IMAGE)[GLASS] == approx([0, 0, 0], abs=2)
    lab.set_color("screen::link::glass", "red")
    lab.set_light("beam", intensity=0)
    image = lab.image(IMAGE)
    assert image[GLASS] == approx([255, 0, 0], abs=2)
    assert image[SILL] == approx([0, 51, 0], abs=3)


def test_an_image_is_upright_and_not_mirrored(lab, quarters):
    lab.set_image("screen::link::glass", quarters)
    corners = lab.image(IMAGE)[[64, 64, 72, 72], [104, 120, 104, 120]]
    assert corners == approx(np.array([(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)]), abs=8)
    lab.set_color("screen", "red")
    assert lab.image(IMAGE)[72, 104] == approx([255, 0, 0], abs=2)


def test_a_light_s_colour_intensity_and_pose(lab):
    lab.set_light("beam", color=(1, 0.5, 0), intensity=0.5)
    assert lab.image(IMAGE)[WALL] == approx(255 * np.array([0.7, 0.45, 0.2]), abs=4)
    lab.set_light("beam", pose=(0, 0, 0, 0, 0, math.pi / 3))
    assert lab.image(IMAGE)[WALL] == approx(255 * np.array([0.45, 0.325, 0.2]), abs=4)


def test_every_edit_is_undone(lab, quarters):
    lab.set_pose("satellite", (1, 1, 5, 0.1, 0.2, 0.3))
    lab.set_velocity("satellite", (1, 0, 0), (0, 1, 0))
    lab.set_color("screen::link::sill", "yellow")
    for edit in (
        edits.Spawn("box", "box", (2, 0, 1, 0, 0, 0), static=True),
        edits.Delete("screen"),
        edits.Delete("satellite"),
        edits.Delete("pendulum"),
        edits.SetPose("wall", ORIGIN),
        edits.SetPose("satellite", ORIGIN),
        edits.SetVelocity("satellite", (0, 0, 9), (0, 0, 0)),
        edits.SetColor("screen", RED),
        edits.SetImage("screen", quarters),
        edits.SetLight("beam", RED, 0.1, (0, 0, 0, 0, 1, 0)),
    ):
        image, state = lab.image(IMAGE), lab.port.state()
        undo = decode(encode(lab.port.undoing(edit)))
        for each in (edit, *undo):
            lab.port.edit(each)
        assert sorted(lab.port.state().names) == sorted(state.names)
        for name in ("wall", "satellite", "pendulum::bob"):
            assert lab._row(name)[:10] == approx(state.rows[state.names.index(name), :10], abs=1e-4), edit
        assert np.abs(lab.image(IMAGE) - image).max() <= 1, edit


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (edits.Spawn("crate", "box", ORIGIN), "already has a 'crate'"),
        (edits.Spawn("a::b", "box", ORIGIN), "cannot be named"),
        (edits.Spawn("new", "barel", ORIGIN), "Did you mean 'barrel'"),
        (edits.Spawn("new", "sphere", ORIGIN, (1, 2)), "size of a sphere is a radius"),
        (edits.Spawn("new", "ball", ORIGIN, mass=2), "has its own"),
        (edits.Spawn("new", "<sdf><model", ORIGIN), "XML"),
        (edits.Delete("crat"), "Did you mean 'crate'"),
        (edits.Delete("rover"), "cannot be deleted"),
        (edits.SetPose("crate", (0, 0, math.nan, 0, 0, 0)), "pose must be 6 numbers"),
        (edits.SetVelocity("wall", (1, 0, 0), (0, 0, 0)), "fixed in place"),
        (edits.SetColor("screen::link::glas", RED), "Did you mean 'screen::link::glass'"),
        (edits.SetImage("screen", "nothing.png"), "nothing.png"),
        (edits.SetImage("screen", "lab.sdf"), "Save it as PNG"),
        (edits.SetLight("bean", RED), "Did you mean 'beam'"),
        (edits.ApplyWrench("wall", (1, 0, 0), (0, 0, 0)), "static"),
        (edits.ApplyWrench("rover::nos", (1, 0, 0), (0, 0, 0)), "Did you mean 'rover::nose'"),
    ],
)
def test_a_wrong_edit_is_refused_and_changes_nothing(lab, edit, message):
    before = encode(lab.port.state()), lab.port.export()
    for call in (lab.port.undoing, lab.port.edit):
        with pytest.raises(BadInput, match=message):
            call(edit)
    assert (encode(lab.port.state()), lab.port.export()) == before


def test_an_export_loads_again_as_the_present_world(lab, new_lab, quarters, tmp_path):
    lab.spawn("ball", "ball", (2, 0.5, 0), color="blue")
    lab.delete("marker")
    lab.set_image("screen::link::glass", quarters)
    lab.set_light("beam", intensity=0.5)
    lab.set_velocity("satellite", (1, 0, 0), (0, 0.3, 0))
    lab.run(0.4)
    (tmp_path / "now.sdf").write_text(lab.port.export())
    again = new_lab(str(tmp_path / "now.sdf"))
    assert sorted(again.models) == sorted(lab.models)
    for name in ("ball", "satellite", "pendulum::bob", "ball_pendulum::bob"):
        assert again.pose(name) == approx(lab.pose(name), abs=1e-4)
    assert np.array(again.velocity("satellite")) == approx(np.array(lab.velocity("satellite")), abs=1e-4)
    assert np.abs(again.image(IMAGE) - lab.image(IMAGE)).mean() < 0.1
