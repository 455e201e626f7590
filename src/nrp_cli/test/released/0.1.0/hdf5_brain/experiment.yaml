format: 1
brain: brain.h5
transfer_functions: [read.py]
