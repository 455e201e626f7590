import pyNN.nest as sim

cells = sim.Population(6, sim.IF_curr_exp())
