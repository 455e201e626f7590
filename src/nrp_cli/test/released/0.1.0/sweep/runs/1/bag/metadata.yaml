rosbag2_bagfile_information:
  compression_format: ''
  compression_mode: ''
  duration:
    nanoseconds: 80000000
  files:
  - duration:
      nanoseconds: 80000000
    message_count: 5
    path: bag_0.mcap
    starting_time:
      nanoseconds_since_epoch: 20000000
  message_count: 5
  relative_file_paths:
  - bag_0.mcap
  starting_time:
    nanoseconds_since_epoch: 20000000
  storage_identifier: mcap
  topics_with_message_count:
  - message_count: 5
    topic_metadata:
      name: /nrp/metrics
      offered_qos_profiles: ''
      serialization_format: cdr
      type: nrp_interfaces/msg/Metrics
  version: 5
