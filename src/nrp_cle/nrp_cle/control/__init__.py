"""Starting, pausing, pacing and stopping the engine, and noticing when a step is stuck."""
