"""Runs SMACH state machines in lock step. The ready-made states are in `nrp_cle.states`."""
