"""Towers of codes: the decoders of a block that was measured transversally, and the schemes that use them.

block.py      a batch of measured blocks as bits, and their parities
base.py       what the two schemes share; check_matrices.py writes a block's operators out, and tower_figure.py draws it
decoders/     hard, knill, flags, soft and joint
capacity/     the scheme with perfect syndromes
teleport/     Knill's scheme
"""
