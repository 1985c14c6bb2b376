"""General decoders from other packages, which work from an exported circuit's error model alone."""

import re
from collections.abc import Callable, Mapping, Sequence
from importlib import metadata
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from concatqec.codes.pauli import Basis

if TYPE_CHECKING:
    import stim

Decode = Callable[[np.ndarray], np.ndarray]  # [shot, detector] to [shot, observable]
Errors = dict[tuple[int, ...], float]  # the chance of each error, by the detectors and observables that it flips


class Peer(NamedTuple):
    distribution: str  # its name for pip
    build: Callable[..., Decode]  # from sparse [detector, error] and [observable, error], the priors and the settings
    settings: Mapping[str, Any]
    seconds: Callable[[int], float]  # a generous estimate for a shot, from the number of locations
    by_basis: bool = True  # it takes X and Z errors apart: two smaller problems, without the short loops of Y errors

    @property
    def version(self) -> str | None:
        """None if it is not installed."""
        try:
            return metadata.version(self.distribution)
        except metadata.PackageNotFoundError:
            return None

    def compile(self, dem: "stim.DetectorErrorModel") -> Decode:
        from scipy.sparse import csc_matrix

        bases, parts = [(basis,) for basis in Basis] if self.by_basis else [tuple(Basis)], []
        for errors in filter(None, _errors_seen(dem, bases)):
            entries = np.array([(row, column) for column, rows in enumerate(errors) for row in rows])
            shape = (dem.num_detectors + dem.num_observables, len(errors))
            flips = csc_matrix((np.ones(len(entries), np.uint8), tuple(entries.T)), shape=shape)
            detectors = np.unique(entries[entries[:, 0] < dem.num_detectors, 0])
            priors = np.array(list(errors.values()))
            parts.append((detectors, self.build(flips[detectors], flips[dem.num_detectors :], priors, **self.settings)))

        def decode(events: np.ndarray) -> np.ndarray:
            predicted = np.zeros((len(events), dem.num_observables), bool)
            for detectors, decode_part in parts:
                seen = events[:, detectors]
                if (fired := seen.any(axis=1)).any():
                    predicted[fired] |= decode_part(np.ascontiguousarray(seen[fired], np.uint8))
            return predicted

        return decode


def _tesseract(checks: Any, observables: Any, priors: np.ndarray, orders: int, **settings: Any) -> Decode:
    import stim
    from tesseract_decoder import tesseract, utils

    detectors, flipped = checks.T.tolil().rows, observables.T.tolil().rows
    lines = [
        " ".join([f"error({chance})", *(f"D{row}" for row in rows), *(f"L{flip}" for flip in flips)])
        for chance, rows, flips in zip(priors, detectors, flipped, strict=True)
    ]
    dem = stim.DetectorErrorModel("\n".join([*lines, f"logical_observable L{observables.shape[0] - 1}"]))
    config = tesseract.TesseractConfig(dem=dem, det_orders=utils.build_det_orders(dem, orders), **settings)
    return config.compile_decoder().decode_batch


def _bp_osd(checks: Any, observables: Any, priors: np.ndarray, **settings: Any) -> Decode:
    from ldpc import BpOsdDecoder

    return _shot_by_shot(BpOsdDecoder(checks, error_channel=list(priors), **settings), observables)


def _bp_lsd(checks: Any, observables: Any, priors: np.ndarray, **settings: Any) -> Decode:
    from ldpc import BpLsdDecoder

    return _shot_by_shot(BpLsdDecoder(checks, error_channel=list(priors), **settings), observables)


def _relay_bp(checks: Any, observables: Any, priors: np.ndarray, **settings: Any) -> Decode:
    from relay_bp import RelayDecoderF32

    return _shot_by_shot(RelayDecoderF32(checks.tocsr(), error_priors=priors, **settings), observables)


def _shot_by_shot(decoder: Any, observables: Any) -> Decode:
    """For a decoder that gives the errors which explain one shot."""
    flips = observables.tocsr()
    return lambda events: np.array([flips @ decoder.decode(shot) for shot in events]) % 2 == 1


def _errors_seen(dem: "stim.DetectorErrorModel", parts: Sequence[tuple[Basis, ...]]) -> list[Errors]:
    """For each part, the errors that the detectors of its bases see.

    Observables are numbered after the detectors, and their first half see X errors. A detector's second coordinate is
    its basis; one that names none, such as a herald, belongs to both.
    """
    detectors, observables = dem.num_detectors, dem.num_observables
    coordinates = dem.get_detector_coordinates()
    rows_by_name = [
        {f"D{row}": row for row, place in coordinates.items() if any(place[1:2] != [basis.other] for basis in bases)}
        | {f"L{number}": detectors + number for number in range(observables) if 2 * number // observables in bases}
        for bases in parts
    ]
    errors: list[Errors] = [{} for _ in parts]
    # Reading the errors as text is about thirty times as fast as through Stim's objects.
    for text, targets in re.findall(r"^error\((.*)\)(.*)$", str(dem.flattened().without_tags()), re.MULTILINE):
        chance, names = float(text), targets.split()
        for row_of, chances in zip(rows_by_name, errors, strict=True):
            rows = tuple(sorted(row_of[name] for name in names if name in row_of))
            if rows and rows[0] < detectors:
                before = chances.get(rows, 0.0)
                chances[rows] = before + chance - 2 * before * chance  # one of the two, and not both
    return errors


# Each has the fastest setting that is not seen to fail more often than its others, in `benchmarks/baselines.py`.
_MIN_SUM = {"bp_method": "minimum_sum", "max_iter": 30}
PEERS = {
    "tesseract": Peer("tesseract-decoder", _tesseract, {"orders": 1}, lambda locations: 1e-10 * locations**2, False),
    "bposd": Peer("ldpc", _bp_osd, _MIN_SUM | {"osd_method": "osd0"}, lambda locations: 5e-7 * locations),
    "bplsd": Peer("ldpc", _bp_lsd, _MIN_SUM, lambda locations: 5e-7 * locations),
    "relaybp": Peer("relay-bp", _relay_bp, {"num_sets": 30, "stop_nconv": 1}, lambda locations: 1e-6 * locations),
}
