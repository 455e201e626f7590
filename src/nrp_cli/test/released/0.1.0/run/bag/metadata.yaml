rosbag2_bagfile_information:
  compression_format: ''
  compression_mode: ''
  duration:
    nanoseconds: 980000000
  files:
  - duration:
      nanoseconds: 980000000
    message_count: 359
    path: bag_0.mcap
    starting_time:
      nanoseconds_since_epoch: 0
  message_count: 359
  relative_file_paths:
  - bag_0.mcap
  starting_time:
    nanoseconds_since_epoch: 0
  storage_identifier: mcap
  topics_with_message_count:
  - message_count: 30
    topic_metadata:
      name: /nrp/scene/transforms
      offered_qos_profiles: ''
      serialization_format: cdr
      type: geometry_msgs/msg/TransformStamped
  - message_count: 6
    topic_metadata:
      name: /nrp/scene/world
      offered_qos_profiles: "- avoid_ros_namespace_conventions: false\n  deadline:\n\
        \    nsec: 854775807\n    sec: 9223372036\n  depth: 1\n  durability: 1\n \
        \ history: 1\n  lifespan:\n    nsec: 854775807\n    sec: 9223372036\n  liveliness:\
        \ 1\n  liveliness_lease_duration:\n    nsec: 854775807\n    sec: 9223372036\n\
        \  reliability: 1\n"
      serialization_format: cdr
      type: visualization_msgs/msg/MarkerArray
  - message_count: 1
    topic_metadata:
      name: /nrp/scene/robots
      offered_qos_profiles: "- avoid_ros_namespace_conventions: false\n  deadline:\n\
        \    nsec: 854775807\n    sec: 9223372036\n  depth: 1\n  durability: 1\n \
        \ history: 1\n  lifespan:\n    nsec: 854775807\n    sec: 9223372036\n  liveliness:\
        \ 1\n  liveliness_lease_duration:\n    nsec: 854775807\n    sec: 9223372036\n\
        \  reliability: 1\n"
      serialization_format: cdr
      type: visualization_msgs/msg/MarkerArray
  - message_count: 1
    topic_metadata:
      name: /cart/robot_description
      offered_qos_profiles: "- avoid_ros_namespace_conventions: false\n  deadline:\n\
        \    nsec: 854775807\n    sec: 9223372036\n  depth: 1\n  durability: 1\n \
        \ history: 1\n  lifespan:\n    nsec: 854775807\n    sec: 9223372036\n  liveliness:\
        \ 1\n  liveliness_lease_duration:\n    nsec: 854775807\n    sec: 9223372036\n\
        \  reliability: 1\n"
      serialization_format: cdr
      type: std_msgs/msg/String
  - message_count: 49
    topic_metadata:
      name: /clock
      offered_qos_profiles: ''
      serialization_format: cdr
      type: rosgraph_msgs/msg/Clock
  - message_count: 49
    topic_metadata:
      name: /nrp/metrics
      offered_qos_profiles: ''
      serialization_format: cdr
      type: nrp_interfaces/msg/Metrics
  - message_count: 49
    topic_metadata:
      name: /nrp/model_poses
      offered_qos_profiles: ''
      serialization_format: cdr
      type: nrp_interfaces/msg/ModelPoses
  - message_count: 49
    topic_metadata:
      name: /cart/joint_states
      offered_qos_profiles: ''
      serialization_format: cdr
      type: sensor_msgs/msg/JointState
  - message_count: 10
    topic_metadata:
      name: /cart/eye/image_raw
      offered_qos_profiles: ''
      serialization_format: cdr
      type: sensor_msgs/msg/Image
  - message_count: 10
    topic_metadata:
      name: /cart/eye/camera_info
      offered_qos_profiles: ''
      serialization_format: cdr
      type: sensor_msgs/msg/CameraInfo
  - message_count: 50
    topic_metadata:
      name: /cart/wheel/cmd_vel
      offered_qos_profiles: ''
      serialization_format: cdr
      type: std_msgs/msg/Float64
  - message_count: 49
    topic_metadata:
      name: /nrp/spikes
      offered_qos_profiles: ''
      serialization_format: cdr
      type: nrp_interfaces/msg/Spikes
  - message_count: 2
    topic_metadata:
      name: /one
      offered_qos_profiles: ''
      serialization_format: cdr
      type: std_msgs/msg/Float64
  - message_count: 4
    topic_metadata:
      name: /two
      offered_qos_profiles: ''
      serialization_format: cdr
      type: std_msgs/msg/Float64
  version: 5
