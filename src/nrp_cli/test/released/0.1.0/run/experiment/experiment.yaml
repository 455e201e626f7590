format: 1
description: Spikes turn a wheel.
world: space.sdf
physics_step: 10 ms
robots:
  cart: {model: cart.urdf}
brain:
  file: brain.py
  populations:
    chosen: {of: cells, indices: [0]}
transfer_functions: [loop.py, observe.py]
parameters: {gain: 1}
record: {camera_rate: 10}
figures: figures.py
