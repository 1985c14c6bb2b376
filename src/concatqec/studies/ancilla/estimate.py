"""The threshold with post-selected ancillas, against the number of preparations that it costs."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from concatqec.estimates.curves import Point
from concatqec.estimates.intervals import binomial
from concatqec.estimates.records import Row, table_text
from concatqec.estimates.threshold import crossings, highest
from concatqec.model.model import Model
from concatqec.model.task import Task
from concatqec.planning.jobs.paired import write_failed
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.store.files import write_text


def sample(
    model: Model[Concatenation], accept: str, settings: dict[str, Any], seed: int, table: Path, failed: Path
) -> None:
    """For one rule of acceptance: a row for each level and p, and whether each shot failed.

    `accepted` and `rejected` count the preparations of the level below, which are the top level's ancillas.
    """
    from concatqec.studies.ancilla.selection import PostSelection  # numba

    rule = int(accept) if accept.isdigit() else accept
    rows, failures = [], []
    for level, p in product(sorted(settings["levels"]), sorted(settings["p"])):
        counts, own = PostSelection(Task(model=model, level=level, p=p, seed=seed), rule).sample(settings["shots"])
        point = {"accept": accept, "level": level, "p": p, "shots": counts.shots, "failures": counts.errors}
        ancillas = {outcome: counts.custom[f"{outcome}_{level - 1}"] for outcome in ("accepted", "rejected")}
        rows.append(point | binomial(counts.errors, counts.shots).cells("p_L") | ancillas)
        failures.append(own)
    write_text(table, table_text(rows))
    write_failed(failed, failures)


def threshold_row(rows: Sequence[Mapping[str, str]]) -> Row:
    """For one rule of acceptance: where its two highest levels cross, and what an ancilla of the higher costs there."""
    points = [Point.direct(int(row["level"]), float(row["p"]), int(row["failures"]), int(row["shots"])) for row in rows]
    found = crossings(points)
    crossing = highest(found) or found[-1]
    preparations: Iterable[float | None] = [None] * 3
    if crossing.p:
        upper = [row for row in rows if int(row["level"]) == crossing.upper]
        accepted = np.array(
            [binomial(int(row["accepted"]), int(row["accepted"]) + int(row["rejected"])) for row in upper]
        )
        # More are rejected at a higher p, so each limit of the threshold goes with one limit of the share.
        known = [float(row["p"]) for row in upper]
        preparations = [
            float(np.exp(np.interp(p, known, -np.log(share))))
            for p, share in zip(crossing.p, accepted.T[[0, 2, 1]], strict=True)
        ]
    costs = dict(zip(("preparations", "preparations_low", "preparations_high"), preparations, strict=True))
    return {"accept": rows[0]["accept"], **costs, **crossing.row()}
