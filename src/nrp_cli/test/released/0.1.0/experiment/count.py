from std_msgs.msg import Float64

import nrp_tf as nrp


@nrp.MapMetric("total", initial_value=0)
@nrp.Monitor()
def count(t, total):
    total.value += 2 * nrp.params.gain


@nrp.MapRobotSubscriber("steer", nrp.Topic("/steer", Float64))
@nrp.MapMetric("heard")
@nrp.Monitor(triggers="steer")
def listen(t, steer, heard):
    heard.value = steer.value.data


@nrp.MapMetric("idle_calls", initial_value=0)
@nrp.Monitor()
def idle(t, idle_calls):
    idle_calls.value += 1
