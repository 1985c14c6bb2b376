"""Verified preparations for codes that have no shipped one.

draft.py     a circuit of CNOTs with its checks, and its layout in ticks
encoder.py   CNOTs that make a CSS state, with no regard to faults
checks.py    the sets of faults that do harm, and checks that catch them
search.py    the best of many tries at both, as Stim's text
"""
