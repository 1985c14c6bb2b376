"""The noise that is written in a circuit: which operation each channel belongs to, and what it does there."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOMES, STIM_ORDER, parse_pauli
from concatqec.readers.circuit import CHANNEL_NAMES, FLIPS, MEASUREMENT_NAMES, Operation, WrittenChannel
from concatqec.readers.wires import CROSSTALK, TICK, WAIT

# Tags by which a channel says that it belongs to the gate before it, or to the measurement after it.
GATE, MEASUREMENT = "gate", "measurement"


def attach_channels(operations: Sequence[Operation]) -> list[Operation]:
    """Make each channel part of the gate just before it, or of the measurement just after it.

    Any other becomes a wait, or on two qubits a crosstalk location. docs/reference/noise.md gives the rules in full.
    """
    attacher = _Attacher(operations)
    for index, operation in enumerate(operations):
        if operation.name in CHANNEL_NAMES:
            attacher.attach(index)
        else:
            attacher.pass_over(index)
    return [operation for operation in attacher.result if operation.name not in CHANNEL_NAMES]


class _Attacher:
    """One pass through a circuit. Operations and channels go by their index in it."""

    def __init__(self, operations: Sequence[Operation]) -> None:
        self.result = list(operations)  # with the noise that has been attached so far
        self._latest: dict[int, int] = {}  # by qubit: its last operation so far
        self._tick = list(accumulate(int(operation.name == TICK) for operation in operations))
        self._following, self._noisy_in_own_tick = _following(operations, self._tick)
        self._noise_line: dict[int, int] = {}  # by operation: the line of its first channel
        self._layer_start = 0  # the last TICK, or the last operation that needed one before it

    def pass_over(self, index: int) -> None:
        operation = self.result[index]
        before = [self._latest[qubit] for qubit in operation.qubits if qubit in self._latest]
        is_busy = any(other >= self._layer_start and self.result[other].line != operation.line for other in before)
        if is_busy or operation.name == TICK:
            self._layer_start = index
        self._latest |= dict.fromkeys(operation.qubits, index)

    def attach(self, index: int) -> None:
        channel = self.result[index]
        if (owner := self._owner(index)) is None:
            owner, is_wait = index, len(channel.qubits) == 1
            self.result[index] = Operation(WAIT if is_wait else CROSSTALK, channel.qubits, channel.line)
            if is_wait:
                self._latest[channel.qubits[0]] = index
        operation = self.result[owner]
        is_after_result = owner < index and operation.name in MEASUREMENT_NAMES
        lacks_tick = owner < self._layer_start and self._tick[owner] == self._tick[index] and GATE not in channel.tags
        if is_after_result or lacks_tick:
            operation = self.result[owner] = replace(operation, strays=(*operation.strays, channel))
        if is_after_result:
            return
        written = WrittenChannel(channel.name, channel.arguments, tuple(map(operation.qubits.index, channel.qubits)))
        self.result[owner] = replace(operation, noise=(*operation.noise, written))
        self._noise_line.setdefault(owner, channel.line)

    def _owner(self, index: int) -> int | None:
        gate, measurement = self._gate_before(index), self._measurement_after(index)
        if gate is None or measurement is None:
            return measurement if gate is None else gate
        channel, tick = self.result[index], self._tick[index]
        in_measurements_tick = self._tick[measurement] == tick
        if MEASUREMENT in channel.tags:
            return measurement
        if self._tick[gate] < tick:
            return measurement if in_measurements_tick else gate
        gate_has_other_noise = self._noise_line.get(gate, channel.line) != channel.line
        only_flips = in_measurements_tick and self._is_flip(index, measurement) and self.result[gate].name != WAIT
        return measurement if gate_has_other_noise or only_flips else gate

    def _gate_before(self, index: int) -> int | None:
        """The operation just before a channel on all the qubits of both, if the channel may belong to it."""
        channel = self.result[index]
        if (before := self._latest.get(channel.qubits[0])) is None:
            return None
        gate = self.result[before]
        if any(self._latest.get(qubit) != before for qubit in gate.qubits + channel.qubits):
            return None
        if self._tick[before] == self._tick[index] or GATE in channel.tags:
            return before
        fits = len(gate.qubits) == len(channel.qubits) and (gate.name not in FLIPS or self._is_flip(index, before))
        return before if fits and not gate.noise and gate.name not in MEASUREMENT_NAMES else None

    def _measurement_after(self, index: int) -> int | None:
        """The measurement just after a channel on its qubit, if the channel may belong to it."""
        channel, after = self.result[index], self._following[index]
        if after is None or self.result[after].name not in MEASUREMENT_NAMES or GATE in channel.tags:
            return None
        if self._tick[after] == self._tick[index] or MEASUREMENT in channel.tags:
            return after
        return after if self._is_flip(index, after) and after not in self._noisy_in_own_tick else None

    def _is_flip(self, channel: int, operation: int) -> bool:
        return self.result[channel].name == FLIPS.get(self.result[operation].name)


def chances_of(operation: Operation) -> np.ndarray:
    """[outcome]: its chance, when all the operation's channels act one after another. 0 for no fault."""
    total = np.eye(OUTCOMES)[0]
    every = np.arange(OUTCOMES)
    for channel in operation.noise:
        chances = _outcomes(channel, len(operation.qubits))
        before, total = total, total * (1 - sum(chances.values()))
        for outcome, chance in chances.items():
            # Paulis multiply, and a herald stays once it is raised.
            np.add.at(total, every ^ outcome & ~ERASED | outcome & ERASED, before * chance)
    total[0] = 0
    return total


def _outcomes(channel: WrittenChannel, width: int) -> dict[int, float]:
    """The chance of each outcome of one channel, as a fault of the operation on `width` qubits that it belongs to."""
    name, chances = channel.name, channel.arguments
    paulis: Sequence[str] = STIM_ORDER[len(channel.places)]
    if name.endswith("_ERROR"):
        paulis = name[0]
    elif name.startswith("HERALDED"):
        paulis = "IXYZ"
    if len(chances) < len(paulis):
        chances = (chances[0] / len(paulis),) * len(paulis)
    found = {}
    for pauli, chance in zip(paulis, chances, strict=True):
        letters = dict(zip(channel.places, pauli, strict=True))
        outcome = parse_pauli("".join(letters.get(place, "I") for place in range(width)), width)
        found[outcome | ERASED * name.startswith("HERALDED")] = chance
    return found


def _following(operations: Sequence[Operation], tick: Sequence[int]) -> tuple[list[int | None], set[int]]:
    """For each channel on one qubit, the next operation on that qubit.

    Also the operations that have noise of their own, as `M(p)` does, or a channel just before them in their tick.
    """
    following: list[int | None] = [None] * len(operations)
    upcoming: dict[int, int] = {}
    noisy = {index for index, operation in enumerate(operations) if operation.noise}
    for index, operation in reversed(list(enumerate(operations))):
        if operation.name not in CHANNEL_NAMES:
            upcoming |= dict.fromkeys(operation.qubits, index)
        elif len(operation.qubits) == 1 and (after := upcoming.get(operation.qubits[0])) is not None:
            following[index] = after
            if tick[after] == tick[index]:
                noisy.add(after)
    return following, noisy
