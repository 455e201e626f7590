"""What this machine offers a run: its cores and its cache folder."""
