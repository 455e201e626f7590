import nrp_tf as nrp


@nrp.NeuronMonitor(nrp.brain.cells, nrp.spike_recorder)
def watch(t):
    return True


@nrp.MapRobotSubscriber("joints", "/cart/joint_states")
@nrp.MapCSVRecorder("table", "wheel.csv", ["t", "angle"])
@nrp.MapMetric("angle")
@nrp.Monitor()
def note(t, joints, table, angle):
    angle.value = joints.value.position[0]
    table.record_entry(t, angle.value)
