format: 1
duration: 5
transfer_functions: [score.py]
parameters: {gain: 1, offset: 100}
record: {topics: [/nrp/metrics]}
