"""Noise: what each physical location may suffer, with rates as multiples of p."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOMES, paulis_on, swapped

# The kinds of location, and how many qubits each acts on.
KINDS = {"idle": 1, "prepare": 1, "measure": 1, "cnot": 2, "swap": 2, "gate": 1, "crosstalk": 2}

PauliWeights = tuple[tuple[int, float], ...]  # (outcome, relative weight), in rising order; empty means all alike


@dataclass(frozen=True)
class Channel:
    """The noise of one location. It has a Pauli fault with chance `rate` × p, and an erasure with `erasure` × p.

    Each of its qubits is also lost with chance `loss` × p. A loss outlasts the location, so it is not among `rates`.
    """

    rate: float = 1.0
    erasure: float = 0.0
    paulis: PauliWeights = ()  # of a Pauli fault
    erased: PauliWeights = ()  # the Paulis that an erasure leaves, the identity included
    loss: float = 0.0

    @classmethod
    def from_weights(cls, weights: Mapping[int, float], width: int) -> "Channel":
        """The channel of rate 1 with these relative weights of Paulis."""
        return cls(paulis=_weights(weights, len(paulis_on(width)) - 1))

    @classmethod
    def from_rates(cls, rates: np.ndarray, width: int) -> "Channel":
        """The inverse of `rates`, to twelve digits."""
        plain, erased = rates[1:ERASED], rates[ERASED:]
        count = len(paulis_on(width))
        return cls(
            _rounded(plain.sum()),
            _rounded(erased.sum()),
            _weights(_relative(plain, start=1), count - 1),
            _weights(_relative(erased, start=0), count),
        )

    @property
    def total(self) -> float:
        return self.rate + self.erasure

    def rates(self, width: int) -> np.ndarray:
        """[outcome]: its rate, on a location of `width` qubits. `codes/pauli.py` numbers the outcomes."""
        every = paulis_on(width)
        weights = dict(self.paulis) or dict.fromkeys(every[1:], 1.0)
        total = sum(weights.values())
        rates = np.zeros(OUTCOMES)
        for outcome, weight in weights.items():
            rates[outcome] = self.rate * weight / total
        erased = dict(self.erased) or dict.fromkeys(every, 1.0)
        for outcome, weight in erased.items():
            rates[ERASED | outcome] = self.erasure * weight / sum(erased.values())
        return rates

    def plus(self, other: "Channel", width: int) -> "Channel":
        """Both channels on one location. Their rates add, which leaves out the chance, of order p², that both act."""
        both = Channel.from_rates(self.rates(width) + other.rates(width), width) if other.total else self
        return replace(both, loss=self.loss + other.loss)

    def relabelled(self, rename: Callable[[int], int]) -> "Channel":
        """The channel with its Paulis permuted, as a change of frame does."""
        paulis, erased = (tuple(sorted((rename(o), w) for o, w in own)) for own in (self.paulis, self.erased))
        return replace(self, paulis=paulis, erased=erased)

    def on_one_of_two(self, qubit: int) -> "Channel":
        """A channel of one qubit, as that of a location on two."""
        first = Channel.from_rates(self.rates(1), 2)
        return first.relabelled(swapped) if qubit else first

    def partly_erased(self, fraction: float, width: int) -> "Channel":
        """The channel with this fraction of its Pauli faults made heralded erasures."""
        if not fraction:
            return self
        return replace(self, rate=_rounded(self.rate * (1 - fraction))).plus(Channel(0, self.rate * fraction), width)


NOISELESS = Channel(0.0)


@dataclass(frozen=True)
class Noise:
    """The channels of all physical locations.

    Each has the channel of its kind, such as `idle`, unless `locations` or `transversal` gives it its own. On a qubit
    that is listed in `qubits`, that number replaces the channel's rate. Last, the fraction `erased` of its Pauli faults
    become heralded erasures.

    A qubit is named by its block (0 for A, 1 for B) and a sub-block for each level, from the top down. A name
    always means one physical qubit: at a higher level the missing steps are 0, and at a lower level the last
    steps are dropped.
    """

    kinds: Mapping[str, Channel] = field(default_factory=dict)
    locations: Mapping[int, Channel] = field(default_factory=dict)  # in every level-1 cycle
    qubits: Mapping[tuple[int, ...], float] = field(default_factory=dict)
    transversal: Mapping[str, Channel] = field(default_factory=dict)  # by gate (`RX`), or gate and data qubit (`RX 2`)
    erased: float = 0.0
    analog: str = ""  # `gkp` or `gaussian`, on the kind of location that the scheme reads: see `analog.py`

    def channel(
        self, kind: str, cycle_location: int | None = None, qubit_rate: float | None = None, gate: str = ""
    ) -> Channel:
        """The noise of a physical location, on a qubit with or without a rate of its own.

        One that is not in a cycle may give its `gate` and first qubit, such as `RX 2`.
        """
        channel = self.kinds.get(kind, Channel())
        if cycle_location is not None:
            channel = self.locations.get(cycle_location, channel)
        else:
            channel = self.transversal.get(gate) or self.transversal.get(gate.partition(" ")[0], channel)
        channel = channel if qubit_rate is None else replace(channel, rate=qubit_rate)
        return channel.partly_erased(self.erased, KINDS[kind]) if self.erased and kind in KINDS else channel

    @property
    def before_erasing(self) -> "Noise":
        """The noise whose Pauli rates a qubit's own rate replaces."""
        return replace(self, erased=0.0)

    def qubit_rates(self, level: int) -> dict[tuple[int, ...], float]:
        """The qubits with rates of their own, under their full names. Of two that meet, the larger holds."""
        rates: dict[tuple[int, ...], float] = {}
        for name, rate in sorted(self.qubits.items()):
            full = (name + (0,) * level)[: level + 1]
            rates[full] = max(rate, rates.get(full, 0.0))
        return rates

    @property
    def has_erasure(self) -> bool:
        channels = (*self.kinds.values(), *self.locations.values(), *self.transversal.values())
        return self.erased > 0 or any(channel.erasure > 0 for channel in channels)


def _weights(weights: Mapping[int, float], count: int) -> PauliWeights:
    """Weights in a canonical form, so that equal channels have one hash. It is () if all `count` are equal."""
    kept = tuple(sorted((outcome, weight) for outcome, weight in weights.items() if weight))
    return () if len(kept) == count and len({weight for _, weight in kept}) == 1 else kept


def _relative(rates: np.ndarray, start: int) -> dict[int, float]:
    return {outcome: _rounded(rate / rates.max()) for outcome, rate in enumerate(rates, start) if rate}


def _rounded(value: float) -> float:
    """So that 0.003 / 0.001 is 3, and equal models have one hash."""
    return float(f"{value:.12g}")
