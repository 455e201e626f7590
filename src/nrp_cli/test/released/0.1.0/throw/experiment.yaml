format: 1
description: A ball is thrown, and each of three spikes turns a wheel at 5 rad/s for one step.
duration: 0.4
simulator: ballistic
world: earth.sdf
robots:
  cart: {model: cart.urdf}
brain: brain.py
transfer_functions: [loop.py]
events:
  - spawn: {name: ball, model: sphere, size: 0.1, pose: [0, 1, 2]}
  - set_velocity: {name: ball, linear: [3, 0, 4]}
