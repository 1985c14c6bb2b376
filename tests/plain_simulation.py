"""The paper's scheme on the [[4,1,2]] code in the plainest way, as the standard for the engines.

Unlike them it recurses, keeps an error on every physical qubit, measures those errors and applies every correction.
It takes from the package only the circuits, the flag map, Table 2 and the way in which a fault is packed.
"""

from collections import defaultdict
from math import inf

from concatqec.codes.pauli import BOTH, FIRST, SECOND, Basis, fault_location, part_of
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.schemes.cycles.table_two import table_two, weights_for_next_cycle

# [basis][data qubit]: the gauge that its error is on. An error on each gauge is a logical error: XIXI or ZZII.
GAUGE = {Basis.X: ("G1", "G1", "G2", "G2"), Basis.Z: ("G1", "G2", "G1", "G2")}
LOGICAL = {Basis.X: (0, 2), Basis.Z: (0, 1)}


class Block:
    """At level 0, a physical qubit."""

    def __init__(self, level, size):
        self.inside = [Block(level - 1, size) for _ in range(size if level else 0)]
        self.error, self.weights = 0, {"AG1": inf, "AG2": inf}


class OneBasis:
    def __init__(self, flag_map, basis, faults):
        self.flag_map, self.basis, self.locations = flag_map, basis, 0
        self.faults = {fault_location(fault): part_of(fault, basis) for fault in faults}
        self.flags = [[flag_map.name(basis, effect) for effect in parts] for parts in flag_map.effects[basis]]

    def run(self, gate, blocks):
        """One location. Returns whether its measurement result is flipped, and its report for each block."""
        if not blocks[0].inside:
            return self.run_physical(gate, blocks), [1] * len(blocks)
        if gate in PREPARATIONS:
            blocks[0].weights = {"AG1": inf, "AG2": inf}
        if gate is Gate.CNOT:
            source, copy = blocks if self.basis is Basis.X else blocks[::-1]
            copy.weights = {flag: min(weight, source.weights[flag]) for flag, weight in copy.weights.items()}
        tallies, results = [defaultdict(lambda: inf, block.weights) for block in blocks], []
        for qubit, gauge in enumerate(GAUGE[self.basis] if gate is not Gate.LEADING_CYCLE else ()):
            result, reports = self.run(gate, [block.inside[qubit] for block in blocks])
            results.append(result)
            for tally, report in zip(tallies, reports, strict=True):
                tally["A" + gauge] = min(tally["A" + gauge], report)
        if gate in (*MEASUREMENTS, Gate.READOUT):
            row = table_two(sum(results) % 2, tallies[0]["AG1"], tallies[0]["AG2"], inf)
            first, second = LOGICAL[self.basis.other]  # both are on the first gauge, so its correction flips the result
            return results[first] ^ results[second] ^ (row.correction == "G1"), [row.C_EN]
        is_first = gate is PREPARATIONS[self.basis.other]
        return 0, [self.run_cycle(block, tally, is_first) for block, tally in zip(blocks, tallies, strict=True)]

    def run_physical(self, gate, qubits):
        if gate in PREPARATIONS:
            qubits[0].error = 0
        if gate is Gate.CNOT:
            source, copy = qubits if self.basis is Basis.X else qubits[::-1]
            copy.error ^= source.error
        if gate is not Gate.READOUT:
            part = self.faults.get(self.locations, 0)
            self.locations += 1
            for side, qubit in enumerate(qubits):
                qubit.error ^= (part >> side) & 1
        return qubits[0].error

    def run_cycle(self, block, tally, is_first):
        syndrome = 0
        for location, flags in zip(self.flag_map.cycle, self.flags, strict=True):
            result, reports = self.run(location.gate, [block.inside[qubit] for qubit in location.qubits])
            syndrome ^= result if location.gate is MEASUREMENTS[self.basis] else 0
            for part, report in zip((FIRST, SECOND, BOTH), (reports[0], reports[-1], max(reports)), strict=True):
                if part == FIRST or len(reports) == 2:
                    tally[flags[part]] = min(tally[flags[part]], report)
        if is_first:  # the syndrome is random, and is corrected whatever it is
            self.correct(block, "G1" if syndrome else None)
            likelier = "AG1" if tally["G1"] <= tally["G2"] else "AG2"
            block.weights = {"AG1": inf, "AG2": inf, likelier: min(tally["A"], tally["G1"], tally["G2"])}
            return inf
        row = table_two(syndrome, tally["AG1"], tally["AG2"], tally["A"])
        self.correct(block, row.correction)
        block.weights["AG1"], block.weights["AG2"] = weights_for_next_cycle(row, tally["G1"], tally["G2"])
        return row.C_EN

    def correct(self, block, gauge):
        if gauge:
            self.flip(block.inside[GAUGE[self.basis].index(gauge)])

    def flip(self, block):
        """Apply the logical operator."""
        block.error ^= 1
        for qubit in LOGICAL[self.basis] if block.inside else ():
            self.flip(block.inside[qubit])


def plain_outcome(scheme, level, faults):
    """One shot: its wrong results as in `Outcomes.flips`, its confidence, and the number of physical locations."""
    wrong, reports = [], []
    for basis in Basis:
        simulation = OneBasis(scheme.flag_map, basis, faults)
        blocks = [Block(level, scheme.flag_map.block_size) for _ in range(scheme.experiment.blocks)]
        for location in scheme.experiment.locations:
            reports += simulation.run(location.gate, [blocks[qubit] for qubit in location.qubits])[1]
        for block in blocks:
            result, report = simulation.run(Gate.READOUT, [block])
            wrong.append(result)
            reports += report
    return sum(result << place for place, result in enumerate(wrong)), min(reports), simulation.locations
