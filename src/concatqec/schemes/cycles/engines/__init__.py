"""The engines, which run a decoder on drawn faults, on given faults or on detection events.

Three serve the decoders that decide cycle by cycle. They give the same outcome for every shot.

    general.py    any decoder's `decide`, a shot at a time; with walk.py, walker.py and state_cache.py
    vector/       the general rule of `decoders/flags.py` for any code, weights and erasure, 512 shots at once
    sliced/       the paper's code and decoder, 512 shots at once

`choice.py` picks one, by the estimates of `cost.py`. `joint.py` and `detection.py` serve the decoder `joint`.
`explain.py` and `failure_test.py` put the general engine to other uses.
"""
