"""The vector engine: the general rule for 512 shots at once, with any code, weights and erasure.

Level 1 has 97% of all cycles, and nearly all of them see no fault. So it is run only in the shots that differ from
the fault-free one, and what a location does to them is looked up. The levels above hold a shot in each lane of a
vector, and run machine code that is generated from the flag map.

    engine.py                 walks through the experiment
    plan.py, records.py       its arrays
    level_one.py              runs level 1; soft_tally.py is its part for soft weights
    transitions.py            the table in which level 1 is looked up; working_out.py fills it
    rule.py, arithmetic.py    the general rule, written to be traced
    matching.py, traced.py    the order and size of that code, and its compilation
"""
