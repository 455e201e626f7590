"""The decorators of the TF language, and what their parameters give a TF, other than devices."""
