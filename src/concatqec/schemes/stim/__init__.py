"""The scheme `stim`: a whole Stim circuit for each level, with its own detectors and observables.

A circuit comes from a file or from `surface.py`, and `noise.py` gives it noise at any p. `locations.py` lists where it
can fail and what each fault flips, which `flips.py` adds up. `engine.py` hands the detection events to one of
`decoders.py`, and `gap.py` says how sure matching is.
"""
