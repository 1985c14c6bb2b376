"""The scheme `teleport`, which is Knill's: verified ancillas, and error correction by teleportation.

definition.py    the scheme as data
scheme.py        the scheme behind the interface of `model/scheme.py`; settings.py reads it from a config
distance.py      what `auto` stands for under the keys `verify` and `refresh`
circuits.py      the key `circuit`: which preparation each level has
synthesis/       a preparation for a code that has no shipped one
preparation.py   a circuit that prepares and checks a state; reading.py makes one of Stim's text
propagation.py   what a preparation makes of its faults: its checks, its state, and the errors that get through
waits.py         the idles that `waits: true` adds
relabelling.py   the order of physical qubits that stands for a gate inside a group
gadgets.py       preparations, refreshes, Bell pairs and teleportations, written once for those that run them:
export.py          as a Stim circuit
simulation.py      with noise and retries, for sampler.py
loss.py            the same, with qubits that get lost
predict.py         on the exported circuit's detection events; frames.py holds what it shares with the simulation
attempt.py         with given faults and no retries; locations.py numbers and names their places
accepted.py      the faults of accepted attempts, drawn at random
fault_sets.py    those three behind the protocols of `model/protocols.py`
blocks.py        the Pauli frames of many blocks, and kernels.py the compiled loops over them
analog.py        the chance that each physical result was misread
readout.py       from a measured block to its logical results, and whether they are trusted
stages.py        what each gadget is made of, and so what it costs; footprint.py has that in qubits and ticks
"""
