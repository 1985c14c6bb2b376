"""The proof that every set of at most so many faults passes. docs/explanation/distance.md has the argument.

It is a dynamic programme. For each gadget at each level it lists every outcome that the faults allowed can cause,
with the fewest faults that cause it, from the same lists for the level below. The experiment passes if none of its
outcomes has a wrong result.

Read it in this order:

    proof.py         the entry point: each basis, at growing detail
    relations.py     tables of possibilities, and how they are joined and merged
    gadgets.py       the rows of those tables, and what a gadget's steps and its decoder do to them
    abstraction.py   how few abstract states stand for a block's many states
    levels.py        the outcomes of one level's locations, from those of the level below
"""
