from std_msgs.msg import Float64

import nrp_tf as nrp


@nrp.MapSpikeSource("poke", nrp.brain.chosen, nrp.injector)
@nrp.MapRandom("random")
@nrp.Robot2Neuron()
def sense(t, poke, random):
    poke.inject_spikes([0], times=1 + random.bit_generator.random_raw() % 8)


@nrp.MapSpikeSink("cells", nrp.brain.cells, nrp.spike_recorder)
@nrp.Neuron2Robot(nrp.Topic("/cart/wheel/cmd_vel", Float64))
def drive(t, cells):
    return Float64(data=float(nrp.params.gain * sum(cells.counts)))
