"""The paper's Table 1: the flags that a cycle has, and what each means."""

from concatqec.codes.pauli import BOTH, FIRST, SECOND, Basis
from concatqec.estimates.records import Row
from concatqec.schemes.cycles.flag_map import FlagMap

COLUMNS = ("basis", "number", "flag", "flips_syndrome", "data_error", "transitive", "locations")
_PART_LETTERS = {FIRST: "c", SECOND: "t", BOTH: "b"}


def incoming_effect(flag_map: FlagMap, basis: Basis, qubit: int) -> int:
    """The effect of an error that a data qubit brings into the cycle."""
    return flag_map.layout(basis).incoming(flag_map.code.error_class(basis, 1 << qubit))


def flags_of(flag_map: FlagMap, basis: Basis) -> list[int]:
    """The effects that one error can have, in the paper's order: AG1, AG2, A, G1, G2."""
    code, layout = flag_map.code, flag_map.layout(basis)
    effects = {effect for parts in flag_map.effects[basis] for effect in parts}
    effects |= {incoming_effect(flag_map, basis, qubit) for qubit in range(code.size)}
    classes = list(code.lightest_errors[basis])

    def order(effect: int) -> tuple[bool, bool, int, int]:
        syndrome, error_class = layout.unpack(effect)
        return not syndrome, not error_class, classes.index(error_class), syndrome

    return sorted(effects - {0}, key=order)


def flag_table(flag_map: FlagMap) -> list[Row]:
    """A row for each flag. `7c`, `7t` and `7b` are errors on the control, the target and both of location 7."""
    rows = []
    for basis in Basis:
        for number, effect in enumerate(flags_of(flag_map, basis), start=1):
            syndrome, error_class = flag_map.layout(basis).unpack(effect)
            places = [
                f"{index}{letter}"
                for index, location in enumerate(flag_map.cycle)
                for part, letter in (_PART_LETTERS if location.gate.width == 2 else {FIRST: ""}).items()
                if flag_map.effects[basis][index][part] == effect
            ]
            error = flag_map.code.spell(basis, flag_map.code.lightest_errors[basis][error_class])
            cells = (basis.name, number, flag_map.name(basis, effect), "yes" if syndrome else "no")
            described = (error if error_class else "none", "no" if syndrome else "yes", " ".join(places))
            rows.append(dict(zip(COLUMNS, cells + described, strict=True)))
    return list(rows)
