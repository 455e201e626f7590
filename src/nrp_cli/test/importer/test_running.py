"""Imported experiments in the real loop."""

import math
import sys

import pytest

from nrp_cle import Simulation

pytestmark = pytest.mark.mujoco

EMPTY = '<environmentModel src="empty_world/empty_world.sdf"/>'
ROOM = """<environmentModel src="virtual_room/virtual_room.sdf">
    <robotPose x="0" y="0" z="0.2" yaw="1.4"/></environmentModel>"""
LIBRARY = """<bodyModel robotId="husky">husky_model/model.sdf</bodyModel>
    <brainModel><file>brain_model/braitenberg.py</file>
    <populations population="eyes" xsi:type="Range" from="0" to="4"/></brainModel>"""
SEE = """
    @nrp.MapRobotSubscriber("camera", Topic("/husky/husky/camera", sensor_msgs.msg.Image))
    @nrp.MapSpikeSource("eyes", nrp.brain.eyes, nrp.poisson)
    def see(t, camera, eyes):
        eyes.rate = 20000 * nrp.tf_lib.detect_red(camera.value).right
"""
DRIVE = """
    from geometry_msgs.msg import Twist, Vector3
    @nrp.MapSpikeSink("wheel", nrp.brain.circuit[6], nrp.population_rate)
    @nrp.Neuron2Robot(Topic("/husky/husky/cmd_vel", Twist))
    def drive(t, wheel):
        return Twist(Vector3(1 if wheel.rate > 1 else 0, 0, 0))
"""
SCREENS = """
    from smach import StateMachine
    from hbp_nrp_excontrol.nrp_states import *

    def paint(color):
        return SetMaterialColorServiceState("right_vr_screen", "body", "screen_glass", "Gazebo/" + color)

    steps = [WaitToClockState(0.5), paint("RedGlow"),
             RobotPoseMonitorState("husky", lambda _, pose: pose.position.y < 0.3), paint("BlueGlow")]
    sm = StateMachine(outcomes=["4", "failed"])
    with sm:
        for n, step in enumerate(steps):
            ends = {"succeeded": str(n + 1), "aborted": "failed", "valid": str(n), "invalid": str(n + 1)}
            StateMachine.add(str(n), step, {k: ends.get(k) for k in step.get_registered_outcomes()})
"""
THROW = """
    import time
    import rospy, smach
    from gazebo_msgs.msg import ModelState, ModelStates
    from gazebo_msgs.srv import ApplyBodyWrench, DeleteModel, SetModelState, SpawnEntity
    from geometry_msgs.msg import Point, Pose, Vector3, Wrench

    BALL = '''<sdf version="1.6"><model name="ball"><link name="body"><inertial><mass>2</mass></inertial>
        <collision name="c"><geometry><sphere><radius>0.1</radius></sphere></geometry></collision>
        </link></model></sdf>'''

    class Throw(smach.State):
        def __init__(self):
            smach.State.__init__(self, outcomes=["done"])
            self.x = 0
            rospy.Subscriber("/gazebo/model_states", ModelStates, self.look)

        def look(self, states):
            if "ball" in states.name:
                self.x = states.pose[states.name.index("ball")].position.x

        def execute(self, userdata):
            spawn = rospy.ServiceProxy("/gazebo/spawn_sdf_entity", SpawnEntity)
            for name, y in (("ball", 0), ("spare", 5)):
                spawn(name, BALL, "", Pose(Point(0, y, 50)), "world")
            push = rospy.ServiceProxy("/gazebo/apply_body_wrench", ApplyBodyWrench)
            push("ball::body", "world", Point(), Wrench(Vector3(20)), rospy.Time(0), rospy.Duration(0.1))
            time.sleep(0.2)
            rospy.ServiceProxy("/gazebo/delete_model", DeleteModel)("spare")
            while self.x < 0.5 and not rospy.is_shutdown():
                pass
            state = ModelState(model_name="ball")
            state.pose.position.y = rospy.get_time()
            state.pose.position.z = 50
            rospy.Publisher("/gazebo/set_model_state", ModelState).publish(state)
            return "done"

    sm = smach.StateMachine(outcomes=["done"])
    with sm:
        smach.StateMachine.add("throw", Throw())
"""


def test_a_robot_of_the_library_drives_while_a_machine_shows_it_red(imported):
    new = imported({"tf1.py": SEE, "tf2.py": DRIVE, "screens.exd": SCREENS}, exc=ROOM, bibi=LIBRARY)
    assert not new.said("PERSON")
    with Simulation.load(new.path, ros=False) as sim:
        sim.run(0.5)
        assert abs(sim.world.pose("husky").y) < 0.02
        sim.run(1.5)
        assert 0.3 < sim.world.pose("husky").y < 0.8
    assert "rospy" not in sys.modules


def test_a_state_on_raw_rospy_keeps_the_simulations_time(imported):
    with Simulation.load(imported({"throw.exd": THROW}, exc=EMPTY).path, ros=False) as sim:
        sim.run(0.1)
        assert sim.world.velocity("ball")[0][0] == pytest.approx(20 * 0.1 / 2, rel=0.01)
        assert "spare" in sim.world.models
        sim.run(0.7)
        assert "spare" not in sim.world.models
        assert sim.world.pose("ball").y == pytest.approx(0.56, abs=0.021)  # when it had come 0.5 m


def test_efforts_on_a_joint_add_up_until_each_runs_out(imported):
    wheel = """<sdf version="1.6"><model name="top"><link name="disc"><inertial><mass>1</mass>
        <inertia><ixx>2</ixx><iyy>2</iyy><izz>2</izz></inertia></inertial></link>
        <joint name="axle" type="continuous"><parent>world</parent><child>disc</child>
        <axis><xyz>0 0 1</xyz></axis></joint></model></sdf>"""
    spin = """
        import rospy
        from gazebo_msgs.srv import ApplyJointEffort
        proxy = rospy.ServiceProxy("/gazebo/apply_joint_effort", ApplyJointEffort)
        @nrp.MapVariable("push", initial_value=proxy)
        def spin(t, push):
            if t == 0:
                push.value("axle", 4, rospy.Time(), rospy.Duration(0.1))
                push.value("axle", 1, rospy.Time(), rospy.Duration(0.2))
    """
    new = imported({"tf.py": spin, "top.sdf": wheel}, exc=EMPTY, bibi="<bodyModel>top.sdf</bodyModel>")
    with Simulation.load(new.path, ros=False) as sim:
        sim.run(0.4)
        assert sim.world.velocity("robot::disc")[1][2] == pytest.approx((4 * 0.1 + 1 * 0.2) / 2, rel=0.01)


def test_a_direct_nest_brain_and_its_devices_keep_nests_units(imported):
    brain = """
        import nest
        circuit = nest.Create("iaf_neuron", 2)
        nest.Connect([circuit[0]], [circuit[1]], syn_spec={"model": "static_synapse", "weight": 1.0})
        nest.Connect(circuit, nest.Create("spike_detector", params={"withgid": True}))
    """
    source = """
        @nrp.MapSpikeSource("current", nrp.brain.circuit[0], nrp.dc_source, amplitude=500.0)
        @nrp.MapSpikeSink("cell", nrp.brain.circuit[0], nrp.spike_recorder)
        @nrp.MapMetric("times", initial_value=[])
        def drive(t, current, cell, times):
            times.value = times.value + list(cell.times[:, 1])
    """
    new = imported({"brain.py": brain, "tf.py": source}, bibi="<mode>SynchronousDirectNestSimulation</mode>")
    with Simulation.load(new.path, ros=False) as sim:
        sim.run(0.1)
        times = sim.metrics["times"]
    # 500 pA hold the default cell 20 mV above rest, and its threshold is 15 mV above.
    assert times[2] - times[1] == pytest.approx(2 + 10 * math.log(20 / 5), abs=0.11)


def test_the_ready_made_states_monitor_and_act(imported):
    brain = """
        from hbp_nrp_cle.brainsim import simulator as sim
        circuit = sim.Population(1, sim.SpikeSourceArray(spike_times=[50.0, 150.0]))
    """
    source = """
        @nrp.NeuronMonitor(nrp.brain.circuit, nrp.spike_recorder)
        def spikes(t):
            return True
        @nrp.NeuronMonitor(nrp.brain.circuit, nrp.population_rate)
        def rate(t):
            return True
        @nrp.Neuron2Robot(Topic("/late", std_msgs.msg.Bool))
        def late(t):
            return t > 0.29
    """
    machine = """
        import smach, smach_ros
        import hbp_nrp_excontrol.nrp_states as states
        from geometry_msgs.msg import Vector3
        from std_msgs.msg import Bool

        steps = [
            states.MonitorSpikeRateState("rate", lambda _, time, rate: rate < 1),
            states.SpawnBox("box", position=Vector3(1, 0, 1), kinematic=True),
            states.MonitorSpikeRecorderState("spikes", lambda _, time, spikes: not spikes),
            states.SetModelPose("box", lambda _, last: Vector3(2, 0, 1)),
            smach_ros.MonitorState("/late", Bool, lambda _, message: not message.data),
            states.SpawnSphere("ball", 0.1, Vector3(0, 0, 1)),
            states.ClockDelayState(0.1),
            states.DestroyModel("box"),
        ]
        sm = smach.StateMachine(outcomes=["8", "aborted", "valid"])
        with sm:
            for n, step in enumerate(steps):
                met = "invalid" if "invalid" in step.get_registered_outcomes() else "succeeded"
                smach.StateMachine.add(str(n), step, {met: str(n + 1)})
    """
    new = imported({"brain.py": brain, "tf.py": source, "steps.exd": machine}, exc=EMPTY)
    assert not new.said("PERSON")
    seen = []
    with Simulation.load(new.path, ros=False) as sim:
        for seconds in (0.04, 0.08, 0.16, 0.1, 0.1):
            sim.run(seconds)
            seen.append(
                {name: sim.world.pose(name).x for name in ("box", "ball") if name in sim.world.models}
            )
    assert seen == [{}, {"box": 1}, {"box": 2}, {"box": 2, "ball": 0}, {"ball": 0}]
