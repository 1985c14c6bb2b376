"""The scheme `capacity`: each qubit of a tower's block waits once, and then all stabilizers are read without faults.

scheme.py     the scheme behind the interface of `model/scheme.py`; settings.py reads it from a config
locations.py  where faults happen, at what rates, and their names; priors.py says what the decoder believes
engine.py     from faults or syndromes to verdicts; sampler.py feeds it
soft_values.py  the flips and the values of qubits that have soft values, as under analog noise
inner.py      the tower over an inner code; inner_sampler.py counts its shots
export.py     the Stim circuit; syndromes.py decodes a user's own
logical_errors.py  where the search for a small failing set starts
"""
