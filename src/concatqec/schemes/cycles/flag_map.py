"""The flag map: the effect, at the end of the cycle, of an error at each of its locations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from concatqec.codes import gf2
from concatqec.codes.pauli import BOTH, FIRST, PARTS, SECOND, Basis, Packed
from concatqec.model.circuit import Location, propagate_fault
from concatqec.schemes.cycles.code import FOUR_QUBIT_CODE, Code
from concatqec.schemes.cycles.syndrome import check_ancillas, syndrome_parities

PAPER_FLAGS = ("N", "A", "G1", "G2", "AG1", "AG2")
PART_NAMES = {FIRST: "control", SECOND: "target", BOTH: "both"}


@dataclass(frozen=True)
class Layout:
    """How one basis packs an *effect* on a block into an integer.

    From the lowest bit up: the error class of the data error left (a bit for each stabilizer, then the logical
    bit), and the syndrome bits flipped (a bit for each stabilizer, then the checks). In an effect on two blocks,
    the second block's bits lie above the first's.
    """

    stabilizers: int
    syndrome_bits: int

    @property
    def class_bits(self) -> int:
        return self.stabilizers + 1

    @property
    def width(self) -> int:
        return self.class_bits + self.syndrome_bits

    @property
    def logical(self) -> int:
        return 1 << self.stabilizers

    def pack(self, syndrome: int, error_class: int) -> int:
        return (syndrome << self.class_bits) | error_class

    def unpack(self, effect: int) -> tuple[int, int]:
        return divmod(effect, 1 << self.class_bits)

    def incoming(self, error_class: int) -> int:
        """The effect of a data error that is there before the cycle starts."""
        return self.pack(error_class % self.logical, error_class)

    def on_block(self, effect: int, block: int) -> int:
        """An effect on one block, as an effect on two."""
        return effect << (block * self.width)

    def of_block(self, effect: Packed, block: int) -> Packed:
        """One block's share of an effect on two."""
        return (effect >> (block * self.width)) & ((1 << self.width) - 1)

    def error_class(self, effect: Packed) -> Packed:
        return effect & ((1 << self.class_bits) - 1)

    def logical_bit(self, error_class: Packed) -> Packed:
        return (error_class >> self.stabilizers) & 1

    def unseen(self, effect: int) -> int:
        """The stabilizer bits that the next cycle will find changed: where the error left and the syndrome differ."""
        syndrome, error_class = self.unpack(effect)
        return (syndrome ^ error_class) % self.logical

    def syndrome_text(self, effect: int) -> str:
        """The syndrome as 0s and 1s, with bit 0 first."""
        return f"{self.unpack(effect)[0]:0{self.syndrome_bits}b}"[::-1]


@dataclass(frozen=True)
class FlagMap:
    """A code, a cycle of it, and all that the engines need to know about the two."""

    code: Code
    cycle: tuple[Location, ...]
    parities: tuple[tuple[int, ...], ...]  # [basis][syndrome bit]: a mask of measurement locations
    effects: tuple[tuple[tuple[int, ...], ...], ...]  # [basis][location][part]

    @classmethod
    def of(cls, code: Code, cycle: Sequence[Location]) -> "FlagMap":
        """Check the cycle, and run an error from each of its locations to its end."""
        check_ancillas(code, cycle)
        parities = tuple(syndrome_parities(code, cycle, basis) for basis in Basis)

        def effect(basis: Basis, number: int, part: int) -> int:
            flipped, left = propagate_fault(cycle, basis, number, part)
            layout = Layout(code.stabilizer_count(basis), len(parities[basis]))
            return layout.pack(gf2.overlaps(flipped, parities[basis]), code.error_class(basis, left))

        effects = tuple(
            tuple(tuple(effect(basis, number, part) for part in range(PARTS)) for number in range(len(cycle)))
            for basis in Basis
        )
        return cls(code, tuple(cycle), parities, effects)

    @cached_property
    def has_paper_flags(self) -> bool:
        """Whether this is a cycle of the [[4,1,2]] code with one syndrome bit a basis and no flag beyond the six."""
        is_papers = replace(self.code, gauges=FOUR_QUBIT_CODE.gauges) == FOUR_QUBIT_CODE  # the rest fixes the gauges
        return is_papers and {row["flag"] for row in self.rows()} <= set(PAPER_FLAGS)

    @cached_property
    def block_size(self) -> int:
        """Data qubits and ancillas together."""
        return max(self.code.size, 1 + max(qubit for location in self.cycle for qubit in location.qubits))

    @cached_property
    def causes(self) -> tuple[str, ...]:
        """The flags that can explain a syndrome, in the order in which they win ties by default."""
        classes = max(len(self.code.detectable_classes(basis)) for basis in Basis)
        return (*(f"AG{number}" for number in range(1, classes + 1)), "A")

    def layout(self, basis: int) -> Layout:
        return Layout(self.code.stabilizer_count(basis), len(self.parities[basis]))

    def name(self, basis: int, effect: int) -> str:
        """The paper's name for an effect. With several syndrome bits, `A` is followed by all of them."""
        layout = self.layout(basis)
        syndrome, error_class = layout.unpack(effect)
        bits = layout.syndrome_text(effect) if layout.syndrome_bits > 1 else ""
        ancilla = f"A{bits}" if syndrome else ""
        if error_class == layout.logical:
            return f"{ancilla}L"
        if error_class:
            return f"{ancilla}G{self.code.detectable_classes(basis).index(error_class) + 1}"
        return ancilla or "N"

    def rows(self) -> Iterator[dict[str, str | int]]:
        """The map as a table: a row for each location, basis and part."""
        for number, location in enumerate(self.cycle):
            parts = PART_NAMES if len(location.qubits) == 2 else {FIRST: "qubit"}
            for basis in Basis:
                for part, part_name in parts.items():
                    yield {
                        "location": number,
                        "gate": location.gate.value,
                        "qubits": " ".join(map(str, location.qubits)),
                        "basis": basis.name,
                        "error_on": part_name,
                        "flag": self.name(basis, self.effects[basis][number][part]),
                    }
