"""The qubits and the time that a whole circuit takes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from concatqec.model.footprint import Footprint
from concatqec.schemes.stim.noise import Line, gate_data, qubits_of

Operation = tuple[int, str, frozenset[str]]  # its tick, its name and its qubits


def footprint(lines: Sequence[Line]) -> Footprint:
    """A qubit lives from its reset, or else from the start, to the measurement after which it is reset or left."""
    operations = list(_operations(lines))
    numbers = {tick: number for number, tick in enumerate(sorted({tick for tick, _, _ in operations}))}
    live: dict[str, set[int]] = defaultdict(set)
    since: dict[str, int] = defaultdict(int)
    is_measured: dict[str, bool] = {}
    for tick, name, qubits in operations:
        data, now = gate_data(name), numbers[tick]
        for qubit in qubits:
            is_reset = data.is_reset and not data.produces_measurements
            live[qubit].update(range(now if is_reset else since[qubit], now + 1))
            since[qubit], is_measured[qubit] = now, data.produces_measurements and data.is_single_qubit_gate
    for qubit in (qubit for qubit, measured in is_measured.items() if not measured):
        live[qubit].update(range(since[qubit], len(numbers)))
    return Footprint(_data_qubits(operations), sum(map(len, live.values())), len(numbers))


def _data_qubits(operations: Sequence[Operation]) -> int | None:
    """Those that are measured once at most, if that tells them from the ancillas."""
    measured: Counter[str] = Counter()
    for _, name, qubits in operations:
        measured.update(dict.fromkeys(qubits, gate_data(name).produces_measurements and name != "MPP"))
    once = sum(count <= 1 for count in measured.values())
    return once if once < len(measured) or not all(measured.values()) else None


def _operations(lines: Sequence[Line]) -> Iterator[Operation]:
    """A perfect MPP is no physical operation. Without TICKs, gates are early and last measurements are last."""
    tick, operations = 0, []
    for line in lines:
        tick += line.name == "TICK"
        if line.name != "MPP" or line.kind:
            groups = (qubits_of(line._replace(groups=(group,))) for group in line.groups)
            operations += [(tick, line.name, qubits) for qubits in groups if qubits]
    if tick:
        yield from operations
        return
    free: dict[str, int] = defaultdict(int)
    for index, (_, name, qubits) in enumerate(operations):
        operations[index] = (start := max(free[qubit] for qubit in qubits)), name, qubits
        free.update(dict.fromkeys(qubits, start + 1))
    end = max(free.values()) - 1
    for start, name, qubits in operations:
        is_last = gate_data(name).produces_measurements and all(free[qubit] == start + 1 for qubit in qubits)
        yield end if is_last else start, name, qubits
