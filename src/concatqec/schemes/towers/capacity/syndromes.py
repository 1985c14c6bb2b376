"""Decode a user's own syndromes."""

from typing import Any

import numpy as np
from scipy import sparse

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.chances import checked_chances
from concatqec.model.model import Model
from concatqec.model.syndromes import LogicalFlips
from concatqec.model.task import Task
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.block import slice_bits, unslice_bits
from concatqec.schemes.towers.capacity.engine import CapacityEngine
from concatqec.schemes.towers.capacity.priors import USUAL_CHANCE
from concatqec.schemes.towers.decoders.decoder import Priors
from concatqec.schemes.towers.decoders.table import check_priors

_CHECKED_AT_ONCE = 1 << 16  # bits


def decode(
    model: Model[TowerScheme], level: int, syndromes: Any, erased: Any, p: float | None, priors: Any
) -> LogicalFlips:
    qubits = model.count(level)
    if p is not None:
        Task(model=model, level=level, p=p)  # refuses a p that is no probability
    x_checks, z_checks = (model.scheme.tower.syndrome_bits(level, basis) for basis in Basis)
    rows = _bits(syndromes, "the syndromes", x_checks + z_checks, f"{x_checks} for `hz` and then {z_checks} for `hx`")
    given, count = [rows], rows.shape[0]
    if erased is not None:
        heralds = _bits(erased, "the erasures", qubits, "one for each physical qubit")
        if heralds.shape[0] != count:
            raise InputError(
                f"there are {count} syndromes but {heralds.shape[0]} rows of erasures", "Give one for each"
            )
        given.append(heralds)
    if priors is None:
        engine = CapacityEngine(model.at(p), level)
    else:
        check_priors(model.decoding.name, "leave out `priors`")
        columns = f"the chance of an X error on each of the {qubits} qubits, and then that of a Z error"
        priors = checked_chances(priors, "priors", count, len(Basis) * qubits, columns)
        engine = CapacityEngine(model, level, [USUAL_CHANCE] * len(Basis))  # the priors take the place of these
    at_once, shape = engine.shots_at_once, (count, len(Basis) * engine.logical_qubits)
    flips = LogicalFlips(np.zeros(shape, bool), np.zeros(shape, np.float32))
    for first in range(0, count, at_once):
        batch = slice(first, first + at_once)
        seen = {} if priors is None else dict(enumerate(map(Priors, np.hsplit(priors[batch], len(Basis)))))
        detectors = np.concatenate([slice_bits(_dense(bits[batch]).astype(bool, copy=False).T) for bits in given])
        parts, shots = engine.decode_detectors(detectors, seen), min(at_once, count - first)
        values = [unslice_bits(part.values, shots) for part in parts]
        sure = [
            np.broadcast_to(part.confidence[..., :shots], each.shape) for part, each in zip(parts, values, strict=True)
        ]
        for whole, by_basis in zip(flips, (values, sure), strict=True):
            whole[batch] = np.concatenate(by_basis).reshape(-1, shots).T
    return flips if np.ndim(syndromes) == 2 or sparse.issparse(syndromes) else LogicalFlips(*(one[0] for one in flips))


def _bits(given: Any, name: str, width: int, parts: str) -> Any:
    """[shot, bit], from one shot or an array with a shot a row. It stays in its own type, so that nothing is copied."""
    not_bits = InputError(f"{name} are not rows of bits", "Give an array [shot, bit] of 0 and 1, reduced modulo 2")
    try:
        rows: Any = given if sparse.issparse(given) else np.asarray(given)
    except ValueError:  # rows of different lengths
        raise not_bits from None
    if rows.ndim not in (1, 2):
        raise not_bits
    rows = rows.reshape(1, -1) if rows.ndim == 1 else rows
    rows, at_once = rows.tocsr() if sparse.issparse(rows) else rows, max(1, _CHECKED_AT_ONCE // width)
    for first in range(0, rows.shape[0], at_once) if rows.dtype != bool else ():
        block = _dense(rows[first : first + at_once])
        if not ((block == 0) | (block == 1)).all():
            raise not_bits
    if rows.shape[1] != width:
        raise InputError(f"{name} have {rows.shape[1]} bits a shot, not {width}", f"Give {parts}, with a shot a row")
    return rows


def _dense(rows: Any) -> np.ndarray:
    return rows.toarray() if sparse.issparse(rows) else rows
