"""A CSS subsystem code with one logical qubit, and its classes of data error."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from concatqec.codes import gf2
from concatqec.codes.css import ByType, CSSCode, spell
from concatqec.codes.pauli import Basis
from concatqec.errors import InputError

MAX_DATA_QUBITS = 32
MAX_STABILIZERS = 6  # of one type: a block keeps a weight for each of 2^(stabilizers + 1) classes


@dataclass(frozen=True)
class Code:
    """Operators are indexed by their type, X or Z, and given as bit masks of data qubits.

    The *error class* of a data error is its overlap with each stabilizer of the other type, a bit each, and
    above them its overlap with the other logical operator. Errors of one class differ by a gauge operator.
    """

    size: int
    stabilizers: ByType
    gauges: ByType
    logicals: tuple[int, ...]

    @classmethod
    def of(cls, code: CSSCode) -> "Code":
        """The same code, if the paper's scheme can concatenate it."""
        if code.k != 1:
            raise InputError(
                f"the code has {code.k} logical qubits, but a cycle protects one",
                "Use `scheme: capacity` or `scheme: teleport`, or make the others gauge qubits by listing their "
                "operators under `gauges`",
            )
        if code.size > MAX_DATA_QUBITS:
            raise InputError(f"{code.size} data qubits are past the limit of {MAX_DATA_QUBITS}", "Use a smaller code")
        for kind in Basis:
            if (count := len(code.stabilizers[kind])) > MAX_STABILIZERS:
                raise InputError(
                    f"the code has {count} {kind.name} stabilizers, each a syndrome bit, "
                    f"past the limit of {MAX_STABILIZERS}",
                    "Use a smaller code",
                )
        return cls(code.size, code.stabilizers, code.gauges, (code.logicals[Basis.X][0], code.logicals[Basis.Z][0]))

    @classmethod
    def from_paulis(
        cls, *, stabilizers: Sequence[str], gauges: Sequence[str] = (), logicals: Sequence[str] = ()
    ) -> "Code":
        """Build and check a code from strings such as `XXII`."""
        return cls.of(CSSCode.from_paulis(stabilizers=stabilizers, gauges=gauges, logicals=logicals))

    def as_css(self) -> CSSCode:
        x, z = self.logicals
        return CSSCode(self.size, self.stabilizers, self.gauges, ((x,), (z,)))

    def spell(self, pauli_type: Basis, operator: int) -> str:
        return spell(pauli_type, operator, self.size)

    def stabilizer_count(self, basis: int) -> int:
        """How many stabilizers see errors of this basis."""
        return len(self.stabilizers[1 - basis])

    def error_class(self, basis: int, error: int) -> int:
        return gf2.overlaps(error, (*self.stabilizers[1 - basis], self.logicals[1 - basis]))

    @cached_property
    def lightest_errors(self) -> tuple[dict[int, int], ...]:
        """For each basis, a lightest error of every class: fewest qubits first, then lowest qubits first."""
        tables = []
        for basis in Basis:
            found, errors = {0: 0}, [0]
            for error in errors:
                for qubit in range(self.size):
                    larger = error ^ (1 << qubit)
                    if found.setdefault(self.error_class(basis, larger), larger) == larger > error:
                        errors.append(larger)
            tables.append(found)
        return tuple(tables)

    def detectable_classes(self, basis: int) -> tuple[int, ...]:
        """The classes that some stabilizer sees, lightest first. These are G1, G2 and so on."""
        logical = 1 << self.stabilizer_count(basis)
        return tuple(found for found in self.lightest_errors[basis] if found not in (0, logical))


FOUR_QUBIT_CODE = Code.from_paulis(
    stabilizers=["XXXX", "ZZZZ"], gauges=["XXII", "IIXX", "ZIZI", "IZIZ"], logicals=["XIXI", "ZZII"]
)
