"""CSS codes with any number of logical qubits, and perhaps with gauge qubits."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from concatqec.codes import gf2
from concatqec.codes.operators import Operator, common_size, parse_operator
from concatqec.codes.pauli import Basis
from concatqec.errors import InputError

ByType = tuple[tuple[int, ...], tuple[int, ...]]  # operators of type X, then of type Z; bit q of a mask is qubit q
NO_OPERATORS: ByType = ((), ())


@dataclass(frozen=True)
class CSSCode:
    """A CSS subsystem code on `size` qubits. Build one with `from_paulis` or `from_masks`, which check it.

    The stabilizers are independent. The gauge operators stay as they were given, since a model's hash covers them.
    The logical operators commute with both, and the j-th X anticommutes with the j-th Z alone.

    >>> code = CSSCode.from_paulis(stabilizers=["XXXX", "ZZZZ", "YYYY"])
    >>> code.k, code.paulis()["stabilizers"]
    (2, ['XXXX', 'ZZZZ'])
    """

    size: int
    stabilizers: ByType
    gauges: ByType
    logicals: ByType

    @classmethod
    def from_paulis(
        cls,
        *,
        stabilizers: Sequence[str],
        gauges: Sequence[str] = (),
        logicals: Sequence[str] = (),
        size: int | None = None,
    ) -> "CSSCode":
        """The code of these operators, in any spelling of `parse_operator`. Signs make no difference to errors."""
        given = [[parse_operator(str(text)) for text in group] for group in (stabilizers, gauges, logicals)]
        size = common_size([operator for group in given for operator in group], size)
        return cls.from_masks(
            size,
            _split(given[0], given[0], size),
            _split(given[1], given[0] + given[1], size),
            _split_logicals(given[2], given[0], size),
        )

    @classmethod
    def from_masks(
        cls, size: int, stabilizers: ByType, gauges: ByType = NO_OPERATORS, logicals: ByType = NO_OPERATORS
    ) -> "CSSCode":
        """Check the operators, drop redundant stabilizers, and derive the logical operators if they are missing.

        A code that is given by its gauge operators alone has their centre as its stabilizers.
        """
        if not any(stabilizers):
            stabilizers = (commuting_products(gauges[0], gauges[1]), commuting_products(gauges[1], gauges[0]))
        if not any(stabilizers):
            raise InputError("the code has no stabilizers", "Give `stabilizers`, or `hx` and `hz`")
        stabilizers = (tuple(gf2.independent(stabilizers[0])), tuple(gf2.independent(stabilizers[1])))
        code = cls(size, stabilizers, gauges, logicals)
        code._check_commutation()
        code._check_gauges()
        return cls(size, stabilizers, gauges, code._complete_logicals())

    @property
    def k(self) -> int:
        """The number of logical qubits."""
        return len(self.logicals[Basis.X])

    def paulis(self) -> dict[str, list[str]]:
        """The arguments from which `from_paulis` builds this very code."""
        groups = {"stabilizers": self.stabilizers, "gauges": self.gauges, "logicals": self.logicals}
        return {
            name: [spell(kind, mask, self.size) for kind in Basis for mask in group[kind]]
            for name, group in groups.items()
        }

    def _named(self, role: str, kind: Basis, mask: int) -> str:
        return f"{role} {spell(kind, mask, self.size)}"

    def _check_commutation(self) -> None:
        roles = {"stabilizer": self.stabilizers, "gauge operator": self.gauges, "logical operator": self.logicals}
        for x_role, z_role in product(roles, repeat=2):
            if x_role != z_role or x_role == "stabilizer":
                for x, z in product(roles[x_role][Basis.X], roles[z_role][Basis.Z]):
                    if gf2.overlap(x, z):
                        pair = f"{self._named(x_role, Basis.X, x)} and {self._named(z_role, Basis.Z, z)}"
                        remedy = "Make them share an even number of qubits"
                        if x_role == z_role:
                            remedy += ". For a subsystem code, give its checks as `gx` and `gz`, or as `gauges`"
                        raise InputError(f"{pair} do not commute", remedy)

    def _check_gauges(self) -> None:
        for kind in Basis:
            central = commuting_products(self.gauges[kind], self.gauges[kind.other])
            if unpaired := gf2.independent(central, self.stabilizers[kind]):
                raise InputError(
                    f"the gauge operator {spell(kind, unpaired[0], self.size)} commutes with all others",
                    f"List it under `stabilizers`, or list the missing {kind.other.name} gauge operators",
                )

    def _complete_logicals(self) -> ByType:
        """The logical operators that were given, or light ones in place of a type that was not."""
        xs, zs = (self._light_logicals(kind) for kind in Basis)
        if not xs:
            raise InputError("the operators leave no logical qubit", "List logical operators under `logicals` alone")
        for kind in Basis:
            given = self.logicals[kind]
            if given and not len(given) == len(xs) == len(gf2.independent(given, self.stabilizers[kind])):
                raise InputError(
                    f"the stabilizers and gauge operators leave {len(xs)} logical qubit{'s' * (len(xs) > 1)}, but the "
                    f"logical {kind.name} operators ({len(given)} given) are not one independent operator for each",
                    "List the missing stabilizers or gauge operators, or leave `logicals` out to have them derived",
                )
        given_x, given_z = self.logicals
        if given_x and given_z:
            self._check_pairs()
            return self.logicals
        if given_z:
            return _partners(given_z, xs, self.stabilizers[Basis.X]), given_z
        return given_x or xs, _partners(given_x or xs, zs, self.stabilizers[Basis.Z])

    def _light_logicals(self, kind: Basis) -> tuple[int, ...]:
        commuting = gf2.null_space(self.stabilizers[kind.other] + self.gauges[kind.other], range(self.size))
        light = sorted((gf2.lighten(mask, self.stabilizers[kind]) for mask in commuting), key=int.bit_count)
        return tuple(gf2.independent(light, self.stabilizers[kind]))

    def _check_pairs(self) -> None:
        for (i, x), (j, z) in product(*map(enumerate, self.logicals)):
            if gf2.overlap(x, z) != (i == j):
                pair = (
                    f"{self._named('logical operator', Basis.X, x)} and {self._named('logical operator', Basis.Z, z)}"
                )
                raise InputError(
                    f"{pair} {'commute' if i == j else 'do not commute'}",
                    "Order them so that the j-th X anticommutes with the j-th Z alone, or leave `logicals` out",
                )


def spell(kind: Basis, mask: int, size: int) -> str:
    """An operator of one type, such as XXII."""
    return "".join(kind.name if mask >> qubit & 1 else "I" for qubit in range(size))


def commuting_products(operators: Sequence[int], others: Sequence[int]) -> tuple[int, ...]:
    """Generators of the products of `operators` that commute with all the `others`, which are of the other type."""
    choices = gf2.null_space((gf2.overlaps(other, operators) for other in others), range(len(operators)))
    return tuple(gf2.independent(gf2.combine(operators, chosen) for chosen in choices))


def _partners(logicals: Sequence[int], others: Sequence[int], stabilizers: Sequence[int]) -> tuple[int, ...]:
    """For each logical operator, a product of the `others` that anticommutes with it alone, by Gaussian elimination."""
    partners = list(others)
    for index, logical in enumerate(logicals):
        pivot = partners.pop(next(j for j in range(index, len(partners)) if gf2.overlap(partners[j], logical)))
        partners = [partner ^ pivot if gf2.overlap(partner, logical) else partner for partner in partners]
        partners.insert(index, pivot)
    return tuple(gf2.lighten(partner, stabilizers) for partner in partners)


def _split(operators: Sequence[Operator], group: Sequence[Operator], size: int) -> ByType:
    """Operators by type. One with both X and Z, such as YYYY, counts as its two parts if the group holds them."""
    rows = [member.x | member.z << size for member in group]
    for operator in operators:
        if operator.x and operator.z and not gf2.in_span(operator.x, rows):
            raise _not_css(operator)
    return tuple(each.x for each in operators if each.x), tuple(each.z for each in operators if each.z)


def _split_logicals(logicals: Sequence[Operator], stabilizers: Sequence[Operator], size: int) -> ByType:
    """Logical operators by type. A part that is a stabilizer is left out of one with both X and Z."""
    plain = []
    for logical in logicals:
        if logical.x and logical.z:
            if gf2.in_span(logical.x, (stabilizer.x for stabilizer in stabilizers)):
                logical = logical._replace(x=0)
            elif gf2.in_span(logical.z, (stabilizer.z for stabilizer in stabilizers)):
                logical = logical._replace(z=0)
        plain.append(logical)
    return _split(plain, plain, size)


def _not_css(operator: Operator) -> InputError:
    if operator.text.isdigit():
        return InputError(
            f"the row {operator.text[:80]!r}, read as an X half and a Z half, is not an operator of a CSS code",
            "If the rows have a bit a qubit, give the two check matrices as `hx` and `hz`",
        )
    return InputError(
        f"{operator.text[:80]!r} is not an operator of a CSS code",
        "Write the code with operators of X and I alone, and of Z and I alone. For a code that Hadamards make CSS, "
        "such as XZZX, give its circuit and no `code`",
    )
