import nest

inputs = nest.Create("parrot_neuron", 2)
outputs = nest.Create("iaf_psc_alpha", 2, {"I_e": [500.0, 700.0]})
nest.Connect(inputs, outputs, syn_spec={"synapse_model": "stdp_synapse", "weight": 50.0})
nest.Connect(outputs[0], outputs[1], syn_spec={"synapse_model": "stdp_triplet_synapse", "weight": 20.0})
learning = nest.GetConnections()
