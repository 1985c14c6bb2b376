"""How many qubits, and how much time, does a model need to reach a logical error rate?

rates.py            a level's logical error rate, by the best method that reaches it
laws.py             the levels past those, by extrapolation
table.py            overhead.csv, cheapest.csv and the run's last lines; figure.py draws them
costs.py            costs.csv: the physical gates of every direct point, where ancillas are made again
logical_qubits.py   logical_qubits.csv: the rates of a block and of one of its logical qubits
"""
