"""A circuit's noise as multiples of p: that of its file, or else a channel for each kind of location, tick by tick."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import stim

from concatqec.codes.pauli import ERASED, OUTCOMES, STIM_ORDER, parse_pauli
from concatqec.errors import InputError
from concatqec.model.circuit import NOISELESS_TAG
from concatqec.noise.channel import Channel
from concatqec.noise.presets import flip

MAX_TARGETS = 1 << 21  # of all instructions, with REPEAT blocks written out
MEASURE_IDLE = "measure_idle"
HAPPENS = 1  # the only outcome of a flipped result, and of an E
_PAULIS = {width: [parse_pauli(name, width) for name in names] for width, names in STIM_ORDER.items()}
_HERALDED = [ERASED | pauli for pauli in (0, *_PAULIS[1])]
# The outcomes of each channel, in the order of its arguments. A single argument is shared evenly.
CHANNELS = {f"{name}_ERROR": [parse_pauli(name, 1)] for name in "XYZ"}
CHANNELS |= {f"{name}{width}": _PAULIS[width] for name in ("DEPOLARIZE", "PAULI_CHANNEL_") for width in (1, 2)}
CHANNELS |= {"HERALDED_ERASE": _HERALDED, "HERALDED_PAULI_CHANNEL_1": _HERALDED}
_PRODUCTS = ("MPP", "MXX", "MYY", "MZZ")

gate_data = cache(stim.gate_data)


class Line(NamedTuple):
    """One instruction. If it is noisy, each of its `groups` of targets is a location."""

    name: str
    groups: tuple[str, ...]
    arguments: tuple[float, ...] = ()  # of a noisy one: multiples of p
    kind: str = ""  # of a noisy one: the key under `noise` that made it, or else its name
    is_perfect: bool = False  # it takes no noise by kind

    def text(self, p: float) -> str:
        numbers = ", ".join(f"{min(each * p, 1) if self.kind else each:.15g}" for each in self.arguments)
        return f"{self.name}{f'({numbers})' * bool(numbers)} {' '.join(self.groups)}".rstrip()

    def rates(self) -> np.ndarray:
        """[outcome]"""
        outcomes, rates = CHANNELS.get(self.name, [HAPPENS]), np.zeros(OUTCOMES)
        rates[outcomes] = np.array(self.arguments) * len(self.arguments) / len(outcomes)
        return rates


@dataclass(frozen=True, eq=False)
class WholeCircuit:
    lines: tuple[Line, ...]  # with REPEAT blocks written out
    written_p: float  # at which the file's own numbers hold, or 0 if it has no noise

    @cached_property
    def noisy(self) -> list[Line]:
        return [line for line in self.lines if line.kind]

    @cached_property
    def count(self) -> int:
        return sum(len(line.groups) for line in self.noisy)

    @cached_property
    def total_rate(self) -> float:
        """The faults of a shot on average, as a multiple of p."""
        return sum(sum(line.arguments) * len(line.groups) for line in self.noisy)

    @cached_property
    def peak_rate(self) -> float:
        return max((float(f"{sum(line.arguments):.12g}") for line in self.noisy), default=0.0)

    def at(self, p: float) -> stim.Circuit:
        return stim.Circuit("\n".join(line.text(p) for line in self.lines))


@lru_cache(maxsize=16)
def whole_circuit(text: str, channels: tuple[tuple[str, Channel], ...] = ()) -> WholeCircuit:
    """The channels, by kind, are for a circuit that has no noise of its own."""
    circuit = stim.Circuit(text)
    if _targets(circuit) > MAX_TARGETS:
        raise InputError(f"the circuit is past the limit of {MAX_TARGETS:,} targets", "Give fewer rounds")
    lines = [_line(each) for each in circuit.flattened() if each.name not in ("I_ERROR", "II_ERROR")]
    noisy = [line for line in lines if line.kind]
    if not noisy:
        return WholeCircuit(tuple(_with_noise(lines, dict(channels))), 0.0)
    p = max(sum(line.arguments) for line in [line for line in noisy if _is_on_pairs(line.name)] or noisy)
    scaled = (
        line._replace(arguments=tuple(float(f"{each / p:.12g}") for each in line.arguments)) if line.kind else line
        for line in lines
    )
    return WholeCircuit(tuple(scaled), float(f"{p:.12g}"))


def _targets(circuit: stim.Circuit) -> int:
    return sum(
        part.repeat_count * max(1, _targets(part.body_copy()))
        if isinstance(part, stim.CircuitRepeatBlock)
        else 1 + len(part.targets_copy())
        for part in circuit
    )


def _is_on_pairs(name: str) -> bool:
    return gate_data(name).is_two_qubit_gate and not gate_data(name).produces_measurements


def _line(instruction: stim.CircuitInstruction) -> Line:
    name, arguments, data = instruction.name, tuple(instruction.gate_args_copy()), gate_data(instruction.name)
    if name == "ELSE_CORRELATED_ERROR":
        raise InputError(f"the chances of {name} do not scale with p", "Write it as PAULI_CHANNEL_1 or PAULI_CHANNEL_2")
    targets = str(stim.CircuitInstruction(name, instruction.targets_copy(), arguments)).rpartition(")")[2].split()
    targets = targets if arguments else targets[1:]
    size = len(targets) if name == "E" else 1 + data.is_two_qubit_gate
    groups = tuple(" ".join(targets[first : first + size]) for first in range(0, len(targets), size or 1))
    is_noisy = (data.is_noisy_gate or data.produces_measurements) and any(arguments) and bool(groups)
    return Line(name, groups, arguments, name * is_noisy, f"[{instruction.tag.lower()}]" == NOISELESS_TAG)


# Noise by kind.


def _with_noise(lines: list[Line], channels: Mapping[str, Channel]) -> Iterator[Line]:
    """An MPP before the first two-qubit gate or after the last is the perfect start or end of an experiment."""
    gates = [index for index, line in enumerate(lines) if _is_on_pairs(line.name) and qubits_of(line)]
    lines = [
        line._replace(is_perfect=True) if line.name == "MPP" and gates and not gates[0] < index < gates[-1] else line
        for index, line in enumerate(lines)
    ]
    in_use = set[str]().union(*map(qubits_of, lines))
    ends = [index + 1 for index, line in enumerate(lines) if line.name == "TICK"]
    for start, stop in zip([0, *ends], [*ends, len(lines)], strict=True):
        tick = lines[start:stop]
        last = max((index for index, line in enumerate(tick) if qubits_of(line)), default=None)
        for index, line in enumerate(tick):
            yield from _noisy_operation(line, channels) if qubits_of(line) else [line]
            if index == last:
                yield from _waits(tick, in_use, channels)


@lru_cache(maxsize=1024)
def qubits_of(line: Line) -> frozenset[str]:
    """Those on which an operation takes noise. A Pauli that a bit controls is no physical gate."""
    data = gate_data(line.name)
    is_operation = data.is_unitary or data.is_reset or data.produces_measurements
    if line.is_perfect or not is_operation or line.name == "MPAD" or line.name in CHANNELS:
        return frozenset()
    words = (word for group in line.groups if "[" not in group for word in group.replace("*", " ").split())
    return frozenset(word.lstrip("!XYZ") for word in words)


def _noisy_operation(line: Line, channels: Mapping[str, Channel]) -> Iterator[Line]:
    data, name = gate_data(line.name), line.name
    words = " ".join(line.groups).replace("!", "").split()
    if len(set(words)) < len(words) and len(line.groups) > 1:  # Stim joins `H 0` and `H 0`, but noise goes between
        for group in line.groups:
            yield from _noisy_operation(line._replace(groups=(group,)), channels)
        return
    groups = [group.replace("!", "") for group in line.groups if "[" not in group]
    if data.produces_measurements and (channel := channels.get("measure")):
        if name in _PRODUCTS or channel.paulis == flip(1).paulis:
            line = line._replace(arguments=(channel.rate,), kind="measure")
        else:
            yield from _channel("measure", groups, channels)
    yield line
    if data.is_reset:
        for noise in _channel("prepare", groups, channels):
            yield noise._replace(name="X_ERROR") if (noise.name, name[-1]) == ("Y_ERROR", "Y") else noise
    elif data.is_unitary and data.takes_pauli_targets and channels:
        raise InputError(f"{name} is no kind of location", "Write it as gates on one or two qubits")
    elif data.is_unitary:
        kind = {"I": "idle", "SWAP": "swap"}.get(name, "cnot" if data.is_two_qubit_gate else "gate")
        yield from _channel(kind, groups, channels)


def _waits(tick: list[Line], in_use: set[str], channels: Mapping[str, Channel]) -> Iterator[Line]:
    slow = [line for line in tick if not gate_data(line.name).is_unitary and qubits_of(line)]
    yield from _channel("idle", sorted(in_use.difference(*map(qubits_of, tick)), key=int), channels)
    if slow:
        yield from _channel(MEASURE_IDLE, sorted(in_use.difference(*map(qubits_of, slow)), key=int), channels)


def _channel(kind: str, groups: Sequence[str], channels: Mapping[str, Channel]) -> Iterator[Line]:
    if not groups or kind not in channels:
        return
    channel, width = channels[kind], len(groups[0].split())
    if not channel.paulis:
        yield Line(f"DEPOLARIZE{width}", tuple(groups), (channel.rate,), kind)
    elif width == 1 and channel.paulis == flip(1).paulis:
        yield Line("Y_ERROR", tuple(groups), (channel.rate,), kind)
    else:
        yield Line(f"PAULI_CHANNEL_{width}", tuple(groups), tuple(channel.rates(width)[_PAULIS[width]]), kind)
