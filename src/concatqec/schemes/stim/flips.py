"""The kernel that adds up what a shot's faults flip."""

import numpy as np

from concatqec.kernels.jit import hot_kernel, unsigned
from concatqec.model.shots import Shots


@hot_kernel
def flip_bits(shots: Shots, flips: Shots, rows: np.ndarray) -> None:
    """For each event e of each shot, flip the bits of `rows[shot, byte]` that `flips` lists as its shot number e."""
    one = unsigned(1)
    for shot in range(unsigned(len(rows))):
        for index in range(unsigned(shots.starts[shot]), unsigned(shots.starts[shot + one])):
            event = unsigned(shots.events[index])
            for entry in range(unsigned(flips.starts[event]), unsigned(flips.starts[event + one])):
                bit = flips.events[entry]
                rows[shot, unsigned(bit >> 3)] ^= 1 << (bit & 7)
