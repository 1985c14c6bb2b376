"""The engines, which run a decoder on drawn faults, on given faults or on detection events.

Three serve the decoders that decide cycle by cycle. They give the same outcome for every shot.

    general.py    any decoder, a shot at a time; with walk.py, walker.py and state_cache.py
    vector/       the general rule of `decoders/flags.py` for any code, weights and erasure, 512 shots at once
    sliced/       the paper's code and decoder, 512 shots at once

`choice.py` picks one, by the estimates of `cost.py`, and `chunk_walk.py` serves the last two. `joint.py` and
`detection.py` serve the decoder `joint`. `explain.py` and `failure_test.py` put the general engine to other uses.
Under analog readout `values.py` draws the values, and `readout.py` hands them to the general engine or to `joint`.
Those two also serve `by_basis.py`, which counts the shots of an inner code.

Each of the three opens with the same example: a level-1 block waits for four rounds, r0 to r3. Shot 0 has no fault.
At the very end of r0, shot 1 has an X on the first pair of data qubits, which is the flag G1. Shot 2 has one on the
second pair, G2: its fault `r0/a26:X` is at location 26 of r0's cycle. Here is what shot 2's cycles do:

>>> import concatqec
>>> from concatqec.schemes.cycles.engines.explain import explain
>>> model = concatqec.load_model(experiment="memory", rounds=4)
>>> for cycle in explain(model, 1, model.scheme.parse_faults(1, ["r0/a26:X"])):
...     print(cycle.address, "sees", cycle.syndrome, "corrects", cycle.correction, "reports", cycle.confidence)
r0 sees 0 corrects none reports 2.0
r1 sees 1 corrects G1 reports 0.0
r2 sees 0 corrects none reports 1.0

r1 has a tie, and guesses G1. That is right in shot 1, and makes a logical error in shot 2.
"""
