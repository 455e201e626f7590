"""The Braitenberg experiment on NEST and a simulator alone, with the engine's renderer."""

from __future__ import annotations

import functools
import runpy
from collections.abc import Iterator
from typing import Any

from setting import body_pose, build_brain, build_world, experiment, import_nest
from wheels import Wheels

from nrp_cli.bench.serving import serve_loop
from nrp_core.world.handle import WorldHandle
from nrp_tf.tf_lib import detect_red
from nrp_worlds.physics import Motor, Request, Shot

TRACK_M, RADIUS_M, TORQUE = 0.5709, 0.17775, 35.0
ARRIVAL = runpy.run_path(str(experiment.folder / "room.py"))["ARRIVAL"]
CAMERA = (Shot(("husky", "camera"), color=True, depth=False),)

world, physics = build_world()
room = WorldHandle(world.state, world.edit)
nest = import_nest()
circuit = build_brain(pynn=True, recorders=False)["circuit"].node_collection

eyes = nest.Create("sinusoidal_poisson_generator", 3)
synapse = {"weight": 0.15, "delay": 0.1}
for eye, parrot, targets in zip(eyes[:2], nest.Create("parrot_neuron", 2), ([0, 2], [1, 3]), strict=True):
    nest.Connect(eye, parrot, syn_spec={"delay": 0.1})
    nest.Connect(parrot, circuit[targets], syn_spec=synapse)
nest.Connect(eyes[2], circuit[4], syn_spec=synapse)
integrators = nest.Create("iaf_psc_alpha", 2, {"C_m": 1000.0, "E_L": 0.0, "V_m": 0.0, "V_th": 1e300})
nest.Connect(circuit[6:8], integrators, "one_to_one", {"weight": 10.0, "delay": 0.1})
nest.Prepare()
kernel = nest.ll_api.nestkernel
think = functools.partial(kernel.llapi_run, 20.0)  # as in the engine, while a frame or Gazebo is awaited

if experiment.simulator == "gazebo":
    ARMS = {
        ("husky", f"{end}_{side}_wheel"): arm
        for end in ("front", "rear")
        for side, arm in (("left", -TRACK_M / 2), ("right", TRACK_M / 2))
    }

    def move(forward: float, turn: float, look: bool) -> tuple[Any, Any]:
        """Gives where the robot is, and the frames. Our plugin is the only way to step Gazebo exactly."""
        motors = (Motor(key, "velocity", (forward + turn * a) / RADIUS_M, TORQUE) for key, a in ARMS.items())
        physics.begin_step(Request(20, tuple(motors), shots=CAMERA if look else ()))
        think()
        now = physics.collect_step()
        return now.rows[0], now.frames

    def result() -> list[float]:
        return list(room.pose("husky"))

else:
    wheels, position = Wheels(physics, TRACK_M, RADIUS_M, TORQUE), physics._data.qpos

    def move(forward: float, turn: float, look: bool) -> tuple[Any, Any]:
        wheels.drive(forward, turn)
        renderer, state = physics._renderer, (physics._compiled, physics._data)
        if look:
            renderer.begin(CAMERA, physics._models, physics._lights, *state)
        think()
        return position, renderer.collect(*state) if look else ()

    def result() -> list[float]:
        return body_pose(physics, "husky", "base_footprint")


def loop() -> Iterator[None]:
    forward = turn = 0.0
    time_ms = 0
    screen, other = "right_screen", "left_screen"
    while True:
        room.set_color(screen, "red")
        room.set_color(other, "blue")
        (west, east), (south, north) = ARRIVAL[screen]["x"], ARRIVAL[screen]["y"]
        arrived = False
        while not arrived:
            time_ms += 20
            place, frames = move(forward, turn, time_ms == 20 or time_ms * 30 % 1000 < 20 * 30)  # 30 Hz
            if frames:
                red = detect_red(frames[0].color)
                rates = [
                    {"rate": 2000.0 * red.left},
                    {"rate": 2000.0 * red.right},
                    {"rate": 75.0 * red.go_on},
                ]
                kernel.llapi_set_nc_status(eyes._datum, rates)
            left, right = kernel.llapi_get_nc_status(integrators._datum, "V_m")
            forward, turn = 20 * min(left, right), 100 * (right - left)
            arrived = west <= place[0] <= east and south <= place[1] <= north
            yield
        screen, other = other, screen


try:
    serve_loop(loop(), result)
finally:
    world.close()
