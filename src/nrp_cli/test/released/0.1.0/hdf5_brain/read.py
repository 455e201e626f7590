import nrp_tf as nrp


@nrp.MapSpikeSink("cells", nrp.brain.circuit, nrp.spike_recorder)
@nrp.MapSpikeSink("chain", nrp.brain.chain, nrp.weight_reader, units="nest")
@nrp.MapMetric("spikes")
@nrp.MapMetric("weights")
@nrp.MapMetric("places")
@nrp.Monitor()
def read(t, cells, chain, spikes, weights, places):
    spikes.value = cells.times.tolist()
    weights.value = chain.weights.tolist()
    places.value = nrp.config.brain_root.places.tolist()
