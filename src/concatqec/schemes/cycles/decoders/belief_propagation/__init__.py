"""The decoder `joint`: belief propagation between the locations of each level, with posteriors handed up.

Each level is a graph. A *node* is a location of that level, and a *wire* runs along a block from one location to the
next. Inference inside a node is exact, and nodes exchange messages along the wires. A node's *posterior* is the chance
that it made a logical error, or *flip*, on each set of its blocks. That is the soft information for the level above.
The two bases are decoded one after the other. docs/joint.md has a worked example.

Read it in this order:

    decoder.py       the priors, and the levels in turn
    network.py       the nodes and wires of every level
    view.py          the states of a wire, and the tables of chances that describe a node
    inference.py     exact inference inside one node
    quiet.py         the tables and beliefs of a shot with no detection event, worked out once
    evidence.py      how soft information from below, or a herald, changes a node's tables
    propagation.py   which nodes a shot visits, and in which order
    results.py       from the top level's posteriors to the experiment's results

`level.py` owns the arrays that one level needs, `cache.py` saves repeating an inference, and `intrinsics.py` holds what
numba lacks.
"""
