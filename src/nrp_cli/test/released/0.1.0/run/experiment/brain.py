import nest

cells = nest.Create("parrot_neuron", 4)
