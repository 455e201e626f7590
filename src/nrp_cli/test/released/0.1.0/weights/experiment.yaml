format: 1
step: 1 ms
brain: {file: brain.py, weights: weights.h5}
transfer_functions: [read.py]
