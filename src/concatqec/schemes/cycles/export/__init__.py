"""The noisy experiment as a Stim circuit, with its detectors and observables. docs/guides/stim.md describes it.

circuit.py     the whole circuit, line by line, and each tick's gates
channels.py    each location's noise, and its herald, as Stim's instructions
perfect.py     the noiseless encoding at the start, and the noiseless readout at the end
detectors.py   each detector, as a parity of measurement results
"""
