"""The Functions port, and how transfer functions on several nodes act as one set."""
