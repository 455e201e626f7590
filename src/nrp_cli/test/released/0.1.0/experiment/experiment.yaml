# Saved by nrp after live edits.
format: 1
description: A little of everything.
step: 10 ms
duration: 200 ms
seed: 7
simulator: mujoco
layout: composed
step_timeout: 2 min
world: edited_world.sdf
physics_step: 2 ms
robots:
  husky: {model: husky, pose: [-2, 1, 0, 0, 0, 0.5], fixed: true}
  head: {model: icub, pose: [0, -3, 1], arguments: {camera_rate: 5}}
brain:
  file: brain.py
  resolution: 0.5 ms
  min_delay: 1 ms
  max_delay: 10 ms
  threads: 1
  processes: 1
  populations:
    chosen:
      of: cells
      from: 1
      to: 6
      step: 2
transfer_functions:
  - {node: vision, files: [count.py]}
  - added.py
connections:
  - name: steer
    from: cells[0:1]
    decoder: {type: linear, tau: 50 ms, weights: [[0]], bias: [0.25]}
    to: /steer
    type: std_msgs/msg/Float64
    field: data
    limits: [-1, 1]
state_machines: [protocol.py]
events:
  - {at: 20 ms, every: 40 ms, times: 2, name: shove, set_pose: {name: board, pose: [3, 0, 0.5]}}
  - at: 0.05
    group:
      - spawn: {name: post, model: cylinder, size: [0.1, 0.5], pose: [4, 4, 0], static: true}
      - {for: 20 ms, set_color: {target: post, color: red}}
trials:
  count: 2
  success: {outcome: done, metric: total, at_least: 1}
  reset: all
  last: 2
parameters:
  gain: 3  # for each step
  label: !!str 20
  goal:
    at:
      - 3
      - 4
    strict: false
record: {topics: [/steer, /nrp/metrics], camera_rate: 1, weights: false}
hardware:
  remap: {/husky/cmd_vel: /platform/cmd_vel}
  limits:
    /husky/cmd_vel: {linear.x: [-0.2, 0.5], angular.z: 1.0}
  stale_after: 300 ms
  command_timeout: 200 ms
  wait: 10 s
simulation_only: [protocol.py]
disabled_functions:
  - idle
