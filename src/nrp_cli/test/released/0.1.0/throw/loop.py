from std_msgs.msg import Float64

import nrp_tf as nrp


@nrp.MapSpikeSink("cells", nrp.brain.cells, nrp.spike_recorder)
@nrp.Neuron2Robot(nrp.Topic("/cart/wheel/cmd_vel", Float64))
def drive(t, cells):
    return Float64(data=5.0 * len(cells.times))


@nrp.MapRobotSubscriber("joints", "/cart/joint_states")
@nrp.MapWorld("world")
@nrp.MapMetric("angle")
@nrp.MapMetric("ball")
@nrp.Monitor()
def note(t, joints, world, angle, ball):
    angle.value = joints.value.position[0]
    ball.value = list(world.pose("ball")[:3])
