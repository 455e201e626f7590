"""A script that other interpreters run. It has a folder to itself, since Python puts that on their path."""
