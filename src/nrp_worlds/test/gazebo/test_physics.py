"""Ways in which Gazebo, left to itself, gets the physics wrong."""

import math

import numpy as np
import pytest
import trimesh
from pytest import approx

from nrp_core.world.port import RobotSpec
from nrp_robots.transform import Transform

pytestmark = pytest.mark.gazebo

INERTIAL = """<inertial><mass>{0}</mass>
  <inertia><ixx>{1}</ixx><iyy>{1}</iyy><izz>{1}</izz></inertia></inertial>"""
BOUNCY = "<surface><bounce><restitution_coefficient>0.8</restitution_coefficient></bounce></surface>"
BALL = "<sphere><radius>0.1</radius></sphere>"
# A feather of a wrist between a bolted base and a heavy tool, and a free wheel.
ARM = f"""<sdf version="1.7"><model name="arm">
  <link name="base">{INERTIAL.format(0.01, 1e-6)}</link>
  <link name="wrist">{INERTIAL.format(0.05, 1e-4)}</link>
  <link name="tool"><pose>0.3 0 0 0 0 0</pose>{INERTIAL.format(5, 0.02)}</link>
  <link name="wheel">{INERTIAL.format(0.1, 1e-4)}</link>
  <joint name="pan" type="revolute"><parent>base</parent><child>wrist</child><axis><xyz>0 0 1</xyz>
    <limit><lower>0</lower><upper>1</upper><effort>1000</effort><velocity>2</velocity></limit></axis></joint>
  <joint name="tilt" type="revolute"><parent>wrist</parent><child>tool</child><pose>-0.3 0 0 0 0 0</pose>
    <axis><xyz>0 1 0</xyz><limit><effort>1000</effort><velocity>2</velocity></limit></axis></joint>
  <joint name="spin" type="revolute"><parent>base</parent><child>wheel</child></joint>
</model></sdf>"""


def model(geometry, surface="", static=False):
    collision = f"<collision name='shape'><geometry>{geometry}</geometry>{surface}</collision>"
    link = f"<link name='link'>{INERTIAL.format(1, 0.004)}{collision}</link>"
    return f"<sdf version='1.8'><model name='m'><static>{static:d}</static>{link}</model></sdf>"


@pytest.fixture(scope="module")
def loaded(bench_class, tmp_path_factory):
    folder = tmp_path_factory.mktemp("arm")
    (folder / "arm.sdf").write_text(ARM)
    bench = bench_class(
        "gazebo", None, [RobotSpec("arm", "arm.sdf", (-20, 0, 1, 0, 0, 0), fixed=True)], folder
    )
    yield bench
    bench.port.close()


@pytest.fixture
def world(loaded):
    loaded.reset()
    return loaded


def test_a_moving_mesh_lands_on_a_static_one(world, tmp_path):
    for name, edge, z in (("floor", 2.0, 0.1), ("slab", 0.4, 0.4)):
        trimesh.creation.box((edge, edge, 0.2)).export(tmp_path / f"{name}.stl")
        mesh = f"<mesh><uri>{tmp_path}/{name}.stl</uri></mesh>"
        world.spawn(name, model(mesh, static=name == "floor"), (0, 0, z))
    world.run(1.0)
    assert world.pose("slab").z == approx(0.3, abs=0.001)


def test_a_model_with_the_name_of_a_deleted_static_one_does_not_fall_through_the_floor(world):
    world.spawn("thing", "box", (0, 0, 0.5), static=True)
    world.delete("thing")
    world.spawn("thing", "sphere", (0, 0, 0.2), size=0.1)
    world.run(0.5)
    assert world.pose("thing").z == approx(0.1, abs=0.001)


def test_names_that_gazebo_would_refuse_or_confuse(world):
    names = ("Würfel 1", "W?rfel/1", "default", "link_0")
    for x, name in enumerate(names):
        world.spawn(name, "sphere", (x, 0, 0.1), size=0.1)
    world.delete(names[0])
    world.run(0.1)
    for x, name in list(enumerate(names))[1:]:
        assert world.pose(name)[:3] == approx((x, 0, 0.1), abs=0.001)
        assert len(world.contacts(name)) == 1


def test_a_resting_capsule_touches_the_ground_at_every_step(world):
    capsule = "<capsule><radius>0.1</radius><length>0.4</length></capsule>"
    world.spawn("pill", model(capsule), (0, 0, 0.1, math.pi / 2, 0, 0))
    world.run(0.3)
    for _ in range(30):
        assert sum(contact.force for contact in world.step(contacts=True).state.contacts) == approx(
            9.8, rel=0.03
        )


def test_a_slow_body_is_not_put_to_sleep(world):
    world.spawn("ball", model(BALL), (0, 0, 0.1))
    world.set_velocity("ball", (0.005, 0, 0), (0, 0.05, 0))
    world.run(3.0)
    assert world.pose("ball").x == approx(0.015, rel=0.03)


def test_a_ball_rebounds_to_the_square_of_its_restitution(world):
    world.spawn("floor", model("<box><size>2 2 2</size></box>", BOUNCY, static=True), (0, 0, 0))
    world.spawn("ball", model(BALL, BOUNCY), (0, 0, 2.1))
    world.run(0.5)
    heights = [out.state.rows[out.state.names.index("ball"), 2] for out in world.run(0.6)]
    assert max(heights) - 1.1 == approx(0.8**2, abs=0.01)


def test_a_crate_sticks_on_a_plane_that_was_moved_and_tilted(world):
    slope = Transform.of(0, 0, 2, 0, 0.4, 0.8)
    start = (slope @ Transform.of(z=0.05, yaw=0.3)).xyz_rpy
    world.set_pose("ground_plane", slope.xyz_rpy)
    world.spawn("crate", "box", start, size=(0.4, 0.4, 0.1))
    world.run(1.5)
    assert world.pose("crate") == approx(start, abs=5e-4)


def test_a_light_wrist_holds_a_heavy_tool_and_leaves_its_limit_gently(world):
    world.aim("/arm/forward_position_controller/commands", 0.5, -0.3, 0)
    speeds = [np.abs(world.read("/arm/joint_states")["velocity"]).max() for _ in range(80)]
    world.run(0.7)  # ODE's solver lets it ring for a while
    joints = world.read("/arm/joint_states")
    assert max(speeds) < 2.2
    assert joints["position"] == approx([0.5, -0.3, 0], abs=0.002)
    assert joints["effort"][1] == approx(-5 * 9.8 * 0.3 * math.cos(0.3), rel=0.005)
    assert world.pose("arm") == approx((-20, 0, 1, 0, 0, 0), abs=1e-9)


def test_a_link_too_light_for_its_load_is_named_with_its_line(world, load, tmp_path):
    (tmp_path / "arm.sdf").write_text(ARM.replace(INERTIAL.format(0.05, 1e-4), INERTIAL.format(0.01, 1e-5)))
    (warning,) = load("gazebo", None, [RobotSpec("arm", "arm.sdf", fixed=True)]).info.warnings
    assert "arm.sdf:4: Gazebo's joints may give way at 'wrist' of 'arm'" in warning
    assert not world.info.warnings


def test_a_motor_runs_faster_than_100_radians_a_second(world):
    world.aim("/arm/forward_velocity_controller/commands", 0, 0, -150)
    world.run(0.1)
    assert world.read("/arm/joint_states")["velocity"][2] == approx(-150, rel=0.001)


def test_a_reset_is_exact_after_a_model_of_the_world_file_was_replaced(world):
    def run():
        world.spawn("crate", "box", (0, 0, 0.7, 0.3, 0.2, 0.1))
        world.aim("/arm/forward_position_controller/commands", 0.5, -0.3, 1)
        return world.run(0.8)[-1].state.rows.tobytes()

    first = run()
    world.delete("ground_plane")
    world.spawn("ground_plane", "box", (0, 0, -1))
    world.run(0.1)
    world.reset()
    assert run() == first
