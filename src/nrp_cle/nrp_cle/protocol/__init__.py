"""The experiment's protocol: its trials, timed events and state machines."""
