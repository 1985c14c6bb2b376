"""Small weights for 512 shots at once. A weight is a list of traced rows: row k says in which shots it is above k.

With four rows, the weight 2 is (1, 1, 0, 0), like a thermometer's column.
So the smaller of two weights is an AND of their rows, and the larger is an OR. A weight of `width` rows cannot
pass `width`, which stands in for infinity: no report from the level below is larger.
"""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from concatqec.kernels.tracing import Traced

Weight = list[Traced]


def smaller(a: Weight, b: Weight) -> Weight:
    return [first & second for first, second in zip(a, b, strict=True)]


def is_lighter(a: Weight, b: Weight, margin: int = 0) -> Traced:
    """a + margin < b"""
    return reduce(or_, (second & ~first for first, second in zip(a, b[margin:], strict=False)))


def sum_or_difference(a: Weight, b: Weight, subtract: Traced) -> Iterator[Traced]:
    """|a - b| in the shots of `subtract`, and a + b in the others, in twice as many rows."""
    width = len(a)
    for k in range(2 * width):
        both_add = [a[i] & b[k - 1 - i] for i in range(max(0, k - width), min(k, width))]
        if k < width:
            total, difference = reduce(or_, both_add, a[k] | b[k]), is_lighter(a, b, k) | is_lighter(b, a, k)
            yield (difference & subtract) | (total & ~subtract)
        else:
            yield reduce(or_, both_add) & ~subtract
