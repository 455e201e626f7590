'hardware: publishes topic /diagnostics': diagnostic_msgs/msg/DiagnosticArray
'hardware: publishes topic /nrp/hardware/husky/camera/camera_info': sensor_msgs/msg/CameraInfo
'hardware: publishes topic /nrp/hardware/husky/camera/image_raw': sensor_msgs/msg/Image
'hardware: publishes topic /nrp/hardware/husky/joint_states': sensor_msgs/msg/JointState
'hardware: publishes topic /nrp/hardware/husky/odom': nav_msgs/msg/Odometry
'hardware: service /nrp/emergency_stop': std_srvs/srv/Trigger
'hardware: service /nrp/release_emergency_stop': std_srvs/srv/Trigger
'hardware: takes geometry_msgs/msg/Twist on topic /nrp/hardware/husky/cmd_vel': true
nrp_interfaces/msg/Contact.first: string
nrp_interfaces/msg/Contact.force: double
nrp_interfaces/msg/Contact.position: geometry_msgs/Point
nrp_interfaces/msg/Contact.second: string
nrp_interfaces/msg/Contacts.contacts: sequence<nrp_interfaces/Contact>
nrp_interfaces/msg/Contacts.header: std_msgs/Header
nrp_interfaces/msg/EntityState.header: std_msgs/Header
nrp_interfaces/msg/EntityState.pose: geometry_msgs/Pose
nrp_interfaces/msg/EntityState.twist: geometry_msgs/Twist
nrp_interfaces/msg/Error.bad_input: boolean
nrp_interfaces/msg/Error.file: string
nrp_interfaces/msg/Error.line: uint32
nrp_interfaces/msg/Error.message: string
nrp_interfaces/msg/Error.trace: string
nrp_interfaces/msg/Metrics.header: std_msgs/Header
nrp_interfaces/msg/Metrics.names: sequence<string>
nrp_interfaces/msg/Metrics.values: sequence<double>
nrp_interfaces/msg/ModelPoses.header: std_msgs/Header
nrp_interfaces/msg/ModelPoses.names: sequence<string>
nrp_interfaces/msg/ModelPoses.poses: sequence<geometry_msgs/Pose>
nrp_interfaces/msg/NeuronValues.header: std_msgs/Header
nrp_interfaces/msg/NeuronValues.monitor: string
nrp_interfaces/msg/NeuronValues.values: sequence<double>
nrp_interfaces/msg/Result.RESULT_FEATURE_UNSUPPORTED: = 0
nrp_interfaces/msg/Result.RESULT_INCORRECT_STATE: = 3
nrp_interfaces/msg/Result.RESULT_NOT_FOUND: = 2
nrp_interfaces/msg/Result.RESULT_OK: = 1
nrp_interfaces/msg/Result.RESULT_OPERATION_FAILED: = 4
nrp_interfaces/msg/Result.error_message: string
nrp_interfaces/msg/Result.result: uint8
nrp_interfaces/msg/SimulationState.STATE_LOADING_WORLD: = 5
nrp_interfaces/msg/SimulationState.STATE_NO_WORLD: = 4
nrp_interfaces/msg/SimulationState.STATE_PAUSED: = 2
nrp_interfaces/msg/SimulationState.STATE_PLAYING: = 1
nrp_interfaces/msg/SimulationState.STATE_QUITTING: = 3
nrp_interfaces/msg/SimulationState.STATE_STOPPED: = 0
nrp_interfaces/msg/SimulationState.state: uint8
nrp_interfaces/msg/Spikes.header: std_msgs/Header
nrp_interfaces/msg/Spikes.indices: sequence<uint32>
nrp_interfaces/msg/Spikes.monitor: string
nrp_interfaces/msg/Spikes.neuron_count: uint32
nrp_interfaces/msg/Spikes.times_s: sequence<double>
nrp_interfaces/msg/Status.brain_time_s: double
nrp_interfaces/msg/Status.error: string
nrp_interfaces/msg/Status.experiment: string
nrp_interfaces/msg/Status.header: std_msgs/Header
nrp_interfaces/msg/Status.pace: double
nrp_interfaces/msg/Status.real_time_factor: double
nrp_interfaces/msg/Status.run_folder: string
nrp_interfaces/msg/Status.sim_time_s: double
nrp_interfaces/msg/Status.state: string
nrp_interfaces/msg/Status.steps: uint64
nrp_interfaces/msg/Status.tf_time_s: double
nrp_interfaces/msg/Status.trace_hash: string
nrp_interfaces/msg/Status.trial: uint32
nrp_interfaces/msg/Status.world_time_s: double
nrp_interfaces/srv/DeleteEntity.Request.entity: string
nrp_interfaces/srv/DeleteEntity.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/EditWorld.Request.edit: string
nrp_interfaces/srv/EditWorld.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/GetEntities.Response.entities: sequence<string>
nrp_interfaces/srv/GetEntities.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/GetEntityState.Request.entity: string
nrp_interfaces/srv/GetEntityState.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/GetEntityState.Response.state: nrp_interfaces/EntityState
nrp_interfaces/srv/GetSimulationState.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/GetSimulationState.Response.state: nrp_interfaces/SimulationState
nrp_interfaces/srv/GetSimulationState.Response.status: nrp_interfaces/Status
nrp_interfaces/srv/GetSource.Request.file: string
nrp_interfaces/srv/GetSource.Response.brain_file: string
nrp_interfaces/srv/GetSource.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/GetSource.Response.source: string
nrp_interfaces/srv/GetSource.Response.state_machine_files: sequence<string>
nrp_interfaces/srv/GetSource.Response.transfer_function_files: sequence<string>
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_ALL: = 255
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_BRAIN: = 16
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_DEFAULT: = 0
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_ENVIRONMENT: = 32
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_ROBOTS: = 8
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_SPAWNED: = 4
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_STATE: = 2
nrp_interfaces/srv/ResetSimulation.Request.SCOPE_TIME: = 1
nrp_interfaces/srv/ResetSimulation.Request.keep_clock: boolean
nrp_interfaces/srv/ResetSimulation.Request.scope: uint8
nrp_interfaces/srv/ResetSimulation.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SaveExperiment.Request.folder: string
nrp_interfaces/srv/SaveExperiment.Response.files: sequence<string>
nrp_interfaces/srv/SaveExperiment.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetEntityState.Request.entity: string
nrp_interfaces/srv/SetEntityState.Request.state: nrp_interfaces/EntityState
nrp_interfaces/srv/SetEntityState.Response.INVALID_POSE: = 101
nrp_interfaces/srv/SetEntityState.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetFunction.Request.ACTION_DISABLE: = 1
nrp_interfaces/srv/SetFunction.Request.ACTION_ENABLE: = 0
nrp_interfaces/srv/SetFunction.Request.ACTION_REMOVE: = 2
nrp_interfaces/srv/SetFunction.Request.action: uint8
nrp_interfaces/srv/SetFunction.Request.name: string
nrp_interfaces/srv/SetFunction.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetPace.Request.real_time_factor: double
nrp_interfaces/srv/SetPace.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetParameter.Request.name: string
nrp_interfaces/srv/SetParameter.Request.value: string
nrp_interfaces/srv/SetParameter.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetPopulations.Request.populations: string
nrp_interfaces/srv/SetPopulations.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetSimulationState.Request.state: nrp_interfaces/SimulationState
nrp_interfaces/srv/SetSimulationState.Response.ALREADY_IN_TARGET_STATE: = 101
nrp_interfaces/srv/SetSimulationState.Response.INCORRECT_TRANSITION: = 103
nrp_interfaces/srv/SetSimulationState.Response.STATE_TRANSITION_ERROR: = 102
nrp_interfaces/srv/SetSimulationState.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SetSource.Request.KIND_BRAIN: = 'brain'
nrp_interfaces/srv/SetSource.Request.KIND_STATE_MACHINE: = 'state_machine'
nrp_interfaces/srv/SetSource.Request.KIND_TRANSFER_FUNCTIONS: = 'transfer_functions'
nrp_interfaces/srv/SetSource.Request.file: string
nrp_interfaces/srv/SetSource.Request.kind: string
nrp_interfaces/srv/SetSource.Request.remove: boolean
nrp_interfaces/srv/SetSource.Request.source: string
nrp_interfaces/srv/SetSource.Response.error: nrp_interfaces/Error
nrp_interfaces/srv/SetSource.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/SpawnEntity.Request.initial_pose: geometry_msgs/PoseStamped
nrp_interfaces/srv/SpawnEntity.Request.name: string
nrp_interfaces/srv/SpawnEntity.Request.resource_string: string
nrp_interfaces/srv/SpawnEntity.Request.uri: string
nrp_interfaces/srv/SpawnEntity.Response.INVALID_POSE: = 109
nrp_interfaces/srv/SpawnEntity.Response.NAME_INVALID: = 102
nrp_interfaces/srv/SpawnEntity.Response.NAME_NOT_UNIQUE: = 101
nrp_interfaces/srv/SpawnEntity.Response.NO_RESOURCE: = 104
nrp_interfaces/srv/SpawnEntity.Response.entity_name: string
nrp_interfaces/srv/SpawnEntity.Response.result: nrp_interfaces/Result
nrp_interfaces/srv/StepSimulation.Request.steps: uint64 = 1
nrp_interfaces/srv/StepSimulation.Response.result: nrp_interfaces/Result
'simulated: node /nrp/brain': true
'simulated: node /nrp/cle': true
'simulated: node /nrp/tf': true
'simulated: node /nrp/world': true
'simulated: publishes topic /clock': rosgraph_msgs/msg/Clock
'simulated: publishes topic /husky/camera/camera_info': sensor_msgs/msg/CameraInfo
'simulated: publishes topic /husky/camera/image_raw': sensor_msgs/msg/Image
'simulated: publishes topic /husky/joint_states': sensor_msgs/msg/JointState
'simulated: publishes topic /husky/odom': nav_msgs/msg/Odometry
'simulated: publishes topic /husky/robot_description': std_msgs/msg/String, latched
'simulated: publishes topic /icub/joint_states': sensor_msgs/msg/JointState
'simulated: publishes topic /icub/left_eye_camera/camera_info': sensor_msgs/msg/CameraInfo
'simulated: publishes topic /icub/left_eye_camera/image_raw': sensor_msgs/msg/Image
'simulated: publishes topic /icub/right_eye_camera/camera_info': sensor_msgs/msg/CameraInfo
'simulated: publishes topic /icub/right_eye_camera/image_raw': sensor_msgs/msg/Image
'simulated: publishes topic /icub/robot_description': std_msgs/msg/String, latched
'simulated: publishes topic /nrp/brain/transition_event': lifecycle_msgs/msg/TransitionEvent
'simulated: publishes topic /nrp/cle/transition_event': lifecycle_msgs/msg/TransitionEvent
'simulated: publishes topic /nrp/errors': nrp_interfaces/msg/Error
'simulated: publishes topic /nrp/metrics': nrp_interfaces/msg/Metrics
'simulated: publishes topic /nrp/model_poses': nrp_interfaces/msg/ModelPoses
'simulated: publishes topic /nrp/outline': std_msgs/msg/String, latched
'simulated: publishes topic /nrp/rates': nrp_interfaces/msg/NeuronValues
'simulated: publishes topic /nrp/scene/poses': nrp_interfaces/msg/ModelPoses, latched
'simulated: publishes topic /nrp/scene/robots': visualization_msgs/msg/MarkerArray, latched
'simulated: publishes topic /nrp/scene/world': visualization_msgs/msg/MarkerArray, latched
'simulated: publishes topic /nrp/spikes': nrp_interfaces/msg/Spikes
'simulated: publishes topic /nrp/status': nrp_interfaces/msg/Status, latched
'simulated: publishes topic /nrp/tf/transition_event': lifecycle_msgs/msg/TransitionEvent
'simulated: publishes topic /nrp/voltages': nrp_interfaces/msg/NeuronValues
'simulated: publishes topic /nrp/world/transition_event': lifecycle_msgs/msg/TransitionEvent
'simulated: publishes topic /parameter_events': rcl_interfaces/msg/ParameterEvent
'simulated: publishes topic /rosout': rcl_interfaces/msg/Log, latched
'simulated: service /nrp/brain/change_state': lifecycle_msgs/srv/ChangeState
'simulated: service /nrp/brain/describe_parameters': rcl_interfaces/srv/DescribeParameters
'simulated: service /nrp/brain/get_available_states': lifecycle_msgs/srv/GetAvailableStates
'simulated: service /nrp/brain/get_available_transitions': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/brain/get_parameter_types': rcl_interfaces/srv/GetParameterTypes
'simulated: service /nrp/brain/get_parameters': rcl_interfaces/srv/GetParameters
'simulated: service /nrp/brain/get_state': lifecycle_msgs/srv/GetState
'simulated: service /nrp/brain/get_transition_graph': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/brain/list_parameters': rcl_interfaces/srv/ListParameters
'simulated: service /nrp/brain/set_parameters': rcl_interfaces/srv/SetParameters
'simulated: service /nrp/brain/set_parameters_atomically': rcl_interfaces/srv/SetParametersAtomically
'simulated: service /nrp/cle/change_state': lifecycle_msgs/srv/ChangeState
'simulated: service /nrp/cle/describe_parameters': rcl_interfaces/srv/DescribeParameters
'simulated: service /nrp/cle/get_available_states': lifecycle_msgs/srv/GetAvailableStates
'simulated: service /nrp/cle/get_available_transitions': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/cle/get_parameter_types': rcl_interfaces/srv/GetParameterTypes
'simulated: service /nrp/cle/get_parameters': rcl_interfaces/srv/GetParameters
'simulated: service /nrp/cle/get_state': lifecycle_msgs/srv/GetState
'simulated: service /nrp/cle/get_transition_graph': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/cle/list_parameters': rcl_interfaces/srv/ListParameters
'simulated: service /nrp/cle/set_parameters': rcl_interfaces/srv/SetParameters
'simulated: service /nrp/cle/set_parameters_atomically': rcl_interfaces/srv/SetParametersAtomically
'simulated: service /nrp/delete_entity': nrp_interfaces/srv/DeleteEntity
'simulated: service /nrp/edit_world': nrp_interfaces/srv/EditWorld
'simulated: service /nrp/export_world': nrp_interfaces/srv/GetSource
'simulated: service /nrp/get_entities': nrp_interfaces/srv/GetEntities
'simulated: service /nrp/get_entity_state': nrp_interfaces/srv/GetEntityState
'simulated: service /nrp/get_simulation_state': nrp_interfaces/srv/GetSimulationState
'simulated: service /nrp/get_source': nrp_interfaces/srv/GetSource
'simulated: service /nrp/import_world': nrp_interfaces/srv/SetSource
'simulated: service /nrp/reset_simulation': nrp_interfaces/srv/ResetSimulation
'simulated: service /nrp/save_experiment': nrp_interfaces/srv/SaveExperiment
'simulated: service /nrp/set_entity_state': nrp_interfaces/srv/SetEntityState
'simulated: service /nrp/set_function': nrp_interfaces/srv/SetFunction
'simulated: service /nrp/set_pace': nrp_interfaces/srv/SetPace
'simulated: service /nrp/set_parameter': nrp_interfaces/srv/SetParameter
'simulated: service /nrp/set_populations': nrp_interfaces/srv/SetPopulations
'simulated: service /nrp/set_simulation_state': nrp_interfaces/srv/SetSimulationState
'simulated: service /nrp/set_source': nrp_interfaces/srv/SetSource
'simulated: service /nrp/spawn_entity': nrp_interfaces/srv/SpawnEntity
'simulated: service /nrp/step_simulation': nrp_interfaces/srv/StepSimulation
'simulated: service /nrp/tf/change_state': lifecycle_msgs/srv/ChangeState
'simulated: service /nrp/tf/describe_parameters': rcl_interfaces/srv/DescribeParameters
'simulated: service /nrp/tf/get_available_states': lifecycle_msgs/srv/GetAvailableStates
'simulated: service /nrp/tf/get_available_transitions': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/tf/get_parameter_types': rcl_interfaces/srv/GetParameterTypes
'simulated: service /nrp/tf/get_parameters': rcl_interfaces/srv/GetParameters
'simulated: service /nrp/tf/get_state': lifecycle_msgs/srv/GetState
'simulated: service /nrp/tf/get_transition_graph': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/tf/list_parameters': rcl_interfaces/srv/ListParameters
'simulated: service /nrp/tf/set_parameters': rcl_interfaces/srv/SetParameters
'simulated: service /nrp/tf/set_parameters_atomically': rcl_interfaces/srv/SetParametersAtomically
'simulated: service /nrp/world/change_state': lifecycle_msgs/srv/ChangeState
'simulated: service /nrp/world/describe_parameters': rcl_interfaces/srv/DescribeParameters
'simulated: service /nrp/world/get_available_states': lifecycle_msgs/srv/GetAvailableStates
'simulated: service /nrp/world/get_available_transitions': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/world/get_parameter_types': rcl_interfaces/srv/GetParameterTypes
'simulated: service /nrp/world/get_parameters': rcl_interfaces/srv/GetParameters
'simulated: service /nrp/world/get_state': lifecycle_msgs/srv/GetState
'simulated: service /nrp/world/get_transition_graph': lifecycle_msgs/srv/GetAvailableTransitions
'simulated: service /nrp/world/list_parameters': rcl_interfaces/srv/ListParameters
'simulated: service /nrp/world/set_parameters': rcl_interfaces/srv/SetParameters
'simulated: service /nrp/world/set_parameters_atomically': rcl_interfaces/srv/SetParametersAtomically
'simulated: takes geometry_msgs/msg/Twist on topic /husky/cmd_vel': true
'simulated: takes std_msgs/msg/Float64 on topic /icub/eye_tilt/pos': true
'simulated: takes std_msgs/msg/Float64 on topic /icub/eye_vergence/pos': true
'simulated: takes std_msgs/msg/Float64 on topic /icub/eye_version/pos': true
'simulated: takes std_msgs/msg/Float64 on topic /icub/left_eye_pan/pos': true
'simulated: takes std_msgs/msg/Float64 on topic /icub/right_eye_pan/pos': true
