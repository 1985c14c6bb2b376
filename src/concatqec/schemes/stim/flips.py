"""The kernel that adds up what a shot's faults flip."""

import numpy as np

from concatqec.kernels.jit import hot_kernel, unsigned
from concatqec.model.shots import Shots


@hot_kernel
def flip_bits(shots: Shots, flips: Shots, rows: np.ndarray) -> None:
    """For each event e of each shot, flip the bits of `rows[shot, byte]` that `flips` lists as its shot number e."""
    for shot in range(len(rows)):
        for event in shots.events[shots.starts[shot] : shots.starts[shot + 1]]:
            for bit in flips.events[flips.starts[event] : flips.starts[event + 1]]:
                rows[shot, unsigned(bit >> 3)] ^= 1 << (bit & 7)
