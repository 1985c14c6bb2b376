"""From Stim's text to a `Preparation`, with notes on all that was assumed or left out."""

from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import stim

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode, spell
from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS, Gate, Location
from concatqec.readers.circuit import (
    CHANNEL_NAMES,
    FIRST_ADDED_QUBIT,
    INVERSION,
    Operation,
    note,
    one_qubit_action,
    parse_circuit,
    spaced,
)
from concatqec.readers.frames import AS_CNOT, in_css_frame
from concatqec.readers.wires import CROSSTALK, TICK, WAIT, lone_qubits, ticks_of, with_waits
from concatqec.schemes.towers.teleport.preparation import (
    STATE_NAMES,
    Correction,
    Preparation,
    PreparationStep,
    Relabelling,
)
from concatqec.schemes.towers.teleport.propagation import confirm, fixed_operators
from concatqec.schemes.towers.teleport.waits import laid_out

MAX_OPERATIONS = 3000
MAX_QUBIT = 9999  # Stim's tableau, which gives the signs, grows with the square of the largest number


class _QubitGate(NamedTuple):
    """An operation on single qubits, without Hadamards. A Pauli that a result controls has a basis, and no gate."""

    operation: Operation
    gate: Gate | None
    qubits: tuple[int, ...]
    basis: Basis = Basis.X
    result: int = 0  # the number in the file of the result that it gives, or that controls it


def read_preparation(
    lines: Sequence[str], code: CSSCode, group: int, state: Basis, *, data: Sequence[int] = (), waits: bool = False
) -> tuple[Preparation, list[str]]:
    """`data` names the file's qubits in the code's order. By default they are those that are never measured."""
    circuit = parse_circuit(lines)
    if padding := next((each for each in circuit.skipped if each.name == "MPAD"), None):
        raise padding.error("a preparation takes no MPAD", "Remove it, and number the results without it")
    operations = _supported(circuit.written_out())
    noisy = [each for each in operations if each.name in (*CHANNEL_NAMES, CROSSTALK) or each.noise]
    notes = note(noisy, "noise and crosstalk in a preparation are left out. The key `noise` gives the noise.")
    operations = [each for each in operations if each.name not in (*CHANNEL_NAMES, CROSSTALK)]
    has_ticks = len(ticks_of(operations)) > 1
    if waits and has_ticks:
        operations = with_waits(operations, (), lambda each: _takes_time(each, group))
    operations, unmeasured = _with_every_reset(operations, notes)
    if data and sorted(data) != unmeasured:
        raise InputError(
            f"`data` is not an order of the qubits that are left unmeasured, {spaced(unmeasured)}",
            "List each of them once",
        )
    data = list(data) or unmeasured
    lone = lone_qubits(operations) - set(data)
    notes += note(
        (each for each in operations if lone.intersection(each.qubits)),
        f"qubits ({spaced(sorted(lone))}) meet no two-qubit gate, so they check nothing, but their faults can reject.",
    )
    preparation = Preparation(tuple(_Grouping(_css_gates(operations, data, notes), data, group).steps), group)
    confirm(preparation, code, state)
    _confirm_signs(circuit.for_stim, code, state, data)
    preparation = laid_out(preparation) if waits and not has_ticks else preparation
    return preparation, notes + circuit.note_on_skipped({INVERSION})


def _takes_time(operation: Operation, group: int) -> bool:
    is_pauli = bool(operation.lookback) or (one_qubit_action(operation.name) == "Pauli" and operation.name != WAIT)
    is_relabelling = len({qubit // group for qubit in operation.qubits}) < len(operation.qubits)
    return not (is_pauli or is_relabelling)


def _supported(operations: list[Operation]) -> list[Operation]:
    if not any(operation.qubits for operation in operations):
        raise InputError("the circuit has no gates", "Write a preparation of the logical |0…0⟩ in Stim's format")
    if len(operations) > MAX_OPERATIONS:
        raise InputError(f"the circuit is past the limit of {MAX_OPERATIONS:,} operations", "Give one preparation")
    for each in operations:
        if each.name.startswith("HERALDED"):
            raise each.error(f"a preparation takes no {each.name}", "Remove it, and set `erasure` under `noise`")
        if each.refusal and not (each.lookback and each.qubits and each.name in ("CX", "CZ")):
            remedy = "Control an X or a Z by a result, as in CX rec[-1] 0"
            raise each.error(each.refusal[0], remedy if each.lookback else each.refusal[1])
        if any(MAX_QUBIT < qubit < FIRST_ADDED_QUBIT for qubit in each.qubits):
            raise each.error(f"`{each}` is past the limit of qubit {MAX_QUBIT}", "Number the qubits from 0")
    return operations


def _with_every_reset(operations: list[Operation], notes: list[str]) -> tuple[list[Operation], list[int]]:
    """Each qubit is prepared just once before its use. Also gives the qubits that end in use."""
    kept: list[Operation] = []
    live: set[int] = set()
    measured: set[int] = set()
    resets: dict[int, list[Operation]] = {}  # a reset and the gates on one qubit after it, until the qubit is used
    implied = []
    for each in operations:
        if each.name in ("R", "RX"):
            if each.qubits[0] in live:
                raise each.error(f"`{each}` resets a qubit that is in use", "Measure it first")
            resets[each.qubits[0]] = [each]
            continue
        if one_qubit_action(each.name) and each.qubits[0] in measured - live:  # an ancilla that may not be used again
            resets.get(each.qubits[0], []).append(each)
            continue
        for qubit in [qubit for qubit in each.qubits if qubit not in live]:
            if qubit in measured and qubit not in resets:
                raise each.error(f"`{each}` uses qubit {qubit} after it was measured", "Reset it first, with R or RX")
            implied += [each] * (qubit not in resets)
            kept += resets.pop(qubit, [Operation("R", (qubit,), each.line)])
            live.add(qubit)
        kept += [each] * (each.name != TICK)
        if each.name in ("M", "MX"):
            live.difference_update(each.qubits)
            measured.update(each.qubits)
    untouched = [qubit for qubit in resets if qubit not in measured]
    kept += [resets[qubit][0] for qubit in untouched]
    unused = Counter(id(each) for each in operations if each.qubits) - Counter(map(id, kept))
    notes += note(implied, "a qubit that has no reset starts with a noisy R.")
    notes += note(
        (each for each in operations if id(each) in unused),
        "a reset or a gate on a qubit that is not used afterwards is left out.",
    )
    return kept, sorted([*live, *untouched])


def _css_gates(operations: list[Operation], data: Sequence[int], notes: list[str]) -> list[_QubitGate]:
    """Encoders that a program wrote often have gates that do nothing. They go only if they keep it from being CSS."""
    try:
        return _without_hadamards(operations, data, notes)
    except InputError:
        if not (needless := _needless_gates(operations)):
            raise
    notes += note(
        (operations[index] for index in needless),
        "a two-qubit gate that does nothing to its fresh qubits is left out, with its noise, to make the circuit CSS.",
    )
    return _without_hadamards([each for index, each in enumerate(operations) if index not in needless], data, notes)


def _needless_gates(operations: list[Operation]) -> set[int]:
    """The indices of gates such as a CX whose control is still in |0⟩, or whose target is still in |+⟩."""
    in_x: dict[int, bool] = {}  # for each qubit that is still alone: whether it is in the basis of |+⟩, or that of |0⟩
    needless = set()
    for index, each in enumerate(operations):
        if each.name in ("R", "RX"):
            in_x[each.qubits[0]] = each.name == "RX"
        elif action := one_qubit_action(each.name):
            in_x |= {qubit: in_x[qubit] ^ (action == "H") for qubit in each.qubits if qubit in in_x}
        elif each.name in AS_CNOT and not each.lookback and _is_needless(each, in_x):
            needless.add(index)
        else:
            in_x = {qubit: own for qubit, own in in_x.items() if qubit not in each.qubits}
    return needless


def _is_needless(gate: Operation, in_x: dict[int, bool]) -> bool:
    (control, target), (control_turned, target_turned) = gate.qubits, AS_CNOT[gate.name]
    return in_x.get(control) == control_turned or in_x.get(target) == (not target_turned)


def _without_hadamards(operations: list[Operation], data: Sequence[int], notes: list[str]) -> list[_QubitGate]:
    plain = [replace(each, name=WAIT) if each.lookback else each for each in operations]
    framed, _ = in_css_frame([*plain, *(Operation(WAIT, (qubit,)) for qubit in data)], 0, data)
    if exchanged := [str(each.operation.qubits[0]) for each in framed[len(plain) :] if each.conjugated[0]]:
        raise InputError(
            f"the state is CSS only with X and Z exchanged on qubit{'s' * (len(exchanged) > 1)} {' '.join(exchanged)}",
            "Check the H and CZ gates, or end the circuit with H there",
        )
    for action, text in (("H", "H is read as exchanging X and Z from there on"), ("Pauli", "a Pauli gate sets signs")):
        own = [each for each in operations if one_qubit_action(each.name) == action and each.name != WAIT]
        notes += note(own, f"{text}, and has no noise.")
    gates: list[_QubitGate] = []
    results: list[Gate] = []
    for operation, (_, location, (is_conjugated, *_), _) in zip(operations, framed, strict=False):
        if operation.lookback:
            basis, result = Basis((operation.name == "CZ") != is_conjugated), len(results) + operation.lookback
            if result < 0:
                raise operation.error(f"rec[{operation.lookback}] is before the first result", "Name a later one")
            if results[result] is not MEASUREMENTS[basis]:
                raise operation.error(
                    f"a result of {results[result].value} controls a Pauli {basis.name}, which mixes X and Z errors",
                    "Let the results of M control X, and those of MX control Z",
                )
            gates.append(_QubitGate(operation, None, operation.qubits, basis, result))
        elif location.gate is not Gate.ONE_QUBIT:
            gates.append(_QubitGate(operation, location.gate, location.qubits, result=len(results)))
            results += [location.gate] * (location.gate in MEASUREMENTS)
    return gates


class _Grouping:
    """Joins the gates on single qubits into steps on groups, in whatever order the file interleaves them."""

    def __init__(self, gates: list[_QubitGate], data: Sequence[int], size: int) -> None:
        self.steps: list[PreparationStep] = []
        self._size, self._gates = size, gates
        self._queues: dict[int, deque[int]] = defaultdict(deque)  # for each qubit, the gates that it has yet to meet
        for index, gate in enumerate(gates):
            for qubit in gate.qubits:
                self._queues[qubit].append(index)
        groups = list(dict.fromkeys(qubit // size for qubit in [*data, *sorted(self._queues)]))
        if list(data) != [first * size + j for first in groups[: -(-len(data) // size)] for j in range(size)]:
            raise InputError(
                f"the data qubits {spaced(data)} are not whole groups of {size}",
                f"Number the qubits so that each group starts at a multiple of {size}",
            )
        self._numbers = {group: number for number, group in enumerate(groups)}
        self._results: dict[int, int] = {}  # our number for each of the file's results
        waiting = dict(enumerate(gates))
        while waiting:
            taken = next(filter(None, map(self._take, waiting)), None)
            if taken is None:
                operation = next(iter(waiting.values())).operation
                raise operation.error(
                    f"`{operation}` acts on part of a group of {size} qubits, which is one block of the level below",
                    "Do the same to each qubit of the group, and join the j-th of one group to the j-th of another",
                )
            for index in taken:
                for qubit in waiting.pop(index).qubits:
                    self._queues[qubit].popleft()

    def _take(self, index: int) -> list[int]:
        """Make a step of this gate and its like on the rest of its groups, if all are next. Gives their numbers."""
        gate = self._gates[index]
        groups = tuple(self._numbers[qubit // self._size] for qubit in gate.qubits)
        places = [qubit % self._size for qubit in gate.qubits]
        if not self._is_next(index) or (gate.gate is None and gate.result not in self._results):
            return []
        if gate.gate is None:
            self._correct(groups[0], gate.basis, places[0], self._results[gate.result])
        elif len(set(groups)) < len(groups):
            self._relabel(groups[0], gate, *places)
        else:
            return self._take_transversal(gate, gate.gate, groups) if len(set(places)) == 1 else []
        return [index]

    def _take_transversal(self, gate: _QubitGate, kind: Gate, groups: tuple[int, ...]) -> list[int]:
        taken = []
        for place in range(self._size):
            qubits = tuple(qubit - qubit % self._size + place for qubit in gate.qubits)
            taken.append(next(iter(self._queues[qubits[0]]), -1))
            if not self._is_next(taken[-1]) or self._gates[taken[-1]][1:3] != (kind, qubits):
                return []
        for index in taken * (kind in MEASUREMENTS):
            self._results[self._gates[index].result] = len(self._results)
        self.steps.append(Location(kind, groups, gate.operation.line))
        return taken

    def _is_next(self, index: int) -> bool:
        return index >= 0 and all(self._queues[qubit][0] == index for qubit in self._gates[index].qubits)

    def _correct(self, group: int, basis: Basis, place: int, result: int) -> None:
        results = [0] * self._size
        if isinstance(last := self._last_step(group), Correction) and last.basis is basis:
            results = list(last.results)
            self.steps = [step for step in self.steps if step is not last]
        results[place] ^= 1 << result
        self.steps.append(Correction(group, basis, tuple(results)))

    def _relabel(self, group: int, gate: _QubitGate, first: int, second: int) -> None:
        """Gates in a row make one step, since a relabelling may give their product and none of them alone."""
        images = [1 << place for place in range(self._size)]
        if gate.gate is Gate.SWAP:
            images[first], images[second] = images[second], images[first]
        else:
            images[first] |= images[second]
        if isinstance(last := self._last_step(group), Relabelling):
            images = [gf2.combine(images, earlier) for earlier in last.images]
            self.steps = [step for step in self.steps if step is not last]
        self.steps.append(Relabelling(group, tuple(images), gate.operation.line))

    def _last_step(self, group: int) -> PreparationStep | None:
        own = (
            step for step in self.steps[::-1] if group in (step.qubits if isinstance(step, Location) else [step.group])
        )
        return next(own, None)


def _confirm_signs(circuit: stim.Circuit, code: CSSCode, state: Basis, data: Sequence[int]) -> None:
    """The stabilizers are known to be fixed by now, so one run of Stim gives their signs."""
    simulator = stim.TableauSimulator(seed=0)
    simulator.do(circuit.without_noise())
    for kind in Basis:
        for operator in fixed_operators(code, state, kind):
            product = stim.PauliString("*".join(f"{kind.name}{data[qubit]}" for qubit in gf2.support(operator)))
            if simulator.peek_observable_expectation(product) != 1:
                raise InputError(
                    f"the circuit does not prepare {STATE_NAMES[state]}: it leaves "
                    f"{spell(kind, operator, code.size)} at -1",
                    "Remove the Pauli gate that flips it, or add one that flips it back",
                )
