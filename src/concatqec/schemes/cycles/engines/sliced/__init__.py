"""The bit-sliced engine: the paper's decoder on the [[4,1,2]] code, for 512 shots at once, with a shot in each bit.

All its data is one array of *rows* of 512 bits, and Table 2 is Boolean operations on whole rows.

- A block's *state* is what it keeps between locations: its error, and the weights of the flags AG1 and AG2.
  `table_two.py` defines the flags.
- A location's *tally* is what it has gathered so far: for each flag, its errors and its weight.
- A *window* is the level-1 locations of one level-2 location. They run together, as one generated function.

No error is followed through the circuit. A table says which rows each fault flips, or *marks*, in its shot's bit. In
the example of `engines/__init__.py`, the cycle of r1 finds these rows, and works out the last three:

    row                              shot 0   shot 1   shot 2
    syndrome                         0        1        1        marked by both faults
    logical error                    0        0        1        marked by the fault of shot 2
    AG1, which is 0 or 1             1        1        1        left by r0
    next AG1 = ~(syndrome & AG1)     1        0        0
    confidence > 0: next AG1         1        0        0
    confidence > 1: AG1 & ~syndrome  1        0        0        so the confidences are 2, 0 and 0

Read it in this order:

    engine.py            its part in `chunk_walk.py`, and the counting of shots
    upper_levels.py      opening and closing a location of level 2 or more
    rule.py              Table 2 there, on the weights of thermometer.py
    level_one.py         Table 2 at level 1
    cloning.py           copying the shots that come close to failing
    wiring.py            which rows a fault flips; marking.py flips them
    plan.py, steps.py    the layout of the rows, and the gadgets as records
"""
