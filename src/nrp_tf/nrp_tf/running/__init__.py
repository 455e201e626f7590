"""Runs the TFs of one node, step by step."""
