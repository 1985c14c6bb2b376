"""Stim's text as operations, each with its line, for the readers of cycles, preparations and experiments.

A reader accounts for all of a file: it uses each part, refuses it, or names it in a *note*, which the user is shown.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

import stim

from concatqec.codes.pauli import STIM_ORDER
from concatqec.errors import InputError

MAX_NESTING = 8
MAX_WRITTEN_OUT = 200_000  # operations, with REPEAT blocks written out
FIRST_ADDED_QUBIT = 1 << 24  # past Stim's last: the ancillas that measure products of Paulis

PREPARATION_NAMES = ("R", "RX", "RY")
MEASUREMENT_NAMES = ("M", "MX", "MY")
CHANNEL_NAMES = {"X_ERROR", "Y_ERROR", "Z_ERROR", "DEPOLARIZE1", "DEPOLARIZE2", "PAULI_CHANNEL_1", "PAULI_CHANNEL_2"}
CHANNEL_NAMES |= {"HERALDED_ERASE", "HERALDED_PAULI_CHANNEL_1"}
FLIPS = {"R": "X_ERROR", "RX": "Z_ERROR", "M": "X_ERROR", "MX": "Z_ERROR"}  # the channel that spoils each
AS_IT_IS = "To run a whole circuit as it is, with its own detectors, give it as the `circuit` of `scheme: stim`"
INVERSION = "the ! that inverts a result"

_ANNOTATIONS = {"DETECTOR", "OBSERVABLE_INCLUDE", "QUBIT_COORDS", "SHIFT_COORDS", "MPAD", "I_ERROR", "II_ERROR"}
_PLAIN = {"I", "II", "R", "RX", "M", "MX", "CX", "CZ", "XCX", "SWAP", *CHANNEL_NAMES}
_PARTS = {"MR": ("M", "R"), "MRX": ("MX", "RX"), "MRY": ("MY", "RY")}
_PRODUCTS = {"MPP": "", "MXX": "X", "MYY": "Y", "MZZ": "Z"}
_TWO_GATES = {"CXSWAP": ("CX", "SWAP"), "SWAPCX": ("SWAP", "CX"), "CZSWAP": ("CZ", "SWAP")}  # in order of time
# A line holds an instruction, the head of a REPEAT block, or the brace that ends one. A tag may hold any of these.
_PIECE = re.compile(r"\s*(?:(?P<comment>#.*)|(?P<end>\})|(?P<code>(?:\[[^\]]*\]|[^#{}])+)(?P<start>\{)?|\{)")


class WrittenChannel(NamedTuple):
    """A noise instruction, as part of the operation that it belongs to."""

    name: str
    arguments: tuple[float, ...]
    places: tuple[int, ...]  # its targets, as indices into the operation's qubits


@dataclass(frozen=True)
class Operation:
    """An instruction on one target, or one pair. `MR` is two operations, and `MPP` a small circuit of them."""

    name: str
    qubits: tuple[int, ...] = ()
    line: int = field(default=0, compare=False)
    arguments: tuple[float, ...] = ()  # of a channel
    tags: frozenset[str] = frozenset()  # the words of its tag
    noise: tuple[WrittenChannel, ...] = ()
    refusal: tuple[str, str] | None = None  # the cause and the remedy, if it cannot be part of a CSS circuit
    lookback: int = 0  # of a Pauli that a result controls: the -1 of rec[-1]
    instruction: str = field(default="", compare=False)  # the name of the one that it is part of, such as MR
    strays: tuple["Operation", ...] = field(default=(), compare=False)  # channels after it that deserve a note

    def __str__(self) -> str:
        return " ".join((self.name, *map(str, self.qubits)))

    def error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, place=f"line {self.line}")


@dataclass
class Repeat:
    """A REPEAT block. A whole file is one too, with one repeat."""

    repeats: int
    line: int
    body: list["Operation | Repeat"] = field(default_factory=list)
    last_line: int = 0
    for_stim: stim.Circuit = field(default_factory=stim.Circuit)  # the instructions that act on qubits
    skipped: list[Operation] = field(default_factory=list)  # of a whole file: annotations, tags and the like, by name

    def written_out(self, *, at_most: int | None = None) -> list[Operation]:
        """One pass through the body, with its blocks written out, each no more than `at_most` times."""
        operations: list[Operation] = []
        for part in self.body:
            if isinstance(part, Operation):
                operations.append(part)
            elif inner := part.written_out(at_most=at_most):
                repeats = min(part.repeats, at_most or part.repeats)
                if len(operations) + len(inner) * repeats > MAX_WRITTEN_OUT:
                    raise InputError(
                        f"the circuit is past the limit of {MAX_WRITTEN_OUT:,} operations",
                        "Give fewer repeats",
                        place=f"line {part.line}",
                    )
                operations += inner * repeats
        return operations

    def note_on_skipped(self, used: Collection[str]) -> list[str]:
        """Name all that was skipped, but for the tags and names that the reader has `used` after all."""
        lines: dict[str, list[int]] = {}
        for each in self.skipped:
            if not (each.tags or {each.name}) <= set(used):
                lines.setdefault(each.name, []).append(each.line)
        listed = [f"{name} ({'from ' * (own[0] < own[-1])}line {own[0]})" for name, own in lines.items()]
        return [f"these play no part, and are left out: {', '.join(listed)}."] if listed else []


def parse_circuit(lines: Sequence[str]) -> Repeat:
    """Stim parses each instruction. Blocks are parsed here, to keep the numbers of the lines."""
    blocks = [Repeat(1, 0)]
    ancillas: dict[frozenset[tuple[str, int]], int] = {}
    for number, line in enumerate(lines, start=1):
        try:
            for piece in _PIECE.finditer(line):
                if piece["end"]:
                    if len(blocks) == 1:
                        raise InputError("this } closes no block", "Remove it")
                    block = replace(blocks.pop(), last_line=number)
                    blocks[-1].body.append(block)
                    if block.for_stim:
                        blocks[-1].for_stim.append(stim.CircuitRepeatBlock(block.repeats, block.for_stim))
                elif piece["start"]:
                    head = _parse(piece[0] + "\n}")[0]
                    blocks[0].skipped += [Operation(f"the tag of REPEAT[{head.tag}]", line=number)] if head.tag else []
                    blocks.append(Repeat(head.repeat_count, number))
                    if len(blocks) > MAX_NESTING + 1:
                        raise InputError(f"REPEAT blocks are nested more than {MAX_NESTING} deep", "Flatten them")
                elif not piece["comment"]:
                    for instruction in _parse(piece[0]):
                        found = [] if instruction.name in _ANNOTATIONS else list(_operations(instruction, ancillas))
                        blocks[-1].body += [replace(each, line=number, instruction=instruction.name) for each in found]
                        blocks[0].skipped += [replace(each, line=number) for each in _skipped(instruction)]
                        if any(each.qubits for each in found):
                            blocks[-1].for_stim.append(instruction)
        except InputError as error:
            raise InputError(error.cause, error.remedy, place=f"line {number}") from None
    if len(blocks) > 1:
        raise InputError("this REPEAT block never ends", "Close it with }", place=f"line {blocks[-1].line}")
    return blocks[0]


@contextmanager
def offering_whole(lines: Sequence[str]) -> Iterator[None]:
    """If a reader refuses a file that has observables of its own, tell of the scheme that runs it as it is."""
    try:
        yield
    except InputError as error:
        is_whole = any(line.lstrip().upper().startswith("OBSERVABLE_INCLUDE") for line in lines)
        if is_whole and not error.cause.startswith("Stim cannot read"):
            error.remedy = ". ".join(filter(None, [error.remedy, AS_IT_IS]))
        raise


def circuit_text(circuit: stim.Circuit) -> str:
    """A circuit as text. Stim's own `str` would round probabilities to six digits."""
    lines = []
    for part in circuit:
        if isinstance(part, stim.CircuitRepeatBlock):
            lines.append(f"REPEAT {part.repeat_count} {{\n{circuit_text(part.body_copy())}}}")
        elif arguments := part.gate_args_copy():
            head, _, tail = str(part).rpartition("(")
            lines.append(f"{head}({', '.join(map(repr, arguments))}){tail.partition(')')[2]}")
        else:
            lines.append(str(part))
    return "".join(f"{line}\n" for line in lines)


def note(operations: Iterable[Operation], text: str) -> list[str]:
    """A note that starts with the lines of these operations, or none if there are none."""
    numbers = sorted({operation.line for operation in operations})
    shown = ", ".join(map(str, numbers[:8])) + ", ..." * (len(numbers) > 8)
    return [f"line{'s' * (len(numbers) > 1)} {shown}: {text}"] if numbers else []


def notes_of_file(source: object, notes: Iterable[str]) -> list[str]:
    return [f"{source}{',' if re.match('lines? ', each) else ':'} {each}" for each in notes]


def spaced(qubits: Iterable[int]) -> str:
    return " ".join(map(str, qubits))


@cache
def one_qubit_action(name: str) -> str | None:
    """`Pauli` for a gate that moves no error, `H` for one that exchanges X and Z errors, and else None."""
    data = stim.gate_data(name)
    if not (data.is_unitary and data.is_single_qubit_gate):
        return None
    images = "".join(str(image)[-1] for image in (data.tableau.x_output(0), data.tableau.z_output(0)))
    return {"XZ": "Pauli", "ZX": "H"}.get(images)


def _parse(text: str) -> stim.Circuit:
    try:
        return stim.Circuit(text.encode("ascii", "replace").decode() + "\n")
    except (ValueError, IndexError) as error:
        reason = str(error).splitlines()[0].rstrip(".")
        remedy = "Write a gate and its qubits with spaces between, such as CX 0 4"
        if text.lstrip().upper().startswith("OPENQASM"):
            remedy = "Give the circuit in Stim's format, not in OpenQASM"
        raise InputError(f"Stim cannot read `{text.strip()[:60].splitlines()[0]}`: {reason}", remedy) from None


def _skipped(instruction: stim.CircuitInstruction) -> Iterator[Operation]:
    """The parts of an instruction that change no error."""
    name, targets = instruction.name, instruction.targets_copy()
    if name in _ANNOTATIONS:
        yield Operation(name, arguments=tuple(instruction.gate_args_copy()))
        return
    if instruction.tag:
        yield Operation(f"the tag [{instruction.tag}]", tags=frozenset(instruction.tag.split() if targets else ()))
    if not targets and name != "TICK":
        yield Operation(f"{name} with no target")
    if any(target.is_inverted_result_target for target in targets):
        yield Operation(INVERSION)
    if any(target.is_sweep_bit_target for target in targets):
        yield Operation("sweep bits")


def _operations(
    instruction: stim.CircuitInstruction, ancillas: dict[frozenset[tuple[str, int]], int]
) -> Iterator[Operation]:
    name, arguments, tags = instruction.name, tuple(instruction.gate_args_copy()), frozenset(instruction.tag.split())
    groups = instruction.target_groups()
    if name == "XCZ":
        name, groups = "CX", [pair[::-1] for pair in groups]
    targets = [tuple(target.value for target in group) for group in groups]
    if name == "TICK":
        yield Operation(name)
    elif name in _PRODUCTS:
        for group in groups:
            factors = [(_PRODUCTS[name] or target.pauli_type, target.value) for target in group]
            yield from _product_measurement(factors, arguments, ancillas)
    elif name == "E" and targets and 0 < len(set(targets[0])) == len(targets[0]) <= 2:
        yield replace(_correlated_error(groups[0], arguments[0]), tags=tags)
    elif any(target.qubit_value is None for group in groups for target in group):
        yield from (replace(each, tags=tags) for pair in groups for each in _controlled(name, pair))
    else:
        # `MR 4 5` is `M 4 5` and then `R 4 5`, unless it names a qubit twice.
        for batch in [targets] if len(set(targets)) == len(targets) else [[qubits] for qubits in targets]:
            for part in _PARTS.get(name, [name]):
                yield from (_operation(part, qubits, arguments, tags) for qubits in batch)


def _operation(
    name: str, qubits: tuple[int, ...], arguments: tuple[float, ...] = (), tags: frozenset[str] = frozenset()
) -> Operation:
    if name in CHANNEL_NAMES:
        return Operation(name, qubits, arguments=arguments, tags=tags)
    # A flipped result is as good as a flipped qubit, since a qubit is prepared again before it is used.
    flip = (WrittenChannel(FLIPS[name], arguments, (0,)),) if name in ("M", "MX") and any(arguments) else ()
    return Operation(name, qubits, tags=tags, noise=flip, refusal=_refusal(name, qubits))


def _controlled(name: str, pair: list[stim.GateTarget]) -> Iterator[Operation]:
    """A two-qubit gate, on a line where results or sweep bits stand in for some of the qubits."""
    qubits = tuple(target.value for target in pair if target.qubit_value is not None)
    lookback = sum(target.value for target in pair if target.is_measurement_record_target)
    if len(qubits) == 2:
        yield _operation(name, qubits)
    elif name != "CZ" and pair[name != "YCZ"].qubit_value is None:
        remedy = "Write the bit first and the qubit second, as in CX rec[-1] 0"
        yield Operation(name, qubits, refusal=("this gate would flip a classical bit, which Stim cannot do", remedy))
    elif lookback:
        cause = f"{name} is controlled by a classical bit, which is a branch"
        yield Operation(name, qubits, refusal=(cause, "Remove it: the decoder makes corrections"), lookback=lookback)
    else:  # a sweep bit chooses a Pauli gate before the run, and which one makes no difference to errors
        yield from (Operation("X", (qubit,)) for qubit in qubits)


def _product_measurement(
    factors: list[tuple[str, int]], arguments: tuple[float, ...], ancillas: dict[frozenset[tuple[str, int]], int]
) -> Iterator[Operation]:
    """A product of Paulis, measured by an ancilla of its own that meets the qubits in the order written."""
    letters, qubits = {letter for letter, _ in factors}, tuple(qubit for _, qubit in factors)
    if "Y" in letters or len(set(qubits)) < len(qubits):
        product = "*".join(f"{letter}{qubit}" for letter, qubit in factors)
        cause = f"the product {product} {'holds Y' if 'Y' in letters else 'names a qubit twice'}"
        yield Operation("MPP", qubits, refusal=(cause, "Measure products of X and Z on distinct qubits"))
        return
    suffix = "X" * ("X" in letters)
    if len(factors) > 1:
        ancilla = ancillas.setdefault(frozenset(factors), FIRST_ADDED_QUBIT + len(ancillas))
        yield Operation(f"R{suffix}", (ancilla,))
        for letter, qubit in factors:
            yield Operation(f"C{letter}", (ancilla, qubit)) if suffix else Operation("CX", (qubit, ancilla))
        qubits = (ancilla,)
    yield _operation(f"M{suffix}", qubits, arguments)


def _correlated_error(targets: list[stim.GateTarget], chance: float) -> Operation:
    letters, qubits = "".join(target.pauli_type for target in targets), tuple(target.value for target in targets)
    if len(qubits) == 1:
        return _operation(f"{letters}_ERROR", qubits, (chance,))
    return _operation("PAULI_CHANNEL_2", qubits, tuple(chance * (pauli == letters) for pauli in STIM_ORDER[2]))


def _refusal(name: str, qubits: tuple[int, ...]) -> tuple[str, str] | None:
    if name in _PLAIN or one_qubit_action(name):
        return None
    if name in ("E", "ELSE_CORRELATED_ERROR"):
        return f"{name} is no channel of its own on one or two qubits", "Write it as PAULI_CHANNEL_1 or PAULI_CHANNEL_2"
    if name in _TWO_GATES:
        first, second = (f"`{gate} {spaced(qubits)}`" for gate in _TWO_GATES[name])
        return f"the gate {name} is not supported", f"Write it as two gates, {first} and then {second}"
    remedy = "Write the circuit with R, RX, M, MX, MR, MPP, CX, CZ, SWAP, H, I and Pauli gates, as any CSS code allows"
    return f"the gate {name} is not supported, as it mixes Y with X or Z", remedy
