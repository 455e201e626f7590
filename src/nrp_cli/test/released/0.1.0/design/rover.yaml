format: 1
robot: rover
segments:
  body:
    shapes: {box: [0.5, 0.3, 0.1], color: yellow}
    density: 400
    friction: 0.7
  left_wheel: {part: wheel, parent: body, pose: [0.1, 0.18, -0.05], radius: 0.12}
  right_wheel: {part: wheel, parent: body, pose: [0.1, -0.18, -0.05], radius: 0.12}
  tail: {part: caster, parent: body, pose: [-0.2, 0, -0.1], radius: 0.07}
  head: {part: pan_tilt_head, parent: body, pose: [0.15, 0, 0.05], size: 0.12}
  mast:
    parent: body
    pose: [-0.1, 0, 0.1, 0, 0, 90 deg]
    shapes: [{cylinder: [0.02, 0.1]}, {sphere: 0.03, pose: [0, 0, 0.05], collide: false}]
    mass: 0.5
    center: [0, 0, 0.01]
    inertia: [0.002, 0.003, 0.004]
    joint:
      type: prismatic
      name: lift
      axis: z
      limits: [0, 0.2]
      start: 0.05
      effort: 40
      velocity: 0.5
      damping: 2
      controller: {type: position, p: 50, i: 1, d: 2, i_limit: 5}
  arm:
    parent: mast
    pose: [0, 0, 0.2]
    joint: {limits: [-pi/2, pi/2]}
    dh:
      - {a: 0.2, mass: 0.3}
      - {a: 0.1, d: 0.05, mass: 0.2}
  hand: {part: gripper, parent: arm_tool}
sensors:
  camera: {type: camera, parent: head_tip, width: 64, height: 48, fov: 60 deg, rate: 15}
  lidar: {type: lidar, parent: body, pose: [0.22, 0, 0.07], samples: 90, range: [0.2, 8]}
  imu: {type: imu, parent: body}
  bumper: {type: contact, parent: body}
chains:
  reach: [lift, arm]
drive: {left: left_wheel, right: right_wheel, torque: 10}
