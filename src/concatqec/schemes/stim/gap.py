"""The complementary gap: how much heavier the best matching of the other logical class is.

Detectors are added to an observable until only edges to the boundary flip it. It can then be a detector itself, and
matching with that detector off and on gives the best weight of each class.
"""

import re
from collections import defaultdict

import numpy as np
import stim

from concatqec.errors import InputError

MAX_BITS = 100  # the weight of an edge that lets either class be matched, even if no error flips the observable
Edge = tuple[list[int], bool]  # its detectors, and whether it flips the observable


class Gap:
    """Of one observable."""

    def __init__(self, model: stim.DetectorErrorModel, observable: int) -> None:
        from pymatching import Matching

        errors, extra = _errors(model, observable), model.num_detectors
        added = _added_detectors(errors, observable)

        def text(detectors: list[int], flips: bool) -> str:
            flips ^= sum(detector in added for detector in detectors) % 2 == 1
            return " ".join(f"D{detector}" for detector in [*detectors, *[extra] * flips])

        lines = [f"error({2.0**-MAX_BITS}) D{extra}"]
        for chance, edges in errors:
            if parts := " ^ ".join(filter(None, (text(*edge) for edge in edges))):
                lines.append(f"error({chance}) {parts}")
        self._matching = Matching.from_detector_error_model(
            stim.DetectorErrorModel("\n".join(lines)), enable_correlations=True
        )
        self._added = sorted(added)

    def bits(self, events: np.ndarray) -> np.ndarray:
        """From [shot, detector] to [shot, plain or correlated matching]: how much heavier it is to flip than not to."""
        unflipped = np.bitwise_xor.reduce(events[:, self._added], axis=1)
        classes = [np.column_stack([events, unflipped ^ flip]) for flip in (0, 1)]
        weights = np.array(
            [
                [self._matching.decode_batch(own, return_weights=True, enable_correlations=both)[1] for own in classes]
                for both in (False, True)
            ]
        )
        return (weights[:, 1] - weights[:, 0]).T / np.log(2)


def check_gaps(model: stim.DetectorErrorModel) -> None:
    for observable in range(model.num_observables):
        _added_detectors(_errors(model, observable), observable)


def _errors(model: stim.DetectorErrorModel, observable: int) -> list[tuple[str, list[Edge]]]:
    """Each error's chance, and its edges."""
    return [
        (
            chance,
            [
                ([int(name[1:]) for name in names if name[0] == "D"], f"L{observable}" in names)
                for names in map(str.split, targets.split("^"))
            ],
        )
        for chance, targets in re.findall(r"^error\((.*)\)(.*)$", str(model.flattened()), re.MULTILINE)
    ]


def _added_detectors(errors: list[tuple[str, list[Edge]]], observable: int) -> set[int]:
    """A set that holds just one end of each edge that flips the observable, and both ends or none of any other."""
    neighbours = defaultdict(set)
    for detectors, flips in (edge for _, edges in errors for edge in edges):
        if len(detectors) == 2:
            neighbours[detectors[0]].add((detectors[1], flips))
            neighbours[detectors[1]].add((detectors[0], flips))
    is_added: dict[int, bool] = {}
    for root in neighbours:
        waiting = [] if root in is_added else [(root, False)]
        while waiting:
            detector, side = waiting.pop()
            if detector not in is_added:
                is_added[detector] = side
                waiting += [(other, side ^ flips) for other, flips in neighbours[detector]]
            elif is_added[detector] != side:
                raise InputError(
                    f"matching has no confidence here, as a loop of errors that meets no boundary flips observable "
                    f"{observable}",
                    "Ask for none: leave out `plot.confidence`, `confidences.from_rates` and `--accept`",
                )
    return {detector for detector, side in is_added.items() if side}
