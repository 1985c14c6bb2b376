"""Small weights for 512 shots at once. Row `weight + k` of an array says in which shots the weight is above k.

With four rows, the weight 2 is (1, 1, 0, 0), like a thermometer's column.
So the smaller of two weights is an AND of their rows, and the larger is an OR. A weight of `width` rows cannot
pass `width`, which stands in for infinity: no report from the level below is larger.
"""

import numpy as np

from concatqec.kernels.jit import inline
from concatqec.kernels.vectors import Vector, load, repeated, store


@inline
def is_lighter(bits: np.ndarray, a: int, b: int, width: int) -> Vector:
    """a < b"""
    lighter = repeated(0)
    for k in range(width):
        lighter |= load(bits, b + k) & ~load(bits, a + k)
    return lighter


@inline
def sum_or_difference(bits: np.ndarray, a: int, b: int, width: int, subtract: Vector, k: int) -> Vector:
    """Row k of |a - b| in the shots of `subtract`, and of a + b in the others."""
    total, difference = repeated(0), repeated(0)
    if k < width:
        total = load(bits, a + k) | load(bits, b + k)
    for i in range(max(0, k - width), min(k, width)):
        total |= load(bits, a + i) & load(bits, b + k - 1 - i)
    for i in range(width - k):
        difference |= (load(bits, a + i + k) & ~load(bits, b + i)) | (load(bits, b + i + k) & ~load(bits, a + i))
    return (difference & subtract) | (total & ~subtract)


@inline
def lower(bits: np.ndarray, row: int, value: Vector) -> None:
    """One row of `weight = min(weight, value)`."""
    store(bits, row, load(bits, row) & value)


@inline
def toggle(bits: np.ndarray, row: int, value: Vector) -> None:
    store(bits, row, load(bits, row) ^ value)
