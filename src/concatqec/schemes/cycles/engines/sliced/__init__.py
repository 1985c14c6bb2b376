"""The bit-sliced engine: the paper's decoder on the [[4,1,2]] code, for 512 shots at once, with a shot in each bit.

All its data is one array of *rows* of 512 bits, and Table 2 is Boolean operations on whole rows.

- A block's *state* is what it keeps between locations: its error, and the weights AG1 and AG2.
- A location's *tally* is what it has gathered so far: for each flag, its errors and its weight.
- A *window* is the level-1 locations of one level-2 location. They run together, as one generated function.

Read it in this order:

    engine.py            walks through the experiment, and counts the shots
    upper_levels.py      Table 2 at levels 2 and up, on the weights of thermometer.py
    level_one.py         Table 2 at level 1
    wiring.py            which rows a fault flips; marking.py flips them
    plan.py, steps.py    the layout of the rows, and the gadgets as records
"""
