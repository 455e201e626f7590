"""What is decided before any simulator starts."""

import pytest

from nrp_core.errors import BadInput, Location
from nrp_core.world.port import RobotSpec, WorldSpec
from nrp_worlds.loading import read_scene

HERE = Location("experiment.yaml", 3)


def scene(step_ns=20_000_000, world=None, robots=(), **more):
    return read_scene(WorldSpec(world, robots, step_ns, 1, ".", where=HERE, step_where=HERE, **more))


@pytest.mark.parametrize(
    ("step_ns", "physics_ns"), [(20_000_000, 1_000_000), (100_000, 100_000), (2_500_000, 625_000)]
)
def test_the_physics_step_is_the_longest_that_divides_the_step(step_ns, physics_ns):
    assert scene(step_ns).physics.step_ns == physics_ns


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"physics_step_ns": 3_000_000}, r"step 20 ms is not a whole number .* Use 18 ms or 21 ms"),
        ({"step_ns": 16_666_669}, r"cannot be cut .* Use 16 ms or 17 ms"),
        ({"world": "screenroom"}, "Did you mean 'screen_room'"),
        ({"robots": (RobotSpec("ground_plane", "husky", where=HERE),)}, "already has a 'ground_plane'"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_cure(arguments, message):
    with pytest.raises(BadInput, match=f"^experiment.yaml:3: .*{message}"):
        scene(**arguments)
