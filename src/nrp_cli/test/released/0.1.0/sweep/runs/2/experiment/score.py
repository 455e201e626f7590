import nrp_tf as nrp


@nrp.MapMetric("score", initial_value=0)
@nrp.Monitor()
def add_up(t, score):
    score.value += nrp.params.offset // nrp.params.gain
