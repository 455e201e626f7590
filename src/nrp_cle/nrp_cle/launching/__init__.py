"""The processes of a run: planning, starting and supervising them. Start with `plan.py`."""
