"""The Brain port, and the devices that join transfer functions to a brain."""
