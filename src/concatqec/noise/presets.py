"""Noise models from the literature, by name. Each gives a channel for every kind of location, in multiples of p.

docs/reference/noise.md has their sources.
"""

from concatqec.codes.pauli import Basis, parse_pauli, part_of, paulis_on
from concatqec.noise.channel import Channel

DEFAULT_ETA = 100.0


def flip(rate: float) -> Channel:
    """A wrong preparation or result. Y spoils one in either basis, and does nothing more."""
    return Channel(rate, paulis=((parse_pauli("Y", 1), 1.0),))


def dephasing(eta: float, width: int) -> Channel:
    """The Paulis made of Z and I alone are together `eta` times as likely as all the others."""
    every = paulis_on(width)[1:]
    phases = [outcome for outcome in every if not part_of(outcome, Basis.X)]
    weight = eta * (len(every) - len(phases)) / len(phases)
    return Channel.from_weights({outcome: weight if outcome in phases else 1.0 for outcome in every}, width)


def sd6() -> dict[str, Channel]:
    """Depolarizing noise after every gate and wait, and flipped preparations and results, all at p."""
    return dict.fromkeys(("idle", "gate", "cnot", "swap"), Channel()) | {"prepare": flip(1), "measure": flip(1)}


def si1000() -> dict[str, Channel]:
    """Superconducting qubits: good gates, slow and poor measurements, and more noise for those that wait on them."""
    slow = {"prepare": flip(2), "measure": flip(5), "measure_idle": Channel(2)}
    return sd6() | {"idle": Channel(0.1), "gate": Channel(0.1)} | slow


def biased(eta: float = DEFAULT_ETA) -> dict[str, Channel]:
    """SD6, but waits and two-qubit gates mostly dephase."""
    return sd6() | {"idle": dephasing(eta, 1), "cnot": dephasing(eta, 2), "swap": dephasing(eta, 2)}


PRESETS = {"sd6": sd6, "si1000": si1000, "biased": biased}
