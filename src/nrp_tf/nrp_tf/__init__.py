"""The transfer function language: `import nrp_tf as nrp`. See docs/transfer-functions.md.

Public are the names below, and the modules `nrp_tf.cache`, `nrp_tf.codes`, `nrp_tf.retina`, `nrp_tf.tf_lib`
and `nrp_tf.testing`.
"""

from nrp_core.parameters import params
from nrp_core.world.handle import WorldHandle as World
from nrp_tf import codes, tf_lib
from nrp_tf.devices import sinks as _sinks
from nrp_tf.devices import sources as _sources
from nrp_tf.devices.custom import BrainAdapter, ICustomDevice
from nrp_tf.images import to_array, to_image
from nrp_tf.language.csv_recorder import CsvRecorder
from nrp_tf.language.engine_access import TF_API, clientLogger, config
from nrp_tf.language.kinds import Monitor, Neuron2Robot, NeuronMonitor, Robot2Neuron, Robot2Robot
from nrp_tf.language.mappings import (
    GLOBAL,
    TRANSFER_FUNCTION_LOCAL,
    MapCSVRecorder,
    MapMetric,
    MapRandom,
    MapRobotPublisher,
    MapRobotSubscriber,
    MapSpikeSink,
    MapSpikeSource,
    MapVariable,
    MapWorld,
)
from nrp_tf.language.topics import PreprocessedTopic, Publisher, Subscriber, Topic
from nrp_tf.language.variables import Variable
from nrp_tf.neurons.selectors import brain, chain_neurons, each, map_neurons, nrange, resolve

# A device type is also the class of what the TF gets, so `left: nrp.poisson` gives an editor its attributes.
poisson = _sources.Poisson
fixed_frequency = _sources.FixedFrequency
dc_source = _sources.DcSource
ac_source = _sources.AcSource
nc_source = _sources.NcSource
injector = _sources.Injector
spike_recorder = _sinks.SpikeRecorder
population_rate = _sinks.PopulationRate
leaky_integrator_alpha = _sinks.LeakyIntegratorAlpha
leaky_integrator_exp = _sinks.LeakyIntegratorExp
voltmeter = _sinks.Voltmeter
weight_reader = _sinks.WeightReader

__all__ = [
    "GLOBAL",
    "TF_API",
    "TRANSFER_FUNCTION_LOCAL",
    "BrainAdapter",
    "CsvRecorder",
    "ICustomDevice",
    "MapCSVRecorder",
    "MapMetric",
    "MapRandom",
    "MapRobotPublisher",
    "MapRobotSubscriber",
    "MapSpikeSink",
    "MapSpikeSource",
    "MapVariable",
    "MapWorld",
    "Monitor",
    "Neuron2Robot",
    "NeuronMonitor",
    "PreprocessedTopic",
    "Publisher",
    "Robot2Neuron",
    "Robot2Robot",
    "Subscriber",
    "Topic",
    "Variable",
    "World",
    "ac_source",
    "brain",
    "chain_neurons",
    "clientLogger",
    "codes",
    "config",
    "dc_source",
    "each",
    "fixed_frequency",
    "injector",
    "leaky_integrator_alpha",
    "leaky_integrator_exp",
    "map_neurons",
    "nc_source",
    "nrange",
    "params",
    "poisson",
    "population_rate",
    "resolve",
    "spike_recorder",
    "tf_lib",
    "to_array",
    "to_image",
    "voltmeter",
    "weight_reader",
]
