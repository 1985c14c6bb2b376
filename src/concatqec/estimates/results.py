"""A run's estimates together."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from concatqec.estimates.curves import Point
from concatqec.estimates.series import Series
from concatqec.estimates.threshold import Crossing
from concatqec.model.model import Model


class Results(NamedTuple):
    """What a run's tables hold."""

    model: Model
    series: Mapping[int, Series]
    points: Sequence[Point]
    crossings: Sequence[Crossing]
