import nrp_tf as nrp


@nrp.MapSpikeSink("synapses", nrp.brain.learning, nrp.weight_reader, units="nest")
@nrp.MapMetric("weights")
@nrp.Monitor()
def read(t, synapses, weights):
    weights.value = [synapses.sources.tolist(), synapses.targets.tolist(), synapses.weights.tolist()]
