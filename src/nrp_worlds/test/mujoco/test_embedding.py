"""What it takes to have MuJoCo inside our own process."""

import gc
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from nrp_core.errors import Fault
from nrp_core.world.port import RobotSpec

HUSKY, CAMERA = [RobotSpec("husky", "husky")], "/husky/camera/image_raw"
LOAD = """
from nrp_core.errors import BadInput
from nrp_core.world.port import RobotSpec, WorldSpec
from nrp_worlds.mujoco import create_world
try:
    create_world().load(WorldSpec(None, (), 1000000, 1, "."))
    print("physics works")
    create_world().load(WorldSpec(None, (RobotSpec("husky", "husky"),), 1000000, 1, "."))
    print("cameras work")
except BadInput as error:
    print(error)
"""


def python(code, **variables):
    environment = {
        k: v for k, v in os.environ.items() if k not in ("MUJOCO_GL", "PYOPENGL_PLATFORM", "DISPLAY")
    }
    done = subprocess.run(
        [sys.executable, "-c", code], env=environment | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_without_mujoco_the_error_names_both_ways_out():
    said = python(f"import sys; sys.modules['mujoco'] = None\n{LOAD}")
    assert "pip install" in said and "--simulator gazebo" in said


@pytest.mark.mujoco
def test_cameras_need_no_display_and_no_setting():
    assert python(LOAD) == "physics works\ncameras work\n"


@pytest.mark.mujoco
def test_without_a_gl_driver_only_a_camera_fails_and_it_names_the_cure():
    said = python(LOAD, MUJOCO_GL="egl", __EGL_VENDOR_LIBRARY_FILENAMES="/nothing.json")
    assert said.startswith("physics works") and "apt-get install libegl1" in said


@pytest.mark.mujoco
def test_two_worlds_render_side_by_side_and_outlive_each_other(load, bench_class):
    first = load("mujoco", "screen_room", HUSKY)
    expected = first.image(CAMERA)
    second = bench_class("mujoco", None, HUSKY)
    assert not np.array_equal(second.image(CAMERA), expected)
    del second
    gc.collect()
    first.reset()
    assert np.array_equal(first.image(CAMERA), expected)


@pytest.mark.mujoco
@pytest.mark.slow
def test_memory_is_flat_over_200_resets(load):
    def trials(count):
        for _ in range(count):
            world.spawn("ball", "ball", (2, 0, 0))
            world.set_color("left_screen", "red")
            world.step(CAMERA, contacts=True)
            world.reset()
        gc.collect()
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    world = load("mujoco", "screen_room", HUSKY)
    before = trials(20)
    assert trials(200) - before < 10 * 2**20


@pytest.mark.mujoco
def test_a_blow_up_leaves_no_log_file_behind(load, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    world = load("mujoco")
    world.spawn("speck", "box", (0, 0, 1), size=0.001, mass=1e-6)
    world.apply_wrench("speck", (1e15, 0, 0), (1e15, 1e15, 0))
    with pytest.raises(Fault, match="speck"):
        world.run(0.1)
    assert not list(tmp_path.iterdir())


@pytest.mark.mujoco
@pytest.mark.parametrize("static", [True, False])
@pytest.mark.parametrize(
    "obj",
    [
        "v 0 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3",
        "v 0 0 0\nv 0 1 0\nv 0 2 0\nf 1 2 3",
        "v 0 0 0\nv 0 1e-6 0\nv 0 0 1e-6\nf 1 2 3",
        "v 0 0 0\nv 0 1 0\nv 0 0 1\nvn 0 0 0\nf 1//1 2//1 3//1\nf 1//1 1//1 1//1",
    ],
    ids=["triangle", "line", "speck", "no normal"],
)
def test_a_mesh_that_mujoco_alone_would_refuse(load, tmp_path, obj, static):
    (tmp_path / "odd.obj").write_text(obj)
    mesh = f"<geometry><mesh><uri>file://{tmp_path}/odd.obj</uri></mesh></geometry>"
    link = f'<link name="l"><visual name="v">{mesh}</visual><collision name="c">{mesh}</collision></link>'
    eye = RobotSpec("eye", str(Path(__file__).parents[1] / "contract" / "files" / "eye.sdf"), fixed=True)
    world = load("mujoco", robots=[eye])
    world.spawn(
        "odd", f'<sdf version="1.7"><model name="m"><static>{static}</static>{link}</model></sdf>', (2, 0, 2)
    )
    world.run(0.1, *world.topics)
    assert world.pose("odd").z == approx(2 if static else 1.95, abs=0.002)


@pytest.mark.mujoco
def test_what_rests_on_a_slope_does_not_creep(load):
    world = load("mujoco")
    world.spawn("ramp", "box", (0, 0, 1, 0, 0.3, 0), size=(2, 2, 0.002), static=True)
    world.spawn("crate", "crate", (0, 0, 1.002, 0, 0.3, 0))
    world.run(1)
    assert np.linalg.norm(world.velocity("crate").linear) < 1e-4


@pytest.mark.mujoco
def test_a_robot_that_starts_with_its_wheels_in_the_floor_is_not_thrown(load):
    world = load("mujoco", robots=[RobotSpec("husky", "husky", (0, 0, -0.15, 0, 0, 0))])
    heights = [outputs.state.rows[0, 2] for outputs in world.run(1.0)]
    assert (max(heights), heights[-1]) == approx((0, 0), abs=0.005)


@pytest.mark.mujoco
def test_what_mujoco_cannot_honour_is_named_with_its_line(load, tmp_path):
    text = (Path(__file__).parents[1] / "contract" / "files" / "puck.sdf").read_text()
    odd = "<mu2>1</mu2><fdir1>1 0 0</fdir1></ode></friction>"
    odd += "<bounce><restitution_coefficient>0.5</restitution_coefficient></bounce>"
    (tmp_path / "puck.sdf").write_text(text.replace("<mu2>0</mu2></ode></friction>", odd))
    bounce, friction = load("mujoco", robots=[RobotSpec("puck", "puck.sdf")]).info.warnings
    assert "puck.sdf:7: 'puck::body' does not bounce" in bounce
    assert "mean of mu and mu2" in friction
