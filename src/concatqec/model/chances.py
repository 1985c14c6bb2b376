"""The chances that a user gives for each shot: `priors` in `decode`, and `readout` in `predict`."""

from typing import Any

import numpy as np

from concatqec.errors import InputError, located

_BLOCK_BYTES = 1 << 19  # checked at once, while they are in the processor's cache


def checked_chances(given: Any, name: str, shots: int, width: int, columns: str) -> np.ndarray:
    """Floats [shot, column], which may be a view of one row for all shots. `columns` says what a row holds."""
    remedy = f"Give a row for each shot, or one for all, with {columns}"
    with located(place=name):
        if np.ma.is_masked(given):
            raise InputError("some values are masked", "Fill them in, with 0.5 where nothing is known")
        try:
            rows = np.asarray(given.toarray() if hasattr(given, "toarray") else given)
        except ValueError:
            raise InputError("the rows differ in length", remedy) from None
        if rows.dtype.kind not in "biuf":
            raise InputError("the values are not real numbers", remedy)
        if rows.shape not in ((width,), (1, width), (shots, width)):
            raise InputError(f"the shape is {rows.shape}, not {(shots, width)} or {(width,)}", remedy)
        blocks = np.array_split(rows, 1 + rows.nbytes // _BLOCK_BYTES)
        if not all(0 <= block.min() <= block.max() <= 1 for block in blocks if block.size):  # NaN fails this too
            place = np.argwhere(~((rows >= 0) & (rows <= 1)))[0].tolist()
            raise InputError(
                f"{rows[tuple(place)]} at {place} is not a probability",
                "Give chances from 0 to 1, not log odds or raw values, and 0.5 where nothing is known",
            )
    return np.broadcast_to(rows if rows.dtype in (np.float32, np.float64) else rows.astype(float), (shots, width))
