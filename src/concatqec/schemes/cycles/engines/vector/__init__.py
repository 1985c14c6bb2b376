"""The vector engine: the general rule for 512 shots at once, with any code, weights and erasure.

Level 1 has 97% of all cycles, and nearly all of them see no fault. So it is run only in the shots that differ from
the fault-free one, and what a location does to them is looked up. The levels above hold a shot in each lane of a
vector, and run machine code that is generated from the flag map.

What a level-1 location does to its blocks, given their states and its faults, is a *transition*. A shot is *listed*
while it has a fault, or a block whose state is not the fault-free one. In the example of `engines/__init__.py`:

    round   listed    why                         their reports   the other 510 shots report
    r0      1 and 2   each has a fault            2               2
    r1      1 and 2   the block has an error      0               2
    r2      1 and 2   AG1 is 0, and not 1         1               2
    r3      none                                                  2

So one basis takes 10 look-ups: four for the fault-free shot, and six for the listed ones. Running every shot
through every round would take 512 × 4.

    engine.py                 its part in `chunk_walk.py`
    plan.py, records.py       its arrays
    level_one.py              runs level 1; soft_tally.py is its part for soft weights
    readout.py                runs level 1 in its place, under analog readout
    transitions.py            the table in which level 1 is looked up; working_out.py fills it
    rule.py, arithmetic.py    the general rule, as Python that `kernels/tracing.py` turns into machine code
    matching.py, traced.py    the order and size of that code, and its compilation
"""
