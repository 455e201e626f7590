"""How a TF names the neurons and other objects of the brain file."""
