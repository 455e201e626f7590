"""The devices of `nrp_core.brain.devices`, made of NEST nodes."""
