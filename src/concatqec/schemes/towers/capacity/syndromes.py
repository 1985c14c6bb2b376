"""Decode a user's own syndromes."""

from typing import Any

import numpy as np
from scipy import sparse

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.model.syndromes import LogicalFlips
from concatqec.model.task import Task
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.block import slice_bits, unslice_bits
from concatqec.schemes.towers.capacity.engine import CapacityEngine


def decode(model: Model[TowerScheme], level: int, syndromes: Any, erased: Any, p: float | None) -> LogicalFlips:
    model.count(level)
    if p is not None:
        Task(model=model, level=level, p=p)  # refuses a p that is no probability
    x_checks, z_checks = (model.scheme.tower.syndrome_bits(level, basis) for basis in Basis)
    rows = _bits(syndromes, "the syndromes", x_checks + z_checks, f"{x_checks} for `hz` and then {z_checks} for `hx`")
    if erased is not None:
        heralds = _bits(erased, "the erasures", model.count(level), "one for each physical qubit")
        if len(heralds) != len(rows):
            raise InputError(
                f"there are {len(rows)} syndromes but {len(heralds)} rows of erasures", "Give one for each"
            )
        rows = np.hstack([rows, heralds])
    engine = CapacityEngine(model.at(p), level)
    shape = (len(rows), len(Basis) * engine.logical_qubits)
    flips = LogicalFlips(np.zeros(shape, bool), np.zeros(shape, np.float32))
    for first in range(0, len(rows), engine.shots_at_once):
        batch = slice(first, first + engine.shots_at_once)
        parts, shots = engine.decode_detectors(slice_bits(rows[batch].T)), len(rows[batch])
        values = [unslice_bits(part.values, shots) for part in parts]
        sure = [
            np.broadcast_to(part.confidence[..., :shots], each.shape) for part, each in zip(parts, values, strict=True)
        ]
        for whole, by_basis in zip(flips, (values, sure), strict=True):
            whole[batch] = np.concatenate(by_basis).reshape(-1, shots).T
    return flips if np.ndim(syndromes) == 2 or sparse.issparse(syndromes) else LogicalFlips(*(one[0] for one in flips))


def _bits(given: Any, name: str, width: int, parts: str) -> np.ndarray:
    """[shot, bit], from one shot or an array with a shot a row."""
    try:
        rows = given.toarray() if sparse.issparse(given) else np.asarray(given)
    except ValueError:  # rows of different lengths
        rows = np.zeros(())
    if rows.ndim not in (1, 2) or (rows.dtype != bool and not np.isin(rows, (0, 1)).all()):
        raise InputError(f"{name} are not rows of bits", "Give an array [shot, bit] of 0 and 1, reduced modulo 2")
    if rows.shape[-1] != width:
        raise InputError(f"{name} have {rows.shape[-1]} bits a shot, not {width}", f"Give {parts}, with a shot a row")
    return rows.reshape(-1, width).astype(bool, copy=False)
