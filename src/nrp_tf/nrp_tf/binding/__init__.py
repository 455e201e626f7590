"""What joins a decorated function to an experiment. Every kind of mapping builds on this."""
