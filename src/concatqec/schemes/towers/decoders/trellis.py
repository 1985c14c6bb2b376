"""From a node's code to a list of sums of products that gives the node's messages.

A node's inputs and outputs are *symbols* of one or more bits. A *match* gives each symbol a value, such that every
check is even and every output is its logical operator's parity. A *trellis* takes the symbols in some order. Its
state between two of them is the parities so far, and its paths from state 0 to state 0 are the matches. So a sum
over all matches takes one pass through the states (Bahl, Cocke, Jelinek and Raviv, 1974). Gauge operators flip no
check and no output, so matches range over them too.

For example, take three inputs with one check on all of them. After the first input the state is its value, after the
second it is the parity of both, and the third must bring it back to 0. The four paths are 000, 011, 101 and 110.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from concatqec.codes.tower import Tower
from concatqec.schemes.towers.block import checks_and_logicals

# The rows of a node's workspace begin with these two constants, and go on with the messages that it hears.
CERTAIN, IMPOSSIBLE, FIRST_HEARD = range(3)

Symbol = tuple[int, ...]  # for each of its bits, the parities that it flips


@dataclass(frozen=True)
class NodeCode:
    """A code as a node sees it. With two bases, a symbol's low bits are its qubits in the first of them."""

    inputs: tuple[Symbol, ...]
    outputs: tuple[Symbol, ...]

    @classmethod
    @cache
    def at(cls, tower: Tower, level: int, top: int, bases: tuple[int, ...], top_width: int = 1) -> "NodeCode":
        """A level's nodes. Those at the top have an output for every `top_width` logical qubits."""
        rows = [checks_and_logicals(tower.code(level), basis) for basis in bases]
        output_width = top_width if level == top else tower.message_width(level + 1)
        return cls.of(rows, tower.code(level).size, tower.message_width(level), output_width)

    @classmethod
    def of(
        cls, rows: Sequence[tuple[Sequence[int], Sequence[int]]], size: int, input_width: int, output_width: int
    ) -> "NodeCode":
        """From the checks and the logical operators of each basis, as masks of `size` qubits."""
        qubits, logical_qubits, first = [], [], 0
        for checks, logicals in rows:
            numbered = list(enumerate([*checks, *logicals], first))
            qubits.append([sum(((row >> qubit) & 1) << number for number, row in numbered) for qubit in range(size)])
            logical_qubits.append([1 << number for number, _ in numbered[len(checks) :]])
            first += len(numbered)
        return cls(_symbols(qubits, input_width), _symbols(logical_qubits, output_width))

    def with_outputs(self, kept: Iterable[int]) -> "NodeCode":
        """The code in which the other outputs may take any value."""
        outputs = tuple(self.outputs[number] for number in kept)
        dropped = sum(sum(symbol) for symbol in self.outputs if symbol not in outputs)
        return NodeCode(tuple(tuple(bit & ~dropped for bit in symbol) for symbol in self.inputs), outputs)

    def with_outputs_zero(self) -> "NodeCode":
        """The code in which the logical operators are checks too."""
        return NodeCode(self.inputs, ())

    @cached_property
    def checks_alone(self) -> "NodeCode":
        return self.with_outputs([])

    @cached_property
    def flips(self) -> np.ndarray:
        """[input, value, output, bit]: whether that value of the input flips that bit of the output."""
        by_value = np.array([_flips_by_value(symbol) for symbol in self.inputs], object)  # may be past 64 bits
        return (by_value[:, :, None, None] & np.array(self.outputs, object)) != 0

    @cached_property
    def order(self) -> tuple[int, ...]:
        """The order of the symbols in the trellis, where inputs have the first numbers and outputs the next.

        An output follows the last input that it needs. The inputs keep their order, or else go output by output,
        always to the one that needs the fewest more, if that makes the trellis smaller.
        """
        needs = [
            [number for number, symbol in enumerate(self.inputs) if any(bit & sum(output) for bit in symbol)]
            for output in self.outputs
        ]
        by_output: list[int] = []
        while missing := [rest for needed in needs if (rest := [each for each in needed if each not in by_output])]:
            by_output.extend(missing[int(np.argmin([len(rest) for rest in missing]))])
        by_output += [number for number in range(len(self.inputs)) if number not in by_output]
        orders = []
        for inputs in (sorted(by_output), by_output):
            places = [inputs.index(number) for number in range(len(inputs))]
            places += [max(places[number] for number in needed) for needed in needs]
            orders.append(tuple(sorted(range(len(places)), key=places.__getitem__)))
        return min(orders, key=self._edges_in)

    @cached_property
    def edges(self) -> int:
        """The size of the trellis, found without building it."""
        return self._edges_in(self.order)

    def _edges_in(self, order: Sequence[int]) -> int:
        symbols = [(self.inputs + self.outputs)[number] for number in order]
        before, after = _spans(symbols), _spans(symbols[::-1])[::-1]
        return sum(
            1 << (len(before[place]) + len(symbol) + len(after[place + 1]) - len(after[0]))
            for place, symbol in enumerate(symbols)
        )

    @cached_property
    def sections(self) -> list[np.ndarray]:
        """For each symbol in `order`, its edges [edge, 3]: the state before, the symbol's value, the state after.

        The states at one place are numbered from 0. All of them have equally many edges in, and equally many out.
        """
        symbols = [(self.inputs + self.outputs)[number] for number in self.order]
        states, sections = [0], []
        for symbol, remaining in zip(symbols, _spans(symbols[::-1])[-2::-1], strict=True):
            flips = _flips_by_value(symbol)
            # An edge exists if the remaining symbols can bring its parities back to 0.
            values: dict[int, list[int]] = {}
            for value, flip in enumerate(flips):
                values.setdefault(_reduce(flip, remaining), []).append(value)
            reached: dict[int, int] = {}
            edges = [
                (number, value, reached.setdefault(state ^ flips[value], len(reached)))
                for number, state in enumerate(states)
                for value in values[_reduce(state, remaining)]
            ]
            sections.append(np.array(edges))
            states = list(reached)
        return sections


def _symbols(by_basis: list[list[int]], width: int) -> tuple[Symbol, ...]:
    return tuple(
        tuple(bit for bits in by_basis for bit in bits[first : first + width])
        for first in range(0, len(by_basis[0]), width)
    )


def _flips_by_value(symbol: Symbol) -> list[int]:
    flips = [0]
    for bit in symbol:
        flips += [flip ^ bit for flip in flips]
    return flips


def _reduce(vector: int, span: Sequence[int]) -> int:
    """The same for two vectors if they differ by a sum of the span's rows, and 0 for such a sum."""
    for row in span:
        if (vector ^ row) < vector:
            vector ^= row
    return vector


def _spans(symbols: Sequence[Symbol]) -> list[list[int]]:
    """A basis of what the first i symbols can flip, for each i from 0."""
    spans: list[list[int]] = [[]]
    for symbol in symbols:
        span = list(spans[-1])
        for bit in symbol:
            if new := _reduce(bit, span):
                span.append(new)
        spans.append(span)
    return spans


def grouped(edges: np.ndarray, column: int) -> np.ndarray:
    """A section's edges as [the state or value in `column`, edge, 3]."""
    return edges[np.argsort(edges[:, column], kind="stable")].reshape(len(np.unique(edges[:, column])), -1, 3)


class SumsOfProducts(NamedTuple):
    """Arithmetic on the rows of a workspace, where a message takes a row for each value.

    A step (first, count, degree) sets `count` rows from `first` on. Each is a sum of the next `degree` products.
    """

    steps: np.ndarray  # int64 [step, 3]
    products: np.ndarray  # uint32 [product, 2]: the rows of its factors
    first_sent: int  # the row where the node's answers begin
    rows: int


@cache
def messages_up(code: NodeCode, hears_outputs: bool = False) -> SumsOfProducts:
    """A message for each output. If none is heard from above, each output has a small trellis of its own."""
    writer = _Writer(code, code.outputs)
    if hears_outputs:
        writer.add(code, range(len(code.inputs), len(code.inputs) + len(code.outputs)), writer.first_sent)
    else:
        for number, symbol in enumerate(code.outputs):
            writer.add(code.with_outputs([number]), [len(code.inputs)], writer.first_sent + (number << len(symbol)))
    return writer.finish()


@cache
def messages_down(code: NodeCode) -> SumsOfProducts:
    """A message for each input, from all the other symbols."""
    writer = _Writer(code, code.inputs)
    writer.add(code, range(len(code.inputs)), writer.first_sent)
    return writer.finish()


@cache
def products_up(code: NodeCode) -> int:
    """About how many products `messages_up` has, if it hears no outputs."""
    return sum(code.with_outputs([number]).edges for number in range(len(code.outputs)))


class _Writer:
    def __init__(self, code: NodeCode, answered: Sequence[Symbol]) -> None:
        self._heard = np.cumsum([FIRST_HEARD, *(1 << len(symbol) for symbol in code.inputs + code.outputs)])
        self.first_sent = int(self._heard[-1])
        self._values = 1 << len(answered[0])
        self._rows = self._first_state = self.first_sent + len(answered) * self._values
        self._steps: list[tuple[int, int, int]] = []
        self._products: list[np.ndarray] = []

    def add(self, code: NodeCode, answered: Sequence[int], first_sent: int) -> None:
        """Sum forwards to the last symbol that is answered, and then backwards to the first."""
        places = [place for place, symbol in enumerate(code.order) if symbol in answered]
        forward, free = [CERTAIN], self._first_state  # where the sums over the paths to each place's states begin
        for symbol, edges in zip(code.order[: places[-1]], code.sections, strict=False):
            into = grouped(edges, 2)
            self._step(free, forward[-1] + into[..., 0], self._heard[symbol] + into[..., 1])
            forward.append(free)
            free += len(into)
        widest = max(int(edges[:, 0].max()) + 1 for edges in code.sections)
        backward = CERTAIN  # likewise for the paths from them. Only two places are kept at a time.
        for place in range(len(code.order) - 1, places[0] - 1, -1):
            symbol, edges = code.order[place], code.sections[place]
            if symbol in answered:
                by_value = grouped(edges, 1)
                factors = np.full((2, self._values, by_value.shape[1]), IMPOSSIBLE)
                factors[:, by_value[:, 0, 1]] = forward[place] + by_value[..., 0], backward + by_value[..., 2]
                self._step(first_sent + answered.index(symbol) * self._values, *factors)
            if place > places[0]:
                out_of, first = grouped(edges, 0), free + place % 2 * widest
                self._step(first, backward + out_of[..., 2], self._heard[symbol] + out_of[..., 1])
                backward = first

    def _step(self, first: int, left: np.ndarray, right: np.ndarray) -> None:
        self._steps.append((first, left.shape[0], left.shape[1]))
        self._products.append(np.stack([left.ravel(), right.ravel()], axis=1))
        self._rows = max(self._rows, first + len(left))

    def finish(self) -> SumsOfProducts:
        products = np.concatenate(self._products).astype(np.uint32)
        return SumsOfProducts(np.array(self._steps, np.int64), products, self.first_sent, self._rows)
