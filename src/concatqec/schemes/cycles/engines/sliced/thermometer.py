"""Small weights for 512 shots at once. Row `weight + k` of an array says in which shots the weight is above k.

So the smaller of two weights is an AND of their rows, and the larger is an OR. A weight of `width` rows cannot
pass `width`, which stands in for infinity: no report from the level below is larger.
"""

import numpy as np

from concatqec.kernels.jit import inline
from concatqec.kernels.lanes import Lanes, fill, load, store


@inline
def is_lighter(bits: np.ndarray, a: int, b: int, width: int) -> Lanes:
    """a < b"""
    lighter = fill(0)
    for k in range(width):
        lighter |= load(bits, b + k) & ~load(bits, a + k)
    return lighter


@inline
def sum_or_difference(bits: np.ndarray, a: int, b: int, width: int, subtract: Lanes, k: int) -> Lanes:
    """Row k of |a - b| in the shots of `subtract`, and of a + b in the others."""
    total, difference = fill(0), fill(0)
    if k < width:
        total = load(bits, a + k) | load(bits, b + k)
    for i in range(max(0, k - width), min(k, width)):
        total |= load(bits, a + i) & load(bits, b + k - 1 - i)
    for i in range(width - k):
        difference |= (load(bits, a + i + k) & ~load(bits, b + i)) | (load(bits, b + i + k) & ~load(bits, a + i))
    return (difference & subtract) | (total & ~subtract)


@inline
def lower(bits: np.ndarray, row: int, value: Lanes) -> None:
    store(bits, row, load(bits, row) & value)


@inline
def toggle(bits: np.ndarray, row: int, value: Lanes) -> None:
    store(bits, row, load(bits, row) ^ value)
