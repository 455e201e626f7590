rosbag2_bagfile_information:
  compression_format: ''
  compression_mode: ''
  duration:
    nanoseconds: 0
  files:
  - duration:
      nanoseconds: 0
    message_count: 0
    path: bag_0.mcap
    starting_time:
      nanoseconds_since_epoch: 0
  message_count: 0
  relative_file_paths:
  - bag_0.mcap
  starting_time:
    nanoseconds_since_epoch: 0
  storage_identifier: mcap
  topics_with_message_count: []
  version: 5
