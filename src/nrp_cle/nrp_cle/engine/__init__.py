"""The engine: a plain object that loads an experiment into the ports, steps it and resets it."""
