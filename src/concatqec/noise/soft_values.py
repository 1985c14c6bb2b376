"""Soft values: what is seen of a bit beside its value, such as an analog readout or an inner code's confidence."""

from dataclasses import dataclass
from typing import Self

import numpy as np

BINS = 256  # so that a soft value is a byte


@dataclass(frozen=True, eq=False)
class SoftValues:
    """How often each value is seen, and what a decoder makes of it. The decoder is told `priors` alone."""

    chances: np.ndarray  # [flipped, bin]: the chance of both together
    priors: np.ndarray  # [bin]: the chance of a flip, as the decoder takes it

    @classmethod
    def calibrated(cls, chances: np.ndarray) -> Self:
        """With the true chance of a flip in each bin as its prior."""
        seen = chances.sum(axis=0)
        return cls(chances, np.divide(chances[1], seen, out=np.zeros(len(seen)), where=seen > 0))

    @property
    def flip_chance(self) -> float:
        return float(self.chances[1].sum())
