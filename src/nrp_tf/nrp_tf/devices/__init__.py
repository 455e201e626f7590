"""Devices as TFs see them. The brain's side of each is in the table of `nrp_core.brain.devices`."""
