import nrp_tf as nrp


@nrp.MapSpikeSink("cells", nrp.brain.chosen, nrp.spike_recorder)
@nrp.MapMetric("chosen")
@nrp.Monitor()
def added(t, cells, chosen):
    chosen.value = [int(neuron) for neuron in cells.neurons]
