"""Live edits: applying them to a running experiment, and saving them. Start with `live_edit.py`."""
