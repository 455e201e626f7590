"""Meshes, lamps and linkages, each of a kind that other people's files have."""

import math

import numpy as np
import pytest
from PIL import Image
from pytest import approx

from nrp_core.world.edits import SetColor

IMAGE = "/eye/camera/image_raw"
WALL = (60, 80)
INERTIAL = "<inertial><mass>1</mass><inertia><ixx>.01</ixx><iyy>.01</iyy><izz>.01</izz></inertia></inertial>"
# A square that faces the eye: its left half has a colour, and its right half an image.
PANEL = """mtllib panel.mtl
v 0 0.5 -0.5\nv 0 0 -0.5\nv 0 0 0.5\nv 0 0.5 0.5\nv 0 -0.5 -0.5\nv 0 -0.5 0.5
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl paint\nf 1 2 3 4
usemtl picture\nf 2/1 5/2 6/3 3/4
"""


def model(content, static=True):
    return f'<sdf version="1.7"><model name="m"><static>{int(static)}</static>{content}</model></sdf>'


def mesh_link(path):
    mesh = f"<geometry><mesh><uri>file://{path}</uri></mesh></geometry>"
    shapes = f'<visual name="visual">{mesh}</visual><collision name="collision">{mesh}</collision>'
    return f'<link name="link">{INERTIAL}{shapes}</link>'


def test_a_mesh_has_its_own_colours_and_gets_them_back(lab, tmp_path):
    (tmp_path / "panel.obj").write_text(PANEL)
    (tmp_path / "panel.mtl").write_text("newmtl paint\nKd 0 1 0\nnewmtl picture\nKd 1 1 1\nmap_Kd p.png\n")
    Image.fromarray(np.array([[(255, 0, 0)] * 9] * 8 + [[(0, 0, 255)] * 9] * 8, np.uint8)).save(
        tmp_path / "p.png"
    )
    lab.spawn("panel", model(mesh_link(tmp_path / "panel.obj")), (2, 0, 1))
    pixels = ([60, 50, 70], [70, 90, 90])
    own = np.array([(0, 204, 0), (204, 0, 0), (0, 0, 204)])
    assert lab.image(IMAGE)[pixels] == approx(own, abs=6)
    assert lab.read("/eye/scan")["ranges"][11] == approx(2 / math.cos(0.1), abs=0.003)
    yellow = SetColor("panel", (1, 1, 0, 1))
    (undo,) = lab.port.undoing(yellow)
    lab.port.edit(yellow)
    assert lab.image(IMAGE)[pixels] == approx(np.array([(204, 204, 0)] * 3), abs=6)
    lab.port.edit(undo)
    assert lab.image(IMAGE)[pixels] == approx(own, abs=6)


def test_one_image_follows_another_even_under_the_same_name(lab, tmp_path):
    for color in ((255, 0, 0), (0, 255, 0), (0, 0, 255)):
        Image.new("RGB", (8, 8), color).save(tmp_path / "frame.png")
        lab.set_image("wall", tmp_path / "frame.png")
        assert lab.image(IMAGE)[WALL] == approx(0.8 * np.array(color), abs=4)


def test_glass_shows_what_is_behind_it(lab):
    lab.spawn("glass", "box", (2, 0, 1), size=(0.01, 1, 1), color=(1, 0, 0, 0.25), static=True)
    assert lab.image(IMAGE)[WALL] == approx([204, 153, 153], abs=5)


def test_a_moving_mesh_rests_on_its_face(lab, tmp_path):
    path = tmp_path / "pyramid.obj"
    path.write_text(
        "v 0 0 .3\nv .2 .2 -.1\nv -.2 .2 -.1\nv -.2 -.2 -.1\nv .2 -.2 -.1\n"
        "f 1 2 3\nf 1 3 4\nf 1 4 5\nf 1 5 2\nf 5 4 3 2\n"
    )
    lab.spawn("pyramid", model(mesh_link(path), static=False), (-5, 0, 0.12))
    lab.run(0.5)
    assert lab.pose("pyramid") == approx((-5, 0, 0.1, 0, 0, 0), abs=0.004)


def test_a_parallelogram_linkage_keeps_its_bar_level(lab):
    def link(name, x, z):
        return f'<link name="{name}"><pose>{x} 0 {z} 0 0 0</pose>{INERTIAL}</link>'

    def hinge(parent, child, x, z):
        return (
            f'<joint name="{parent}_{child}" type="revolute"><parent>{parent}</parent><child>{child}</child>'
            f"<pose>{x} 0 {z} 0 0 0</pose><axis><xyz>0 1 0</xyz></axis></joint>"
        )

    links = link("a", 0, -0.5) + link("b", 1, -0.5) + link("bar", 0.5, -1)
    hinges = hinge("world", "a", 0, 0.5) + hinge("world", "b", 0, 0.5)
    hinges += hinge("a", "bar", -0.5, 0) + hinge("b", "bar", 0.5, 0)
    lab.spawn("swing", model(links + hinges, static=False), (-5, 0, 3))
    lab.apply_wrench("swing::bar", (10, 0, 0), duration=0.3)
    lab.run(0.4)
    assert lab.pose("swing::a").pitch < -0.2
    assert lab.pose("swing::b").pitch == approx(lab.pose("swing::a").pitch, abs=0.005)
    assert lab.pose("swing::bar").pitch == approx(0, abs=0.005)


@pytest.mark.parametrize(("kind", "lit_aside"), [("point", True), ("spot", False)])
def test_a_lamp_fades_with_distance_and_a_spot_keeps_to_its_cone(new_lab, tmp_path, kind, lit_aside):
    wall = "<geometry><box><size>0.2 6 6</size></box></geometry>"
    white = "<material><ambient>1 1 1 1</ambient><diffuse>1 1 1 1</diffuse></material>"
    (tmp_path / "lamp.sdf").write_text(f"""<sdf version="1.7"><world name="lamp">
        <scene><ambient>0 0 0 1</ambient></scene>
        <light name="lamp" type="{kind}">
          <pose>1 0 1 0 0 0</pose><direction>1 0 0</direction><diffuse>1 1 1 1</diffuse>
          <specular>0 0 0 1</specular>
          <attenuation><range>20</range><constant>1</constant><linear>0.5</linear></attenuation>
          <spot><inner_angle>0.9</inner_angle><outer_angle>1</outer_angle><falloff>0</falloff></spot>
        </light>
        <model name="wall"><static>1</static><pose>3.1 0 1 0 0 0</pose>
          <link name="link"><visual name="visual">{wall}{white}</visual></link>
        </model></world></sdf>""")
    image = new_lab(str(tmp_path / "lamp.sdf")).image(IMAGE)
    assert image[WALL] == approx([255 / 2] * 3, abs=6)
    aside = 255 * math.sqrt(0.5) / (1 + math.sqrt(2))  # 2 m along the wall
    assert image[60, 133] == approx([aside * lit_aside] * 3, abs=6)
