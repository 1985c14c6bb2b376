"""Stim's text as a list of operations, each with its line. `cycles/reading/` makes a cycle of them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import stim

from concatqec.errors import InputError

MAX_NESTING = 8
MAX_WRITTEN_OUT = 200_000  # operations, with REPEAT blocks written out
FIRST_ADDED_QUBIT = 1 << 24  # past Stim's last: the ancillas that measure products of Paulis

PREPARATION_NAMES = ("R", "RX", "RY")
MEASUREMENT_NAMES = ("M", "MX", "MY")
CHANNEL_NAMES = {"X_ERROR", "Y_ERROR", "Z_ERROR", "DEPOLARIZE1", "DEPOLARIZE2", "PAULI_CHANNEL_1", "PAULI_CHANNEL_2"}
CHANNEL_NAMES |= {"HERALDED_ERASE", "HERALDED_PAULI_CHANNEL_1"}
FLIPS = {"R": "X_ERROR", "RX": "Z_ERROR", "M": "X_ERROR", "MX": "Z_ERROR"}  # the channel that spoils each

_SKIPPED = {"DETECTOR", "OBSERVABLE_INCLUDE", "QUBIT_COORDS", "SHIFT_COORDS", "MPAD", "I_ERROR", "II_ERROR"}
_PLAIN = {"I", "II", "R", "RX", "M", "MX", "CX", "CZ", "XCX", "SWAP", *CHANNEL_NAMES}
_PARTS = {"MR": ("M", "R"), "MRX": ("MX", "RX"), "MRY": ("MY", "RY")}
_PRODUCTS = {"MPP": "", "MXX": "X", "MYY": "Y", "MZZ": "Z"}
_NOT_CSS = "Write the cycle of a CSS code, with R, RX, M, MX, MR, MPP, CX, CZ, SWAP, H, I and Pauli gates"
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
    skipped: list[Operation] = field(default_factory=list)  # of a whole file: its annotations, without their targets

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
                        f"the cycle is past the limit of {MAX_WRITTEN_OUT:,} operations",
                        "Give one error-correction cycle, with fewer repeats",
                        place=f"line {part.last_line}",
                    )
                operations += inner * repeats
        return operations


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
                    blocks[-1].last_line = number
                    blocks[-2].body.append(blocks.pop())
                elif piece["start"]:
                    blocks.append(Repeat(_parse(piece[0] + "\n}")[0].repeat_count, number))
                    if len(blocks) > MAX_NESTING + 1:
                        raise InputError(f"REPEAT blocks are nested more than {MAX_NESTING} deep", "Flatten them")
                elif not piece["comment"]:
                    for instruction in _parse(piece[0]):
                        if instruction.name in _SKIPPED:
                            arguments = tuple(instruction.gate_args_copy())
                            blocks[0].skipped.append(Operation(instruction.name, (), number, arguments))
                        else:
                            blocks[-1].body += _operations(instruction, number, ancillas)
        except InputError as error:
            raise InputError(error.cause, error.remedy, place=f"line {number}") from None
    if len(blocks) > 1:
        raise InputError("this REPEAT block never ends", "Close it with }", place=f"line {blocks[-1].line}")
    return blocks[0]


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


def name_lines(operations: Iterable[Operation]) -> str:
    """Such as `line 4`, or `lines 4, 9`."""
    numbers = sorted({operation.line for operation in operations})
    shown = ", ".join(map(str, numbers[:8])) + ", ..." * (len(numbers) > 8)
    return f"line{'s' * (len(numbers) > 1)} {shown}"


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


def _operations(
    instruction: stim.CircuitInstruction, line: int, ancillas: dict[frozenset[tuple[str, int]], int]
) -> Iterator[Operation]:
    name, arguments = instruction.name, tuple(instruction.gate_args_copy())
    if name == "TICK":
        yield Operation(name, line=line)
        return
    groups = instruction.target_groups()
    if name in _PRODUCTS:
        for group in groups:
            factors = [(_PRODUCTS[name] or target.pauli_type, target.value) for target in group]
            yield from _product_measurement(factors, line, arguments, ancillas)
        return
    if name == "E" and len(groups) == 1 and len({target.value for target in groups[0]}) == len(groups[0]) <= 2:
        yield _correlated_error(groups[0], line, arguments[0])
        return
    tags = frozenset(instruction.tag.split())
    targets = [tuple(target.value for target in group if target.qubit_value is not None) for group in groups]
    if name == "XCZ":
        name, targets = "CX", [pair[::-1] for pair in targets]
    if any(target.qubit_value is None for group in groups for target in group):
        for group, qubits in zip(groups, targets, strict=True):
            lookback = sum(target.value for target in group if target.is_measurement_record_target)
            if lookback or len(qubits) == 2:
                yield Operation(
                    name, qubits, line, tags=tags, refusal=_refusal(name, bool(lookback)), lookback=lookback
                )
            else:  # a sweep bit chooses a Pauli gate before the run, and which one makes no difference to errors
                yield from (Operation("X", (qubit,), line) for qubit in qubits)
        return
    # `MR 4 5` is `M 4 5` and then `R 4 5`, unless it names a qubit twice.
    for batch in [targets] if len(set(targets)) == len(targets) else [[qubits] for qubits in targets]:
        for part in _PARTS.get(name, [name]):
            for qubits in batch:
                if part in ("M", "MX"):
                    yield _measurement(part, qubits, line, arguments, tags)
                else:
                    own = arguments if part in CHANNEL_NAMES else ()
                    yield Operation(part, qubits, line, own, tags, refusal=_refusal(part, is_classical=False))


def _measurement(
    name: str, qubits: tuple[int, ...], line: int, arguments: tuple[float, ...], tags: frozenset[str] = frozenset()
) -> Operation:
    """A flipped result is as good as a flipped qubit, since a qubit is prepared again before it is used."""
    flip = (WrittenChannel(FLIPS[name], arguments, (0,)),) if any(arguments) else ()
    return Operation(name, qubits, line, tags=tags, noise=flip)


def _product_measurement(
    factors: list[tuple[str, int]],
    line: int,
    arguments: tuple[float, ...],
    ancillas: dict[frozenset[tuple[str, int]], int],
) -> Iterator[Operation]:
    """A product of Paulis, measured by an ancilla of its own that meets the qubits in the order written."""
    letters, qubits = {letter for letter, _ in factors}, tuple(qubit for _, qubit in factors)
    if "Y" in letters or len(set(qubits)) < len(qubits):
        product = "*".join(f"{letter}{qubit}" for letter, qubit in factors)
        cause = f"the product {product} {'holds Y' if 'Y' in letters else 'names a qubit twice'}"
        yield Operation("MPP", qubits, line, refusal=(cause, "Measure products of X and Z on distinct qubits"))
        return
    suffix = "X" * ("X" in letters)
    if len(factors) > 1:
        ancilla = ancillas.setdefault(frozenset(factors), FIRST_ADDED_QUBIT + len(ancillas))
        yield Operation(f"R{suffix}", (ancilla,), line)
        for letter, qubit in factors:
            yield Operation(f"C{letter}", (ancilla, qubit), line) if suffix else Operation("CX", (qubit, ancilla), line)
        qubits = (ancilla,)
    yield _measurement(f"M{suffix}", qubits, line, arguments)


def _correlated_error(targets: list[stim.GateTarget], line: int, chance: float) -> Operation:
    letters, qubits = "".join(target.pauli_type for target in targets), tuple(target.value for target in targets)
    if len(qubits) == 1:
        return Operation(f"{letters}_ERROR", qubits, line, (chance,))
    order = [first + second for first in "IXYZ" for second in "IXYZ"][1:]
    return Operation("PAULI_CHANNEL_2", qubits, line, tuple(chance * (pauli == letters) for pauli in order))


def _refusal(name: str, is_classical: bool) -> tuple[str, str] | None:
    if is_classical:
        return f"{name} is controlled by a classical bit, which is a branch", "Remove it: the decoder makes corrections"
    if name in _PLAIN or one_qubit_action(name):
        return None
    if name in ("E", "ELSE_CORRELATED_ERROR"):
        return f"{name} is no channel of its own on one or two qubits", "Write it as PAULI_CHANNEL_1 or PAULI_CHANNEL_2"
    if name in ("CXSWAP", "SWAPCX", "CZSWAP"):
        return f"the gate {name} is not supported", f"Write it as two gates, SWAP and {name.replace('SWAP', '')}"
    return f"the gate {name} is not supported, as it mixes Y with X or Z", _NOT_CSS
