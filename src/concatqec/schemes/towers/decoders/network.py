"""Belief propagation on all nodes of a block, and from its beliefs to results that pass every check.

Messages are float32 weights [batch, message, value, shot] in bits: -log2 of the odds. They are stored as weights so
that they can be scaled, and a node that sums its matches turns them into odds and back.
"""

from collections.abc import Sequence

import numpy as np

from concatqec.kernels.jit import hot_kernel, inline
from concatqec.kernels.vectors import (
    SHOTS,
    Vector,
    fill,
    from_bits,
    less,
    load,
    minimum,
    new_vectors,
    store,
    to_bits,
    where,
)
from concatqec.schemes.towers.decoders.decoder import Measurement
from concatqec.schemes.towers.decoders.nodes import LARGEST_WEIGHT, LIGHTEST, SUM_ODDS, evaluate
from concatqec.schemes.towers.decoders.trellis import FIRST_HEARD, NodeCode, SumsOfProducts, messages_down, messages_up
from concatqec.schemes.towers.decoders.upward import message_wiring

_BYTES_AT_ONCE = 1 << 18  # of physical messages, so that all messages stay in the processor's cache
_EXCLUDED = 4096.0  # the weight of a value that was decided against
_EXPONENT_BIAS, _MANTISSA_BITS = 127, 23  # of a float32


class Network:
    """The messages of a few batches of shots. `up[l]` and `down[l]` pass between the levels l and l + 1."""

    def __init__(self, measurement: Measurement) -> None:
        tower, top = measurement.tower, measurement.level
        self._top, self._wirings = top, [message_wiring(measurement, level) for level in range(1, top + 1)]
        self.batches = max(1, _BYTES_AT_ONCE // (4 * measurement.priors.size * SHOTS))
        shapes = [
            (wiring.size, 1 << len(measurement.bases) * tower.message_width(level))
            for level, wiring in enumerate(self._wirings, 1)
        ]
        self._room = [[new_vectors(np.float32, self.batches, *shape) for shape in [*shapes, (0, 1)]] for _ in range(2)]
        self._workspace = new_vectors(np.float32, 0)

    def start(self, codes: Sequence[NodeCode], physical: np.ndarray) -> None:
        """Forget all messages. `codes` are the levels' nodes, and `physical` the weights of the qubits' values."""
        self._sums_down = [messages_down(code) for code in codes]
        self._sums_up = [messages_up(code, hears_outputs=True) for code in codes[:-1]]
        self.up, self.down = ([messages[: len(physical)] for messages in room] for room in self._room)
        self.up[0][:] = physical
        for messages in self.down[1:]:
            messages.fill(0)
        self._make_room(max(sums.rows for sums in self._sums_down + self._sums_up))

    def propagate(self, rounds: int, scale: float) -> None:
        """A round goes up level by level and then down. Loops make messages too sure, so those down are scaled."""
        for _ in range(rounds):
            for level in range(1, self._top):
                self._send_up(level, self._sums_up[level - 1], self.up[level])
            for level in range(self._top, 1, -1):
                self._send_down(level, SUM_ODDS, scale)

    def remember(self, memory: np.ndarray, kept: float, added: float) -> None:
        """For each value of each physical qubit, set `memory` to kept × memory + added × (1 - the belief in it)."""
        self._send_down(1, SUM_ODDS)
        _remember(self.up[0], self.down[0], memory, kept, added)

    def decide(self) -> tuple[np.ndarray, np.ndarray]:
        """From the top down, each node takes its lightest match with the outputs that were decided above it.

        Gives masks of the physical values [batch, basis, qubit], and masks [batch] of the shots in which that
        overruled a belief above the physical qubits.
        """
        overruled = np.zeros(len(self.up[0]), np.uint16)
        beliefs = [_lightest_values(self.up[level], self.down[level], clamp=False) for level in range(1, self._top)]
        for level in range(self._top, 0, -1):
            self._send_down(level, LIGHTEST)
            decided = _lightest_values(self.up[level - 1], self.down[level - 1], clamp=True)
            if level > 1:
                overruled |= np.bitwise_or.reduce(decided ^ beliefs[level - 2], axis=(1, 2))
        return decided, overruled

    def weigh(self, physical: np.ndarray) -> np.ndarray:
        """After `decide`, the weight [shot] of all physical values that give level 1 the outputs that were decided."""
        steps, products, first_sent, _ = self._sums_down[0]
        totals = new_vectors(np.float32, len(physical))
        _weigh(steps, products, first_sent, self._wirings[0], physical, self.down[1], totals, self._workspace)
        return totals.ravel()

    def logical_weights(self, code: NodeCode) -> np.ndarray:
        """The weights [batch, logical qubit, value, shot] that the top nodes give, whose code this is."""
        sums, outputs = messages_up(code), len(self._wirings[-1]) * len(code.outputs)
        weights = new_vectors(np.float32, len(self.up[0]), outputs, 1 << len(code.outputs[0]))
        self._make_room(sums.rows)
        self._send_up(self._top, sums, weights)
        return weights

    def _make_room(self, rows: int) -> None:
        if rows > len(self._workspace):
            self._workspace = new_vectors(np.float32, rows)

    def _send_up(self, level: int, sums: SumsOfProducts, sent: np.ndarray) -> None:
        steps, products, first_sent, _ = sums
        wiring, below, above = self._wirings[level - 1], self.up[level - 1], self.down[level]
        _pass(steps, products, first_sent, SUM_ODDS, wiring, below, above, sent, False, 1.0, self._workspace)

    def _send_down(self, level: int, rule: int, scale: float = 1.0) -> None:
        steps, products, first_sent, _ = self._sums_down[level - 1]
        wiring, below, above = self._wirings[level - 1], self.up[level - 1], self.down[level]
        sent = self.down[level - 1]
        _pass(steps, products, first_sent, rule, wiring, below, above, sent, True, scale, self._workspace)


@inline
def _odds_of(weight: Vector, like: np.ndarray) -> Vector:
    """About 2 ** -weight, by writing 127 - weight into a float's exponent. Between whole weights it is linear."""
    exponent = fill(like, _EXPONENT_BIAS) - minimum(weight, fill(like, LARGEST_WEIGHT))
    return from_bits(exponent * fill(like, 2.0**_MANTISSA_BITS))


@inline
def _weight_of(odds: Vector, like: np.ndarray) -> Vector:
    """The inverse of `_odds_of`."""
    return fill(like, _EXPONENT_BIAS) - to_bits(odds) * fill(like, 2.0**-_MANTISSA_BITS)


@inline
def _hear(
    rule: int, wiring: np.ndarray, below: np.ndarray, above: np.ndarray, batch: int, node: int, workspace: np.ndarray
) -> None:
    """Put the messages of a node's inputs and outputs in the workspace."""
    (nodes, inputs), values, row = wiring.shape, below.shape[2], FIRST_HEARD
    for symbol in range(inputs):
        source = (batch * below.shape[1] + wiring[np.uint64(node), np.uint64(symbol)]) * values
        for value in range(values):
            weight = load(below, source + value)
            store(workspace, row + value, _odds_of(weight, workspace) if rule == SUM_ODDS else weight)
        row += values
    rows = above.shape[1] // nodes * above.shape[2]
    for own in range(rows):
        weight = load(above, (batch * nodes + node) * rows + own)
        store(workspace, row + own, _odds_of(weight, workspace) if rule == SUM_ODDS else weight)


@hot_kernel
def _pass(
    steps: np.ndarray,
    products: np.ndarray,
    first_sent: int,
    rule: int,
    wiring: np.ndarray,
    below: np.ndarray,
    above: np.ndarray,
    sent: np.ndarray,
    downwards: bool,
    scale: float,
    workspace: np.ndarray,
) -> None:
    """Every node of a level hears `below` and `above`, and answers its inputs or its outputs in `sent`."""
    batches, messages, values, _ = sent.shape
    answers = messages // len(wiring)
    for batch in range(batches):
        for node in range(len(wiring)):
            _hear(rule, wiring, below, above, batch, node, workspace)
            evaluate(steps, products, rule, workspace)
            for symbol in range(answers):
                message = wiring[np.uint64(node), np.uint64(symbol)] if downwards else node * answers + symbol
                source, target = first_sent + symbol * values, (batch * messages + message) * values
                if values == 2:  # as a constant, so that the usual case is unrolled
                    _send(rule, workspace, source, sent, target, 2, scale)
                else:
                    _send(rule, workspace, source, sent, target, values, scale)


@inline
def _send(
    rule: int, workspace: np.ndarray, source: int, sent: np.ndarray, target: int, values: int, scale: float
) -> None:
    least = _answer(rule, workspace, source)
    for value in range(1, values):
        least = minimum(least, _answer(rule, workspace, source + value))
    for value in range(values):
        store(sent, target + value, (_answer(rule, workspace, source + value) - least) * fill(sent, scale))


@inline
def _answer(rule: int, workspace: np.ndarray, row: int) -> Vector:
    return _weight_of(load(workspace, row), workspace) if rule == SUM_ODDS else load(workspace, row)


@hot_kernel
def _weigh(
    steps: np.ndarray,
    products: np.ndarray,
    first_sent: int,
    wiring: np.ndarray,
    below: np.ndarray,
    above: np.ndarray,
    totals: np.ndarray,
    workspace: np.ndarray,
) -> None:
    """Add up the weights of the nodes' sums over all matches. That is the first input's message times its answer."""
    for batch in range(len(below)):
        for node in range(len(wiring)):
            _hear(SUM_ODDS, wiring, below, above, batch, node, workspace)
            evaluate(steps, products, SUM_ODDS, workspace)
            odds = fill(workspace, 0)
            for value in range(below.shape[2]):
                odds += load(workspace, FIRST_HEARD + value) * load(workspace, first_sent + value)
            store(totals, batch, load(totals, batch) + _weight_of(odds, workspace))


@hot_kernel
def _remember(up: np.ndarray, down: np.ndarray, memory: np.ndarray, kept: float, added: float) -> None:
    values = up.shape[2]
    for first in range(0, up.size // SHOTS, values):
        least, total = load(up, first) + load(down, first), fill(up, 0)
        for row in range(first + 1, first + values):
            least = minimum(least, load(up, row) + load(down, row))
        for row in range(first, first + values):
            total += _odds_of(load(up, row) + load(down, row) - least, up)
        for row in range(first, first + values):
            doubt = fill(up, 1) - _odds_of(load(up, row) + load(down, row) - least, up) / total
            store(memory, row, load(memory, row) * fill(up, kept) + doubt * fill(up, added))


def _lightest_values(up: np.ndarray, down: np.ndarray, *, clamp: bool) -> np.ndarray:
    """Masks [batch, bit, message] of each message's lightest value. `clamp` makes `down` exclude the others."""
    bits = np.zeros((len(up), up.shape[2].bit_length() - 1, up.shape[1]), np.uint16)
    _choose(up, down, clamp, bits)
    return bits


@hot_kernel
def _choose(up: np.ndarray, down: np.ndarray, clamp: bool, bits: np.ndarray) -> None:
    batches, messages, values, _ = up.shape
    for batch in range(batches):
        for message in range(messages):
            first, taken = (batch * messages + message) * values, 0
            least = load(up, first) + load(down, first)
            for row in range(first + 1, first + values):
                least = minimum(least, load(up, row) + load(down, row))
            for value in range(values):
                chosen = ~(less(least, load(up, first + value) + load(down, first + value)) | taken)
                taken |= chosen
                for bit in range(bits.shape[1]):
                    bits[batch, bit, message] |= chosen * ((value >> bit) & 1)
                if clamp:
                    store(down, first + value, where(chosen, fill(up, 0), fill(up, _EXCLUDED)))
