"""What every decoder of a measured block takes and gives. `block.py` says how bits are sliced."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from concatqec.codes.tower import Tower

SMALLEST_PRIOR = 1e-12  # no error is held impossible, so that any results can be decoded
_FILLING = 0.01  # the prior of the shots that fill up a word


@dataclass(frozen=True, eq=False)
class Measurement:
    """A transversal measurement of a tower's block, as a decoder is told of it.

    `bases` holds one kind of error, or both where they are decoded together. An *error* is a number whose bit i
    says whether it flips the result in `bases[i]`. `priors` is [qubit, error]: its chance on a qubit that was not
    erased. Only `soft` and `joint` read it.
    """

    tower: Tower
    level: int
    bases: tuple[int, ...]
    priors: np.ndarray

    @property
    def odds(self) -> np.ndarray:
        """[qubit, error]: the priors over that of the qubit's likeliest error."""
        return np.maximum(self.priors / self.priors.max(axis=1, keepdims=True), SMALLEST_PRIOR)

    @property
    def flip_weight(self) -> float:
        """A flip's weight in bits: log2((1 - q) / q), for the mean chance q of a flip in the noisier basis."""
        errors = np.arange(self.priors.shape[1])
        chance = max(self.priors[:, (errors >> bit) & 1 == 1].sum(axis=1).mean() for bit in range(len(self.bases)))
        return float(weight_of_flip(chance))


def weight_of_flip(chance: np.ndarray) -> np.ndarray:
    chance = np.clip(chance, SMALLEST_PRIOR, 0.4)  # at 1/2 a flip would weigh nothing
    return np.log2((1 - chance) / chance)


@dataclass(frozen=True, eq=False)
class Priors:
    """The chance that each result is wrong, given what was seen of it in its shot: `chances[bins[shot, qubit]]`.

    They take the place of a `Measurement`'s priors, in one basis. One half is an erasure, and above one half the flip
    is the likelier value. Soft values have few bins, so a decoder turns few chances into weights.
    """

    chances: np.ndarray  # float64 [bin], or without bins any floats [shot, qubit], whose last word need not be full
    bins: np.ndarray | None = None  # uint8 or int32 [shot, qubit], with a row for all 64 shots of each word

    @property
    def is_shared(self) -> bool:
        """Whether it gives all shots the same chances, as a user does for Z errors under bit flips."""
        rows = self.chances
        return self.bins is None and bool((rows[-1] == rows[0]).all() and (rows == rows[0]).all())

    def binned(self, first: int, shots: int) -> tuple[np.ndarray, np.ndarray]:
        """The chances and the bins of some shots. Take few at a time, as each qubit may need a bin of its own."""
        if self.bins is not None:
            return self.chances, np.ascontiguousarray(self.bins[first : first + shots])
        given, filled = self.chances[first : first + shots], np.empty((shots, self.chances.shape[1]))
        filled[: len(given)], filled[len(given) :] = given, _FILLING
        return filled.ravel(), _own_bins(filled.shape)


@lru_cache(maxsize=4)
def _own_bins(shape: tuple[int, ...]) -> np.ndarray:
    return np.arange(np.prod(shape), dtype=np.int32).reshape(shape)


class Decoded(NamedTuple):
    """A confidence is how much more the lightest explanation weighs in which that logical result is the other.

    `flags` counts physical flips. `soft` and `joint` count bits, of which a flip has `Measurement.flip_weight`, and so
    does `flags` when it is given `Priors`. `knill` gives 0 for a guess and otherwise 1, and `hard` always 1. A block's
    confidence is the least of its qubits'.
    """

    values: np.ndarray  # sliced [basis, logical qubit, word]: the corrected logical results
    confidence: np.ndarray  # float32 [basis, logical qubit, shot]; from `hard`, one row stands for all qubits


class BlockDecoder(Protocol):
    """A decoder of one `Measurement`. It serves one thread at a time."""

    def decode(
        self,
        results: np.ndarray,
        erased: np.ndarray | None = None,
        ties: np.random.Generator | None = None,
        priors: Priors | None = None,
    ) -> Decoded:
        """Decode the sliced results [basis, qubit, word], with the sliced heralds [qubit, word].

        With `ties`, every tie and guess is drawn from it, uniformly and for each shot apart. Without, a shot's answer
        follows from its own results, and a tie may favour results of 0. So a simulated error must not stand in for
        the results then: pass `Block.results_with` of its syndrome.

        An erased qubit's prior plays no part. `check_priors` of `table.py` refuses the decoders that cannot use any.
        """
