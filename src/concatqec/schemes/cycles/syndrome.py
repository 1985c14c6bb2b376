"""Check that a circuit is an error-correction cycle of a code, and find its syndrome bits.

Everything here follows one Pauli through the cycle with `propagate`, which gives the results that it flips and the
qubits that it is left on. A Pauli that acts trivially on the state, such as a gauge operator or X on a fresh |+>, can
only flip results that are random.
"""

from collections.abc import Sequence
from typing import NamedTuple

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate, Location, propagate, track_live
from concatqec.schemes.cycles.code import Code

MAX_SYNDROME_BITS = 12  # a basis; the decoder's table doubles with each


class FreshAncilla(NamedTuple):
    """A preparation, and what becomes of the Pauli that stabilizes the state which it prepares."""

    location: Location
    flipped: int  # a mask of measurement locations
    left: int  # a mask of qubits


def check_ancillas(code: Code, cycle: Sequence[Location]) -> None:
    """Refuse a cycle that uses an ancilla without preparing it: cycles must not depend on each other."""
    live = set(range(code.size))
    for location in cycle:
        unprepared = [qubit for qubit in location.qubits if qubit not in live]
        if unprepared and location.gate in (Gate.CNOT, *MEASUREMENTS):
            raise _error_at(
                location,
                f"`{location}` uses qubit {unprepared[0]}, which is not prepared",
                "Prepare an ancilla with R or RX at the start of the cycle, and again after each measurement",
            )
        track_live(live, location)


def fresh_ancillas(cycle: Sequence[Location], basis: Basis) -> list[FreshAncilla]:
    """The preparations of a state that this basis' Pauli stabilizes: |+> for X, and |0> for Z."""
    return [
        FreshAncilla(location, *propagate(cycle, basis, 1 << location.qubits[0], number + 1))
        for number, location in enumerate(cycle)
        if location.gate is PREPARATIONS[basis.other]
    ]


def syndrome_parities(code: Code, cycle: Sequence[Location], basis: Basis) -> tuple[int, ...]:
    """The parities of results that are fixed when there are no faults, as masks of locations.

    One for each stabilizer comes first, in the code's order. The rest are *checks*, which no incoming error
    flips: the results of flag qubits, and comparisons of repeated measurements.
    """
    _check_preserved(code, cycle, basis)
    results = [number for number, location in enumerate(cycle) if location.gate is MEASUREMENTS[basis]]
    by_gauges = [propagate(cycle, basis, mask)[0] for mask in code.stabilizers[basis] + code.gauges[basis]]
    by_ancillas = [ancilla.flipped for ancilla in fresh_ancillas(cycle, basis)]
    stabilizers = code.stabilizers[basis.other]
    # A pure error anticommutes with one stabilizer, and commutes with the others and the logical operator.
    *pure_errors, logical_error = (code.lightest_errors[basis][1 << bit] for bit in range(len(stabilizers) + 1))
    pure = [propagate(cycle, basis, error)[0] for error in pure_errors]
    logical = propagate(cycle, basis, logical_error)[0]

    def parity_for(bit: int, random: list[int]) -> int | None:
        candidates = gf2.null_space([*random, *pure[:bit], *pure[bit + 1 :], logical], results)
        return next((parity for parity in candidates if gf2.overlap(parity, pure[bit])), None)

    checks = gf2.null_space([*by_gauges, *by_ancillas, *pure, logical], results)
    parities = []
    for bit, stabilizer in enumerate(stabilizers):
        if (parity := parity_for(bit, by_gauges + by_ancillas)) is None:
            cause = f"the circuit does not measure the stabilizer {code.spell(basis.other, stabilizer)}"
            if (random_parity := parity_for(bit, by_gauges)) is not None:
                raise _why_random(cause, code, cycle, basis, random_parity)
            raise _why_unseen(
                cause, code, cycle, basis, [pure_errors[bit], *_equivalent(code, basis, pure_errors[bit])]
            )
        parities.append(gf2.lighten(parity, checks))
    if len(parities) + len(checks) > MAX_SYNDROME_BITS:
        raise InputError(
            f"the cycle has {len(parities) + len(checks)} syndrome bits for {basis.name} errors, "
            f"past the limit of {MAX_SYNDROME_BITS}",
            "Use fewer repeats or flag qubits",
        )
    return (*parities, *checks)


def _check_preserved(code: Code, cycle: Sequence[Location], basis: Basis) -> None:
    """Every operator that sees this basis must leave the cycle as it came."""
    stabilizers = [("stabilizer", stabilizer) for stabilizer in code.stabilizers[basis.other]]
    ancillas = fresh_ancillas(cycle, basis)
    left = [propagate(cycle, basis, 1 << qubit)[1] for qubit in range(code.size)]
    for role, operator in [("logical operator", code.logicals[basis.other]), *stabilizers]:
        cause = f"the circuit disturbs the {role} {code.spell(basis.other, operator)}"
        if changed := gf2.overlaps(operator, left) ^ operator:
            qubit = gf2.support(changed)[0]
            errors = _history(cycle, basis, 1 << qubit)
            last = max(n for n in range(len(cycle)) if gf2.overlap(errors[n] ^ errors[n + 1], operator))
            raise _error_at(
                cycle[last],
                f"{cause}: through this gate, the error {code.spell(basis, 1 << qubit)} becomes "
                f"{code.spell(basis, left[qubit])}",
                "Check the gate's qubits and its direction: a cycle must leave the data where and as it was",
            )
        for ancilla in ancillas:
            if gf2.overlap(ancilla.left, operator):
                raise _error_at(
                    ancilla.location,
                    f"{cause}: the ancilla that is prepared here measures {code.spell(basis, ancilla.left)}, which "
                    "anticommutes with it",
                    "Measure only stabilizers and gauge operators of the code",
                )


def _why_random(cause: str, code: Code, cycle: Sequence[Location], basis: Basis, parity: int) -> InputError:
    """The results in `parity` would give the stabilizer, if some fresh ancilla did not make them random."""
    ancilla = next(each for each in fresh_ancillas(cycle, basis) if gf2.overlap(each.flipped, parity))
    measurement = cycle[gf2.support(ancilla.flipped & parity)[0]]
    pair = {*ancilla.location.qubits, *measurement.qubits}
    prepared = f"on line {ancilla.location.line}" if ancilla.location.line else f"by `{ancilla.location}`"
    spread = ancilla.left & ((1 << code.size) - 1)
    if spread and not any(set(location.qubits) == pair for location in cycle if location.gate is Gate.CNOT):
        return _error_at(
            measurement,
            f"{cause}: this result is random, as its gates are interleaved with those that measure "
            f"{code.spell(basis, spread)}",
            "Change the order of the gates, so that each of the two checks comes first on an even number of qubits",
        )
    if len(pair) == 1:
        cause += f": this result is random, as its ancilla is prepared in the other basis {prepared}"
        return _error_at(measurement, cause, "Prepare and measure it in one basis")
    cause += f": this result is random, as its ancilla is entangled with the one that is prepared {prepared}"
    return _error_at(measurement, cause, "Undo the gates between the two ancillas before measuring them")


def _why_unseen(cause: str, code: Code, cycle: Sequence[Location], basis: Basis, errors: list[int]) -> InputError:
    """No parity of results sees all these data errors. Look for an ancilla that collects one of them in vain."""
    for error in errors:
        history = _history(cycle, basis, error)
        for location, before in zip(cycle, history, strict=False):
            if (before >> location.qubits[0]) & 1 and location.gate is MEASUREMENTS[basis.other]:
                cause += ": an ancilla that collects it is measured here in the other basis"
                return _error_at(location, cause, "Check the basis of this measurement, and the H gates before it")
            if (before >> location.qubits[0]) & 1 and location.gate in PREPARATIONS:
                return _error_at(location, f"{cause}: an ancilla that collects it is reset here", "Measure it first")
        if unmeasured := set(gf2.support(history[-1])) - set(range(code.size)):
            last_use = next(location for location in reversed(cycle) if unmeasured.intersection(location.qubits))
            cause += ": an ancilla that collects it is never measured after this"
            return _error_at(last_use, cause, "Add its measurement")
    return InputError(cause, "Measure it, or gauge operators whose product it is")


def _equivalent(code: Code, basis: Basis, error: int) -> list[int]:
    return [error ^ gauge for gauge in code.gauges[basis]]


def _history(cycle: Sequence[Location], basis: Basis, error: int) -> list[int]:
    """The qubits that an incoming error is on before each location, and at the end."""
    errors = [error]
    for location in cycle:
        errors.append(propagate([location], basis, errors[-1])[1])
    return errors


def _error_at(location: Location, cause: str, remedy: str) -> InputError:
    return InputError(cause, remedy, place=f"line {location.line}" if location.line else "")
