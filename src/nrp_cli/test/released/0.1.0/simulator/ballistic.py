"""A simulator as a user wrote it for 0.1.0. Models fly, and never turn or touch.

It only adds, multiplies and divides Python floats, which gives the same bits on every CPU.
"""

import numpy as np

from nrp_worlds import layout
from nrp_worlds.physics import Frame, Loaded, Snapshot
from nrp_worlds.simulated import SimulatedWorld


class Body:
    def __init__(self, model):
        self.model = model
        self.position, self.velocity = model.pose.position, model.linear_velocity
        self.joints = {joint.name: [joint.initial_position, 0.0, 0.0] for joint in layout.axes(model)}

    def move(self, step_s, gravity, force):
        if self.model.static:
            return
        mass = self.model.links[0].inertial.mass
        gains = [step_s * (g + f / mass) for g, f in zip(gravity, force, strict=True)]
        motion = list(zip(self.position, self.velocity, gains, strict=True))
        self.position = [x + step_s * (v + gain / 2) for x, v, gain in motion]
        self.velocity = [v + gain for _, v, gain in motion]
        for joint in self.joints.values():
            joint[0] += step_s * joint[1]

    def rows(self):
        for anchor in layout.anchors(self.model):
            pose = self.model.link(anchor.link).pose @ anchor.pose
            position = [a + b for a, b in zip(self.position, pose.position, strict=True)]
            yield [*position, 0, 0, 0, 1, *self.velocity, 0, 0, 0]


class Ballistic:
    def load(self, world):
        self.world = world
        self.reset()
        return Loaded(versions={"ballistic": "1"})

    def step(self, request):
        if request.meanwhile:
            request.meanwhile()
        for motor in request.motors:
            model, joint = motor.joint
            self.bodies[model].joints[joint][1] = motor.target if motor.mode == "velocity" else 0.0
        for count in range(request.physics_steps):
            forces = {push.link[0]: push.force for push in request.pushes if count < push.physics_steps}
            for name, body in self.bodies.items():
                force = forces.get(name, (0, 0, 0))
                body.move(self.world.physics.step_ns / 1e9, self.world.physics.gravity, force)
        return self.observe()._replace(frames=tuple(self.frame(shot) for shot in request.shots))

    def frame(self, shot):
        model, name = shot.sensor
        _, camera = self.bodies[model].model.sensor(name)
        return Frame(np.full((camera.height, camera.width, 3), (10, 20, 30), np.uint8), None)

    def observe(self):
        rows = [row for body in self.bodies.values() for row in body.rows()]
        joints = [joint for body in self.bodies.values() for joint in body.joints.values()]
        return Snapshot(np.array(rows, float), np.array(joints, float).reshape(-1, 3))

    def add(self, model):
        self.bodies[model.name] = Body(model)

    def remove(self, name):
        del self.bodies[name]

    def restore(self, model):
        self.add(model)

    def set_pose(self, name, pose):
        self.bodies[name].position, self.bodies[name].velocity = pose.position, (0, 0, 0)

    def set_velocity(self, name, linear, angular):
        self.bodies[name].velocity = linear

    # Looks are in no trace hash, so it tells of them.
    def set_visual(self, link, visual):
        look = visual.material and (visual.material.texture or visual.material.color)
        print(f"ballistic: {link[0]} shows {getattr(look, 'name', look)}", flush=True)

    def set_light(self, light):
        print(f"ballistic: {light.name} shines {light.color} x {light.intensity}", flush=True)

    def reset(self):
        self.bodies = {model.name: Body(model) for model in self.world.models}

    def close(self):
        pass


def create_world():
    return SimulatedWorld(Ballistic())
