"""What every decoder of a measured block takes and gives. `block.py` says how bits are sliced."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol, Self

import numpy as np

from concatqec.codes.tower import Tower

SMALLEST_PRIOR = 1e-12  # no error is held impossible, so that any results can be decoded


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

    chances: np.ndarray  # float64 [bin]
    bins: np.ndarray  # uint8 or int32 [shot, qubit], with a row for all 64 shots of each word

    @classmethod
    def of(cls, chances: np.ndarray) -> Self:
        """From [shot, qubit], with a bin for each."""
        return cls(chances.ravel(), np.arange(chances.size, dtype=np.int32).reshape(chances.shape))

    @property
    def is_shared(self) -> bool:
        """Whether `bins` is a view of one row for all shots."""
        return self.bins.strides[0] == 0

    @property
    def odds(self) -> np.ndarray:
        """[bin]: the chance of the less likely value, over that of the other."""
        less_likely = np.minimum(self.chances, 1 - self.chances)
        return np.maximum(less_likely / (1 - less_likely), SMALLEST_PRIOR)

    def signed(self, sizes: np.ndarray) -> np.ndarray:
        """Odds or weights [bin], made negative where the flip is the likelier value."""
        return np.negative(sizes, out=sizes, where=self.chances > 0.5)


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
