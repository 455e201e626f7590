# Written by the nrp robot designer, which replaces it without asking while this line is here.
controller_manager:
  ros__parameters:
    update_rate: 100
    head_position_controller:
      type: forward_command_controller/ForwardCommandController
    head_trajectory_controller:
      type: joint_trajectory_controller/JointTrajectoryController
    arm_position_controller:
      type: forward_command_controller/ForwardCommandController
    arm_trajectory_controller:
      type: joint_trajectory_controller/JointTrajectoryController
    hand_position_controller:
      type: forward_command_controller/ForwardCommandController
    hand_trajectory_controller:
      type: joint_trajectory_controller/JointTrajectoryController
    reach_position_controller:
      type: forward_command_controller/ForwardCommandController
    reach_trajectory_controller:
      type: joint_trajectory_controller/JointTrajectoryController
head_position_controller:
  ros__parameters:
    joints:
    - head_pan_joint
    - head_tilt_joint
    interface_name: position
head_trajectory_controller:
  ros__parameters:
    joints:
    - head_pan_joint
    - head_tilt_joint
    command_interfaces:
    - position
    state_interfaces:
    - position
    - velocity
arm_position_controller:
  ros__parameters:
    joints:
    - arm_1_joint
    - arm_2_joint
    interface_name: position
arm_trajectory_controller:
  ros__parameters:
    joints:
    - arm_1_joint
    - arm_2_joint
    command_interfaces:
    - position
    state_interfaces:
    - position
    - velocity
hand_position_controller:
  ros__parameters:
    joints:
    - hand_left_joint
    interface_name: position
hand_trajectory_controller:
  ros__parameters:
    joints:
    - hand_left_joint
    command_interfaces:
    - position
    state_interfaces:
    - position
    - velocity
reach_position_controller:
  ros__parameters:
    joints:
    - lift
    - arm_1_joint
    - arm_2_joint
    interface_name: position
reach_trajectory_controller:
  ros__parameters:
    joints:
    - lift
    - arm_1_joint
    - arm_2_joint
    command_interfaces:
    - position
    state_interfaces:
    - position
    - velocity
