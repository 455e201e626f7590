nrp_cle.Simulation: class
nrp_cle.Simulation.__enter__: operator
nrp_cle.Simulation.__exit__: operator
nrp_cle.Simulation.close: ()
nrp_cle.Simulation.disable_function: (name)
nrp_cle.Simulation.enable_function: (name)
nrp_cle.Simulation.export_world: ()
nrp_cle.Simulation.load: (experiment, *, seed=None, duration=None, simulator=None, layout=None, parameters=None, out=None, pace=0.0, interactive=False, network=False, allow_remote_code=False)
nrp_cle.Simulation.metrics: attribute
nrp_cle.Simulation.pace: attribute
nrp_cle.Simulation.pace can be set: true
nrp_cle.Simulation.parameters: attribute
nrp_cle.Simulation.pause: ()
nrp_cle.Simulation.remove_function: (name)
nrp_cle.Simulation.remove_source: (file)
nrp_cle.Simulation.reset: (*scopes, keep_clock=False)
nrp_cle.Simulation.ros_domain: attribute
nrp_cle.Simulation.run: (seconds=None)
nrp_cle.Simulation.save: (folder=None)
nrp_cle.Simulation.save_weights: (path)
nrp_cle.Simulation.set_parameter: (name, value)
nrp_cle.Simulation.set_populations: (populations)
nrp_cle.Simulation.set_source: (file, text, *, kind='')
nrp_cle.Simulation.source: (file)
nrp_cle.Simulation.start: ()
nrp_cle.Simulation.state: attribute
nrp_cle.Simulation.status: attribute
nrp_cle.Simulation.step: (steps=1)
nrp_cle.Simulation.stop: ()
nrp_cle.Simulation.time: attribute
nrp_cle.Simulation.trace_hash: attribute
nrp_cle.Simulation.trials: attribute
nrp_cle.Simulation.world: attribute
nrp_cle.Status: class
nrp_cle.Status(): (state, steps, sim_time_s, trial, real_time_factor, pace, time_s, trace_hash, error)
nrp_cle.Status.error: attribute
nrp_cle.Status.pace: attribute
nrp_cle.Status.real_time_factor: attribute
nrp_cle.Status.sim_time_s: attribute
nrp_cle.Status.state: attribute
nrp_cle.Status.steps: attribute
nrp_cle.Status.time_s: attribute
nrp_cle.Status.trace_hash: attribute
nrp_cle.Status.trial: attribute
nrp_cle.launch.experiment_launch: (experiment=None)
nrp_cle.nrp3_states.ClientLogState: class
nrp_cle.nrp3_states.ClientLogState is a: [State]
nrp_cle.nrp3_states.ClientLogState(): (message)
nrp_cle.nrp3_states.ClientLogState.execute: (userdata)
nrp_cle.nrp3_states.ClockDelayState: class
nrp_cle.nrp3_states.ClockDelayState is a: [State]
nrp_cle.nrp3_states.ClockDelayState(): (waittime)
nrp_cle.nrp3_states.ClockDelayState.execute: (userdata)
nrp_cle.nrp3_states.ClockMonitorState: class
nrp_cle.nrp3_states.ClockMonitorState is a: [State]
nrp_cle.nrp3_states.ClockMonitorState(): (callback)
nrp_cle.nrp3_states.ClockMonitorState.execute: (userdata)
nrp_cle.nrp3_states.DestroyModel: class
nrp_cle.nrp3_states.DestroyModel is a: [State]
nrp_cle.nrp3_states.DestroyModel(): (model_name)
nrp_cle.nrp3_states.DestroyModel.execute: (userdata)
nrp_cle.nrp3_states.LightServiceState: class
nrp_cle.nrp3_states.LightServiceState is a: [State]
nrp_cle.nrp3_states.LightServiceState(): (light_name, diffuse, *attenuation)
nrp_cle.nrp3_states.LightServiceState.execute: (userdata)
nrp_cle.nrp3_states.LinkPoseMonitorState: class
nrp_cle.nrp3_states.LinkPoseMonitorState is a: [State]
nrp_cle.nrp3_states.LinkPoseMonitorState(): (position_cb, link_name)
nrp_cle.nrp3_states.LinkPoseMonitorState.execute: (userdata)
nrp_cle.nrp3_states.MonitorLeakyIntegratorAlphaState: class
nrp_cle.nrp3_states.MonitorLeakyIntegratorAlphaState is a: [State]
nrp_cle.nrp3_states.MonitorLeakyIntegratorAlphaState(): (monitor_name, callback)
nrp_cle.nrp3_states.MonitorLeakyIntegratorAlphaState.execute: (userdata)
nrp_cle.nrp3_states.MonitorLeakyIntegratorExpState: class
nrp_cle.nrp3_states.MonitorLeakyIntegratorExpState is a: [State]
nrp_cle.nrp3_states.MonitorLeakyIntegratorExpState(): (monitor_name, callback)
nrp_cle.nrp3_states.MonitorLeakyIntegratorExpState.execute: (userdata)
nrp_cle.nrp3_states.MonitorSpikeRateState: class
nrp_cle.nrp3_states.MonitorSpikeRateState is a: [State]
nrp_cle.nrp3_states.MonitorSpikeRateState(): (monitor_name, callback)
nrp_cle.nrp3_states.MonitorSpikeRateState.execute: (userdata)
nrp_cle.nrp3_states.MonitorSpikeRecorderState: class
nrp_cle.nrp3_states.MonitorSpikeRecorderState is a: [State]
nrp_cle.nrp3_states.MonitorSpikeRecorderState(): (monitor_name, callback)
nrp_cle.nrp3_states.MonitorSpikeRecorderState.execute: (userdata)
nrp_cle.nrp3_states.MonitorState: class
nrp_cle.nrp3_states.MonitorState is a: [State]
nrp_cle.nrp3_states.MonitorState(): (topic, msg_type, cond_cb, max_checks=-1, **keys)
nrp_cle.nrp3_states.MonitorState.execute: (userdata)
nrp_cle.nrp3_states.RobotPoseMonitorState: class
nrp_cle.nrp3_states.RobotPoseMonitorState is a: [State]
nrp_cle.nrp3_states.RobotPoseMonitorState(): (robot_id='robot', position_cb=None)
nrp_cle.nrp3_states.RobotPoseMonitorState.execute: (userdata)
nrp_cle.nrp3_states.RobotTwistMonitorState: class
nrp_cle.nrp3_states.RobotTwistMonitorState is a: [State]
nrp_cle.nrp3_states.RobotTwistMonitorState(): (robot_id='robot', twist_cb=None)
nrp_cle.nrp3_states.RobotTwistMonitorState.execute: (userdata)
nrp_cle.nrp3_states.ServiceState: class
nrp_cle.nrp3_states.ServiceState is a: [State]
nrp_cle.nrp3_states.ServiceState(): (service_name, service_spec, request=None)
nrp_cle.nrp3_states.ServiceState.execute: (userdata)
nrp_cle.nrp3_states.SetMaterialColorServiceState: class
nrp_cle.nrp3_states.SetMaterialColorServiceState is a: [State]
nrp_cle.nrp3_states.SetMaterialColorServiceState(): (model_name, link_name, visual_name, material)
nrp_cle.nrp3_states.SetMaterialColorServiceState.execute: (userdata)
nrp_cle.nrp3_states.SetModelPose: class
nrp_cle.nrp3_states.SetModelPose is a: [State]
nrp_cle.nrp3_states.SetModelPose(): (model_name, position=None, rotation=None, scale=None)
nrp_cle.nrp3_states.SetModelPose.execute: (userdata)
nrp_cle.nrp3_states.SpawnBox: class
nrp_cle.nrp3_states.SpawnBox is a: [State]
nrp_cle.nrp3_states.SpawnBox(): (model_name, size=(1, 1, 1), *rest, **named)
nrp_cle.nrp3_states.SpawnBox.execute: (userdata)
nrp_cle.nrp3_states.SpawnCylinder: class
nrp_cle.nrp3_states.SpawnCylinder is a: [State]
nrp_cle.nrp3_states.SpawnCylinder(): (model_name, length=1, radius=1, *rest, **named)
nrp_cle.nrp3_states.SpawnCylinder.execute: (userdata)
nrp_cle.nrp3_states.SpawnSphere: class
nrp_cle.nrp3_states.SpawnSphere is a: [State]
nrp_cle.nrp3_states.SpawnSphere(): (model_name, radius=1, *rest, **named)
nrp_cle.nrp3_states.SpawnSphere.execute: (userdata)
nrp_cle.nrp3_states.WaitToClockState: class
nrp_cle.nrp3_states.WaitToClockState is a: [State]
nrp_cle.nrp3_states.WaitToClockState(): (time)
nrp_cle.nrp3_states.WaitToClockState.execute: (userdata)
nrp_cle.states.ApplyWrench: class
nrp_cle.states.ApplyWrench is a: [State]
nrp_cle.states.ApplyWrench(): (target, force=(0.0, 0.0, 0.0), torque=(0.0, 0.0, 0.0), duration=None)
nrp_cle.states.ApplyWrench.execute: (userdata)
nrp_cle.states.Delay: class
nrp_cle.states.Delay is a: [State]
nrp_cle.states.Delay(): (seconds)
nrp_cle.states.Delay.execute: (userdata)
nrp_cle.states.Delete: class
nrp_cle.states.Delete is a: [State]
nrp_cle.states.Delete(): (name)
nrp_cle.states.Delete.execute: (userdata)
nrp_cle.states.EndTrial: class
nrp_cle.states.EndTrial is a: [State]
nrp_cle.states.EndTrial(): (outcome)
nrp_cle.states.EndTrial.execute: (userdata)
nrp_cle.states.Publish: class
nrp_cle.states.Publish is a: [State]
nrp_cle.states.Publish(): (topic, message)
nrp_cle.states.Publish.execute: (userdata)
nrp_cle.states.Reset: class
nrp_cle.states.Reset is a: [State]
nrp_cle.states.Reset(): (*scopes)
nrp_cle.states.Reset.execute: (userdata)
nrp_cle.states.SetColor: class
nrp_cle.states.SetColor is a: [State]
nrp_cle.states.SetColor(): (target, color)
nrp_cle.states.SetColor.execute: (userdata)
nrp_cle.states.SetImage: class
nrp_cle.states.SetImage is a: [State]
nrp_cle.states.SetImage(): (target, image)
nrp_cle.states.SetImage.execute: (userdata)
nrp_cle.states.SetLight: class
nrp_cle.states.SetLight is a: [State]
nrp_cle.states.SetLight(): (name, *, color=None, intensity=None, pose=None)
nrp_cle.states.SetLight.execute: (userdata)
nrp_cle.states.SetPose: class
nrp_cle.states.SetPose is a: [State]
nrp_cle.states.SetPose(): (name, pose)
nrp_cle.states.SetPose.execute: (userdata)
nrp_cle.states.SetVelocity: class
nrp_cle.states.SetVelocity is a: [State]
nrp_cle.states.SetVelocity(): (name, linear=(0.0, 0.0, 0.0), angular=(0.0, 0.0, 0.0))
nrp_cle.states.SetVelocity.execute: (userdata)
nrp_cle.states.Spawn: class
nrp_cle.states.Spawn is a: [State]
nrp_cle.states.Spawn(): (name, model, pose=(0.0, 0.0, 0.0), *, size=None, mass=None, color=None, static=None)
nrp_cle.states.Spawn.execute: (userdata)
nrp_cle.states.Stimulate: class
nrp_cle.states.Stimulate is a: [State]
nrp_cle.states.Stimulate(): (neurons, *, duration=None, **parameters)
nrp_cle.states.Stimulate.execute: (userdata)
nrp_cle.states.WaitFor: class
nrp_cle.states.WaitFor is a: [State]
nrp_cle.states.WaitFor(): (condition, *, timeout=None)
nrp_cle.states.WaitFor.execute: (userdata)
nrp_cle.states.WaitForContact: class
nrp_cle.states.WaitForContact is a: [State]
nrp_cle.states.WaitForContact(): (name, other=None, *, timeout=None)
nrp_cle.states.WaitForContact.execute: (userdata)
nrp_cle.states.WaitForRate: class
nrp_cle.states.WaitForRate is a: [State]
nrp_cle.states.WaitForRate(): (neurons, *, above=-inf, below=inf, window=0.1, timeout=None)
nrp_cle.states.WaitForRate.execute: (userdata)
nrp_cle.states.WaitForRegion: class
nrp_cle.states.WaitForRegion is a: [State]
nrp_cle.states.WaitForRegion(): (name, *, x=(-inf, inf), y=(-inf, inf), z=(-inf, inf), timeout=None)
nrp_cle.states.WaitForRegion.execute: (userdata)
nrp_cle.states.WaitForTopic: class
nrp_cle.states.WaitForTopic is a: [State]
nrp_cle.states.WaitForTopic(): (topic, message_type, condition=..., *, timeout=None)
nrp_cle.states.WaitForTopic.execute: (userdata)
nrp_cle.states.WaitUntil: class
nrp_cle.states.WaitUntil is a: [State]
nrp_cle.states.WaitUntil(): (time)
nrp_cle.states.WaitUntil.execute: (userdata)
nrp_cle.states.now: ()
nrp_cle.states.wait: (seconds)
nrp_cle.states.wait_until: (condition, timeout=None)
nrp_cle.states.world: object
nrp_cle.states.world.apply_wrench: (target, force=(0, 0, 0), torque=(0, 0, 0), duration=None)
nrp_cle.states.world.contacts: (name=None, other=None)
nrp_cle.states.world.delete: (name)
nrp_cle.states.world.models: attribute
nrp_cle.states.world.pose: (name)
nrp_cle.states.world.set_color: (target, color)
nrp_cle.states.world.set_image: (target, image)
nrp_cle.states.world.set_light: (name, *, color=None, intensity=None, pose=None)
nrp_cle.states.world.set_pose: (name, pose)
nrp_cle.states.world.set_velocity: (name, linear=(0, 0, 0), angular=(0, 0, 0))
nrp_cle.states.world.spawn: (name, model, pose=(0, 0, 0), *, size=None, mass=None, color=None, static=None)
nrp_cle.states.world.velocity: (name)
nrp_cli.export.read_spikes: (run)
nrp_cli.sweep.Sweep: class
nrp_cli.sweep.Sweep(): (experiment, *, out=None, duration=None, simulator=None, record=False, workers=None, scheduler=None, on_trial=None)
nrp_cli.sweep.Sweep.__enter__: operator
nrp_cli.sweep.Sweep.__exit__: operator
nrp_cli.sweep.Sweep.add: (candidates=..., seeds=None)
nrp_cli.sweep.Sweep.close: ()
nrp_cli.sweep.Sweep.grid: (values, seeds=None)
nrp_cli.sweep.Sweep.resume: (*, retry=False)
nrp_cli.sweep.Sweep.run: (candidates=..., seeds=None)
nrp_cli.sweep.Sweep.trials: attribute
nrp_cli.sweep.Trial: class
nrp_cli.sweep.Trial(): (number, seed, parameters, state='waiting', error=None, metrics=..., trace_hash=None, sim_time_s=None, wall_time_s=None, host=None)
nrp_cli.sweep.Trial.error: attribute
nrp_cli.sweep.Trial.failed: attribute
nrp_cli.sweep.Trial.host: attribute
nrp_cli.sweep.Trial.metrics: attribute
nrp_cli.sweep.Trial.number: attribute
nrp_cli.sweep.Trial.parameters: attribute
nrp_cli.sweep.Trial.seed: attribute
nrp_cli.sweep.Trial.sim_time_s: attribute
nrp_cli.sweep.Trial.state: attribute
nrp_cli.sweep.Trial.trace_hash: attribute
nrp_cli.sweep.Trial.wall_time_s: attribute
nrp_core.BadInput: class
nrp_core.BadInput is a: [nrp_core.NrpError, Exception, BaseException]
nrp_core.BadInput(): (message, where=None, trace='')
nrp_core.BadInput.message: attribute
nrp_core.BadInput.trace: attribute
nrp_core.BadInput.where: attribute
nrp_core.Fault: class
nrp_core.Fault is a: [nrp_core.NrpError, Exception, BaseException]
nrp_core.Fault(): (message, where=None, trace='')
nrp_core.Fault.message: attribute
nrp_core.Fault.trace: attribute
nrp_core.Fault.where: attribute
nrp_core.NrpError: class
nrp_core.NrpError is a: [Exception, BaseException]
nrp_core.NrpError(): (message, where=None, trace='')
nrp_core.NrpError.message: attribute
nrp_core.NrpError.trace: attribute
nrp_core.NrpError.where: attribute
nrp_robots.describe: (source, *, folder=None, arguments=None, search=())
nrp_robots.designer.Robot: class
nrp_robots.designer.Robot(): (name)
nrp_robots.designer.Robot.chain: (name, *members, base=None, tip=None)
nrp_robots.designer.Robot.drive: (**options)
nrp_robots.designer.Robot.model: attribute
nrp_robots.designer.Robot.open: (source, arguments=None)
nrp_robots.designer.Robot.remove: (name)
nrp_robots.designer.Robot.save: (path, *, overwrite=False)
nrp_robots.designer.Robot.segment: (name, **options)
nrp_robots.designer.Robot.sensor: (name, **options)
nrp_robots.designer.Robot.skin: (vertices, triangles, weights, *, threshold=0.0, faces=None, margin=0.0)
nrp_robots.drives.Actuator: class
nrp_robots.drives.Actuator is a: [nrp_robots.shapes.Declared]
nrp_robots.drives.Actuator(): (joint, interface, minimum=-inf, maximum=inf, pid=None, *, where=None)
nrp_robots.drives.Actuator.interface: attribute
nrp_robots.drives.Actuator.joint: attribute
nrp_robots.drives.Actuator.maximum: attribute
nrp_robots.drives.Actuator.minimum: attribute
nrp_robots.drives.Actuator.pid: attribute
nrp_robots.drives.Actuator.where: attribute
nrp_robots.drives.Commanded: class
nrp_robots.drives.Commanded is a: [nrp_robots.shapes.Declared]
nrp_robots.drives.Commanded(): (*, where=None, topic, type, timeout=None)
nrp_robots.drives.Commanded.timeout: attribute
nrp_robots.drives.Commanded.topic: attribute
nrp_robots.drives.Commanded.type: attribute
nrp_robots.drives.Commanded.where: attribute
nrp_robots.drives.DiffDrive: class
nrp_robots.drives.DiffDrive is a: [nrp_robots.drives.Commanded, nrp_robots.shapes.Declared]
nrp_robots.drives.DiffDrive(): (*, where=None, topic, type, timeout=None, wheels, max_torque=inf, max_wheel_acceleration=inf, linear_range=(-inf, inf), angular_range=(-inf, inf), max_linear_acceleration=inf, max_angular_acceleration=inf)
nrp_robots.drives.DiffDrive.angular_range: attribute
nrp_robots.drives.DiffDrive.linear_range: attribute
nrp_robots.drives.DiffDrive.max_angular_acceleration: attribute
nrp_robots.drives.DiffDrive.max_linear_acceleration: attribute
nrp_robots.drives.DiffDrive.max_torque: attribute
nrp_robots.drives.DiffDrive.max_wheel_acceleration: attribute
nrp_robots.drives.DiffDrive.timeout: attribute
nrp_robots.drives.DiffDrive.topic: attribute
nrp_robots.drives.DiffDrive.type: attribute
nrp_robots.drives.DiffDrive.wheels: attribute
nrp_robots.drives.DiffDrive.where: attribute
nrp_robots.drives.Drive: type
nrp_robots.drives.Interface: type
nrp_robots.drives.JointCommand: class
nrp_robots.drives.JointCommand is a: [nrp_robots.drives.Commanded, nrp_robots.shapes.Declared]
nrp_robots.drives.JointCommand(): (*, where=None, topic, type, timeout=None, actuators, active=True)
nrp_robots.drives.JointCommand.active: attribute
nrp_robots.drives.JointCommand.actuators: attribute
nrp_robots.drives.JointCommand.timeout: attribute
nrp_robots.drives.JointCommand.topic: attribute
nrp_robots.drives.JointCommand.type: attribute
nrp_robots.drives.JointCommand.where: attribute
nrp_robots.drives.Pid: class
nrp_robots.drives.Pid is a: [nrp_robots.shapes.Declared]
nrp_robots.drives.Pid(): (p=0.0, i=0.0, d=0.0, i_limit=inf, *, where=None)
nrp_robots.drives.Pid.d: attribute
nrp_robots.drives.Pid.i: attribute
nrp_robots.drives.Pid.i_limit: attribute
nrp_robots.drives.Pid.p: attribute
nrp_robots.drives.Pid.where: attribute
nrp_robots.drives.PlanarMove: class
nrp_robots.drives.PlanarMove is a: [nrp_robots.drives.Commanded, nrp_robots.shapes.Declared]
nrp_robots.drives.PlanarMove(): (*, where=None, topic, type, timeout=None)
nrp_robots.drives.PlanarMove.timeout: attribute
nrp_robots.drives.PlanarMove.topic: attribute
nrp_robots.drives.PlanarMove.type: attribute
nrp_robots.drives.PlanarMove.where: attribute
nrp_robots.drives.WheelPair: class
nrp_robots.drives.WheelPair(): (left, right, separation, radius)
nrp_robots.drives.WheelPair.left: attribute
nrp_robots.drives.WheelPair.radius: attribute
nrp_robots.drives.WheelPair.right: attribute
nrp_robots.drives.WheelPair.separation: attribute
nrp_robots.find_file: (uri, *, folder=None, search=(), where=None)
nrp_robots.library_names: (search=())
nrp_robots.load_mesh: (mesh)
nrp_robots.load_mesh()[0].faces: attribute
nrp_robots.load_mesh()[0].groups: attribute
nrp_robots.load_mesh()[0].material: attribute
nrp_robots.load_mesh()[0].name: attribute
nrp_robots.load_mesh()[0].normals: attribute
nrp_robots.load_mesh()[0].uv: attribute
nrp_robots.load_mesh()[0].vertices: attribute
nrp_robots.model.Frame: class
nrp_robots.model.Frame is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Frame(): (name, link, pose, *, where=None)
nrp_robots.model.Frame.link: attribute
nrp_robots.model.Frame.name: attribute
nrp_robots.model.Frame.pose: attribute
nrp_robots.model.Frame.where: attribute
nrp_robots.model.Inertial: class
nrp_robots.model.Inertial is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Inertial(): (mass, center, inertia, *, where=None)
nrp_robots.model.Inertial.center: attribute
nrp_robots.model.Inertial.inertia: attribute
nrp_robots.model.Inertial.mass: attribute
nrp_robots.model.Inertial.where: attribute
nrp_robots.model.Joint: class
nrp_robots.model.Joint is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Joint(): (name, kind, parent, child, pose=..., axis=(0.0, 0.0, 1.0), lower=-inf, upper=inf, max_effort=inf, max_velocity=inf, damping=0.0, friction=0.0, stiffness=0.0, spring_reference=0.0, initial_position=0.0, mimic=None, closes_loop=False, *, where=None)
nrp_robots.model.Joint.axis: attribute
nrp_robots.model.Joint.child: attribute
nrp_robots.model.Joint.closes_loop: attribute
nrp_robots.model.Joint.damping: attribute
nrp_robots.model.Joint.friction: attribute
nrp_robots.model.Joint.initial_position: attribute
nrp_robots.model.Joint.kind: attribute
nrp_robots.model.Joint.lower: attribute
nrp_robots.model.Joint.max_effort: attribute
nrp_robots.model.Joint.max_velocity: attribute
nrp_robots.model.Joint.mimic: attribute
nrp_robots.model.Joint.name: attribute
nrp_robots.model.Joint.parent: attribute
nrp_robots.model.Joint.pose: attribute
nrp_robots.model.Joint.spring_reference: attribute
nrp_robots.model.Joint.stiffness: attribute
nrp_robots.model.Joint.upper: attribute
nrp_robots.model.Joint.where: attribute
nrp_robots.model.JointKind: type
nrp_robots.model.Light: class
nrp_robots.model.Light is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Light(): (name, kind='point', pose=..., direction=(0.0, 0.0, -1.0), color=(1.0, 1.0, 1.0, 1.0), specular=(0.1, 0.1, 0.1, 1.0), intensity=1.0, range=10.0, attenuation=(1.0, 0.0, 0.0), inner_angle=0.0, outer_angle=0.0, falloff=0.0, cast_shadows=False, *, where=None)
nrp_robots.model.Light.attenuation: attribute
nrp_robots.model.Light.cast_shadows: attribute
nrp_robots.model.Light.color: attribute
nrp_robots.model.Light.direction: attribute
nrp_robots.model.Light.falloff: attribute
nrp_robots.model.Light.inner_angle: attribute
nrp_robots.model.Light.intensity: attribute
nrp_robots.model.Light.kind: attribute
nrp_robots.model.Light.name: attribute
nrp_robots.model.Light.outer_angle: attribute
nrp_robots.model.Light.pose: attribute
nrp_robots.model.Light.range: attribute
nrp_robots.model.Light.specular: attribute
nrp_robots.model.Light.where: attribute
nrp_robots.model.Link: class
nrp_robots.model.Link is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Link(): (name, pose=..., inertial=None, visuals=(), collisions=(), sensors=(), gravity=True, self_collide=False, *, where=None)
nrp_robots.model.Link.collisions: attribute
nrp_robots.model.Link.gravity: attribute
nrp_robots.model.Link.inertial: attribute
nrp_robots.model.Link.name: attribute
nrp_robots.model.Link.pose: attribute
nrp_robots.model.Link.self_collide: attribute
nrp_robots.model.Link.sensors: attribute
nrp_robots.model.Link.visuals: attribute
nrp_robots.model.Link.where: attribute
nrp_robots.model.Mimic: class
nrp_robots.model.Mimic is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Mimic(): (joint, multiplier=1.0, offset=0.0, *, where=None)
nrp_robots.model.Mimic.joint: attribute
nrp_robots.model.Mimic.multiplier: attribute
nrp_robots.model.Mimic.offset: attribute
nrp_robots.model.Mimic.where: attribute
nrp_robots.model.Model: class
nrp_robots.model.Model is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Model(): (name, links=(), joints=(), pose=..., static=False, drives=(), publishers=(), frames=(), linear_velocity=(0.0, 0.0, 0.0), angular_velocity=(0.0, 0.0, 0.0), warnings=(), ignored=(), *, where=None)
nrp_robots.model.Model.angular_velocity: attribute
nrp_robots.model.Model.drives: attribute
nrp_robots.model.Model.frames: attribute
nrp_robots.model.Model.ignored: attribute
nrp_robots.model.Model.joint: (name)
nrp_robots.model.Model.joints: attribute
nrp_robots.model.Model.linear_velocity: attribute
nrp_robots.model.Model.link: (name)
nrp_robots.model.Model.links: attribute
nrp_robots.model.Model.name: attribute
nrp_robots.model.Model.pose: attribute
nrp_robots.model.Model.publishers: attribute
nrp_robots.model.Model.sensor: (name)
nrp_robots.model.Model.static: attribute
nrp_robots.model.Model.warnings: attribute
nrp_robots.model.Model.where: attribute
nrp_robots.model.Physics: class
nrp_robots.model.Physics is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Physics(): (step_ns=1000000, gravity=(0.0, 0.0, -9.8), iterations=None, *, where=None)
nrp_robots.model.Physics.gravity: attribute
nrp_robots.model.Physics.iterations: attribute
nrp_robots.model.Physics.step_ns: attribute
nrp_robots.model.Physics.where: attribute
nrp_robots.model.Scene: class
nrp_robots.model.Scene is a: [nrp_robots.shapes.Declared]
nrp_robots.model.Scene(): (ambient=(0.4, 0.4, 0.4, 1.0), background=(0.7, 0.7, 0.7, 1.0), shadows=True, *, where=None)
nrp_robots.model.Scene.ambient: attribute
nrp_robots.model.Scene.background: attribute
nrp_robots.model.Scene.shadows: attribute
nrp_robots.model.Scene.where: attribute
nrp_robots.model.WORLD: = 'world'
nrp_robots.model.World: class
nrp_robots.model.World is a: [nrp_robots.shapes.Declared]
nrp_robots.model.World(): (name, models=(), lights=(), physics=..., scene=..., warnings=(), ignored=(), *, where=None)
nrp_robots.model.World.ignored: attribute
nrp_robots.model.World.lights: attribute
nrp_robots.model.World.models: attribute
nrp_robots.model.World.name: attribute
nrp_robots.model.World.physics: attribute
nrp_robots.model.World.scene: attribute
nrp_robots.model.World.warnings: attribute
nrp_robots.model.World.where: attribute
nrp_robots.publishers.CameraPublisher: class
nrp_robots.publishers.CameraPublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.CameraPublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, sensor, content, min_depth=0.0, max_depth=inf, focal_length=None, principal_point=None, baseline=0.0, trigger_topic=None)
nrp_robots.publishers.CameraPublisher.baseline: attribute
nrp_robots.publishers.CameraPublisher.content: attribute
nrp_robots.publishers.CameraPublisher.focal_length: attribute
nrp_robots.publishers.CameraPublisher.frame: attribute
nrp_robots.publishers.CameraPublisher.max_depth: attribute
nrp_robots.publishers.CameraPublisher.min_depth: attribute
nrp_robots.publishers.CameraPublisher.principal_point: attribute
nrp_robots.publishers.CameraPublisher.rate_hz: attribute
nrp_robots.publishers.CameraPublisher.sensor: attribute
nrp_robots.publishers.CameraPublisher.topic: attribute
nrp_robots.publishers.CameraPublisher.trigger_topic: attribute
nrp_robots.publishers.CameraPublisher.type: attribute
nrp_robots.publishers.CameraPublisher.where: attribute
nrp_robots.publishers.ContactPublisher: class
nrp_robots.publishers.ContactPublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.ContactPublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, sensor)
nrp_robots.publishers.ContactPublisher.frame: attribute
nrp_robots.publishers.ContactPublisher.rate_hz: attribute
nrp_robots.publishers.ContactPublisher.sensor: attribute
nrp_robots.publishers.ContactPublisher.topic: attribute
nrp_robots.publishers.ContactPublisher.type: attribute
nrp_robots.publishers.ContactPublisher.where: attribute
nrp_robots.publishers.ImuPublisher: class
nrp_robots.publishers.ImuPublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.ImuPublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, sensor, relative_to_start=False)
nrp_robots.publishers.ImuPublisher.frame: attribute
nrp_robots.publishers.ImuPublisher.rate_hz: attribute
nrp_robots.publishers.ImuPublisher.relative_to_start: attribute
nrp_robots.publishers.ImuPublisher.sensor: attribute
nrp_robots.publishers.ImuPublisher.topic: attribute
nrp_robots.publishers.ImuPublisher.type: attribute
nrp_robots.publishers.ImuPublisher.where: attribute
nrp_robots.publishers.JointStatePublisher: class
nrp_robots.publishers.JointStatePublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.JointStatePublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, joints, effort=False)
nrp_robots.publishers.JointStatePublisher.effort: attribute
nrp_robots.publishers.JointStatePublisher.frame: attribute
nrp_robots.publishers.JointStatePublisher.joints: attribute
nrp_robots.publishers.JointStatePublisher.rate_hz: attribute
nrp_robots.publishers.JointStatePublisher.topic: attribute
nrp_robots.publishers.JointStatePublisher.type: attribute
nrp_robots.publishers.JointStatePublisher.where: attribute
nrp_robots.publishers.OdometryPublisher: class
nrp_robots.publishers.OdometryPublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.OdometryPublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, link, child_frame, source='world', drive=None, reference=None, offset=..., twist_in_child_frame=True, noise_stddev=0.0, pose_covariance=(0.0, 0.0, 0.0, 0.0, 0.0, 0.0), twist_covariance=(0.0, 0.0, 0.0, 0.0, 0.0, 0.0))
nrp_robots.publishers.OdometryPublisher.child_frame: attribute
nrp_robots.publishers.OdometryPublisher.drive: attribute
nrp_robots.publishers.OdometryPublisher.frame: attribute
nrp_robots.publishers.OdometryPublisher.link: attribute
nrp_robots.publishers.OdometryPublisher.noise_stddev: attribute
nrp_robots.publishers.OdometryPublisher.offset: attribute
nrp_robots.publishers.OdometryPublisher.pose_covariance: attribute
nrp_robots.publishers.OdometryPublisher.rate_hz: attribute
nrp_robots.publishers.OdometryPublisher.reference: attribute
nrp_robots.publishers.OdometryPublisher.source: attribute
nrp_robots.publishers.OdometryPublisher.topic: attribute
nrp_robots.publishers.OdometryPublisher.twist_covariance: attribute
nrp_robots.publishers.OdometryPublisher.twist_in_child_frame: attribute
nrp_robots.publishers.OdometryPublisher.type: attribute
nrp_robots.publishers.OdometryPublisher.where: attribute
nrp_robots.publishers.Published: class
nrp_robots.publishers.Published is a: [nrp_robots.shapes.Declared]
nrp_robots.publishers.Published(): (*, where=None, topic, type, frame='', rate_hz=0.0)
nrp_robots.publishers.Published.frame: attribute
nrp_robots.publishers.Published.rate_hz: attribute
nrp_robots.publishers.Published.topic: attribute
nrp_robots.publishers.Published.type: attribute
nrp_robots.publishers.Published.where: attribute
nrp_robots.publishers.Publisher: type
nrp_robots.publishers.RayPublisher: class
nrp_robots.publishers.RayPublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.RayPublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, sensor, min_intensity=0.0, radiation='infrared')
nrp_robots.publishers.RayPublisher.frame: attribute
nrp_robots.publishers.RayPublisher.min_intensity: attribute
nrp_robots.publishers.RayPublisher.radiation: attribute
nrp_robots.publishers.RayPublisher.rate_hz: attribute
nrp_robots.publishers.RayPublisher.sensor: attribute
nrp_robots.publishers.RayPublisher.topic: attribute
nrp_robots.publishers.RayPublisher.type: attribute
nrp_robots.publishers.RayPublisher.where: attribute
nrp_robots.publishers.WrenchPublisher: class
nrp_robots.publishers.WrenchPublisher is a: [nrp_robots.publishers.Published, nrp_robots.shapes.Declared]
nrp_robots.publishers.WrenchPublisher(): (*, where=None, topic, type, frame='', rate_hz=0.0, joint, noise_stddev=0.0)
nrp_robots.publishers.WrenchPublisher.frame: attribute
nrp_robots.publishers.WrenchPublisher.joint: attribute
nrp_robots.publishers.WrenchPublisher.noise_stddev: attribute
nrp_robots.publishers.WrenchPublisher.rate_hz: attribute
nrp_robots.publishers.WrenchPublisher.topic: attribute
nrp_robots.publishers.WrenchPublisher.type: attribute
nrp_robots.publishers.WrenchPublisher.where: attribute
nrp_robots.read_model: (source, *, name=None, folder=None, arguments=None, search=(), where=None)
nrp_robots.read_robot: (source, *, name=None, folder=None, arguments=None, fixed=False, search=(), where=None)
nrp_robots.read_robot().where.file: attribute
nrp_robots.read_robot().where.line: attribute
nrp_robots.read_world: (source, *, folder=None, search=(), where=None)
nrp_robots.sensors.Camera: class
nrp_robots.sensors.Camera is a: [nrp_robots.sensors.Mounted, nrp_robots.shapes.Declared]
nrp_robots.sensors.Camera(): (*, where=None, name, pose=..., rate_hz=0.0, width=320, height=240, horizontal_fov=1.047, near=0.1, far=100.0, encoding='rgb8', depth=False, noise=...)
nrp_robots.sensors.Camera.depth: attribute
nrp_robots.sensors.Camera.encoding: attribute
nrp_robots.sensors.Camera.far: attribute
nrp_robots.sensors.Camera.height: attribute
nrp_robots.sensors.Camera.horizontal_fov: attribute
nrp_robots.sensors.Camera.name: attribute
nrp_robots.sensors.Camera.near: attribute
nrp_robots.sensors.Camera.noise: attribute
nrp_robots.sensors.Camera.pose: attribute
nrp_robots.sensors.Camera.rate_hz: attribute
nrp_robots.sensors.Camera.where: attribute
nrp_robots.sensors.Camera.width: attribute
nrp_robots.sensors.ContactSensor: class
nrp_robots.sensors.ContactSensor is a: [nrp_robots.sensors.Mounted, nrp_robots.shapes.Declared]
nrp_robots.sensors.ContactSensor(): (*, where=None, name, pose=..., rate_hz=0.0, collisions=())
nrp_robots.sensors.ContactSensor.collisions: attribute
nrp_robots.sensors.ContactSensor.name: attribute
nrp_robots.sensors.ContactSensor.pose: attribute
nrp_robots.sensors.ContactSensor.rate_hz: attribute
nrp_robots.sensors.ContactSensor.where: attribute
nrp_robots.sensors.Imu: class
nrp_robots.sensors.Imu is a: [nrp_robots.sensors.Mounted, nrp_robots.shapes.Declared]
nrp_robots.sensors.Imu(): (*, where=None, name, pose=..., rate_hz=0.0, angular_velocity_noise=..., linear_acceleration_noise=...)
nrp_robots.sensors.Imu.angular_velocity_noise: attribute
nrp_robots.sensors.Imu.linear_acceleration_noise: attribute
nrp_robots.sensors.Imu.name: attribute
nrp_robots.sensors.Imu.pose: attribute
nrp_robots.sensors.Imu.rate_hz: attribute
nrp_robots.sensors.Imu.where: attribute
nrp_robots.sensors.Lidar: class
nrp_robots.sensors.Lidar is a: [nrp_robots.sensors.Mounted, nrp_robots.shapes.Declared]
nrp_robots.sensors.Lidar(): (*, where=None, name, pose=..., rate_hz=0.0, horizontal=..., vertical=..., min_range=0.0, max_range=10.0, noise=...)
nrp_robots.sensors.Lidar.horizontal: attribute
nrp_robots.sensors.Lidar.max_range: attribute
nrp_robots.sensors.Lidar.min_range: attribute
nrp_robots.sensors.Lidar.name: attribute
nrp_robots.sensors.Lidar.noise: attribute
nrp_robots.sensors.Lidar.pose: attribute
nrp_robots.sensors.Lidar.rate_hz: attribute
nrp_robots.sensors.Lidar.vertical: attribute
nrp_robots.sensors.Lidar.where: attribute
nrp_robots.sensors.Mounted: class
nrp_robots.sensors.Mounted is a: [nrp_robots.shapes.Declared]
nrp_robots.sensors.Mounted(): (*, where=None, name, pose=..., rate_hz=0.0)
nrp_robots.sensors.Mounted.name: attribute
nrp_robots.sensors.Mounted.pose: attribute
nrp_robots.sensors.Mounted.rate_hz: attribute
nrp_robots.sensors.Mounted.where: attribute
nrp_robots.sensors.Noise: class
nrp_robots.sensors.Noise is a: [nrp_robots.shapes.Declared]
nrp_robots.sensors.Noise(): (mean=0.0, stddev=0.0, bias_mean=0.0, bias_stddev=0.0, precision=0.0, *, where=None)
nrp_robots.sensors.Noise.__bool__: operator
nrp_robots.sensors.Noise.bias_mean: attribute
nrp_robots.sensors.Noise.bias_stddev: attribute
nrp_robots.sensors.Noise.mean: attribute
nrp_robots.sensors.Noise.precision: attribute
nrp_robots.sensors.Noise.stddev: attribute
nrp_robots.sensors.Noise.where: attribute
nrp_robots.sensors.Sensor: type
nrp_robots.sensors.Sweep: class
nrp_robots.sensors.Sweep(): (samples=1, min_angle=0.0, max_angle=0.0)
nrp_robots.sensors.Sweep.max_angle: attribute
nrp_robots.sensors.Sweep.min_angle: attribute
nrp_robots.sensors.Sweep.samples: attribute
nrp_robots.shapes.Box: class
nrp_robots.shapes.Box is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Box(): (size, *, where=None)
nrp_robots.shapes.Box.size: attribute
nrp_robots.shapes.Box.where: attribute
nrp_robots.shapes.Capsule: class
nrp_robots.shapes.Capsule is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Capsule(): (radius, length, *, where=None)
nrp_robots.shapes.Capsule.length: attribute
nrp_robots.shapes.Capsule.radius: attribute
nrp_robots.shapes.Capsule.where: attribute
nrp_robots.shapes.Collision: class
nrp_robots.shapes.Collision is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Collision(): (name, geometry, pose=..., surface=..., *, where=None)
nrp_robots.shapes.Collision.geometry: attribute
nrp_robots.shapes.Collision.name: attribute
nrp_robots.shapes.Collision.pose: attribute
nrp_robots.shapes.Collision.surface: attribute
nrp_robots.shapes.Collision.where: attribute
nrp_robots.shapes.Cylinder: class
nrp_robots.shapes.Cylinder is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Cylinder(): (radius, length, *, where=None)
nrp_robots.shapes.Cylinder.length: attribute
nrp_robots.shapes.Cylinder.radius: attribute
nrp_robots.shapes.Cylinder.where: attribute
nrp_robots.shapes.Declared: class
nrp_robots.shapes.Declared(): (*, where=None)
nrp_robots.shapes.Declared.where: attribute
nrp_robots.shapes.Ellipsoid: class
nrp_robots.shapes.Ellipsoid is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Ellipsoid(): (radii, *, where=None)
nrp_robots.shapes.Ellipsoid.radii: attribute
nrp_robots.shapes.Ellipsoid.where: attribute
nrp_robots.shapes.Geometry: type
nrp_robots.shapes.Material: class
nrp_robots.shapes.Material is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Material(): (color=(1.0, 1.0, 1.0, 1.0), ambient=None, specular=(0.0, 0.0, 0.0, 1.0), emission=(0.0, 0.0, 0.0, 1.0), texture=None, texture_repeat=(1.0, 1.0), *, where=None)
nrp_robots.shapes.Material.ambient: attribute
nrp_robots.shapes.Material.color: attribute
nrp_robots.shapes.Material.emission: attribute
nrp_robots.shapes.Material.specular: attribute
nrp_robots.shapes.Material.texture: attribute
nrp_robots.shapes.Material.texture_repeat: attribute
nrp_robots.shapes.Material.where: attribute
nrp_robots.shapes.Mesh: class
nrp_robots.shapes.Mesh is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Mesh(): (path, scale=(1.0, 1.0, 1.0), submesh=None, center=False, *, where=None)
nrp_robots.shapes.Mesh.center: attribute
nrp_robots.shapes.Mesh.path: attribute
nrp_robots.shapes.Mesh.scale: attribute
nrp_robots.shapes.Mesh.submesh: attribute
nrp_robots.shapes.Mesh.where: attribute
nrp_robots.shapes.Plane: class
nrp_robots.shapes.Plane is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Plane(): (size=(100.0, 100.0), *, where=None)
nrp_robots.shapes.Plane.size: attribute
nrp_robots.shapes.Plane.where: attribute
nrp_robots.shapes.Sphere: class
nrp_robots.shapes.Sphere is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Sphere(): (radius, *, where=None)
nrp_robots.shapes.Sphere.radius: attribute
nrp_robots.shapes.Sphere.where: attribute
nrp_robots.shapes.Surface: class
nrp_robots.shapes.Surface is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Surface(): (mu=1.0, mu2=1.0, friction_direction=None, slip=(0.0, 0.0), restitution=0.0, stiffness=None, damping=None, min_depth=None, max_velocity=None, bitmask=65535, *, where=None)
nrp_robots.shapes.Surface.bitmask: attribute
nrp_robots.shapes.Surface.damping: attribute
nrp_robots.shapes.Surface.friction_direction: attribute
nrp_robots.shapes.Surface.max_velocity: attribute
nrp_robots.shapes.Surface.min_depth: attribute
nrp_robots.shapes.Surface.mu: attribute
nrp_robots.shapes.Surface.mu2: attribute
nrp_robots.shapes.Surface.restitution: attribute
nrp_robots.shapes.Surface.slip: attribute
nrp_robots.shapes.Surface.stiffness: attribute
nrp_robots.shapes.Surface.where: attribute
nrp_robots.shapes.Visual: class
nrp_robots.shapes.Visual is a: [nrp_robots.shapes.Declared]
nrp_robots.shapes.Visual(): (name, geometry, pose=..., material=None, cast_shadows=True, *, where=None)
nrp_robots.shapes.Visual.cast_shadows: attribute
nrp_robots.shapes.Visual.geometry: attribute
nrp_robots.shapes.Visual.material: attribute
nrp_robots.shapes.Visual.name: attribute
nrp_robots.shapes.Visual.pose: attribute
nrp_robots.shapes.Visual.where: attribute
nrp_robots.stage_for_gazebo: (item, folder)
nrp_robots.transform.IDENTITY: object
nrp_robots.transform.IDENTITY.__matmul__: operator
nrp_robots.transform.IDENTITY.apply: (point)
nrp_robots.transform.IDENTITY.inverse: ()
nrp_robots.transform.IDENTITY.of: (x=0, y=0, z=0, roll=0, pitch=0, yaw=0)
nrp_robots.transform.IDENTITY.position: attribute
nrp_robots.transform.IDENTITY.quaternion: attribute
nrp_robots.transform.IDENTITY.rotate: (direction)
nrp_robots.transform.IDENTITY.rotation: attribute
nrp_robots.transform.IDENTITY.xyz_rpy: attribute
nrp_robots.transform.Quaternion: type
nrp_robots.transform.Transform: class
nrp_robots.transform.Transform(): (position=(0.0, 0.0, 0.0), quaternion=(0.0, 0.0, 0.0, 1.0))
nrp_robots.transform.Transform.__matmul__: operator
nrp_robots.transform.Transform.apply: (point)
nrp_robots.transform.Transform.inverse: ()
nrp_robots.transform.Transform.of: (x=0, y=0, z=0, roll=0, pitch=0, yaw=0)
nrp_robots.transform.Transform.position: attribute
nrp_robots.transform.Transform.quaternion: attribute
nrp_robots.transform.Transform.rotate: (direction)
nrp_robots.transform.Transform.rotation: attribute
nrp_robots.transform.Transform.xyz_rpy: attribute
nrp_robots.transform.vector: (values)
nrp_robots.weld: (model)
nrp_robots.write_sdf: (item, *, for_gazebo=False, sensors=True)
nrp_tf.BrainAdapter: class
nrp_tf.BrainAdapter.register_spike_sink: (neurons, device_type, **parameters)
nrp_tf.BrainAdapter.register_spike_source: (neurons, device_type, **parameters)
nrp_tf.CsvRecorder: class
nrp_tf.CsvRecorder.record_entry: (*values)
nrp_tf.GLOBAL: = 'global'
nrp_tf.ICustomDevice: class
nrp_tf.ICustomDevice.apply: (neurons, brain_adapter, **config)
nrp_tf.ICustomDevice.reset: ()
nrp_tf.MapCSVRecorder: (parameter_name, filename, headers, erase_on_reset=False)
nrp_tf.MapMetric: (parameter_name, initial_value=None, *, name=None)
nrp_tf.MapRandom: (parameter_name)
nrp_tf.MapRobotPublisher: (key, value, *, queue_size=0)
nrp_tf.MapRobotSubscriber: (key, value, *, initial_value=None, queue_size=1, buff_size=0)
nrp_tf.MapSpikeSink: (key, value, device_type, **parameters)
nrp_tf.MapSpikeSource: (key, value, device_type, **parameters)
nrp_tf.MapVariable: (parameter_name, global_key=None, initial_value=None, scope='local')
nrp_tf.MapWorld: (parameter_name)
nrp_tf.Monitor: (triggers=None, throttling_rate=None, *, name=None)
nrp_tf.Neuron2Robot: (robot_topic=None, triggers=None, throttling_rate=None, *, name=None)
nrp_tf.NeuronMonitor: (neurons, monitor_type, *, triggers=None, throttling_rate=None, name=None, **parameters)
nrp_tf.PreprocessedTopic: class
nrp_tf.PreprocessedTopic is a: [nrp_tf.Topic]
nrp_tf.PreprocessedTopic(): (name, topic_type, pre_processing)
nrp_tf.PreprocessedTopic.name: attribute
nrp_tf.PreprocessedTopic.pre_processing: attribute
nrp_tf.PreprocessedTopic.topic_type: attribute
nrp_tf.Publisher: class
nrp_tf.Publisher.send_message: (value)
nrp_tf.Robot2Neuron: (triggers=None, throttling_rate=None, *, name=None)
nrp_tf.Robot2Robot: (robot_topic=None, triggers=None, throttling_rate=None, *, name=None)
nrp_tf.Subscriber: class
nrp_tf.Subscriber.changed: attribute
nrp_tf.Subscriber.messages: attribute
nrp_tf.Subscriber.value: attribute
nrp_tf.TF_API: object
nrp_tf.TF_API.reset_robot: ()
nrp_tf.TRANSFER_FUNCTION_LOCAL: = 'local'
nrp_tf.Topic: class
nrp_tf.Topic(): (name, topic_type=None)
nrp_tf.Topic.name: attribute
nrp_tf.Topic.topic_type: attribute
nrp_tf.Variable: class
nrp_tf.Variable.value: attribute
nrp_tf.Variable.value can be set: true
nrp_tf.World: class
nrp_tf.World.apply_wrench: (target, force=(0, 0, 0), torque=(0, 0, 0), duration=None)
nrp_tf.World.contacts: (name=None, other=None)
nrp_tf.World.contacts()[0].first: attribute
nrp_tf.World.contacts()[0].force: attribute
nrp_tf.World.contacts()[0].position: attribute
nrp_tf.World.contacts()[0].second: attribute
nrp_tf.World.delete: (name)
nrp_tf.World.models: attribute
nrp_tf.World.pose: (name)
nrp_tf.World.pose() unpacks to: x, y, z, roll, pitch, yaw
nrp_tf.World.pose().from_quaternion: (x, y, z, qx, qy, qz, qw)
nrp_tf.World.pose().pitch: attribute
nrp_tf.World.pose().roll: attribute
nrp_tf.World.pose().x: attribute
nrp_tf.World.pose().y: attribute
nrp_tf.World.pose().yaw: attribute
nrp_tf.World.pose().z: attribute
nrp_tf.World.set_color: (target, color)
nrp_tf.World.set_image: (target, image)
nrp_tf.World.set_light: (name, *, color=None, intensity=None, pose=None)
nrp_tf.World.set_pose: (name, pose)
nrp_tf.World.set_velocity: (name, linear=(0, 0, 0), angular=(0, 0, 0))
nrp_tf.World.spawn: (name, model, pose=(0, 0, 0), *, size=None, mass=None, color=None, static=None)
nrp_tf.World.velocity: (name)
nrp_tf.World.velocity() unpacks to: linear, angular
nrp_tf.World.velocity().angular: attribute
nrp_tf.World.velocity().linear: attribute
nrp_tf.ac_source: class
nrp_tf.ac_source.__bool__: operator
nrp_tf.ac_source.__getitem__: operator
nrp_tf.ac_source.__iter__: operator
nrp_tf.ac_source.__len__: operator
nrp_tf.ac_source.active: attribute
nrp_tf.ac_source.active can be set: true
nrp_tf.ac_source.amplitude: attribute
nrp_tf.ac_source.amplitude can be set: true
nrp_tf.ac_source.frequency: attribute
nrp_tf.ac_source.frequency can be set: true
nrp_tf.ac_source.offset: attribute
nrp_tf.ac_source.offset can be set: true
nrp_tf.ac_source.phase: attribute
nrp_tf.ac_source.phase can be set: true
nrp_tf.brain: object
nrp_tf.brain.__add__: operator
nrp_tf.brain.__bool__: operator
nrp_tf.brain.__float__: operator
nrp_tf.brain.__ge__: operator
nrp_tf.brain.__getitem__: operator
nrp_tf.brain.__gt__: operator
nrp_tf.brain.__iter__: operator
nrp_tf.brain.__le__: operator
nrp_tf.brain.__len__: operator
nrp_tf.brain.__lt__: operator
nrp_tf.brain.__mul__: operator
nrp_tf.brain.__neg__: operator
nrp_tf.brain.__rmul__: operator
nrp_tf.brain.__sub__: operator
nrp_tf.brain.__truediv__: operator
nrp_tf.cache.Cache: class
nrp_tf.cache.Cache(): (name, *causes)
nrp_tf.cache.Cache.load: ()
nrp_tf.cache.Cache.path: attribute
nrp_tf.cache.Cache.save: (arrays)
nrp_tf.chain_neurons: (*selectors)
nrp_tf.clientLogger: object
nrp_tf.clientLogger.advertise: (message, duration=None)
nrp_tf.clientLogger.error: (*objects)
nrp_tf.clientLogger.info: (*objects)
nrp_tf.clientLogger.warning: (*objects)
nrp_tf.codes: module
nrp_tf.codes.EventCamera: class
nrp_tf.codes.EventCamera(): (threshold=0.2, dark=0.02)
nrp_tf.codes.EventCamera.encode: (image, duration_ms=None)
nrp_tf.codes.EventCamera.reset: ()
nrp_tf.codes.Events: class
nrp_tf.codes.Events(): (x, y, on, times_ms, shape)
nrp_tf.codes.Events.on: attribute
nrp_tf.codes.Events.shape: attribute
nrp_tf.codes.Events.spikes: (pool=1)
nrp_tf.codes.Events.times_ms: attribute
nrp_tf.codes.Events.x: attribute
nrp_tf.codes.Events.y: attribute
nrp_tf.codes.GaussianCode: class
nrp_tf.codes.GaussianCode(): (size, low=-1.0, high=1.0, *, width=None, min_hz=0.0, max_hz=100.0, circular=False)
nrp_tf.codes.GaussianCode.decode: (activity)
nrp_tf.codes.GaussianCode.preferred: attribute
nrp_tf.codes.GaussianCode.rates: (value)
nrp_tf.codes.GaussianCode.size: attribute
nrp_tf.codes.LinearDecoder: class
nrp_tf.codes.LinearDecoder(): (weights, tau_ms=100.0, bias=0.0)
nrp_tf.codes.LinearDecoder.activity: attribute
nrp_tf.codes.LinearDecoder.bias: attribute
nrp_tf.codes.LinearDecoder.decode: (recorder)
nrp_tf.codes.LinearDecoder.decode_spikes: (indices, times_ms, now_ms)
nrp_tf.codes.LinearDecoder.reset: ()
nrp_tf.codes.LinearDecoder.tau_ms: attribute
nrp_tf.codes.LinearDecoder.weights: attribute
nrp_tf.codes.NefEncoder: class
nrp_tf.codes.NefEncoder(): (dimensions, neurons_per_dimension=100, *, peak_hz=(200.0, 400.0), tau_m_ms=20.0, tau_refrac_ms=2.0, mixed=False, seed=None)
nrp_tf.codes.NefEncoder.decoder: (tau_ms=100.0, function=None)
nrp_tf.codes.NefEncoder.dimensions: attribute
nrp_tf.codes.NefEncoder.encode: (signal, duration_ms=None)
nrp_tf.codes.NefEncoder.rates: (signal)
nrp_tf.codes.NefEncoder.reset: ()
nrp_tf.codes.NefEncoder.size: attribute
nrp_tf.codes.PoissonEncoder: class
nrp_tf.codes.PoissonEncoder(): (size, min_hz=0.0, max_hz=100.0, seed=None)
nrp_tf.codes.PoissonEncoder.encode: (signal, duration_ms=None)
nrp_tf.codes.PoissonEncoder.rates: (signal)
nrp_tf.codes.PoissonEncoder.reset: ()
nrp_tf.codes.PoissonEncoder.size: attribute
nrp_tf.codes.RegularRateEncoder: class
nrp_tf.codes.RegularRateEncoder(): (size, min_hz=0.0, max_hz=100.0)
nrp_tf.codes.RegularRateEncoder.encode: (signal, duration_ms=None)
nrp_tf.codes.RegularRateEncoder.rates: (signal)
nrp_tf.codes.RegularRateEncoder.reset: ()
nrp_tf.codes.RegularRateEncoder.size: attribute
nrp_tf.codes.SignalAdapter: class
nrp_tf.codes.SignalAdapter(): (outputs=None, *, input_range=(-1.0, 1.0), reduce='mean', weights=None, missing=None)
nrp_tf.codes.SignalAdapter.__call__: (signal)
nrp_tf.codes.SignalAdapter.outputs: attribute
nrp_tf.codes.Spikes: class
nrp_tf.codes.Spikes is a: [tuple]
nrp_tf.codes.Spikes unpacks to: indices, times_ms
nrp_tf.codes.Spikes(): (indices, times_ms)
nrp_tf.codes.Spikes.indices: attribute
nrp_tf.codes.Spikes.times_ms: attribute
nrp_tf.codes.fit_weights: (activities, targets, noise=0.0)
nrp_tf.config: object
nrp_tf.config.brain_root: attribute
nrp_tf.config.step: attribute
nrp_tf.dc_source: class
nrp_tf.dc_source.__bool__: operator
nrp_tf.dc_source.__getitem__: operator
nrp_tf.dc_source.__iter__: operator
nrp_tf.dc_source.__len__: operator
nrp_tf.dc_source.active: attribute
nrp_tf.dc_source.active can be set: true
nrp_tf.dc_source.amplitude: attribute
nrp_tf.dc_source.amplitude can be set: true
nrp_tf.each: (population)
nrp_tf.fixed_frequency: class
nrp_tf.fixed_frequency.__bool__: operator
nrp_tf.fixed_frequency.__getitem__: operator
nrp_tf.fixed_frequency.__iter__: operator
nrp_tf.fixed_frequency.__len__: operator
nrp_tf.fixed_frequency.active: attribute
nrp_tf.fixed_frequency.active can be set: true
nrp_tf.fixed_frequency.rate: attribute
nrp_tf.fixed_frequency.rate can be set: true
nrp_tf.injector: class
nrp_tf.injector.__bool__: operator
nrp_tf.injector.__getitem__: operator
nrp_tf.injector.__iter__: operator
nrp_tf.injector.__len__: operator
nrp_tf.injector.active: attribute
nrp_tf.injector.active can be set: true
nrp_tf.injector.inject_spikes: (neuron_ids=None, times=0.0)
nrp_tf.leaky_integrator_alpha: class
nrp_tf.leaky_integrator_alpha.__bool__: operator
nrp_tf.leaky_integrator_alpha.__getitem__: operator
nrp_tf.leaky_integrator_alpha.__iter__: operator
nrp_tf.leaky_integrator_alpha.__len__: operator
nrp_tf.leaky_integrator_alpha.active: attribute
nrp_tf.leaky_integrator_alpha.voltage: attribute
nrp_tf.leaky_integrator_exp: class
nrp_tf.leaky_integrator_exp.__bool__: operator
nrp_tf.leaky_integrator_exp.__getitem__: operator
nrp_tf.leaky_integrator_exp.__iter__: operator
nrp_tf.leaky_integrator_exp.__len__: operator
nrp_tf.leaky_integrator_exp.active: attribute
nrp_tf.leaky_integrator_exp.voltage: attribute
nrp_tf.map_neurons: (neuron_range, mapping)
nrp_tf.nc_source: class
nrp_tf.nc_source.__bool__: operator
nrp_tf.nc_source.__getitem__: operator
nrp_tf.nc_source.__iter__: operator
nrp_tf.nc_source.__len__: operator
nrp_tf.nc_source.active: attribute
nrp_tf.nc_source.active can be set: true
nrp_tf.nc_source.mean: attribute
nrp_tf.nc_source.mean can be set: true
nrp_tf.nc_source.stdev: attribute
nrp_tf.nc_source.stdev can be set: true
nrp_tf.nrange: (start, stop, step=None)
nrp_tf.nrp3.CvBridge: class
nrp_tf.nrp3.CvBridge.compressed_imgmsg_to_cv2: (cmprs_img_msg, desired_encoding='bgr8')
nrp_tf.nrp3.CvBridge.cv2_to_imgmsg: (cvim, encoding='passthrough')
nrp_tf.nrp3.CvBridge.imgmsg_to_cv2: (img_msg, desired_encoding='passthrough')
nrp_tf.nrp3.CvBridgeError: class
nrp_tf.nrp3.CvBridgeError is a: [nrp_core.NrpError, Exception, BaseException]
nrp_tf.nrp3.CvBridgeError(): (message, where=None, trace='')
nrp_tf.nrp3.CvBridgeError.message: attribute
nrp_tf.nrp3.CvBridgeError.trace: attribute
nrp_tf.nrp3.CvBridgeError.where: attribute
nrp_tf.nrp3.Duration: class
nrp_tf.nrp3.Duration is a: [Duration]
nrp_tf.nrp3.Duration(): (secs=0, nsecs=0)
nrp_tf.nrp3.Duration.__add__: operator
nrp_tf.nrp3.Duration.__ge__: operator
nrp_tf.nrp3.Duration.__gt__: operator
nrp_tf.nrp3.Duration.__le__: operator
nrp_tf.nrp3.Duration.__lt__: operator
nrp_tf.nrp3.Duration.__mul__: operator
nrp_tf.nrp3.Duration.__rmul__: operator
nrp_tf.nrp3.Duration.__sub__: operator
nrp_tf.nrp3.Duration.from_sec: (seconds)
nrp_tf.nrp3.Duration.is_zero: ()
nrp_tf.nrp3.Duration.nanosec: attribute
nrp_tf.nrp3.Duration.nsecs: attribute
nrp_tf.nrp3.Duration.of: (stamp)
nrp_tf.nrp3.Duration.sec: attribute
nrp_tf.nrp3.Duration.secs: attribute
nrp_tf.nrp3.Duration.to_nsec: ()
nrp_tf.nrp3.Duration.to_sec: ()
nrp_tf.nrp3.MapGazebo: (parameter_name, topic=None)
nrp_tf.nrp3.Publisher: class
nrp_tf.nrp3.Publisher(): (name, data_class, *_, **options)
nrp_tf.nrp3.Publisher.get_num_connections: ()
nrp_tf.nrp3.Publisher.name: attribute
nrp_tf.nrp3.Publisher.publish: (*arguments, **named)
nrp_tf.nrp3.Publisher.unregister: ()
nrp_tf.nrp3.Rate: class
nrp_tf.nrp3.Rate(): (hz)
nrp_tf.nrp3.Rate.sleep: ()
nrp_tf.nrp3.ServiceException: class
nrp_tf.nrp3.ServiceException is a: [Exception, BaseException]
nrp_tf.nrp3.ServiceProxy: class
nrp_tf.nrp3.ServiceProxy(): (name, service_class=None, persistent=False)
nrp_tf.nrp3.ServiceProxy.__call__: (*arguments, **named)
nrp_tf.nrp3.ServiceProxy.call: (*arguments, **named)
nrp_tf.nrp3.ServiceProxy.close: ()
nrp_tf.nrp3.ServiceProxy.wait_for_service: (timeout=None)
nrp_tf.nrp3.Subscriber: class
nrp_tf.nrp3.Subscriber(): (name, data_class, callback, callback_args=None, **_)
nrp_tf.nrp3.Subscriber.unregister: ()
nrp_tf.nrp3.Time: class
nrp_tf.nrp3.Time is a: [Time]
nrp_tf.nrp3.Time(): (secs=0, nsecs=0)
nrp_tf.nrp3.Time.__add__: operator
nrp_tf.nrp3.Time.__ge__: operator
nrp_tf.nrp3.Time.__gt__: operator
nrp_tf.nrp3.Time.__le__: operator
nrp_tf.nrp3.Time.__lt__: operator
nrp_tf.nrp3.Time.__sub__: operator
nrp_tf.nrp3.Time.from_sec: (seconds)
nrp_tf.nrp3.Time.is_zero: ()
nrp_tf.nrp3.Time.nanosec: attribute
nrp_tf.nrp3.Time.now: ()
nrp_tf.nrp3.Time.nsecs: attribute
nrp_tf.nrp3.Time.of: (stamp)
nrp_tf.nrp3.Time.sec: attribute
nrp_tf.nrp3.Time.secs: attribute
nrp_tf.nrp3.Time.to_nsec: ()
nrp_tf.nrp3.Time.to_sec: ()
nrp_tf.nrp3.clientLogger: object
nrp_tf.nrp3.clientLogger.advertise: (message, duration=None)
nrp_tf.nrp3.clientLogger.info: (*objects)
nrp_tf.nrp3.clientLogger.publish: (*objects)
nrp_tf.nrp3.gazebo: module
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest: class
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest(): (body_name='', reference_frame='', reference_point=..., wrench=..., start_time=..., duration=...)
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest.body_name: attribute
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest.duration: attribute
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest.reference_frame: attribute
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest.reference_point: attribute
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest.start_time: attribute
nrp_tf.nrp3.gazebo.ApplyBodyWrenchRequest.wrench: attribute
nrp_tf.nrp3.gazebo.ApplyJointEffortRequest: class
nrp_tf.nrp3.gazebo.ApplyJointEffortRequest(): (joint_name='', effort=0.0, start_time=..., duration=...)
nrp_tf.nrp3.gazebo.ApplyJointEffortRequest.duration: attribute
nrp_tf.nrp3.gazebo.ApplyJointEffortRequest.effort: attribute
nrp_tf.nrp3.gazebo.ApplyJointEffortRequest.joint_name: attribute
nrp_tf.nrp3.gazebo.ApplyJointEffortRequest.start_time: attribute
nrp_tf.nrp3.gazebo.ContactState: class
nrp_tf.nrp3.gazebo.ContactState(): (collision1_name='', collision2_name='', contact_positions=...)
nrp_tf.nrp3.gazebo.ContactState.collision1_name: attribute
nrp_tf.nrp3.gazebo.ContactState.collision2_name: attribute
nrp_tf.nrp3.gazebo.ContactState.contact_positions: attribute
nrp_tf.nrp3.gazebo.ContactsState: class
nrp_tf.nrp3.gazebo.ContactsState(): (states=...)
nrp_tf.nrp3.gazebo.ContactsState.states: attribute
nrp_tf.nrp3.gazebo.DeleteModelRequest: class
nrp_tf.nrp3.gazebo.DeleteModelRequest(): (model_name='')
nrp_tf.nrp3.gazebo.DeleteModelRequest.model_name: attribute
nrp_tf.nrp3.gazebo.GetLinkStateRequest: class
nrp_tf.nrp3.gazebo.GetLinkStateRequest(): (link_name='', reference_frame='')
nrp_tf.nrp3.gazebo.GetLinkStateRequest.link_name: attribute
nrp_tf.nrp3.gazebo.GetLinkStateRequest.reference_frame: attribute
nrp_tf.nrp3.gazebo.GetModelStateRequest: class
nrp_tf.nrp3.gazebo.GetModelStateRequest(): (model_name='', relative_entity_name='')
nrp_tf.nrp3.gazebo.GetModelStateRequest.model_name: attribute
nrp_tf.nrp3.gazebo.GetModelStateRequest.relative_entity_name: attribute
nrp_tf.nrp3.gazebo.LinkState: class
nrp_tf.nrp3.gazebo.LinkState(): (link_name='', pose=..., twist=..., reference_frame='')
nrp_tf.nrp3.gazebo.LinkState.link_name: attribute
nrp_tf.nrp3.gazebo.LinkState.pose: attribute
nrp_tf.nrp3.gazebo.LinkState.reference_frame: attribute
nrp_tf.nrp3.gazebo.LinkState.twist: attribute
nrp_tf.nrp3.gazebo.LinkStates: class
nrp_tf.nrp3.gazebo.LinkStates is a: [nrp_tf.nrp3.gazebo.ModelStates]
nrp_tf.nrp3.gazebo.LinkStates(): (name=..., pose=..., twist=...)
nrp_tf.nrp3.gazebo.LinkStates.name: attribute
nrp_tf.nrp3.gazebo.LinkStates.pose: attribute
nrp_tf.nrp3.gazebo.LinkStates.twist: attribute
nrp_tf.nrp3.gazebo.ModelState: class
nrp_tf.nrp3.gazebo.ModelState(): (model_name='', pose=..., scale=..., twist=..., reference_frame='')
nrp_tf.nrp3.gazebo.ModelState.model_name: attribute
nrp_tf.nrp3.gazebo.ModelState.pose: attribute
nrp_tf.nrp3.gazebo.ModelState.reference_frame: attribute
nrp_tf.nrp3.gazebo.ModelState.scale: attribute
nrp_tf.nrp3.gazebo.ModelState.twist: attribute
nrp_tf.nrp3.gazebo.ModelStates: class
nrp_tf.nrp3.gazebo.ModelStates(): (name=..., pose=..., twist=...)
nrp_tf.nrp3.gazebo.ModelStates.name: attribute
nrp_tf.nrp3.gazebo.ModelStates.pose: attribute
nrp_tf.nrp3.gazebo.ModelStates.twist: attribute
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest: class
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest(): (light_name='', diffuse=..., attenuation_constant=0.0, attenuation_linear=0.0, attenuation_quadratic=0.0)
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest.attenuation_constant: attribute
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest.attenuation_linear: attribute
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest.attenuation_quadratic: attribute
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest.diffuse: attribute
nrp_tf.nrp3.gazebo.SetLightPropertiesRequest.light_name: attribute
nrp_tf.nrp3.gazebo.SetModelStateRequest: class
nrp_tf.nrp3.gazebo.SetModelStateRequest(): (model_state=...)
nrp_tf.nrp3.gazebo.SetModelStateRequest.model_state: attribute
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest: class
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest(): (model_name='', link_name='', visual_name='', property_name='', property_value='')
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest.link_name: attribute
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest.model_name: attribute
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest.property_name: attribute
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest.property_value: attribute
nrp_tf.nrp3.gazebo.SetVisualPropertiesRequest.visual_name: attribute
nrp_tf.nrp3.gazebo.SpawnEntityRequest: class
nrp_tf.nrp3.gazebo.SpawnEntityRequest(): (entity_name='', entity_xml='', robot_namespace='', initial_pose=..., reference_frame='')
nrp_tf.nrp3.gazebo.SpawnEntityRequest.entity_name: attribute
nrp_tf.nrp3.gazebo.SpawnEntityRequest.entity_xml: attribute
nrp_tf.nrp3.gazebo.SpawnEntityRequest.initial_pose: attribute
nrp_tf.nrp3.gazebo.SpawnEntityRequest.reference_frame: attribute
nrp_tf.nrp3.gazebo.SpawnEntityRequest.robot_namespace: attribute
nrp_tf.nrp3.gazebo.SpawnModelRequest: class
nrp_tf.nrp3.gazebo.SpawnModelRequest(): (model_name='', model_xml='', robot_namespace='', initial_pose=..., reference_frame='')
nrp_tf.nrp3.gazebo.SpawnModelRequest.initial_pose: attribute
nrp_tf.nrp3.gazebo.SpawnModelRequest.model_name: attribute
nrp_tf.nrp3.gazebo.SpawnModelRequest.model_xml: attribute
nrp_tf.nrp3.gazebo.SpawnModelRequest.reference_frame: attribute
nrp_tf.nrp3.gazebo.SpawnModelRequest.robot_namespace: attribute
nrp_tf.nrp3.get_time: ()
nrp_tf.nrp3.is_shutdown: ()
nrp_tf.nrp3.logdebug: (message, *values)
nrp_tf.nrp3.logerr: (message, *values)
nrp_tf.nrp3.loginfo: (message, *values)
nrp_tf.nrp3.logwarn: (message, *values)
nrp_tf.nrp3.old_div: (a, b)
nrp_tf.nrp3.sleep: (duration)
nrp_tf.params: object
nrp_tf.params.__contains__: operator
nrp_tf.params.__getitem__: operator
nrp_tf.params.__iter__: operator
nrp_tf.poisson: class
nrp_tf.poisson.__bool__: operator
nrp_tf.poisson.__getitem__: operator
nrp_tf.poisson.__iter__: operator
nrp_tf.poisson.__len__: operator
nrp_tf.poisson.active: attribute
nrp_tf.poisson.active can be set: true
nrp_tf.poisson.rate: attribute
nrp_tf.poisson.rate can be set: true
nrp_tf.population_rate: class
nrp_tf.population_rate.__bool__: operator
nrp_tf.population_rate.__getitem__: operator
nrp_tf.population_rate.__iter__: operator
nrp_tf.population_rate.__len__: operator
nrp_tf.population_rate.active: attribute
nrp_tf.population_rate.rate: attribute
nrp_tf.resolve: (fun)
nrp_tf.retina.COREM_CONES: object
nrp_tf.retina.GaussianFilter: class
nrp_tf.retina.GaussianFilter(): (sigma_deg, growth_per_deg=0.0, fovea_deg=0.0)
nrp_tf.retina.GaussianFilter.fovea_deg: attribute
nrp_tf.retina.GaussianFilter.growth_per_deg: attribute
nrp_tf.retina.GaussianFilter.sigma_deg: attribute
nrp_tf.retina.HUMAN_CONES: object
nrp_tf.retina.Retina: class
nrp_tf.retina.Retina(): (step_ms, pixels_per_degree, *, cones=..., delayed=False)
nrp_tf.retina.Retina.__getitem__: operator
nrp_tf.retina.Retina.add: (name, source, *blocks)
nrp_tf.retina.Retina.reset: ()
nrp_tf.retina.Retina.step: (image)
nrp_tf.retina.ShortTermPlasticity: class
nrp_tf.retina.ShortTermPlasticity is a: [nrp_tf.retina.StaticNonLinearity]
nrp_tf.retina.ShortTermPlasticity(): (slope=1.0, offset=0.0, exponent=1.0, threshold=None, *, kf, kd, tau_ms, floor=0.001)
nrp_tf.retina.ShortTermPlasticity.exponent: attribute
nrp_tf.retina.ShortTermPlasticity.floor: attribute
nrp_tf.retina.ShortTermPlasticity.kd: attribute
nrp_tf.retina.ShortTermPlasticity.kf: attribute
nrp_tf.retina.ShortTermPlasticity.offset: attribute
nrp_tf.retina.ShortTermPlasticity.slope: attribute
nrp_tf.retina.ShortTermPlasticity.tau_ms: attribute
nrp_tf.retina.ShortTermPlasticity.threshold: attribute
nrp_tf.retina.SingleCompartment: class
nrp_tf.retina.SingleCompartment(): (capacitance, leak=0.0, rest=0.0, conductances=...)
nrp_tf.retina.SingleCompartment.capacitance: attribute
nrp_tf.retina.SingleCompartment.conductances: attribute
nrp_tf.retina.SingleCompartment.leak: attribute
nrp_tf.retina.SingleCompartment.rest: attribute
nrp_tf.retina.StaticNonLinearity: class
nrp_tf.retina.StaticNonLinearity(): (slope=1.0, offset=0.0, exponent=1.0, threshold=None)
nrp_tf.retina.StaticNonLinearity.exponent: attribute
nrp_tf.retina.StaticNonLinearity.offset: attribute
nrp_tf.retina.StaticNonLinearity.slope: attribute
nrp_tf.retina.StaticNonLinearity.threshold: attribute
nrp_tf.retina.TemporalFilter: class
nrp_tf.retina.TemporalFilter(): (tau_ms, order=0)
nrp_tf.retina.TemporalFilter.order: attribute
nrp_tf.retina.TemporalFilter.tau_ms: attribute
nrp_tf.spike_recorder: class
nrp_tf.spike_recorder.__bool__: operator
nrp_tf.spike_recorder.__getitem__: operator
nrp_tf.spike_recorder.__iter__: operator
nrp_tf.spike_recorder.__len__: operator
nrp_tf.spike_recorder.active: attribute
nrp_tf.spike_recorder.counts: attribute
nrp_tf.spike_recorder.indices: attribute
nrp_tf.spike_recorder.neurons: attribute
nrp_tf.spike_recorder.neurons_count: attribute
nrp_tf.spike_recorder.population_name: attribute
nrp_tf.spike_recorder.spiked: attribute
nrp_tf.spike_recorder.times: attribute
nrp_tf.testing.Harness: class
nrp_tf.testing.Harness(): (*files, experiment=None, brain=None, projections=None, brain_values=None, parameters=None, topics=None, step=None, seed=None)
nrp_tf.testing.Harness.add_spikes: (device, indices, times_ms=None)
nrp_tf.testing.Harness.edits: attribute
nrp_tf.testing.Harness.injected: (device)
nrp_tf.testing.Harness.last: (topic)
nrp_tf.testing.Harness.log: attribute
nrp_tf.testing.Harness.metrics: attribute
nrp_tf.testing.Harness.publish: (topic, message)
nrp_tf.testing.Harness.robot_resets: attribute
nrp_tf.testing.Harness.rows: (filename)
nrp_tf.testing.Harness.sent: (topic)
nrp_tf.testing.Harness.set_contacts: (*pairs)
nrp_tf.testing.Harness.set_parameters: (**values)
nrp_tf.testing.Harness.set_pose: (name, pose, velocity=(0, 0, 0, 0, 0, 0))
nrp_tf.testing.Harness.set_reading: (device, **values)
nrp_tf.testing.Harness.source: (device)
nrp_tf.testing.Harness.step: (count=1)
nrp_tf.testing.Harness.time: attribute
nrp_tf.testing.Harness.warnings: attribute
nrp_tf.tf_lib: module
nrp_tf.tf_lib.Camera: class
nrp_tf.tf_lib.Camera(): (width=320, height=240, horizontal_fov_deg=90.0)
nrp_tf.tf_lib.Camera.angle2metric: (azimuth, elevation)
nrp_tf.tf_lib.Camera.angle2pixel: (azimuth, elevation)
nrp_tf.tf_lib.Camera.cal_cx: attribute
nrp_tf.tf_lib.Camera.cal_cy: attribute
nrp_tf.tf_lib.Camera.cal_fx: attribute
nrp_tf.tf_lib.Camera.cal_fy: attribute
nrp_tf.tf_lib.Camera.cal_height: attribute
nrp_tf.tf_lib.Camera.cal_width: attribute
nrp_tf.tf_lib.Camera.cx: attribute
nrp_tf.tf_lib.Camera.cy: attribute
nrp_tf.tf_lib.Camera.fx: attribute
nrp_tf.tf_lib.Camera.fy: attribute
nrp_tf.tf_lib.Camera.height: attribute
nrp_tf.tf_lib.Camera.metric2angle: (xm, ym)
nrp_tf.tf_lib.Camera.metric2pixel: (xm, ym)
nrp_tf.tf_lib.Camera.norm2angle: (x, y)
nrp_tf.tf_lib.Camera.norm2metric: (x, y)
nrp_tf.tf_lib.Camera.norm2pixel: (x, y)
nrp_tf.tf_lib.Camera.pixel2angle: (u, v)
nrp_tf.tf_lib.Camera.pixel2metric: (u, v)
nrp_tf.tf_lib.Camera.pixel2norm: (u, v)
nrp_tf.tf_lib.Camera.set_image_size: (width, height)
nrp_tf.tf_lib.Camera.width: attribute
nrp_tf.tf_lib.cam: object
nrp_tf.tf_lib.cam.angle2metric: (azimuth, elevation)
nrp_tf.tf_lib.cam.angle2pixel: (azimuth, elevation)
nrp_tf.tf_lib.cam.cal_cx: attribute
nrp_tf.tf_lib.cam.cal_cy: attribute
nrp_tf.tf_lib.cam.cal_fx: attribute
nrp_tf.tf_lib.cam.cal_fy: attribute
nrp_tf.tf_lib.cam.cal_height: attribute
nrp_tf.tf_lib.cam.cal_width: attribute
nrp_tf.tf_lib.cam.cx: attribute
nrp_tf.tf_lib.cam.cy: attribute
nrp_tf.tf_lib.cam.fx: attribute
nrp_tf.tf_lib.cam.fy: attribute
nrp_tf.tf_lib.cam.height: attribute
nrp_tf.tf_lib.cam.metric2angle: (xm, ym)
nrp_tf.tf_lib.cam.metric2pixel: (xm, ym)
nrp_tf.tf_lib.cam.norm2angle: (x, y)
nrp_tf.tf_lib.cam.norm2metric: (x, y)
nrp_tf.tf_lib.cam.norm2pixel: (x, y)
nrp_tf.tf_lib.cam.pixel2angle: (u, v)
nrp_tf.tf_lib.cam.pixel2metric: (u, v)
nrp_tf.tf_lib.cam.pixel2norm: (u, v)
nrp_tf.tf_lib.cam.set_image_size: (width, height)
nrp_tf.tf_lib.cam.width: attribute
nrp_tf.tf_lib.detect_red: (image, hue_tolerance=8, min_saturation=100, min_value=30)
nrp_tf.tf_lib.detect_red() unpacks to: left, right, go_on
nrp_tf.tf_lib.detect_red().go_on: attribute
nrp_tf.tf_lib.detect_red().left: attribute
nrp_tf.tf_lib.detect_red().right: attribute
nrp_tf.tf_lib.find_centroid_hsv: (image, lower, upper)
nrp_tf.tf_lib.getValueFromFloat64MultiArray: (message, row, column, channel=0)
nrp_tf.tf_lib.get_color_values: (image, width=40, height=30)
nrp_tf.tf_lib.get_color_values() unpacks to: left_red, left_green, left_blue, right_red, right_green, right_blue
nrp_tf.tf_lib.get_color_values().left_blue: attribute
nrp_tf.tf_lib.get_color_values().left_green: attribute
nrp_tf.tf_lib.get_color_values().left_red: attribute
nrp_tf.tf_lib.get_color_values().right_blue: attribute
nrp_tf.tf_lib.get_color_values().right_green: attribute
nrp_tf.tf_lib.get_color_values().right_red: attribute
nrp_tf.to_array: (image, encoding=None)
nrp_tf.to_image: (array, encoding=None, frame_id='')
nrp_tf.voltmeter: class
nrp_tf.voltmeter.__bool__: operator
nrp_tf.voltmeter.__getitem__: operator
nrp_tf.voltmeter.__iter__: operator
nrp_tf.voltmeter.__len__: operator
nrp_tf.voltmeter.active: attribute
nrp_tf.voltmeter.voltage: attribute
nrp_tf.weight_reader: class
nrp_tf.weight_reader.__bool__: operator
nrp_tf.weight_reader.__getitem__: operator
nrp_tf.weight_reader.__iter__: operator
nrp_tf.weight_reader.__len__: operator
nrp_tf.weight_reader.active: attribute
nrp_tf.weight_reader.sources: attribute
nrp_tf.weight_reader.targets: attribute
nrp_tf.weight_reader.weights: attribute
nrp_worlds.layout.Anchor: class
nrp_worlds.layout.Anchor is a: [tuple]
nrp_worlds.layout.Anchor unpacks to: name, link, pose
nrp_worlds.layout.Anchor(): (name, link, pose)
nrp_worlds.layout.Anchor.link: attribute
nrp_worlds.layout.Anchor.name: attribute
nrp_worlds.layout.Anchor.pose: attribute
nrp_worlds.layout.anchors: (model)
nrp_worlds.layout.axes: (model)
nrp_worlds.layout.ray_directions: (lidar)
nrp_worlds.physics.Frame: class
nrp_worlds.physics.Frame is a: [tuple]
nrp_worlds.physics.Frame(): (color, depth)
nrp_worlds.physics.Frame.color: attribute
nrp_worlds.physics.Frame.depth: attribute
nrp_worlds.physics.Glide: class
nrp_worlds.physics.Glide is a: [tuple]
nrp_worlds.physics.Glide unpacks to: model, forward, left, turn
nrp_worlds.physics.Glide(): (model, forward, left, turn)
nrp_worlds.physics.Glide.forward: attribute
nrp_worlds.physics.Glide.left: attribute
nrp_worlds.physics.Glide.model: attribute
nrp_worlds.physics.Glide.turn: attribute
nrp_worlds.physics.Key: type
nrp_worlds.physics.Loaded: class
nrp_worlds.physics.Loaded(): (warnings=(), versions=...)
nrp_worlds.physics.Loaded.versions: attribute
nrp_worlds.physics.Loaded.warnings: attribute
nrp_worlds.physics.Motor: class
nrp_worlds.physics.Motor is a: [tuple]
nrp_worlds.physics.Motor unpacks to: joint, mode, target, max_effort, max_velocity, max_acceleration, pid
nrp_worlds.physics.Motor(): (joint, mode, target, max_effort=inf, max_velocity=inf, max_acceleration=inf, pid=None)
nrp_worlds.physics.Motor.joint: attribute
nrp_worlds.physics.Motor.max_acceleration: attribute
nrp_worlds.physics.Motor.max_effort: attribute
nrp_worlds.physics.Motor.max_velocity: attribute
nrp_worlds.physics.Motor.mode: attribute
nrp_worlds.physics.Motor.pid: attribute
nrp_worlds.physics.Motor.target: attribute
nrp_worlds.physics.Physics: class
nrp_worlds.physics.Physics asks for: add(model), close(), load(world), observe(), remove(name), reset(), restore(model), set_light(light), set_pose(name, pose), set_velocity(name, linear, angular), set_visual(link, visual), step(request)
nrp_worlds.physics.Physics.add: (model)
nrp_worlds.physics.Physics.close: ()
nrp_worlds.physics.Physics.load: (world)
nrp_worlds.physics.Physics.observe: ()
nrp_worlds.physics.Physics.remove: (name)
nrp_worlds.physics.Physics.reset: ()
nrp_worlds.physics.Physics.restore: (model)
nrp_worlds.physics.Physics.set_light: (light)
nrp_worlds.physics.Physics.set_pose: (name, pose)
nrp_worlds.physics.Physics.set_velocity: (name, linear, angular)
nrp_worlds.physics.Physics.set_visual: (link, visual)
nrp_worlds.physics.Physics.step: (request)
nrp_worlds.physics.Push: class
nrp_worlds.physics.Push is a: [tuple]
nrp_worlds.physics.Push unpacks to: link, point, force, torque, physics_steps
nrp_worlds.physics.Push(): (link, point, force, torque, physics_steps)
nrp_worlds.physics.Push.force: attribute
nrp_worlds.physics.Push.link: attribute
nrp_worlds.physics.Push.physics_steps: attribute
nrp_worlds.physics.Push.point: attribute
nrp_worlds.physics.Push.torque: attribute
nrp_worlds.physics.Request: class
nrp_worlds.physics.Request(): (physics_steps, motors=(), glides=(), pushes=(), shots=(), scans=(), loads=(), touches=False, meanwhile=None)
nrp_worlds.physics.Request.glides: attribute
nrp_worlds.physics.Request.loads: attribute
nrp_worlds.physics.Request.meanwhile: attribute
nrp_worlds.physics.Request.motors: attribute
nrp_worlds.physics.Request.physics_steps: attribute
nrp_worlds.physics.Request.pushes: attribute
nrp_worlds.physics.Request.scans: attribute
nrp_worlds.physics.Request.shots: attribute
nrp_worlds.physics.Request.touches: attribute
nrp_worlds.physics.SERVO_TIME_S: = 0.01
nrp_worlds.physics.Shot: class
nrp_worlds.physics.Shot is a: [tuple]
nrp_worlds.physics.Shot unpacks to: sensor, color, depth
nrp_worlds.physics.Shot(): (sensor, color, depth)
nrp_worlds.physics.Shot.color: attribute
nrp_worlds.physics.Shot.depth: attribute
nrp_worlds.physics.Shot.sensor: attribute
nrp_worlds.physics.Snapshot: class
nrp_worlds.physics.Snapshot is a: [tuple]
nrp_worlds.physics.Snapshot(): (rows, joints, frames=(), scans=(), loads=(), touches=())
nrp_worlds.physics.Snapshot.frames: attribute
nrp_worlds.physics.Snapshot.joints: attribute
nrp_worlds.physics.Snapshot.loads: attribute
nrp_worlds.physics.Snapshot.rows: attribute
nrp_worlds.physics.Snapshot.scans: attribute
nrp_worlds.physics.Snapshot.touches: attribute
nrp_worlds.physics.Touch: class
nrp_worlds.physics.Touch is a: [tuple]
nrp_worlds.physics.Touch(): (first, second, position, force)
nrp_worlds.physics.Touch.first: attribute
nrp_worlds.physics.Touch.force: attribute
nrp_worlds.physics.Touch.position: attribute
nrp_worlds.physics.Touch.second: attribute
nrp_worlds.simulated.SimulatedWorld: class
nrp_worlds.simulated.SimulatedWorld(): (physics)
