"""The paper's scheme: every gate at every level is followed by an error-correction cycle.

Read it in this order:

    table_two.py       the paper's decoding rule, in plain Python
    flag_map.py        what an error at each location of the cycle does
    gadget.py          how a location of one level is made of locations of the level below
    concatenation.py   all the gadgets of an experiment, and the numbering of physical locations
    decoders/          the same rule for any code, and the other decoders
    engines/           what runs a decoder on many shots
    scheme.py          all of it behind the interface that the rest of the package uses
"""
