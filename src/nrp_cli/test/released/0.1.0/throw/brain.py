import nest

cells = nest.Create("parrot_neuron")
nest.Connect(nest.Create("spike_generator", {"spike_times": [5.0, 105.0, 205.0]}), cells)
