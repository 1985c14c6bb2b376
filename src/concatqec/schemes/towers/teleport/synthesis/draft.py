"""A preparation as the search holds it: CNOTs in order, on data qubits and on ancillas that are each one check."""

from collections import defaultdict
from dataclasses import dataclass

from concatqec.codes.pauli import Basis
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate

Cnot = tuple[int, int]  # its control and its target


def spreading(basis: Basis, source: int, copy: int) -> Cnot:
    """The CNOT that copies an error of this basis from one qubit to another."""
    return (source, copy) if basis is Basis.X else (copy, source)


@dataclass
class Draft:
    size: int  # of the code. Its qubits come first, and the rest are measured as they were prepared.
    starts: list[Basis]  # for each qubit, the errors that spoil its first state: X for |0⟩, and Z for |+⟩
    cnots: list[Cnot]

    def new_ancilla(self, basis: Basis) -> int:
        """One whose result is flipped by errors of this basis."""
        self.starts.append(basis)
        return len(self.starts) - 1

    def dual(self) -> "Draft":
        return Draft(self.size, [basis.other for basis in self.starts], [cnot[::-1] for cnot in self.cnots])

    def layers(self) -> list[list[Cnot]]:
        """Each CNOT is as late as it can be, so that the data waits little."""
        layers: dict[int, list[Cnot]] = defaultdict(list)  # counted from the end
        busy = [0] * len(self.starts)
        for control, target in self.cnots[::-1]:
            busy[control] = busy[target] = max(busy[control], busy[target]) + 1
            layers[busy[control]].append((control, target))
        return [sorted(layers[number]) for number in sorted(layers, reverse=True)]

    def stim_lines(self) -> list[str]:
        """A qubit is prepared in the tick before its first CNOT, and measured in the tick after its last."""
        layers = self.layers()
        ticks: list[dict[Gate, list[int]]] = [defaultdict(list) for _ in range(len(layers) + 2)]
        used = defaultdict(list)
        for tick, layer in enumerate(layers, start=1):
            for qubit in (qubit for cnot in layer for qubit in cnot):
                ticks[tick][Gate.CNOT].append(qubit)
                used[qubit].append(tick)
        for qubit, basis in enumerate(self.starts):
            ticks[min(used[qubit], default=len(layers) + 1) - 1][PREPARATIONS[basis]].append(qubit)
            if qubit >= self.size:
                ticks[max(used[qubit]) + 1][MEASUREMENTS[basis]].append(qubit)
        lines = []
        for gates in filter(None, ticks):
            lines += ["TICK", *(" ".join([gate.value, *map(str, qubits)]) for gate, qubits in gates.items())]
        return lines[1:]
