"""The decoders of a measured block. `table.py` names them, and `decoder.py` says what they take and give.

All but `hard` pass messages between the nodes of the tower. `trellis.py` turns a node's code into a list of sums of
products, and `nodes.py` runs that list on vectors of sixteen shots.

`upward.py` makes one pass up. `joint` is `relay.py` where the tower has loops, with `network.py` and `logicals.py`.
On a tree it is one pass up, with `wide_top.py` if the top has many logical qubits.
"""
