"""The decoder `joint`: belief propagation between the locations of each level, with posteriors handed up.

Each level is a graph. A *node* is a location of that level, and a *wire* runs along a block from one location to the
next. Inference inside a node is exact, and nodes exchange messages along the wires. A node's *posterior* is the chance
that it made a logical error, or *flip*, on each set of its blocks. That is the soft information for the level above.
The two bases are decoded one after the other.

Take a level-1 block that waits for two rounds, and X errors. Its graph is a line: r0, r1 and the readout. Suppose that
r0's detector fires. Alone, r0 cannot tell a flipped data qubit from a wrong result. A wrong result would leave the
stabilizer changed on the wire to r1, whose detector would fire too. So r1's message back along the wire decides:

>>> import concatqec
>>> from concatqec.model.shots import Shots
>>> from concatqec.schemes.cycles.decoders.belief_propagation.decoder import JointCycleDecoder
>>> model = concatqec.load_model(experiment="memory", rounds=2, decoder="joint", confidences={"p": 4e-4})
>>> only_r0, r0_and_r1 = [0], [0, 2]  # each round has a detector for X errors, and one for Z errors
>>> posteriors = JointCycleDecoder(model, 1).posteriors(Shots.of([only_r0, r0_and_r1]))
>>> posteriors[:, 0, 1].round(3).tolist()  # the chance of a logical X error
[0.368, 0.003]

Read it in this order:

    decoder.py       the priors, and the levels in turn
    network.py       the nodes and wires of every level
    view.py          the states of a wire, and the tables of chances that describe a node
    inference.py     exact inference inside one node
    quiet.py         the tables and beliefs of a shot with no detection event, worked out once
    evidence.py      how soft information from below, or a herald, changes a node's tables
    propagation.py   which nodes a shot visits, and in which order
    results.py       from the top level's posteriors to the experiment's results

`level.py` owns the arrays that one level needs, and `cache.py` saves repeating an inference.
"""
