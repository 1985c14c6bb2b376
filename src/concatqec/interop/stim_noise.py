"""Our noise as Stim's noise instructions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOMES, STIM_ORDER, parse_pauli, pauli_name, paulis_on
from concatqec.noise.channel import Channel


class StimNoise(NamedTuple):
    """The noise of one location. It records one result if it is heralded, and otherwise none."""

    wide: tuple[str, ...]  # instructions that take the qubits of many locations at once
    chain: str  # lines for each location by itself, with {0} and {1} for its qubits
    is_heralded: bool

    def lines(self, qubits: np.ndarray) -> Iterator[str]:
        """For the locations whose qubits have these names, as an array [location, qubit]."""
        for name in self.wide:
            yield f"{name} {' '.join(qubits.ravel().tolist())}"
        if self.chain:
            yield from (self.chain.format(*location) for location in qubits.tolist())


def unheralded(channel: Channel, width: int, p: float) -> StimNoise:
    return StimNoise((_pauli_channel(channel, width, p),) * (channel.rate * p > 0), "", False)


def _pauli_channel(channel: Channel, width: int, p: float) -> str:
    chances = p * channel.rates(width)[[parse_pauli(pauli, width) for pauli in STIM_ORDER[width]]]
    if np.ptp(chances) == 0 and chances[0] <= 4.0**-width:  # past that, Stim makes no error model of DEPOLARIZE
        return f"DEPOLARIZE{width}({p * channel.rate:.15g})"
    if width == 1 and np.count_nonzero(chances) == 1:  # which Stim samples faster than a general channel
        return f"{STIM_ORDER[1][chances.argmax()]}_ERROR({min(chances.max(), 1):.15g})"
    return f"PAULI_CHANNEL_{width}({', '.join(f'{chance:.15g}' for chance in chances)})"


def heralded(channel: Channel, width: int, p: float, herald_qubit: int) -> StimNoise:
    """A location has one outcome at most, whereas Stim's instructions act independently of each other."""
    rates = channel.rates(width)
    erasures = [ERASED | pauli for pauli in paulis_on(width)]
    if np.ptp(rates[erasures]) > 0:
        return StimNoise((), _chain(rates, list(range(1, OUTCOMES)), width, p, herald_qubit), True)
    # An erasure that leaves all Paulis alike hides any other fault, which so counts only if there is no erasure.
    erased = min(p * rates[erasures].sum(), 1)
    paulis = (_pauli_channel(channel, width, p / (1 - erased)),) if channel.rate * p > 0 and erased < 1 else ()
    if width == 1:
        return StimNoise((*paulis, f"HERALDED_ERASE({erased:.15g})"), "", True)
    return StimNoise(paulis, _chain(rates, erasures, width, p, herald_qubit), True)


def _chain(rates: np.ndarray, outcomes: list[int], width: int, p: float, herald_qubit: int) -> str:
    """Outcomes that exclude each other. Those that are erasures flip a spare qubit, whose result is the herald."""
    lines: list[str] = []
    left = 1.0  # the chance that no earlier line of the chain has acted
    for outcome in outcomes:
        if rates[outcome]:
            letters = enumerate(pauli_name(outcome & ~ERASED, width))
            targets = [f"{letter}{{{place}}}" for place, letter in letters if letter != "I"]
            targets += [f"X{herald_qubit}"] if outcome & ERASED else []
            chance = p * rates[outcome]
            name = "ELSE_CORRELATED_ERROR" if lines else "E"
            lines.append(f"{name}({chance / left if chance < left else 1:.15g}) {' '.join(targets)}")
            left -= chance
    return "\n".join([*lines, f"MR {herald_qubit}"])
