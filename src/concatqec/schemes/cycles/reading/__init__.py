"""From a circuit as it was published to a cycle of CSS locations, its code and its noise.

`cycle.py` runs the stages: `rounds` finds the round in a whole experiment, `channels` gives each noise instruction to
an operation, `arranging` puts resets first and data first, `readers/frames.py` takes the Hadamards out, and
`measured_code` derives the code. `noise` then gives every location its channel, `writing` saves the round, and
`notes` says what was assumed or left out.
"""
