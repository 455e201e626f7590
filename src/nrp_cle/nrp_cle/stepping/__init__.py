"""One step of the closed loop. Start with `loop.py`."""
