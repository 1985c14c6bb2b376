"""The histogram of each basis' confidence, which a tower needs of its inner code."""

from collections import Counter
from collections.abc import Callable

import numpy as np

STEPS_A_UNIT = 3  # a confidence is counted in thirds of the decoder's unit. A third of a bit is a decibel.
_LARGEST = 1 << 12


def counter_by_basis(failed: np.ndarray, confidence: np.ndarray) -> Callable[[int], Counter[str]]:
    """From two arrays [basis, shot] to the `costs` of a `Batch`. `fail_x12` counts X errors at the confidence 12."""
    codes = 2 * np.clip(confidence * STEPS_A_UNIT + 0.5, 0, _LARGEST).astype(np.int16) + failed

    def count(shots: int) -> Counter[str]:
        return Counter(
            {
                f"{'fail' if code % 2 else 'pass'}_{basis}{code // 2}": int(tally[code])
                for basis, tally in zip("xz", map(np.bincount, codes[:, :shots]), strict=False)
                for code in np.flatnonzero(tally)
            }
        )

    return count
